#include "changes/driver_call.h"

#include "repo/config.h"
#include "repo/repository.h"
#include "system/files.h"
#include "system/paths.h"

#include <sys/stat.h>

enum { PATH, OLD_FILE, OLD_ID, OLD_MODE, NEW_FILE, NEW_ID, NEW_MODE, NEW_PATH, HEADER, MOST_WORDS };
enum { SHA1_DIGITS = 40, SHA256_DIGITS = 64, MODE_DIGITS = 6 };

static bool is_id_and_mode(const char *const *words)
{
    size_t digits = strspn(words[0], "0123456789abcdef");
    return (same_text(words[0], ".") && same_text(words[1], ".")) ||
           (!words[0][digits] && (digits == SHA1_DIGITS || digits == SHA256_DIGITS) &&
            strlen(words[1]) == MODE_DIGITS && strspn(words[1], "01234567") == MODE_DIGITS);
}

uint32_t count_pair_words(struct strings words)
{
    for (uint32_t count = NEW_PATH; count <= SD_MIN(words.count, MOST_WORDS); count++) {
        const char *const *own = words.items + words.count - count;
        /* Seven dots could also be paths that the user typed. */
        bool has_a_side = !same_text(own[OLD_MODE], ".") || !same_text(own[NEW_MODE], ".");
        if (has_a_side && is_id_and_mode(own + OLD_ID) && is_id_and_mode(own + NEW_ID))
            return count;
    }
    return 0;
}

/* The file holds "Subproject commit <id>", perhaps with "-dirty". */
static void read_submodule(struct version *version)
{
    struct sd_buffer file = {0};
    must_read_file(&file, version->file);
    seqdiff_bytes text = contents(&file);
    if (!skip_prefix(&text, "Subproject commit ") || !skip_id(&version->id, &text))
        die("git's file for the submodule '%s' names no commit", version->label);
    version->is_dirty = sd_starts_with(text, "-dirty");
    version->place = IN_STORE;
    sd_buffer_free(&file);
}

/* `words` are a file, an id and a mode. */
static struct version version_of(const char *const *words, const char *label)
{
    struct version version = missing_version(label);
    seqdiff_bytes id = sd_string(words[1]);
    seqdiff_bytes digits = sd_string(words[2]);
    uint64_t mode;
    if (!skip_number(&mode, &digits, 8))
        return version;
    use_id_size(id.size / 2);
    skip_id(&version.id, &id);
    version.mode = canonical_mode((uint32_t)mode);
    version.place = is_zero_id(&version.id) ? IN_FILE : IN_COPY;
    version.file = user_path(words[0]);
    if (version.mode == MODE_SUBMODULE)
        read_submodule(&version);
    return version;
}

/* --relative shortens the labels, but attributes go by the whole path. Where the option cannot be
 * read, a file that git did not copy still has it; for others, it is where the work tree has one.
 */
static const char *guess_relative(const struct version versions[2])
{
    const char *prefix = environment("GIT_PREFIX");
    const char *label = versions[SD_NEW].label;
    bool is_relative = prefix && (config_boolean("diff.relative", false) ||
                                  (!path_exists(label) && path_exists(join_path(prefix, label))));
    const char *lost = is_relative ? prefix : "";
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        seqdiff_bytes file = sd_string(versions[side].file ? versions[side].file : "/");
        if (file.data[0] != '/' && sd_ends_with(file, versions[side].label))
            lost = copy_text(FOREVER, sd_slice(file, 0, file.size - strlen(versions[side].label)));
    }
    return lost;
}

/* Different names alone do not make a rename. Under --graph or --line-prefix, each line of the
 * header has a prefix. */
static void read_header(struct pair *pair, const char *header)
{
    const char *similarity = strstr(header, "similarity index ");
    const char *copy = strstr(header, "copy from ");
    const char *rename = strstr(header, "rename from ");
    uint64_t percent;
    seqdiff_bytes rest = sd_string(similarity ? similarity + strlen("similarity index ") : "");
    if ((!copy && !rename) || !skip_number(&percent, &rest, 10))
        return;
    pair->similarity = (uint32_t)percent;
    /* The later of the two would be part of a file's name. */
    pair->status = copy && (!rename || copy < rename) ? 'C' : 'R';
}

/* By the time that git calls us it has emptied a pipe, and opening one by its name would hang. */
static void refuse_pipe(const struct version *version)
{
    struct stat status;
    const char *prefix = environment("GIT_PREFIX");
    const char *file = user_path(join_path(prefix ? prefix : "", version->label));
    bool is_pipe =
        is_zero_id(&version->id) &&
        (same_text(version->label, "-") || (stat(file, &status) == 0 && S_ISFIFO(status.st_mode)));
    if (is_pipe)
        die("git does not pass on what it read from '%s'; run 'seqdiff-git --no-index' instead, or "
            "add --no-ext-diff",
            version->label);
}

void add_driver_call(struct pairs *pairs, struct strings words, const char *relative)
{
    const char *new_label = words.items[words.count > NEW_PATH ? NEW_PATH : PATH];
    struct version versions[2] = {version_of(words.items + OLD_FILE, words.items[PATH]),
                                  version_of(words.items + NEW_FILE, new_label)};
    relative = relative ? relative : guess_relative(versions);
    for (int side = SD_OLD; side <= SD_NEW; side++)
        versions[side].path = join_path(relative, versions[side].label);
    add_pair(pairs, versions[SD_OLD], versions[SD_NEW]);
    if (pairs->count == 0 || words.count <= NEW_PATH)
        return;
    if (words.count > HEADER)
        read_header(&pairs->items[0], words.items[HEADER]);
    /* Only outside the index do the names differ without a rename. */
    for (int side = SD_OLD; !pairs->items[0].similarity && side <= SD_NEW; side++)
        refuse_pipe(&versions[side]);
}
