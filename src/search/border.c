#include "search/border.h"

#include "search/waterside.h"

/* A run may turn by up to a full circle before its ends can face each other. */
#define RUN_TURN (2 * M_PI + 1e-9)

/*
 * A corner gets a cap if the outline turns there by more than about 155°. At a blunter one, every
 * walk that leaves is clearly on the free side of one of its two edges.
 */
#define CAP_COSINE (-0.9)

/* Normals that span this, safely under 180°, are all blends of the two extreme ones. */
#define NARROW_TURN 3

/* Every direction is well on the free side of one of them. */
#define DOT_CAPS 4

static void add_facet(HwBorder *border, HwSpan span, HwPoint normal, int corner, bool searched)
{
    HW_PUSH(border->ctx, border->facets, (HwFacet){span, normal, corner, .searched = searched});
}

/* The facets from `first` on go round one cycle, or one point. */
static void close_ring(HwBorder *border, int first)
{
    for (int k = first; k < border->facets.count; k++) {
        border->facets.at[k].first = first;
        border->facets.at[k].end = border->facets.count;
    }
}

static void add_caps_all_round(HwBorder *border, int e)
{
    const HwCorner *corner = &border->outline->corners[e];
    unsigned marks = corner->marks & border->outline->corners[corner->previous].marks;
    int first = border->facets.count;
    HwPoint normal = {1, 0};

    for (int k = 0; k < DOT_CAPS; k++, normal = hw_scale(hw_right_of(normal), -1))
        add_facet(border, (HwSpan){{corner->p, corner->p}}, normal, e, marks & HW_MARK_NO_CHORD);
    for (int k = first; k < border->facets.count; k++)
        border->facets.at[k].on_shore = !hw_is_dot(border->outline, e);
    close_ring(border, first);
}

static void add_edges(HwBorder *border, int first, int end)
{
    const HwOutline *outline = border->outline;
    const HwShore *shore = border->graph->noded.shore;
    int first_facet = border->facets.count;

    for (int e = first; e < end; e++) {
        const HwCorner *corner = &outline->corners[e];
        HwSpan span = hw_edge_span(outline, e);
        HwPoint before = outline->corners[corner->previous].p;
        HwPoint in = hw_unit(hw_sub(corner->p, before)),
                out = hw_unit(hw_sub(span.end[1], corner->p));

        if (hw_dot(in, out) < CAP_COSINE && hw_orient(before, corner->p, span.end[1]) >= 0)
            add_facet(border, (HwSpan){{corner->p, corner->p}}, hw_unit(hw_sub(in, out)), e,
                      corner->marks & outline->corners[corner->previous].marks & HW_MARK_NO_CHORD);
        add_facet(border, span, hw_right_of(out), e, corner->marks & HW_MARK_NO_CHORD);
        border->facets.at[border->facets.count - 1].wet =
            shore != NULL && hw_faces_water(shore, span);
    }
    close_ring(border, first_facet);
    for (int e = first; e < end && shore != NULL; e++)
        if (hw_water_hides_walks(&border->graph->noded, outline, e))
            add_caps_all_round(border, e);
}

static HwBox cycle_box(const HwOutline *outline, int cycle)
{
    HwBox box = hw_box_empty();

    for (int e = outline->cycles.at[cycle]; e < outline->cycles.at[cycle + 1]; e++)
        box = hw_box_with(box, outline->corners[e].p);
    return box;
}

/* Cycles that lie close together come close together, as the tree of facets goes by their order. */
static void list_facets(HwBorder *border)
{
    const HwOutline *outline = border->outline;
    const int *cycles = outline->faces.item + outline->faces.first[border->face];
    int count = outline->faces.first[border->face + 1] - outline->faces.first[border->face],
        edges = 0;
    HwBox *boxes = HW_NEW(border->ctx, HwBox, count);

    for (int i = 0; i < count; i++) {
        boxes[i] = cycle_box(outline, cycles[i]);
        edges += outline->cycles.at[cycles[i] + 1] - outline->cycles.at[cycles[i]];
    }
    HwTree order = hw_tree_build(border->ctx, boxes, count, 1, HW_SPLIT_SPACE);

    border->facets.capacity = edges + edges / 8;
    border->facets.at = HW_NEW(border->ctx, HwFacet, border->facets.capacity);
    for (int i = 0; i < count; i++) {
        const int *range = &outline->cycles.at[cycles[order.items[i]]];
        if (hw_is_dot(outline, range[0]))
            add_caps_all_round(border, range[0]);
        else
            add_edges(border, range[0], range[1]);
    }
    hw_tree_free(border->ctx, &order);
    hw_free(border->ctx, boxes);
}

/* Numbers the runs, and returns how far the normal has turned left by each facet. */
static double *measure_turns(HwBorder *border)
{
    double *turned = HW_NEW(border->ctx, double, border->facets.count);
    HwFacet *facets = border->facets.at;

    turned[0] = 0;
    for (int i = 1; i < border->facets.count; i++) {
        double sine = hw_cross(facets[i - 1].normal, facets[i].normal);
        double turn = atan2(sine, hw_dot(facets[i - 1].normal, facets[i].normal));
        int run = facets[i - 1].run;

        hw_check_every(border->ctx, i);
        turned[i] = turned[i - 1] + turn;
        facets[i].run =
            i > facets[i].first && turn >= 0 && turned[i] - turned[run] <= RUN_TURN ? run : i;
    }
    return turned;
}

/* A segment that the facet lies on or touches, or -1. */
static int road_beside(const HwBorder *border, const HwFacet *facet)
{
    const HwCorner *from = &border->outline->corners[facet->corner];
    const HwCorner *to = &border->outline->corners[from->next];

    if (from->along >= 0)
        return from->along;
    return from->spot.segment >= 0 ? from->spot.segment : to->spot.segment;
}

typedef struct {
    int least, most; /* the facets turned furthest right and left */
} Extremes;

static void describe_branches(HwBorder *border, HwRouter *router, const double *turned)
{
    const HwContext *ctx = border->ctx;
    const HwFacet *facets = border->facets.at;
    int count = border->tree.branches.count, *leaf_of = HW_NEW(ctx, int, border->facets.count);
    Extremes *extremes = HW_NEW(ctx, Extremes, count);

    border->branches = HW_NEW(ctx, HwFacetGroup, count);
    for (int n = count - 1; n >= 0; n--) {
        const HwBranch *branch = &border->tree.branches.at[n];
        HwFacetGroup *all = &border->branches[n];

        hw_check_every(ctx, n);
        if (branch->child == 0) {
            all->wet = facets[branch->first].wet;
            all->anchor = hw_router_anchor(router, facets[branch->first].span,
                                           road_beside(border, &facets[branch->first]));
            all->searched = facets[branch->first].searched;
            leaf_of[branch->first] = n;
            extremes[n] = (Extremes){branch->first, branch->first};
        } else {
            const HwFacetGroup *a = &border->branches[branch->child], *b = a + 1;
            Extremes x = extremes[branch->child], y = extremes[branch->child + 1];

            all->anchor = hw_anchor_join(
                border->graph, border->branches[leaf_of[branch->first + branch->count / 2]].anchor,
                a->anchor, b->anchor);
            all->searched = a->searched && b->searched;
            all->wet = a->wet && b->wet;
            extremes[n] = (Extremes){turned[x.least] < turned[y.least] ? x.least : y.least,
                                     turned[x.most] > turned[y.most] ? x.most : y.most};
        }
        all->narrow = turned[extremes[n].most] - turned[extremes[n].least] < NARROW_TURN;
        all->normal[0] = facets[extremes[n].least].normal;
        all->normal[1] = facets[extremes[n].most].normal;
    }
    hw_free(ctx, leaf_of);
    hw_free(ctx, extremes);
}

HwBorder hw_border_of(HwRouter *router, const HwOutline *outline, int face)
{
    const HwContext *ctx = router->ctx;
    HwBorder border = {.ctx = ctx, .graph = router->graph, .outline = outline, .face = face};

    list_facets(&border);
    HwBox *boxes = HW_NEW(ctx, HwBox, border.facets.count);
    double *turned = measure_turns(&border);

    for (int i = 0; i < border.facets.count; i++)
        boxes[i] = hw_box_of(border.facets.at[i].span.end[0], border.facets.at[i].span.end[1]);
    border.tree = hw_tree_build(ctx, boxes, border.facets.count, 1, HW_SPLIT_ORDER);
    describe_branches(&border, router, turned);
    hw_free(ctx, boxes);
    hw_free(ctx, turned);
    return border;
}

void hw_border_free(HwBorder *border)
{
    hw_free(border->ctx, border->facets.at);
    hw_free(border->ctx, border->branches);
    hw_tree_free(border->ctx, &border->tree);
}

HwEnd hw_facet_middle(const HwBorder *border, int facet)
{
    const HwFacet *f = &border->facets.at[facet];

    return (HwEnd){hw_span_middle(f->span), border->outline->corners[f->corner].along};
}

bool hw_facets_turn_from(const HwBorder *border, int branch, HwBox box)
{
    const HwFacetGroup *all = &border->branches[branch];
    const HwBranch *own = &border->tree.branches.at[branch];
    HwBox steps = {hw_sub(box.min, own->box.max), hw_sub(box.max, own->box.min)};

    if (all->wet)
        return true;
    if (own->count == 1)
        return hw_box_beyond(box, border->facets.at[own->first].span.end[0], all->normal[0]) <= 0;
    return all->narrow && hw_box_beyond(steps, (HwPoint){0, 0}, all->normal[0]) <= 0 &&
           hw_box_beyond(steps, (HwPoint){0, 0}, all->normal[1]) <= 0;
}

bool hw_out_of_walk(const HwRoadGraph *graph, HwBox a, HwAnchor at_a, HwBox b, HwAnchor at_b)
{
    double walk = hw_box_distance(a, b);
    double spare = walk - hw_tie(graph, a.min, b.min, walk) - at_a.radius - at_b.radius;
    double apart = hw_distance(hw_anchor_point(graph, at_a), hw_anchor_point(graph, at_b));

    return (spare > graph->noded.fastest.s * apart &&
            spare > hw_anchor_ride(graph, at_a, at_b, spare)) ||
           hw_boxes_are_parted(graph->noded.shore, a, b);
}

bool hw_clip_to_free_side(const HwNodedRoad *noded, HwSpan *span, HwSpan facet, HwPoint normal)
{
    HwPoint origin = facet.end[hw_slack(0, facet.end[1]) < hw_slack(0, facet.end[0])];
    bool clearly = false;

    for (int end = 0; end < 2; end++)
        clearly =
            clearly || hw_dot(hw_sub(span->end[end], origin), normal) >
                           2 * hw_max(hw_clear(noded, origin), hw_clear(noded, span->end[end]));
    return clearly && hw_span_clip(span, origin, normal);
}
