#include "repo/short_id.h"

#include "repo/config.h"
#include "repo/repository.h"
#include "system/files.h"
#include "system/paths.h"

#include <fcntl.h>
#include <pthread.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    LEAST_USUAL_LENGTH = 7,
    FAN_OUT = 256,
    FAN_OUT_SIZE = 4 * FAN_OUT,
    HEADER_SIZE = 8,
    /* Searching a mapping of a larger index would soon make all of it resident. */
    LARGEST_MAPPED_SEARCH = 2 << 20,
    IDS_READ_AT_ONCE = 128,
};

struct pack {
    struct id_table table; /* of a large one, `first` is NULL */
    /* Only for a large one: */
    int descriptor;
    size_t first_offset;
    const char *fan_out; /* for each byte, how many ids start with that or a lower one */
};

static struct {
    struct pack *items;
    uint32_t count, capacity;
} packs;
static struct strings folders;
static int usual_length;

/* Reads only the `head` of the file. Gives the offset of the first id, or 0 for a damaged file. */
static size_t parse_head(struct id_table *out, seqdiff_bytes head, size_t file_size)
{
    bool has_header = sd_starts_with(head, "\377tOc");
    size_t table = (has_header ? HEADER_SIZE : 0) + FAN_OUT_SIZE;
    if (SD_MIN(head.size, file_size) < table || (has_header && big_endian(head.data + 4, 4) != 2))
        return 0;
    /* The first version puts an offset before each id. */
    size_t offset_size = has_header ? 0 : 4;
    *out = (struct id_table){NULL, big_endian(head.data + table - 4, 4), offset_size + id_size()};
    return out->count <= (file_size - table) / out->stride ? SD_MIN(table + offset_size, file_size)
                                                           : 0;
}

bool parse_pack_index(struct id_table *out, seqdiff_bytes file)
{
    size_t offset = parse_head(out, file, file.size);
    out->first = (const uint8_t *)file.data + offset;
    return offset > 0;
}

/* 0 for the same id. */
static size_t shared_digits(const uint8_t *one, const uint8_t *other)
{
    for (size_t at = 0; at < id_size(); at++)
        if (one[at] != other[at])
            return 2 * at + ((one[at] ^ other[at]) < 16);
    return 0;
}

size_t digits_shared_with(const struct id_table *table, const struct object_id *id)
{
    size_t low = 0;
    for (size_t high = table->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (memcmp(table->first + middle * table->stride, id->bytes, id_size()) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    size_t most = 0;
    for (size_t at = low - (low > 0); at < SD_MIN(low + 2, table->count); at++)
        most = SD_MAX(most, shared_digits(table->first + at * table->stride, id->bytes));
    return most;
}

static struct id_table read_ids(uint8_t *buffer, const struct pack *pack, size_t first,
                                size_t count)
{
    size_t stride = pack->table.stride;
    size_t size = count > 0 ? (count - 1) * stride + id_size() : 0;
    off_t offset = (off_t)(pack->first_offset + first * stride);
    if (pread(pack->descriptor, buffer, size, offset) != (ssize_t)size)
        die("cannot read the index of a pack");
    return (struct id_table){buffer, count, stride};
}

/* Whether a part of a sorted table holds the neighbours of the id on both sides. */
static bool is_well_inside(const struct id_table *part, const struct object_id *id)
{
    return memcmp(part->first, id->bytes, id_size()) < 0 &&
           memcmp(part->first + (part->count - 1) * part->stride, id->bytes, id_size()) > 0;
}

static size_t digits_shared_in_pack(const struct pack *pack, const struct object_id *id)
{
    if (pack->table.first)
        return digits_shared_with(&pack->table, id);
    /* Two more on each side hold the neighbours, wherever in the range the id falls. */
    uint8_t buffer[(IDS_READ_AT_ONCE + 4) * (LONGEST_ID + 4)];
    size_t high = SD_MIN(big_endian(pack->fan_out + 4 * id->bytes[0], 4), pack->table.count);
    size_t low =
        id->bytes[0] > 0 ? SD_MIN(big_endian(pack->fan_out + 4 * (id->bytes[0] - 1), 4), high) : 0;
    if (high - low > IDS_READ_AT_ONCE) {
        /* Ids are evenly spread, so their second and third bytes nearly always tell where to read.
         */
        uint64_t share = big_endian((const char *)id->bytes + 1, 2);
        size_t guess = (size_t)((high - low) * share >> 16) + low;
        guess = SD_MIN(guess - SD_MIN(guess, IDS_READ_AT_ONCE / 2),
                       pack->table.count - IDS_READ_AT_ONCE);
        struct id_table near = read_ids(buffer, pack, guess, IDS_READ_AT_ONCE);
        if (is_well_inside(&near, id))
            return digits_shared_with(&near, id);
    }
    while (high - low > IDS_READ_AT_ONCE) {
        size_t middle = low + (high - low) / 2;
        if (memcmp(read_ids(buffer, pack, middle, 1).first, id->bytes, id_size()) < 0)
            low = middle;
        else
            high = middle;
    }
    low -= SD_MIN(low, 2);
    struct id_table near = read_ids(buffer, pack, low, SD_MIN(high + 2, pack->table.count) - low);
    return digits_shared_with(&near, id);
}

static bool read_head_of_large(struct pack *pack, size_t file_size)
{
    char head[HEADER_SIZE + FAN_OUT_SIZE];
    if (pread(pack->descriptor, head, sizeof(head), 0) != (ssize_t)sizeof(head))
        return false;
    pack->first_offset = parse_head(&pack->table, sd_bytes(head, sizeof(head)), file_size);
    pack->fan_out =
        copy_text(FOREVER, sd_bytes(head + (pack->table.stride == id_size() ? HEADER_SIZE : 0),
                                    FAN_OUT_SIZE));
    return pack->first_offset > 0;
}

/* git never changes a pack index once it has its name, so the mapping stays whole. */
static bool map_small(struct pack *pack, size_t size)
{
    const char *file = mmap(NULL, size, PROT_READ, MAP_PRIVATE, pack->descriptor, 0);
    return file != MAP_FAILED && parse_pack_index(&pack->table, sd_bytes(file, size));
}

static void add_pack(const char *index_path)
{
    struct stat status;
    struct pack pack = {.descriptor = open(index_path, O_RDONLY | O_CLOEXEC)};
    if (pack.descriptor < 0)
        return;
    size_t size = fstat(pack.descriptor, &status) == 0 ? (size_t)status.st_size : 0;
    bool is_large = size > LARGEST_MAPPED_SEARCH;
    bool is_valid = is_large ? read_head_of_large(&pack, size) : map_small(&pack, size);
    if (!is_valid || !is_large)
        close(pack.descriptor);
    if (is_valid)
        PUSH(FOREVER, packs, pack);
}

/* Among 2^n objects, two are likely to share n/2 hexadecimal digits. */
static int automatic_length(void)
{
    size_t count = 0;
    int bits = 0;
    for (uint32_t at = 0; at < packs.count; at++)
        count += packs.items[at].table.count;
    for (; count > 0; count /= 2)
        bits++;
    return SD_MAX((bits + 1) / 2, LEAST_USUAL_LENGTH);
}

static int configured_length(void)
{
    const char *value = config_text("core.abbrev");
    int64_t length;
    bool truth;
    if (!value || strcasecmp(value, "auto") == 0)
        return automatic_length();
    if (parse_integer(&length, value) && length >= SHORTEST_ID)
        return (int)SD_MIN(length, WHOLE_ID);
    if (sd_is_digit(value[0]) || !parse_boolean(&truth, value) || truth)
        die("core.abbrev must be auto, no or at least %d, not '%s'", SHORTEST_ID, value);
    return WHOLE_ID;
}

static void survey_packs(void)
{
    folders = object_folders();
    for (uint32_t at = 0; at < folders.count; at++) {
        const char *folder = join_path(folders.items[at], "pack");
        struct strings names;
        list_folder(&names, FOREVER, folder);
        for (uint32_t name = 0; name < names.count; name++)
            if (sd_ends_with(sd_string(names.items[name]), ".idx"))
                add_pack(join_path(folder, names.items[name]));
    }
    usual_length = configured_length();
}

static void list_loose_objects(struct object_ids *out, unsigned first_byte)
{
    struct sd_arena arena = {0};
    for (uint32_t at = 0; at < folders.count; at++) {
        struct strings names;
        list_folder(&names, &arena, format_text(&arena, "%s/%02x", folders.items[at], first_byte));
        for (uint32_t name = 0; name < names.count; name++) {
            seqdiff_bytes digits =
                sd_string(format_text(&arena, "%02x%s", first_byte, names.items[name]));
            struct object_id id;
            if (skip_id(&id, &digits))
                PUSH(FOREVER, *out, id);
        }
    }
    sd_arena_free(&arena);
}

static const struct object_ids *loose_objects(uint8_t first_byte)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static struct object_ids lists[FAN_OUT];
    static bool listed[FAN_OUT];
    pthread_mutex_lock(&lock);
    if (!listed[first_byte])
        list_loose_objects(&lists[first_byte], first_byte);
    listed[first_byte] = true;
    pthread_mutex_unlock(&lock);
    return &lists[first_byte];
}

struct id_text short_id(const struct object_id *id, int length)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    struct id_text text = id_text(id);
    if (length >= WHOLE_ID)
        return text;
    pthread_once(&once, survey_packs);
    size_t needed = (size_t)(length == USUAL_LENGTH ? usual_length : length);
    for (uint32_t at = 0; at < packs.count; at++)
        needed = SD_MAX(needed, digits_shared_in_pack(&packs.items[at], id) + 1);
    const struct object_ids *loose = loose_objects(id->bytes[0]);
    for (uint32_t at = 0; at < loose->count; at++)
        needed = SD_MAX(needed, shared_digits(loose->items[at].bytes, id->bytes) + 1);
    text.digits[needed] = '\0';
    return text;
}
