#include "repo/partial_clone.h"

#include "repo/config.h"
#include "repo/reader.h"
#include "repo/run_git.h"

#include <pthread.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct object_ids expected;
static const char *promisor;

static void find_promisor(void)
{
    const struct settings *settings = all_settings();
    promisor = config_text("extensions.partialClone");
    for (uint32_t at = 0; !promisor && at < settings->count; at++) {
        const char *remote = subsection_of(settings->items[at].key, "remote.", ".promisor");
        if (remote && config_boolean(settings->items[at].key, false))
            promisor = remote;
    }
}

bool is_partial_clone(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_promisor);
    return promisor != NULL;
}

void expect_object(const struct object_id *id)
{
    pthread_mutex_lock(&lock);
    PUSH(FOREVER, expected, *id);
    pthread_mutex_unlock(&lock);
}

/* This is the command that git runs for the purpose. If it fails, git is asked for each object in
 * turn, and gives the reason then. */
static void fetch_expected(void)
{
    struct sd_buffer request = {0};
    struct sd_buffer answer = {0};
    for (; expected.count > 0; expected.count--) {
        const struct object_id *id = &expected.items[expected.count - 1];
        struct object object = {0};
        if (!reader_of_objects()->find_object(&object, id))
            sd_put_format(&request, "%s\n", id_text(id).digits);
        release_object(&object);
    }
    const char *arguments[] = {"-c",
                               "fetch.negotiationAlgorithm=noop",
                               "fetch",
                               "--no-tags",
                               "--no-write-fetch-head",
                               "--recurse-submodules=no",
                               "--filter=blob:none",
                               "--stdin",
                               "--",
                               promisor,
                               NULL};
    if (request.size > 0 && !environment_boolean("GIT_NO_LAZY_FETCH"))
        run_process(&answer, git_command(arguments), contents(&request), 0);
    sd_buffer_free(&request);
    sd_buffer_free(&answer);
}

bool fetch_object(struct object *out, const struct object_id *id)
{
    const struct reader *git = git_reader("a partial clone that lacks an object");
    pthread_mutex_lock(&lock);
    fetch_expected();
    pthread_mutex_unlock(&lock);
    return reader_of_objects()->find_object(out, id) || git->find_object(out, id);
}
