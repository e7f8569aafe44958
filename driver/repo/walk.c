/* Lists commits in the order of `git log`. libgit2's walk either reads the whole history before
 * it gives the first commit, or has an order that changes with its version. */
#include "repo/history.h"
#include "system/pool.h"

/* A commit may be dated before its parent. So, like git, the walk goes on through this many
 * excluded commits after the dates say that it could stop. Stopping too soon can only list too
 * much. */
enum { SPARE_STEPS = 5 };

struct node {
    struct object_id id;
    struct object_ids parents;
    int64_t time;
    uint32_t number; /* in order of discovery */
    bool is_excluded, is_queued, is_boundary;
    const struct node *tip; /* the newest tip that is known to reach it */
    struct node *next_in_bucket;
};

struct nodes {
    struct node **items;
    uint32_t count, capacity;
};

struct walk {
    const struct history *history;
    struct sd_arena arena;
    struct nodes all;
    struct node **buckets; /* as many as `all` has room for */
    struct nodes queue;    /* a heap, with the newest first */
    uint32_t wanted_in_queue;
};

static struct node **bucket_of(const struct walk *walk, const struct object_id *id)
{
    uint32_t hash;
    memcpy(&hash, id->bytes, sizeof(hash));
    return &walk->buckets[hash % walk->all.capacity];
}

static struct node *find_node(const struct walk *walk, const struct object_id *id)
{
    struct node *node = walk->buckets ? *bucket_of(walk, id) : NULL;
    while (node && !same_id(&node->id, id))
        node = node->next_in_bucket;
    return node;
}

static void remember(struct walk *walk, struct node *node)
{
    bool grows = walk->all.count == walk->all.capacity;
    PUSH(&walk->arena, walk->all, node);
    if (grows)
        walk->buckets = allocate(&walk->arena, walk->all.capacity, sizeof(void *));
    for (uint32_t at = grows ? 0 : node->number; at < walk->all.count; at++) {
        struct node **bucket = bucket_of(walk, &walk->all.items[at]->id);
        walk->all.items[at]->next_in_bucket = *bucket;
        *bucket = walk->all.items[at];
    }
}

static bool comes_before(const struct node *one, const struct node *other)
{
    return one->time != other->time ? one->time > other->time : one->number < other->number;
}

static void enqueue(struct walk *walk, struct node *node)
{
    PUSH(&walk->arena, walk->queue, node);
    struct node **heap = walk->queue.items;
    uint32_t at = walk->queue.count - 1;
    for (; at > 0 && comes_before(node, heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = node;
    node->is_queued = true;
    walk->wanted_in_queue++;
}

static struct node *dequeue(struct walk *walk)
{
    struct node **heap = walk->queue.items;
    struct node *first = heap[0];
    struct node *last = heap[--walk->queue.count];
    uint32_t at = 0;
    for (uint32_t child; (child = 2 * at + 1) < walk->queue.count; at = child) {
        child += child + 1 < walk->queue.count && comes_before(heap[child + 1], heap[child]);
        if (!comes_before(heap[child], last))
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    first->is_queued = false;
    walk->wanted_in_queue -= !first->is_excluded;
    return first;
}

/* Also excludes those of its ancestors that have been met. */
static void exclude(struct walk *walk, struct node *node)
{
    struct sd_arena_mark mark = sd_arena_mark(worker_scratch());
    struct nodes pending = {0};
    for (; node; node = pending.count > 0 ? pending.items[--pending.count] : NULL) {
        if (node->is_excluded)
            continue;
        node->is_excluded = true;
        walk->wanted_in_queue -= node->is_queued;
        for (uint32_t at = 0; at < node->parents.count; at++) {
            struct node *parent = find_node(walk, &node->parents.items[at]);
            if (parent)
                PUSH(worker_scratch(), pending, parent);
        }
    }
    sd_arena_release(worker_scratch(), mark);
}

static struct node *discover(struct walk *walk, const struct object_id *id)
{
    struct sd_arena_mark mark = sd_arena_mark(worker_scratch());
    struct commit commit;
    read_commit(&commit, worker_scratch(), id);
    if (walk->history->may_lack_parents)
        drop_missing_parents(&commit);
    struct node *node = ALLOCATE(&walk->arena, struct node, 1);
    *node = (struct node){
        .id = *id, .time = commit.commit_time, .number = walk->all.count, .tip = node};
    node->parents.items = ALLOCATE(&walk->arena, struct object_id, commit.parents.count);
    for (; node->parents.count < commit.parents.count; node->parents.count++)
        node->parents.items[node->parents.count] = commit.parents.items[node->parents.count];
    sd_arena_release(worker_scratch(), mark);
    remember(walk, node);
    enqueue(walk, node);
    return node;
}

/* `child` is NULL for the commits that the walk starts from. */
static void meet(struct walk *walk, const struct object_ids *ids, const struct node *child,
                 bool are_excluded)
{
    for (uint32_t at = 0; at < ids->count; at++) {
        struct node *node = find_node(walk, &ids->items[at]);
        node = node ? node : discover(walk, &ids->items[at]);
        if (child && node->tip == node)
            node->tip = child->tip;
        if (are_excluded)
            exclude(walk, node);
    }
}

static void start(struct walk *out, const struct history *history)
{
    *out = (struct walk){.history = history};
    meet(out, &history->tips, NULL, false);
    meet(out, &history->excluded, NULL, true);
}

static struct node *step(struct walk *walk)
{
    struct node *node = dequeue(walk);
    meet(walk, &node->parents, node, node->is_excluded);
    return node;
}

/* With exclusions, no commit is certain until the excluded lines have gone past it. */
static struct nodes list_candidates(struct walk *walk)
{
    struct nodes candidates = {0};
    int64_t oldest_wanted = INT64_MAX;
    for (int spare = SPARE_STEPS; walk->queue.count > 0 && spare > 0;) {
        struct node *node = step(walk);
        if (!node->is_excluded) {
            PUSH(&walk->arena, candidates, node);
            oldest_wanted = node->time;
        }
        bool goes_on = walk->wanted_in_queue > 0 ||
                       (walk->queue.count > 0 && walk->queue.items[0]->time >= oldest_wanted);
        spare = goes_on ? SPARE_STEPS : spare - node->is_excluded;
    }
    return candidates;
}

void walk_history(const struct history *history,
                  bool (*visit)(const struct object_id *commit, void *context), void *context)
{
    struct walk walk;
    start(&walk, history);
    if (history->excluded.count == 0) {
        while (walk.queue.count > 0 && visit(&step(&walk)->id, context))
            continue;
    } else {
        struct nodes candidates = list_candidates(&walk);
        for (uint32_t at = 0; at < candidates.count; at++)
            if (!candidates.items[at]->is_excluded && !visit(&candidates.items[at]->id, context))
                break;
    }
    sd_arena_free(&walk.arena);
}

struct commit_list list_history(const struct history *history)
{
    struct commit_list list = {0};
    struct walk walk;
    start(&walk, history);
    struct nodes candidates = list_candidates(&walk);
    for (uint32_t at = 0; at < candidates.count; at++) {
        const struct node *node = candidates.items[at];
        if (node->is_excluded)
            continue;
        PUSH(FOREVER, list, (struct listed_commit){node->id, node->tip->id});
        for (uint32_t parent = 0; parent < node->parents.count; parent++) {
            struct node *below = find_node(&walk, &node->parents.items[parent]);
            if (below->is_excluded && !below->is_boundary)
                PUSH(FOREVER, list.boundary, below->id);
            below->is_boundary = below->is_excluded;
        }
    }
    sd_arena_free(&walk.arena);
    return list;
}
