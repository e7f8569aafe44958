/* Object ids, which use the processor's SHA-1 where it has one, against libmd alone. */
#include "git/object_id.h"
#include "support/support.h"

#include <setjmp.h>
#include <sha1.h>

#include <cmocka.h>

static void ids_equal_the_portable_hash_at_every_size(void **state)
{
    (void)state;
    uint64_t seed = 1;
    struct sd_buffer content = {0};
    while (content.size < 1100) {
        struct sd_buffer object = {0};
        sd_put_format(&object, "blob %zu%c", content.size, '\0');
        sd_put(&object, sd_buffer_bytes(&content));
        char expected[SHA1_DIGEST_STRING_LENGTH];
        SHA1Data((const uint8_t *)object.data, object.size, expected);
        struct object_id id = hash_object("blob", sd_buffer_bytes(&content));
        struct id_text text = id_text(&id);
        assert_string_equal(text.digits, expected);
        sd_buffer_free(&object);
        sd_put_char(&content, (char)random_below(&seed, 256));
    }
    sd_buffer_free(&content);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(ids_equal_the_portable_hash_at_every_size)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
