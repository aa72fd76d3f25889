#include "closure/clusters.h"

#include "closure/ties.h"
#include "geom/sort.h"
#include "outline/outline.h"

/* Parts are sets of the outline's vertices. A cluster is a part with an input in it. */
typedef struct {
    const HwContext *ctx;
    const HwNodedRoad *noded;
    const HwOutline *outline;
    int *polygons;
    int *parts;
    int *cluster;   /* of each part, or -1 */
    HwPoints least; /* of each cluster: its least input vertex */
} Reader;

/*
 * Bare road joins nothing, unless it is an input, or so short that only tiny mends decide whether
 * it is bare.
 */
static bool joins(const Reader *r, int edge)
{
    const HwCorner *corner = &r->outline->corners[edge];

    return !corner->bare || corner->along < 0 || (corner->marks & HW_MARK_INPUT) ||
           hw_within_slacks(r->noded, corner->p, hw_span_length(hw_edge_span(r->outline, edge)),
                            HW_TINY_MEND);
}

static void join_walked(Reader *r)
{
    const HwCorner *corners = r->outline->corners;

    r->parts = hw_sets_new(r->ctx, r->outline->vertices);
    for (int e = 0; e < r->outline->count; e++) {
        if (!joins(r, e))
            continue;
        hw_sets_join(r->parts, corners[e].vertex, corners[corners[e].next].vertex);
        hw_sets_join(r->parts, corners[e].vertex, corners[r->polygons[e]].vertex);
    }
}

/* The part that holds a point on this edge or in its area. On bare road, that of the nearer end. */
static int part_at(const Reader *r, int edge, HwPoint p)
{
    const HwCorner *from = &r->outline->corners[edge], *to = &r->outline->corners[from->next];

    return hw_set_of(r->parts,
                     hw_distance(p, to->p) < hw_distance(p, from->p) ? to->vertex : from->vertex);
}

static int part_of_input(const Reader *r, HwPoint p)
{
    int edge = hw_area_edge(r->outline, p);

    return part_at(r, edge >= 0 ? edge : hw_nearest_edge(r->outline, p, INFINITY), p);
}

/* Whether a point on this edge, or in its area, is in a part: not if it is out on bare road. */
static bool is_in_part(const Reader *r, int edge, HwPoint p)
{
    HwSpan span = hw_edge_span(r->outline, edge);

    return joins(r, edge) || hw_min(hw_distance(p, span.end[0]), hw_distance(p, span.end[1])) <=
                                 hw_clear(r->noded, p);
}

typedef struct {
    const Reader *reader;
    HwPoint p;
    int part;
} Neighbours;

/* A walk no longer than rounding ties with any ride, though the outline may not show it. */
static void join_if_touching(void *state, int edge)
{
    const Neighbours *n = state;
    HwSpan span = hw_edge_span(n->reader->outline, edge);

    if (hw_distance_to(n->p, span.end[0], span.end[1]) <= hw_clear(n->reader->noded, n->p) &&
        is_in_part(n->reader, edge, n->p))
        hw_sets_join(n->reader->parts, n->part, part_at(n->reader, edge, n->p));
}

/* The part of the hull that each part of the input is in. */
static int *locate_input(const Reader *r, const HwShape *input)
{
    int count = input->parts.count, *parts = HW_NEW(r->ctx, int, count);
    HwKeyed *order = HW_NEW(r->ctx, HwKeyed, count);

    for (int i = 0; i < count; i++)
        order[i] = (HwKeyed){hw_part_points(input, i)->x, i};
    if (r->outline->count > HW_CACHED_CORNERS)
        hw_sort(r->ctx, order, count);
    for (int i = 0; i < count; i++) {
        HwPoint p = *hw_part_points(input, order[i].item);
        int part = parts[order[i].item] = part_of_input(r, p);

        hw_check_every(r->ctx, i);
        hw_tree_along(&r->outline->tree, p, p, hw_clear(r->noded, p), &(Neighbours){r, p, part},
                      join_if_touching);
    }
    hw_free(r->ctx, order);
    return parts;
}

/* Gives each input its cluster, numbered for now as they are met. */
static void find_clusters(Reader *r, HwRouter *router, const HwShape *input, int *ids)
{
    int *parts = locate_input(r, input);

    for (int i = 0; i < input->owners; i++)
        ids[i] = -1;
    for (int i = 0; i < input->parts.count; i++) {
        int *id = &ids[input->parts.at[i].owner];

        if (*id >= 0)
            hw_sets_join(r->parts, *id, parts[i]);
        *id = parts[i];
    }
    hw_join_tied_inputs(router, r->outline, input, parts, r->parts);
    hw_free(r->ctx, parts);
    r->cluster = HW_NEW(r->ctx, int, r->outline->vertices);
    for (int v = 0; v < r->outline->vertices; v++)
        r->cluster[v] = -1;
    for (int i = 0; i < input->parts.count; i++) {
        int *cluster = &r->cluster[hw_set_of(r->parts, ids[input->parts.at[i].owner])];
        HwPoint p = *hw_part_points(input, i);

        if (*cluster < 0) {
            *cluster = r->least.count;
            HW_PUSH(r->ctx, r->least, p);
        }
        if (hw_before(p, r->least.at[*cluster]))
            r->least.at[*cluster] = p;
    }
    for (int i = 0; i < input->owners; i++)
        if (ids[i] >= 0)
            ids[i] = r->cluster[hw_set_of(r->parts, ids[i])];
}

/* The cluster that touches the road at p, which lies on this edge or in its area; or -1. */
static int cluster_at(const Reader *r, int edge, HwPoint p)
{
    return edge >= 0 && is_in_part(r, edge, p) ? r->cluster[part_at(r, edge, p)] : -1;
}

typedef struct {
    const Reader *reader;
    const HwChainages *chainages;
    HwCuts cuts;
    HwParts parts;
    double *starts; /* of each cluster: its least chainage */
} Frontage;

/* `chainages` may be NULL. */
static void front(Frontage *f, const HwSegment *segment, const HwChainages *chainages)
{
    const Reader *r = f->reader;

    hw_cut_segment(r->ctx, r->noded, r->outline, segment, &f->cuts);
    for (int i = 0; i < f->cuts.count; i++) {
        HwCut cut = f->cuts.at[i];
        int cluster = cluster_at(r, cut.edge, cut.p);

        if (cluster < 0)
            continue;
        if (chainages != NULL)
            f->starts[cluster] = hw_min(f->starts[cluster],
                                        chainages->at[0] + (chainages->at[1] - chainages->at[0]) *
                                                               (cut.at / segment->length));
        hw_parts_add_point(&f->parts, cut.p, cluster);
        if (cut.next >= 0 && joins(r, cut.next) && segment->length > 0)
            hw_parts_add_edge(&f->parts, (HwSpan){{cut.p, f->cuts.at[i + 1].p}}, cluster);
    }
}

static void front_segment(void *state, int segment)
{
    Frontage *f = state;

    hw_check_every(f->reader->ctx, segment);
    if (hw_is_mere_corner(f->reader->noded, segment))
        return;
    front(f, &f->reader->noded->segments[segment],
          f->chainages != NULL ? &f->chainages[segment] : NULL);
}

/* Renumbers the clusters by where they start, or else by their least input, and returns the road
 * that each touches, if that is wanted. */
static HwParts order_clusters(Reader *r, const HwChainages *chainages, int *ids, int inputs,
                              bool wants_frontages)
{
    const HwContext *ctx = r->ctx;
    int count = r->least.count, *number = HW_NEW(ctx, int, count);
    HwKeyed *order = hw_points_order(ctx, r->least.at, count);
    HwBox box = r->outline->tree.branches.at[0].box;
    Frontage f = {r, chainages, .parts.ctx = ctx, .starts = HW_NEW(ctx, double, count)};

    for (int c = 0; c < count; c++)
        f.starts[c] = INFINITY;
    if (wants_frontages || chainages != NULL)
        hw_tree_in_box(&r->noded->tree,
                       hw_box_widen(box, HW_CLEAR * hw_slack_bound(r->noded->local, box)), &f,
                       front_segment);
    for (int i = 0; wants_frontages && i < r->noded->unridden.count; i++) {
        hw_check_every(ctx, i);
        front(&f, &r->noded->unridden.at[i], NULL);
    }
    for (int i = 0; i < count; i++)
        order[i].key = f.starts[order[i].item];
    hw_sort(ctx, order, count);
    for (int i = 0; i < count; i++)
        number[order[i].item] = i;
    struct {
        int *at, count;
    } lists[] = {{ids, inputs},
                 {r->cluster, r->outline->vertices},
                 {f.parts.edge_owners.at, f.parts.edge_owners.count},
                 {f.parts.point_owners.at, f.parts.point_owners.count}};

    for (size_t k = 0; k < sizeof lists / sizeof lists[0]; k++)
        for (int i = 0; i < lists[k].count; i++)
            if (lists[k].at[i] >= 0)
                lists[k].at[i] = number[lists[k].at[i]];
    return f.parts;
}

/* A cluster's outline is what joins it up, with the inputs that lie alone on bare road. */
static HwShape cluster_outlines(const Reader *r, const HwFinished *finished)
{
    const HwOutline *outline = r->outline;
    int *owners = HW_NEW(r->ctx, int, outline->count);
    bool *joined = HW_NEW_ZERO(r->ctx, bool, outline->vertices);
    HwParts parts = {.ctx = r->ctx};

    for (int e = 0; e < outline->count; e++) {
        int vertex = outline->corners[e].vertex;

        owners[e] = joins(r, e) ? r->cluster[hw_set_of(r->parts, vertex)] : -1;
        joined[vertex] = joined[vertex] || joins(r, e);
    }
    hw_parts_add_outline(&parts, outline, r->polygons, owners);
    for (int e = 0; e < outline->count; e++) {
        int vertex = outline->corners[e].vertex, cluster = r->cluster[hw_set_of(r->parts, vertex)];

        if (!joined[vertex] && cluster >= 0)
            hw_parts_add_point(&parts, outline->corners[e].p, cluster);
    }
    for (int i = 0; i < finished->strays.count; i++) {
        HwPoint p = finished->strays.at[i];
        int cluster = r->cluster[part_of_input(r, p)];

        if (cluster >= 0)
            hw_parts_add_point(&parts, p, cluster);
    }
    return hw_parts_finish(&parts, r->least.count);
}

HwShape hw_read_shape(const HwContext *ctx, const HwFinished *finished)
{
    int *owners = HW_NEW_ZERO(ctx, int, finished->outline.count);
    int *polygons = hw_polygon_numbers(ctx, &finished->outline);
    HwParts parts = {.ctx = ctx};

    hw_parts_add_outline(&parts, &finished->outline, polygons, owners);
    for (int i = 0; i < finished->strays.count; i++)
        hw_parts_add_point(&parts, finished->strays.at[i], 0);
    hw_free(ctx, owners);
    hw_free(ctx, polygons);
    return hw_parts_finish(&parts, 1);
}

HwHull hw_read_clusters(HwRouter *router, const HwChainages *chainages, const HwFinished *finished,
                        const HwShape *input, unsigned want)
{
    const HwContext *ctx = router->ctx;
    Reader r = {.ctx = ctx, .noded = &router->graph->noded, .outline = &finished->outline};
    HwHull hull = {0};

    r.polygons = hw_polygon_numbers(ctx, r.outline);
    join_walked(&r);
    hull.ids = HW_NEW(ctx, int, input->owners);
    find_clusters(&r, router, input, hull.ids);
    hull.clusters = r.least.count;
    HwParts frontages = order_clusters(&r, want & HW_ANY_ORDER ? NULL : chainages, hull.ids,
                                       input->owners, want & HW_WANT_OUTLINES);

    if (want & HW_WANT_OUTLINES) {
        hull.frontages = hw_parts_finish(&frontages, hull.clusters);
        hull.outlines = cluster_outlines(&r, finished);
    }
    return hull;
}
