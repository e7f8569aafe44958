/* Reads XML and HTML. An element's first child is its start tag, whose children are the
 * attributes; the other children are the element's content. */
#include "language/outline_reader.h"

static const char void_elements[] =
    "area base br col embed hr img input link meta source track wbr";
static const char package_elements[] = "dependency PackageReference";

static bool is_tag_name(const struct sd_reader *reader, uint32_t at)
{
    return reader->tokens[at].syntax == SD_SYNTAX_TAG;
}

static bool is_start_tag(const struct sd_reader *reader, uint32_t at)
{
    return sd_sign_at(reader, at) == '<' && is_tag_name(reader, at + 1) &&
           !sd_is_one_of(sd_token_text(reader, at + 1).data[0], "!?");
}

static bool is_end_tag(const struct sd_reader *reader, uint32_t at)
{
    return sd_is_pair_at(reader, at, "</") && is_tag_name(reader, at + 2);
}

static bool is_at_end(const struct sd_reader *reader, uint32_t at)
{
    return reader->tokens[at].class == SD_CODE_END;
}

/* The token after the tag's `>`. */
static uint32_t skip_tag(const struct sd_reader *reader, uint32_t at)
{
    while (!is_at_end(reader, at) && sd_sign_at(reader, at++) != '>')
        continue;
    return at;
}

static void add_fault(const struct sd_reader *reader)
{
    reader->outline->faults++;
    reader->outline->is_unsure = true;
}

static seqdiff_status read_attributes(struct sd_reader *reader, struct sd_range tokens)
{
    while (tokens.start < tokens.end) {
        uint32_t name = tokens.start++;
        while (tokens.start < tokens.end && reader->tokens[tokens.start].syntax != SD_SYNTAX_KEY)
            tokens.start++;
        uint32_t start = reader->tokens[name].start;
        struct sd_item item = sd_plain_item(start, start, reader->tokens[tokens.start - 1].end);
        if (reader->tokens[name].syntax == SD_SYNTAX_KEY) {
            item.kind = SD_ITEM_ATTRIBUTE;
            item.key = (struct sd_range){start, reader->tokens[name].end};
            item.is_unordered = true;
        }
        SD_TRY(sd_add_item(reader, item));
    }
    return SEQDIFF_OK;
}

static seqdiff_status read_start_tag(struct sd_reader *reader, struct sd_range tag)
{
    const struct sd_code_token *tokens = reader->tokens;
    struct sd_range attributes = {tag.start + 2, tag.end};
    attributes.end -= sd_sign_at(reader, attributes.end - 1) == '>';
    attributes.end -= sd_sign_at(reader, attributes.end - 1) == '/';
    uint32_t start = tokens[tag.start].start;
    struct sd_item item = sd_plain_item(start, start, tokens[tag.end - 1].end);
    item.key = (struct sd_range){start, tokens[tag.start + 1].end};
    item.opener = SD_BARE_LIST_BODY;
    item.body = (struct sd_range){item.key.end, tokens[attributes.end - 1].end};
    SD_TRY(sd_begin_item(reader, item));
    if (sd_open_item(reader)->opener != SD_NO_BODY)
        SD_TRY(read_attributes(reader, attributes));
    sd_end_item(reader);
    return SEQDIFF_OK;
}

/* Maven names a package in <artifactId>, and NuGet in Include="...". */
static void name_package(const struct sd_reader *reader, struct sd_range tokens)
{
    struct sd_item *item = sd_open_item(reader);
    for (uint32_t at = tokens.start; at + 2 < tokens.end; at++) {
        if (!sd_is_word_at(reader, at, "artifactId Include"))
            continue;
        struct sd_range name = {at + 2, at + 3};
        while (name.end < tokens.end && sd_is_attached(reader, name.end) &&
               !sd_is_one_of(sd_sign_at(reader, name.end), "</>"))
            name.end++;
        item->kind = SD_ITEM_DEPENDENCY;
        item->key = sd_key_of_tokens(reader, name);
        item->is_unordered = true;
        return;
    }
}

static seqdiff_status read_content(struct sd_reader *reader, uint32_t *at);

static bool is_html(const struct sd_reader *reader)
{
    return sd_language_named(sd_string("html")) == reader->outline->language;
}

/* Recursion: an element's content holds elements, down to the nesting limit. */
static seqdiff_status read_element(struct sd_reader *reader, uint32_t *at, uint32_t head)
{
    const struct sd_code_token *tokens = reader->tokens;
    struct sd_range tag = {head, skip_tag(reader, head)};
    struct sd_item item =
        sd_plain_item(tokens[*at].start, tokens[head].start, tokens[tag.end - 1].end);
    item.opener = SD_BLOCK_BODY;
    item.body = (struct sd_range){item.head, item.end};
    *at = tag.end;
    SD_TRY(sd_begin_item(reader, item));
    if (sd_open_item(reader)->opener != SD_NO_BODY) {
        SD_TRY(read_start_tag(reader, tag));
        if (sd_sign_at(reader, tag.end - 2) != '/' &&
            !(sd_is_word_at(reader, head + 1, void_elements) && is_html(reader))) {
            SD_TRY(read_content(reader, at));
            bool is_closed = is_end_tag(reader, *at);
            if (!is_closed ||
                !sd_equal(sd_token_text(reader, *at + 2), sd_token_text(reader, head + 1)))
                add_fault(reader);
            struct sd_item *element = sd_open_item(reader);
            element->body.end = is_closed ? tokens[*at].start : tokens[*at - 1].end;
            *at = skip_tag(reader, *at);
            element->code_end = element->tail = element->end = tokens[*at - 1].end;
        }
    }
    if (sd_is_word_at(reader, head + 1, package_elements))
        name_package(reader, (struct sd_range){head, *at});
    sd_end_item(reader);
    return SEQDIFF_OK;
}

/* Text is an item for each line, and ends at any tag. */
static seqdiff_status read_text(struct sd_reader *reader, uint32_t *at, uint32_t head)
{
    uint32_t end = head + 1;
    while (!reader->tokens[end].starts_line && !is_start_tag(reader, end) &&
           !is_end_tag(reader, end))
        end++;
    struct sd_item item = sd_plain_item(reader->tokens[*at].start, reader->tokens[head].start,
                                        reader->tokens[end - 1].end);
    *at = end;
    return sd_add_item(reader, item);
}

/* Stops at an end tag, or at the end of the text. */
static seqdiff_status read_content(struct sd_reader *reader, uint32_t *at)
{
    uint32_t end = reader->outline->tokens.count - 1;
    while (*at < end && !is_end_tag(reader, *at)) {
        bool stands_alone;
        uint32_t head = sd_skip_comment_block(reader, *at, end, &stands_alone);
        if (stands_alone || is_end_tag(reader, head)) {
            SD_TRY(sd_add_comment(reader, (struct sd_range){*at, head}));
            *at = head;
        } else {
            SD_TRY(is_start_tag(reader, head) ? read_element(reader, at, head)
                                              : read_text(reader, at, head));
        }
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_read_tags(struct sd_reader *reader)
{
    uint32_t at = 0;
    SD_TRY(read_content(reader, &at));
    while (!is_at_end(reader, at)) {
        add_fault(reader);
        SD_TRY(read_text(reader, &at, at));
        SD_TRY(read_content(reader, &at));
    }
    return SEQDIFF_OK;
}
