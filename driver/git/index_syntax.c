#include "git/index_syntax.h"

#include "git/object_syntax.h"
#include "text/lines.h"

#include <arpa/inet.h>

enum {
    HEADER_SIZE = 12,
    EXTENSION_HEADER_SIZE = 8,
    STAMP_SIZE = 40, /* ten numbers */
    ENTRY_ALIGNMENT = 8,
    SHORTENS_PATHS = 4, /* the version */
    DEEPEST_KNOWN_TREE = 256,
    PREFETCH_DISTANCE = 2048,
};

enum { ASSUMED_UNCHANGED = 0x8000, HAS_MORE_FLAGS = 0x4000, STAGE_SHIFT = 12 };
enum { PATH_SIZE_BITS = 0xfff }; /* all set for that size and any larger */
enum { SKIPS_WORK_TREE = 0x4000, INTENT_TO_ADD = 0x2000 };

static const char damaged[] = "it is damaged";

struct parser {
    seqdiff_bytes rest;
    uint32_t version;
    size_t flags_offset;    /* in an entry */
    seqdiff_bytes wanted;   /* how the paths to keep end */
    seqdiff_bytes path;     /* of the last entry */
    struct sd_buffer grown; /* holds that path, where the file has only its end */
    bool is_out_of_order;
};

static void drop(seqdiff_bytes *text, size_t size)
{
    *text = sd_slice(*text, size, text->size);
}

static uint32_t flags_at(const char *bytes)
{
    uint16_t flags;
    memcpy(&flags, bytes, sizeof(flags));
    return ntohs(flags);
}

static bool skip_flags(uint32_t *out, seqdiff_bytes *text)
{
    if (text->size < 2)
        return false;
    *out = flags_at(text->data);
    drop(text, 2);
    return true;
}

static bool skip_string(seqdiff_bytes *out, seqdiff_bytes *text)
{
    const char *end = text->data + text->size;
    return sd_next_field(out, text, '\0') && out->data + out->size < end;
}

/* How many bytes to take off the last path, seven bits at a time; then what to put there. */
static bool skip_shortened_path(struct parser *parser)
{
    uint64_t lost = 0;
    for (bool more = true; more; drop(&parser->rest, 1)) {
        if (parser->rest.size == 0 || lost > UINT32_MAX)
            return false;
        uint8_t byte = (uint8_t)parser->rest.data[0];
        more = byte & 0x80;
        lost = (lost << 7 | (byte & 0x7f)) + more;
    }
    seqdiff_bytes end;
    if (lost > parser->grown.size || !skip_string(&end, &parser->rest))
        return false;
    parser->grown.size -= (size_t)lost;
    sd_put(&parser->grown, end);
    parser->path = contents(&parser->grown);
    return true;
}

static bool skip_padded_path(struct parser *parser, const char *entry, size_t size)
{
    if (size == PATH_SIZE_BITS)
        size = strnlen(parser->rest.data, parser->rest.size);
    if (size >= parser->rest.size || parser->rest.data[size] != '\0')
        return false;
    parser->path = sd_slice(parser->rest, 0, size);
    drop(&parser->rest, size + 1);
    size_t padding = -(size_t)(parser->rest.data - entry) % ENTRY_ALIGNMENT;
    drop(&parser->rest, SD_MIN(padding, parser->rest.size));
    return true;
}

static uint32_t number_at(const char *entry, size_t place)
{
    uint32_t number;
    memcpy(&number, entry + place * sizeof(number), sizeof(number));
    return ntohl(number);
}

/* Fills a zeroed entry in place: with 100,000 of them, to build and copy each takes twice as long.
 */
static void fill_entry(struct index_entry *out, const char *bytes, const uint32_t flags[2])
{
    out->stamp.changed = (struct file_time){number_at(bytes, 0), number_at(bytes, 1)};
    out->stamp.modified = (struct file_time){number_at(bytes, 2), number_at(bytes, 3)};
    out->stamp.inode = number_at(bytes, 5);
    out->mode = canonical_mode(number_at(bytes, 6));
    out->stamp.user = number_at(bytes, 7);
    out->stamp.group = number_at(bytes, 8);
    out->stamp.size = number_at(bytes, 9);
    memcpy(out->id.bytes, bytes + STAMP_SIZE, id_size());
    out->stage = flags[0] >> STAGE_SHIFT & STAGE_THEIRS;
    out->assumed_unchanged = flags[0] & ASSUMED_UNCHANGED;
    out->skips_work_tree = flags[1] & SKIPS_WORK_TREE;
    out->intent_to_add = flags[1] & INTENT_TO_ADD;
}

static bool is_in_order(const struct index_entry *earlier, const struct index_entry *later)
{
    int order = strcmp(earlier->path, later->path);
    return order < 0 || (order == 0 && earlier->stage < later->stage);
}

/* The external driver reads the index once for each file of a diff, and keeps next to nothing. So
 * this passes over the usual entries whose paths plainly end otherwise, at most `limit` of them,
 * and returns how many those were. */
static uint32_t skip_unwanted_entries(struct parser *parser, uint32_t limit)
{
    seqdiff_bytes rest = parser->rest;
    seqdiff_bytes wanted = parser->wanted;
    size_t path_offset = parser->flags_offset + 2;
    uint32_t count = 0;
    if (wanted.size == 0 || wanted.size > path_offset || parser->version == SHORTENS_PATHS)
        return 0;
    for (; count < limit && rest.size > path_offset; count++) {
        /* Each entry tells where the next one starts, so the processor would wait for each. */
        __builtin_prefetch(rest.data + SD_MIN(rest.size, PREFETCH_DISTANCE));
        uint32_t flags = flags_at(rest.data + parser->flags_offset);
        size_t end = path_offset + (flags & PATH_SIZE_BITS);
        size_t size = (end | (ENTRY_ALIGNMENT - 1)) + 1;
        if ((flags & HAS_MORE_FLAGS) || (flags & PATH_SIZE_BITS) == PATH_SIZE_BITS ||
            size > rest.size || rest.data[end - wanted.size] == wanted.data[0])
            break;
        drop(&rest, size);
    }
    parser->rest = rest;
    return count;
}

static bool skip_entry(struct index *out, struct sd_arena *arena, struct parser *parser)
{
    const char *start = parser->rest.data;
    uint32_t flags[2] = {0};
    drop(&parser->rest, SD_MIN(parser->flags_offset, parser->rest.size));
    if (!skip_flags(&flags[0], &parser->rest) ||
        ((flags[0] & HAS_MORE_FLAGS) && !skip_flags(&flags[1], &parser->rest)) ||
        (flags[1] & ~(uint32_t)(SKIPS_WORK_TREE | INTENT_TO_ADD)) ||
        !(parser->version == SHORTENS_PATHS
              ? skip_shortened_path(parser)
              : skip_padded_path(parser, start, flags[0] & PATH_SIZE_BITS)))
        return false;
    if (parser->wanted.size > 0 && !sd_ends_with(parser->path, parser->wanted.data))
        return true;
    if (out->count == out->capacity)
        out->items = make_room(arena, out->items, out->count, &out->capacity, sizeof(*out->items));
    struct index_entry *entry = &out->items[out->count++];
    fill_entry(entry, start, flags);
    entry->path =
        parser->version == SHORTENS_PATHS ? copy_text(arena, parser->path) : parser->path.data;
    parser->is_out_of_order |= out->count > 1 && !is_in_order(entry - 1, entry);
    return strlen(entry->path) == parser->path.size;
}

/* "<name>\0<entries> <folders>\n", an id unless the first number is -1, then those folders.
 * A record that counts more entries than the index has is stale, and could hide a staged change. */
static bool skip_tree(struct index *out, struct sd_arena *arena, seqdiff_bytes *text,
                      const char *parent, unsigned depth)
{
    seqdiff_bytes name;
    uint64_t entries;
    uint64_t folders;
    if (depth > DEEPEST_KNOWN_TREE || !skip_string(&name, text))
        return false;
    bool is_known = !skip_prefix(text, "-");
    if (!skip_number(&entries, text, 10) || !skip_prefix(text, " ") ||
        !skip_number(&folders, text, 10) || !skip_prefix(text, "\n") ||
        (is_known && (text->size < id_size() || entries > out->count)))
        return false;
    struct staged_tree tree = {
        .folder = depth == 0 ? "" : format_text(arena, "%s%s/", parent, name.data)};
    if (is_known) {
        memcpy(tree.id.bytes, text->data, id_size());
        drop(text, id_size());
        PUSH(arena, out->trees, tree);
    }
    for (; folders > 0; folders--)
        if (!skip_tree(out, arena, text, tree.folder, depth + 1))
            return false;
    return true;
}

static const char *parse_extensions(struct index *out, struct sd_arena *arena, seqdiff_bytes rest,
                                    bool wants_trees)
{
    while (rest.size > 0) {
        if (rest.size < EXTENSION_HEADER_SIZE ||
            big_endian(rest.data + 4, 4) > rest.size - EXTENSION_HEADER_SIZE)
            return damaged;
        seqdiff_bytes body =
            sd_bytes(rest.data + EXTENSION_HEADER_SIZE, big_endian(rest.data + 4, 4));
        size_t size = EXTENSION_HEADER_SIZE + body.size;
        /* An extension whose name starts with a capital may be ignored, and no other. */
        if (!sd_is_upper(rest.data[0]))
            return sd_starts_with(rest, "link")   ? "it is split"
                   : sd_starts_with(rest, "sdir") ? "it is sparse"
                                                  : "it has an unknown extension";
        if (wants_trees && sd_starts_with(rest, "TREE") && !skip_tree(out, arena, &body, "", 0))
            out->trees.count = 0;
        drop(&rest, size);
    }
    return NULL;
}

const char *parse_index(struct index *out, struct sd_arena *arena, seqdiff_bytes file,
                        const char *last_name)
{
    *out = (struct index){0};
    if (file.size < HEADER_SIZE + id_size() || !sd_starts_with(file, "DIRC"))
        return damaged;
    struct parser parser = {.rest = sd_slice(file, HEADER_SIZE, file.size - id_size()),
                            .version = big_endian(file.data + 4, 4),
                            .flags_offset = STAMP_SIZE + id_size(),
                            .wanted = sd_string(last_name ? last_name : "")};
    uint32_t count = big_endian(file.data + 8, 4);
    if (parser.version < 2 || parser.version > SHORTENS_PATHS)
        return "it has an unknown version";
    if (count > file.size / STAMP_SIZE)
        return damaged;
    out->capacity = last_name ? 0 : count;
    out->items = ALLOCATE(arena, struct index_entry, out->capacity);
    while ((count -= skip_unwanted_entries(&parser, count)) > 0 && skip_entry(out, arena, &parser))
        count--;
    sd_buffer_free(&parser.grown);
    const char *obstacle =
        count > 0 ? damaged : parse_extensions(out, arena, parser.rest, !last_name);
    /* The entries of a split index are in no order, and that is no damage. */
    return !obstacle && parser.is_out_of_order ? damaged : obstacle;
}
