#include "content/attributes.h"

#include "git/wildmatch.h"
#include "merge/conflict_markers.h"
#include "repo/config.h"
#include "repo/history.h"
#include "repo/index.h"
#include "repo/installation.h"
#include "repo/repository.h"
#include "system/files.h"
#include "system/paths.h"
#include "text/intern.h"

#include <errno.h>
#include <pthread.h>

enum {
    BUCKETS = 4096,          /* about the folders of a large project */
    LONGEST_MARKER = 1 << 16 /* what the library accepts */
};

/* The rules of one file. `outer` has the next lower precedence. */
struct source {
    const char *folder; /* "" or ends in a slash */
    struct attribute_rules rules;
    const struct source *outer;
    struct source *next_in_bucket;
};

static struct source *buckets[BUCKETS];
static struct source overrides; /* info/attributes */
static struct source defaults;  /* git's own, the system's and the user's */
static struct attribute_rules macros;
static unsigned match_flags;
static bool has_source_tree, ignores_index;
static struct object_id source_tree;

void read_attributes_from(const struct object_id *tree)
{
    if (has_source_tree && same_id(tree, &source_tree))
        return;
    has_source_tree = true;
    source_tree = *tree;
    memset((void *)buckets, 0, sizeof(buckets));
    macros = (struct attribute_rules){0};
}

bool has_configured_attribute_tree(void)
{
    return environment("GIT_ATTR_SOURCE") || config_text("attr.tree");
}

void read_attributes_without_index(void)
{
    ignores_index = true;
}

bool is_index_ignored(void)
{
    return ignores_index;
}

static bool add_file(struct attribute_rules *rules, const char *path)
{
    struct sd_buffer text = {0};
    bool present = path && read_file(&text, path);
    if (path && !present && errno != ENOENT && errno != ENOTDIR && errno != EISDIR)
        warn("cannot read '%s': %s", path, strerror(errno));
    parse_attributes(rules, FOREVER, contents(&text));
    sd_buffer_free(&text);
    return present;
}

static void add_blob(struct attribute_rules *rules, const struct object_id *id, uint32_t mode)
{
    if (!is_regular(mode))
        return;
    struct object blob = read_object(id, OBJECT_BLOB);
    parse_attributes(rules, FOREVER, blob.content);
    release_object(&blob);
}

static void add_folder_file(struct attribute_rules *rules, const char *folder)
{
    const char *path = format_text(FOREVER, "%s.gitattributes", folder);
    struct file_stamp stamp;
    struct tree_entry entry;
    uint32_t mode;
    if (has_source_tree) {
        if (find_in_tree(&entry, &source_tree, path))
            add_blob(rules, &entry.id, entry.mode);
        return;
    }
    /* git follows no link here, since a repository could aim one at any file. */
    if (!repository.work_tree ||
        (stamp_file(&stamp, &mode, path) && is_regular(mode) && add_file(rules, path)))
        return;
    const struct index_entry *staged = ignores_index ? NULL : find_staged_attributes(path);
    if (staged)
        add_blob(rules, &staged->id, staged->mode);
}

/* The innermost source with rules, for a folder that is "" or ends in a slash. */
static const struct source *source_of(seqdiff_bytes folder)
{
    struct source **bucket = &buckets[sd_hash(folder) % BUCKETS];
    struct source *source = *bucket;
    while (source && !sd_equal(sd_string(source->folder), folder))
        source = source->next_in_bucket;
    if (!source) {
        seqdiff_bytes parent = sd_slice(folder, 0, folder.size - (folder.size > 0));
        while (parent.size > 0 && !sd_ends_with(parent, "/"))
            parent.size--;
        source = ALLOCATE(FOREVER, struct source, 1);
        source->folder = copy_text(FOREVER, folder);
        source->outer = folder.size > 0 ? source_of(parent) : &defaults;
        add_folder_file(&source->rules, source->folder);
        source->next_in_bucket = *bucket;
        *bucket = source;
    }
    return source->rules.count > 0 ? source : source->outer;
}

static void add_macros(const struct attribute_rules *rules)
{
    for (uint32_t at = 0; at < rules->count; at++)
        if (rules->items[at].is_macro)
            PUSH(FOREVER, macros, rules->items[at]);
}

static void choose_source_tree(void)
{
    const char *given = environment("GIT_ATTR_SOURCE");
    const char *name = given ? given : config_text("attr.tree");
    struct object_id id;
    if (has_source_tree || !name || !repository.git_dir)
        return;
    has_source_tree = resolve_name(&id, name);
    if (has_source_tree)
        source_tree = tree_of(&id);
    else if (given)
        die("GIT_ATTR_SOURCE names no tree: '%s'", given);
}

static void load_outermost_sources(void)
{
    const char *configured = config_path("core.attributesFile");
    match_flags = WILD_PATH | (config_boolean("core.ignoreCase", false) ? WILD_ANY_CASE : 0);
    defaults.folder = overrides.folder = "";
    parse_attributes(&defaults.rules, FOREVER, sd_string("[attr]binary -diff -merge -text"));
    if (!environment_boolean("GIT_ATTR_NOSYSTEM"))
        add_file(&defaults.rules, system_file("gitattributes"));
    add_file(&defaults.rules, configured ? configured : user_file("attributes"));
    if (repository.git_dir)
        add_file(&overrides.rules, join_path(repository.common_dir, "info/attributes"));
    choose_source_tree();
}

/* Only the files at the top may define macros. git has one of its own, so there always are some. */
static void load_macros(void)
{
    add_macros(&defaults.rules);
    add_macros(&source_of(sd_string(""))->rules);
    add_macros(&overrides.rules);
}

static const struct attribute *find(const struct attributes *attributes, const char *name)
{
    for (uint32_t at = 0; at < attributes->count; at++)
        if (same_text(attributes->items[at].name, name))
            return &attributes->items[at];
    return NULL;
}

/* Rules come in order of falling precedence, so the first word on an attribute stands. */
static void add_attributes(struct attributes *out, struct sd_arena *arena,
                           const struct attribute_rule *rule)
{
    for (uint32_t at = rule->attributes.count; at-- > 0;) {
        struct attribute given = rule->attributes.items[at];
        if (find(out, given.name))
            continue;
        PUSH(arena, *out, given);
        for (uint32_t macro = macros.count; given.value == ATTRIBUTE_SET && macro-- > 0;) {
            if (same_text(macros.items[macro].pattern, given.name)) {
                add_attributes(out, arena, &macros.items[macro]);
                break;
            }
        }
    }
}

static void apply_source(struct attributes *out, struct sd_arena *arena,
                         const struct source *source, const char *path)
{
    const char *below = path + strlen(source->folder);
    const char *name = base_name(path);
    for (uint32_t at = source->rules.count; at-- > 0;) {
        const struct attribute_rule *rule = &source->rules.items[at];
        if (!rule->is_macro &&
            matches_wildcards(rule->pattern, rule->is_anchored ? below : name, match_flags))
            add_attributes(out, arena, rule);
    }
}

struct attributes attributes_of(struct sd_arena *arena, const char *path)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    bool is_outside = path[0] == '/' || after_prefix(path, "../");
    pthread_mutex_lock(&lock);
    if (!defaults.folder)
        load_outermost_sources();
    if (macros.count == 0)
        load_macros();
    const struct source *source =
        source_of(sd_bytes(path, is_outside ? 0 : (size_t)(base_name(path) - path)));
    pthread_mutex_unlock(&lock);

    struct attributes attributes = {0};
    apply_source(&attributes, arena, &overrides, path);
    for (; source; source = source->outer)
        apply_source(&attributes, arena, source, path);
    return attributes;
}

const char *attribute(const struct attributes *attributes, const char *name)
{
    const struct attribute *found = find(attributes, name);
    return found ? found->value : NULL;
}

const char *attribute_text(const struct attributes *attributes, const char *name)
{
    const char *value = attribute(attributes, name);
    return value == ATTRIBUTE_SET || value == ATTRIBUTE_UNSET ? NULL : value;
}

const char *diff_driver_of(const struct attributes *attributes)
{
    return attribute(attributes, "diff") ? attribute_text(attributes, "diff") : "default";
}

struct sd_space_rule space_rule_of(const struct attributes *attributes)
{
    const char *text = attribute_text(attributes, "whitespace");
    const char *value = attribute(attributes, "whitespace");
    struct sd_space_rule rule = parse_space_rule(text ? text : config_text("core.whitespace"));
    if (value == ATTRIBUTE_SET)
        rule.errors =
            SD_BLANK_AT_EOL | SD_BLANK_AT_EOF | SD_SPACE_BEFORE_TAB | SD_INDENT_WITH_NON_TAB;
    else if (value == ATTRIBUTE_UNSET)
        rule.errors = 0;
    return rule;
}

uint32_t marker_size_of(const struct attributes *attributes)
{
    int64_t size;
    return parse_integer(&size, attribute_text(attributes, "conflict-marker-size")) && size > 0 &&
                   size <= LONGEST_MARKER
               ? (uint32_t)size
               : SD_DEFAULT_MARKER_SIZE;
}
