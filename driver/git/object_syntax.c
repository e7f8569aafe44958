#include "git/object_syntax.h"

#include "text/lines.h"

enum { OWNER_MAY_RUN = 0100, LARGEST_OFFSET = 9999 };

const char *object_type_name(enum object_type type)
{
    static const char *const names[] = {[OBJECT_COMMIT] = "commit",
                                        [OBJECT_TREE] = "tree",
                                        [OBJECT_BLOB] = "blob",
                                        [OBJECT_TAG] = "tag"};
    return names[type];
}

uint32_t canonical_mode(uint32_t mode)
{
    if (is_regular(mode))
        return mode & OWNER_MAY_RUN ? MODE_PROGRAM : MODE_FILE;
    mode &= MODE_KIND;
    return mode == MODE_LINK || mode == MODE_FOLDER ? mode : MODE_SUBMODULE;
}

bool skip_tree_entry(struct tree_entry *out, seqdiff_bytes *tree)
{
    uint32_t mode = 0;
    size_t space = 0;
    for (; space < tree->size && tree->data[space] >= '0' && tree->data[space] <= '7'; space++)
        mode = mode << 3 | (uint32_t)(tree->data[space] - '0');
    if (space == 0 || space == tree->size || tree->data[space] != ' ')
        return false;
    seqdiff_bytes rest = sd_slice(*tree, space + 1, tree->size);
    if (!sd_next_field(&out->name, &rest, '\0') || out->name.size == 0 || rest.size < id_size())
        return false;
    out->mode = canonical_mode(mode);
    out->id = (struct object_id){{0}};
    memcpy(out->id.bytes, rest.data, id_size());
    *tree = sd_slice(rest, id_size(), rest.size);
    return true;
}

static int letter_at(const struct tree_entry *entry, size_t at)
{
    if (at < entry->name.size)
        return (unsigned char)entry->name.data[at];
    return entry->mode == MODE_FOLDER ? '/' : '\0';
}

int compare_tree_entries(const struct tree_entry *one, const struct tree_entry *other)
{
    size_t shorter = SD_MIN(one->name.size, other->name.size);
    int order = memcmp(one->name.data, other->name.data, shorter);
    return order ? order : letter_at(one, shorter) - letter_at(other, shorter);
}

/* "Name <email> 1700000000 +0100". Old commits may lack any part of it. */
static struct signature parse_signature(seqdiff_bytes text)
{
    struct signature signature = {.name = {"", 0}, .email = {"", 0}};
    sd_next_field(&signature.name, &text, '<');
    sd_next_field(&signature.email, &text, '>');
    signature.name = sd_trim(signature.name);
    uint64_t number;
    text = sd_trim(text);
    if (skip_number(&number, &text, 10))
        signature.time = (int64_t)number;
    bool west = skip_prefix(&text, " -");
    if ((west || skip_prefix(&text, " +")) && skip_number(&number, &text, 10) &&
        number <= LARGEST_OFFSET)
        signature.offset = (int32_t)number * (west ? -1 : 1);
    return signature;
}

bool parse_commit(struct commit *out, struct sd_arena *arena, seqdiff_bytes text)
{
    *out = (struct commit){.author = parse_signature(sd_string("")), .encoding = {"", 0}};
    if (!skip_prefix(&text, "tree ") || !skip_id(&out->tree, &text) || !skip_prefix(&text, "\n"))
        return false;
    while (skip_prefix(&text, "parent ")) {
        struct object_id parent;
        if (!skip_id(&parent, &text) || !skip_prefix(&text, "\n"))
            return false;
        PUSH(arena, out->parents, parent);
    }
    for (seqdiff_bytes line; sd_next_field(&line, &text, '\n') && line.size > 0;) {
        if (skip_prefix(&line, "author "))
            out->author = parse_signature(line);
        else if (skip_prefix(&line, "committer "))
            out->commit_time = parse_signature(line).time;
        else if (skip_prefix(&line, "encoding "))
            out->encoding = line;
    }
    out->message = text;
    return true;
}
