#include "repo/loose_guard.h"

#include "repo/objects.h"
#include "repo/oid.h"
#include "system/files.h"

#include <limits.h>

#define ZLIB_CONST
#include <zlib.h>

enum { LEAST_ROOM = 4096 };

struct guard {
    git_odb_backend backend;
    const struct strings *folders;
};

static bool inflate_all(struct sd_buffer *out, seqdiff_bytes packed)
{
    z_stream stream = {.next_in = (const Bytef *)packed.data};
    if (inflateInit(&stream) != Z_OK)
        die("out of memory");
    int result = Z_OK;
    while (result == Z_OK) {
        if (!sd_buffer_reserve(out, SD_MAX(packed.size, LEAST_ROOM)))
            die("out of memory");
        stream.avail_in = (uInt)SD_MIN(packed.size - stream.total_in, UINT_MAX);
        stream.next_out = (Bytef *)out->data + out->size;
        stream.avail_out = (uInt)SD_MIN(out->capacity - out->size - 1, UINT_MAX);
        result = inflate(&stream, Z_NO_FLUSH);
        out->size = stream.total_out;
    }
    inflateEnd(&stream);
    return result == Z_STREAM_END;
}

/* Takes "<type> <size>" and a NUL off the front. */
static bool skip_header(git_object_t *type, seqdiff_bytes *text)
{
    uint64_t size;
    for (enum object_type known = OBJECT_COMMIT; known <= OBJECT_TAG; known++) {
        if (!skip_prefix(text, object_type_name(known)))
            continue;
        *type = GIT_OBJECT_COMMIT + (int)(known - OBJECT_COMMIT);
        if (!skip_prefix(text, " ") || !skip_number(&size, text, 10) || text->size != size + 1)
            return false;
        *text = sd_slice(*text, 1, text->size);
        return true;
    }
    return false;
}

static bool read_loose_file(struct sd_buffer *out, const struct guard *guard, const char *digits)
{
    struct sd_buffer path = {0};
    bool found = false;
    for (uint32_t at = 0; !found && at < guard->folders->count; at++) {
        path.size = 0;
        sd_put_format(&path, "%s/%.2s/%s", guard->folders->items[at], digits, digits + 2);
        found = read_file_if_present(out, contents(&path).data);
    }
    sd_buffer_free(&path);
    return found;
}

static int read_loose(void **data, size_t *size, git_object_t *type, git_odb_backend *backend,
                      const git_oid *oid)
{
    struct object_id id = from_oid(oid);
    struct id_text name = id_text(&id);
    struct sd_buffer file = {0};
    struct sd_buffer object = {0};
    if (!read_loose_file(&file, (const struct guard *)backend, name.digits))
        return GIT_ENOTFOUND;
    bool is_whole = inflate_all(&object, contents(&file));
    seqdiff_bytes content = contents(&object);
    if (!is_whole || !skip_header(type, &content))
        die("object %s is damaged", name.digits);
    sd_buffer_free(&file);
    *data = libgit2()->odb_backend_data_alloc(backend, content.size + 1);
    if (!*data)
        die("out of memory for object %s", name.digits);
    memcpy(*data, content.data, content.size + 1);
    *size = content.size;
    sd_buffer_free(&object);
    return 0;
}

git_odb_backend *new_loose_guard(const struct strings *folders)
{
    struct guard *guard = ALLOCATE(FOREVER, struct guard, 1);
    *guard = (struct guard){{.version = GIT_ODB_BACKEND_VERSION, .read = read_loose}, folders};
    return &guard->backend;
}
