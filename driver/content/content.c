#include "content/content.h"

#include "content/convert.h"
#include "repo/config.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/process.h"

#include <pthread.h>
#include <strings.h>

/* git's default for core.bigFileThreshold. */
#define DEFAULT_BIG_FILE (INT64_C(512) << 20)

static bool has_id(struct sd_buffer *text, const struct object_id *id)
{
    struct object_id own = hash_object("blob", contents(text));
    return same_id(&own, id);
}

/* False if the file does not lead back to the object that it was made from. */
static bool load_file(struct sd_buffer *out, const struct version *version,
                      const struct attributes *attributes)
{
    /* Where links are not supported, and in git's copies, a plain file holds the target. */
    if (version->mode != MODE_LINK || !read_link(out, version->file))
        must_read_file(out, version->file);
    if (!is_regular(version->mode) || (version->place == IN_COPY && has_id(out, &version->id)))
        return true;
    struct conversion conversion = conversion_for(version->path, attributes);
    /* The id will tell whether the line ends were right, which spares a look at the index. */
    if (version->place == IN_COPY && conversion.line_ends == CONVERT_IF_TEXT)
        conversion.line_ends = CONVERT_LINE_ENDS;
    convert_to_git(out, &conversion);
    return version->place == IN_FILE || has_id(out, &version->id);
}

void load_content(struct content *out, const struct version *version,
                  const struct attributes *attributes)
{
    *out = (struct content){.bytes = {"", 0}};
    if (version->mode == 0)
        return;
    if (version->place == IN_MEMORY) {
        out->bytes = version->text;
    } else if (version->mode == MODE_SUBMODULE) {
        sd_put_format(&out->buffer, "Subproject commit %s%s\n", id_text(&version->id).digits,
                      version->is_dirty ? "-dirty" : "");
        out->bytes = contents(&out->buffer);
    } else if (version->place == IN_STORE) {
        out->object = read_object(&version->id, OBJECT_BLOB);
        out->bytes = out->object.content;
    } else {
        bool from_store = !load_file(&out->buffer, version, attributes) && repository.git_dir &&
                          find_object(&out->object, &version->id);
        out->bytes = from_store ? out->object.content : contents(&out->buffer);
    }
}

void release_content(struct content *content)
{
    release_object(&content->object);
    sd_buffer_free(&content->buffer);
}

struct object_id id_of_content(const struct content *content, const struct version *version)
{
    return version->place == IN_FILE ? hash_object("blob", content->bytes) : version->id;
}

/* The program is shown the file as a checkout would write it. */
static const char *file_for_program(struct sd_arena *arena, const struct content *content,
                                    const struct version *version,
                                    const struct attributes *attributes)
{
    if (version->file)
        return format_text(arena, "%s%s", version->file[0] == '-' ? "./" : "", version->file);
    struct sd_buffer text = {0};
    struct conversion conversion = conversion_for(version->path, attributes);
    sd_put(&text, content->bytes);
    if (version->place == IN_STORE)
        convert_to_work_tree(&text, &conversion);
    const char *file = write_temporary_file(base_name(version->path), contents(&text));
    sd_buffer_free(&text);
    return file;
}

static void run_textconv(struct sd_buffer *out, const struct content *content,
                         const struct version *version, const struct attributes *attributes,
                         const char *command)
{
    struct sd_arena arena = {0};
    const char *file = file_for_program(&arena, content, version, attributes);
    int code = run_process(out, shell_command(&arena, command, file), sd_string(""), 0);
    if (code != 0)
        die("%s: the textconv program '%s' failed with exit code %d", version->label, command,
            code);
    remove_temporary_file();
    sd_arena_free(&arena);
}

/* With diff.<driver>.cachetextconv, git converts a stored file, and reads and fills its cache. */
static bool convert_through_cache(struct sd_buffer *out, const struct content *content,
                                  const struct version *version,
                                  const struct attributes *attributes)
{
    if ((version->place != IN_STORE && version->place != IN_COPY) || !repository.git_dir ||
        !config_boolean_in("diff", diff_driver_of(attributes), "cachetextconv", false) ||
        !git_program())
        return false;
    struct id_text name = id_text(&version->id);
    run_git(out,
            (const char *[]){"cat-file", "--textconv",
                             format_text(FOREVER, "--path=%s", version->path), name.digits, NULL});
    /* Where git's attributes give the path no driver, it prints the file as it is. */
    if (!sd_equal(contents(out), content->bytes))
        return true;
    out->size = 0;
    return false;
}

void apply_textconv(struct content *content, const struct version *version,
                    const struct attributes *attributes, const char *command)
{
    /* git runs one at a time, and some, such as office suites, cannot share. */
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    struct sd_buffer text = {0};
    pthread_mutex_lock(&lock);
    if (!convert_through_cache(&text, content, version, attributes))
        run_textconv(&text, content, version, attributes, command);
    pthread_mutex_unlock(&lock);
    release_content(content);
    content->buffer = text;
    content->bytes = contents(&content->buffer);
}

bool is_binary_content(seqdiff_bytes bytes, const struct attributes *attributes)
{
    const char *driver = diff_driver_of(attributes);
    if (!driver)
        return attribute(attributes, "diff") == ATTRIBUTE_UNSET;
    const char *declared = config_in("diff", driver, "binary");
    if (declared && strcasecmp(declared, "auto") != 0)
        return config_boolean_in("diff", driver, "binary", false);
    return sd_is_binary(bytes) ||
           (int64_t)bytes.size > config_integer("core.bigFileThreshold", DEFAULT_BIG_FILE);
}
