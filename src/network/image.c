#include "network/image.h"

#include <string.h>

/*
 * Raise this with any change to what is prepared since the last release: to a structure, or to how
 * it is worked out. Then run scripts/store-images. test_stored_images fails if either is forgotten.
 */
#define LAYOUT 2

/* It is followed by the road's numbers and arrays, with no padding. */
typedef struct {
    uint64_t source;   /* a hash of the layout and the lines */
    uint64_t sizes;    /* a hash of the size of each kind of thing that follows */
    uint64_t checksum; /* of all that follows */
} Header;

#define HASH_LANES 4

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
    return hash ^ (hash >> 29);
}

static uint64_t hash_bytes(const HwContext *ctx, uint64_t hash, const void *bytes, size_t size)
{
    uint64_t lanes[HASH_LANES] = {0}, words[HASH_LANES];

    for (size_t at = 0; at < size; at += sizeof words) {
        hw_check_every(ctx, (int64_t)(at / sizeof words));
        if (size - at >= sizeof words)
            memcpy(words, (const char *)bytes + at, sizeof words);
        else
            memcpy(memset(words, 0, sizeof words), (const char *)bytes + at, size - at);
        for (int k = 0; k < HASH_LANES; k++)
            lanes[k] = mix(lanes[k], words[k]);
    }
    for (int k = 0; k < HASH_LANES; k++)
        hash = mix(hash, lanes[k]);
    return mix(hash, size);
}

static uint64_t source_of(const HwContext *ctx, const HwRuledLines *lines, HwPrecision precision)
{
    const HwShape *shape = &lines->shape;
    uint64_t hash = hash_bytes(ctx, LAYOUT, &precision, sizeof precision);

    hash = hash_bytes(ctx, hash, shape->points.at, shape->points.count * sizeof(HwPoint));
    hash = hash_bytes(ctx, hash, shape->parts.at, shape->parts.count * sizeof(HwPart));
    for (int i = 0; i < shape->owners; i++)
        hash = mix(hash, hw_point_hash((HwPoint){lines->rules[i].speed, lines->rules[i].access}));
    return hash;
}

/*
 * One pass over the road reads it, writes it or, with neither pointer, measures it. Once a read
 * would go beyond the image, the pass has failed: it reads no more, and leaves all arrays NULL.
 */
typedef struct {
    const HwContext *ctx;
    const char *from;
    char *to;
    size_t size;    /* so far */
    size_t end;     /* of what is read */
    uint64_t sizes; /* as in the header, so far */
    bool has_failed;
} Pass;

static bool has_room(Pass *pass, int64_t count, size_t each)
{
    if (pass->from != NULL && (count < 0 || (uint64_t)count > (pass->end - pass->size) / each))
        pass->has_failed = true;
    return !pass->has_failed;
}

static void pass_bytes(Pass *pass, void *bytes, size_t size)
{
    if (pass->from != NULL && size > 0)
        memcpy(bytes, pass->from + pass->size, size);
    if (pass->to != NULL && size > 0)
        memcpy(pass->to + pass->size, bytes, size);
    pass->size += size;
}

static void pass_value(Pass *pass, void *value, size_t size)
{
    pass->sizes = mix(pass->sizes, size);
    if (has_room(pass, 1, size))
        pass_bytes(pass, value, size);
}

/* Only the first `used` bytes of each item mean anything. Returns the array. */
static void *pass_array(Pass *pass, void *items, int64_t count, size_t stride, size_t used)
{
    hw_check(pass->ctx);
    pass->sizes = mix(mix(pass->sizes, stride), used);
    if (!has_room(pass, count, used))
        return NULL;
    if (pass->from != NULL)
        items = hw_alloc(pass->ctx, (size_t)count, stride);
    if (used == stride)
        pass_bytes(pass, items, (size_t)count * stride);
    for (int64_t i = 0; i < count && used < stride; i++)
        pass_bytes(pass, (char *)items + i * stride, used);
    return items;
}

/* Where the items of each key begin, and where the last end. Returns how many items there are. */
static int pass_offsets(Pass *pass, int **first, int64_t keys)
{
    pass->has_failed |= keys < 0;
    *first = pass_array(pass, *first, keys + 1, sizeof **first, sizeof **first);
    return pass->has_failed ? 0 : (*first)[keys];
}

#define VALUE(value) pass_value(pass, &(value), sizeof(value))
#define PADDED(items, count, used) ((items) = pass_array(pass, items, count, sizeof *(items), used))
#define ARRAY(items, count) PADDED(items, count, sizeof *(items))
#define LENGTH(array) (VALUE((array).count), (array).capacity = (array).count)
#define GROWING(array) (LENGTH(array), ARRAY((array).at, (array).count))

static void pass_groups(Pass *pass, HwGroups *groups, int64_t keys)
{
    int items = pass_offsets(pass, &groups->first, keys);

    ARRAY(groups->item, items);
}

static void pass_tree(Pass *pass, HwTree *tree, int items)
{
    LENGTH(tree->branches);
    PADDED(tree->branches.at, tree->branches.count, offsetof(HwBranch, child) + sizeof(int));
    ARRAY(tree->items, items);
}

static void pass_shore(Pass *pass, HwNodedRoad *noded)
{
    HwShore copy = noded->shore != NULL ? *noded->shore : (HwShore){0};

    VALUE(copy.lands);
    if (copy.lands == 0)
        return;
    GROWING(copy.edges);
    pass_tree(pass, &copy.tree, copy.edges.count);
    GROWING(copy.corners);
    ARRAY(noded->corner_at, noded->vertices.points.count);
    ARRAY(noded->land_branches, 2 * (int64_t)copy.lands);
    if (pass->from != NULL)
        noded->shore = memcpy(HW_NEW(pass->ctx, HwShore, 1), &copy, sizeof copy);
}

static void pass_noded_road(Pass *pass, HwNodedRoad *noded)
{
    VALUE(noded->fastest);
    VALUE(noded->slowest);
    VALUE(noded->rounding);
    GROWING(noded->vertices.points);
    VALUE(noded->vertices.mask);
    ARRAY(noded->vertices.slots, (int64_t)(noded->vertices.mask + 1));
    VALUE(noded->count);
    ARRAY(noded->segments, noded->count);
    pass_groups(pass, &noded->ends, noded->vertices.points.count);
    pass_tree(pass, &noded->tree, noded->count);
    ARRAY(noded->access_at, noded->vertices.points.count);
    GROWING(noded->access_points);
    GROWING(noded->limited.nodes);
    VALUE(noded->limited.first_middle);
    GROWING(noded->limited.arcs);
    pass_groups(pass, &noded->limited.ends,
                (int64_t)noded->vertices.points.count + noded->limited.nodes.count);
    GROWING(noded->unridden);
    pass_shore(pass, noded);
}

static void pass_labels(Pass *pass, HwLabels *labels)
{
    HwHierarchy *hierarchy = &labels->hierarchy;
    HwLabelTable *table = &labels->table;

    VALUE(hierarchy->count);
    VALUE(hierarchy->summit);
    VALUE(hierarchy->spine);
    ARRAY(hierarchy->rank, hierarchy->count);
    ARRAY(hierarchy->node, hierarchy->count);

    int links = pass_offsets(pass, &hierarchy->first_link, hierarchy->count);

    ARRAY(hierarchy->links, links);
    VALUE(labels->blur);

    int hubs = pass_offsets(pass, &table->first, hierarchy->count);

    ARRAY(table->hub, hubs);
    ARRAY(table->time, hubs);
    ARRAY(table->ridden, hubs);
    pass->has_failed |= hierarchy->summit < 0 || hierarchy->summit > hierarchy->count;
    if (!pass->has_failed)
        ARRAY(labels->next, table->first[hierarchy->summit]);
}

static void pass_graph(Pass *pass, HwRoadGraph *graph)
{
    uint8_t has_chainages = graph->chainages != NULL;

    pass_noded_road(pass, &graph->noded);
    GROWING(graph->nodes);

    int mileposts = pass_offsets(pass, &graph->first_milepost, graph->noded.count);

    PADDED(graph->mileposts, mileposts, offsetof(HwMilepost, node) + sizeof(int));
    GROWING(graph->arcs);
    VALUE(graph->ride_arcs);
    pass_labels(pass, &graph->labels);
    ARRAY(graph->anchors, graph->noded.tree.branches.count);
    VALUE(has_chainages);
    if (has_chainages)
        ARRAY(graph->chainages, graph->noded.count);
}

size_t hw_graph_image(const HwContext *ctx, const HwRoadGraph *graph, const HwRuledLines *lines,
                      HwPrecision precision, void *image)
{
    Pass pass = {.ctx = ctx, .to = image, .size = sizeof(Header)};
    HwRoadGraph copy = *graph;

    pass_graph(&pass, &copy);
    HW_ASSERT(!pass.has_failed);
    if (image != NULL) {
        Header header = {source_of(ctx, lines, precision), pass.sizes,
                         hash_bytes(ctx, 0, pass.to + sizeof header, pass.size - sizeof header)};

        memcpy(image, &header, sizeof header);
    }
    return pass.size;
}

HwRoadGraph *hw_graph_from_image(const HwContext *home, const HwRuledLines *lines,
                                 HwPrecision precision, const void *image, size_t size)
{
    Pass pass = {.ctx = home, .from = image, .size = sizeof(Header), .end = size};
    Header header;

    if (size < sizeof header)
        return NULL;
    memcpy(&header, image, sizeof header);
    if (header.source != source_of(home, lines, precision))
        return NULL;
    HwRoadGraph *graph = HW_NEW_ZERO(home, HwRoadGraph, 1);

    pass_graph(&pass, graph);
    if (pass.has_failed || pass.size != size || header.sizes != pass.sizes ||
        header.checksum != hash_bytes(home, 0, pass.from + sizeof header, size - sizeof header))
        return NULL;
    hw_labels_add_scratch(home, &graph->labels);
    hw_graph_add_scratch(home, graph);
    return graph;
}
