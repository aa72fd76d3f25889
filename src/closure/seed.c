#include "closure/seed.h"

#include "closure/holes.h"
#include "geom/sort.h"
#include "outline/outline.h"

#define FIRST_BATCH 24
#define GROWTH 8

/* Joining this many points, and this many more for each corner, costs less than one more search. */
#define FEW_POINTS 2000
#define POINTS_A_CORNER 3.0

/* More points than this for each corner, outside the hull, are a crowd. One in so many goes first.
 */
#define CROWD 1.5
#define POINTS_A_PEAK 5

/* The hashes of one batch. */
typedef struct {
    double from, to;
} Batch;

static Batch first_batch(int count)
{
    Batch batch = {0, 1};

    while (batch.to * count > FIRST_BATCH * GROWTH / 2.0)
        batch.to /= GROWTH;
    return batch;
}

static Batch next_batch(Batch batch)
{
    return (Batch){batch.to, batch.to * GROWTH};
}

static bool in_batch(Batch batch, uint64_t hash)
{
    return hw_hash_fraction(hash) >= batch.from && hw_hash_fraction(hash) < batch.to;
}

static double safe_depth(const HwNodedRoad *noded, HwPoint p)
{
    return HW_SAFE_DEPTH * hw_slack_at(noded, p);
}

static bool well_inside(const HwClosure *closure, HwPoint p)
{
    return hw_area_edge(&closure->outline, p) >= 0 &&
           hw_nearest_edge(&closure->outline, p, safe_depth(&closure->graph->noded, p)) < 0;
}

typedef struct {
    HwClosure *closure;
    HwPoint root; /* the hull, until it has an outline */
    HwRoute route;
    HwShape ground; /* of that */
} Joiner;

/*
 * A point that is near the road takes no time to get on it, and is seeded where it gets on. A ride
 * drawn from the point itself would run beside the road, or cross its neighbour at a sharp fork.
 */
static HwPoint onto_road(const HwNodedRoad *noded, HwPoint p)
{
    HwSpot spot = hw_spot_of(noded, p);

    if (spot.vertex >= 0)
        return noded->vertices.points.at[spot.vertex];
    if (spot.segment < 0)
        return p;
    HwSpan road = noded->segments[spot.segment].span;
    HwPoint on = hw_nearest_on(p, road.end[0], road.end[1]);

    return hw_within_slacks(noded, p, hw_distance(p, on), HW_ON_THE_LINE) ? p : on;
}

static void join_point(Joiner *joiner, HwPoint input)
{
    HwClosure *closure = joiner->closure;
    const HwNodedRoad *noded = &closure->graph->noded;
    HwPoint p = onto_road(noded, input);
    int edge = hw_nearest_edge(&closure->outline, p, INFINITY);
    HwPoint nearest = joiner->root;
    HwItinerary itinerary = {.kind = HW_ITINERARY_WALK};

    if (edge >= 0) {
        HwSpan span = hw_edge_span(&closure->outline, edge);

        nearest = hw_nearest_on(p, span.end[0], span.end[1]);
    }
    double walk = hw_distance(p, nearest);

    if (walk <= hw_near(noded, p) ||
        (walk <= safe_depth(noded, p) && hw_area_edge(&closure->outline, p) >= 0))
        return;
    /* No ride can help if the road is no nearer than the hull. */
    if (hw_nearest_segment(noded, p, walk - hw_near(noded, p)) >= 0 ||
        !hw_is_clear(noded->shore, p, nearest))
        itinerary = hw_router_itinerary(&closure->router, p, nearest, INFINITY);
    /* If it has a route to some other part of the hull, the search finds that. */
    if (itinerary.kind == HW_ITINERARY_NONE) {
        hw_draw_path(closure->ctx, &closure->sketch.drawing, &p, 1);
        return;
    }
    hw_itinerary_route(closure->ctx, closure->graph, &itinerary, p, nearest, &joiner->route);
    joiner->ground.points.count = joiner->ground.parts.count = 0;
    hw_add_ground(closure->ctx, &joiner->route, &joiner->ground);
    hw_draw_paths(closure->ctx, &closure->sketch.drawing, &joiner->ground);
}

static HwPoint pick_root(const HwPoints *points)
{
    HW_ASSERT(points->count > 0);
    HwPoint root = points->at[0];
    uint64_t least = hw_point_hash(root);

    for (int i = 1; i < points->count; i++) {
        if (hw_point_hash(points->at[i]) < least) {
            root = points->at[i];
            least = hw_point_hash(root);
        }
    }
    return root;
}

static void drop_inside(HwClosure *closure, HwPoints *points)
{
    int kept = 0;

    hw_outline_index(closure->ctx, &closure->outline);
    for (int i = 0; i < points->count; i++) {
        hw_check_every(closure->ctx, i);
        if (!well_inside(closure, points->at[i]))
            points->at[kept++] = points->at[i];
    }
    points->count = kept;
}

/* Replaces `outside` with the points of the batch that are not well inside the hull, sorted. */
static void list_outside(HwClosure *closure, const HwPoints *points, Batch batch, HwPoints *outside)
{
    const HwContext *ctx = closure->ctx;
    bool sort_first = closure->outline.count > HW_CACHED_CORNERS;

    outside->count = 0;
    for (int i = 0; i < points->count; i++) {
        hw_check_every(ctx, i);
        if (in_batch(batch, hw_point_hash(points->at[i])))
            HW_PUSH(ctx, *outside, points->at[i]);
    }
    if (sort_first)
        hw_points_sort(ctx, outside);
    drop_inside(closure, outside);
    if (!sort_first)
        hw_points_sort(ctx, outside);
}

/*
 * Moves out the peaks: of each few points that follow each other along one side of the road, the
 * furthest from it. In a crowd, the walks between peaks take in most of the rest.
 */
static HwPoints take_peaks(const HwContext *ctx, const HwNodedRoad *noded, HwPoints *points)
{
    HwKeyed *order = HW_NEW(ctx, HwKeyed, points->count);
    double *heights = HW_NEW(ctx, double, points->count);
    HwPoints peaks = {0};
    int kept = 0;

    for (int i = 0; i < points->count; i++) {
        HwPoint p = points->at[i];
        int nearest = hw_nearest_road_on_land(noded, p);
        const HwSegment *road = &noded->segments[nearest];
        double along = hw_segment_fraction(p, road->span.end[0], road->span.end[1]);
        bool left = hw_cross(road->unit, hw_sub(p, road->span.end[0])) > 0;

        hw_check_every(ctx, i);
        heights[i] = hw_distance_to(p, road->span.end[0], road->span.end[1]);
        order[i] = (HwKeyed){2 * (2.0 * nearest + left) + along, i};
    }
    hw_sort(ctx, order, points->count);
    for (int first = 0; first < points->count; first += POINTS_A_PEAK) {
        int peak = order[first].item;

        for (int i = first; i < first + POINTS_A_PEAK && i < points->count; i++)
            peak = heights[order[i].item] > heights[peak] ? order[i].item : peak;
        heights[peak] = INFINITY;
    }
    for (int i = 0; i < points->count; i++) {
        if (heights[i] == INFINITY)
            HW_PUSH(ctx, peaks, points->at[i]);
        else
            points->at[kept++] = points->at[i];
    }
    points->count = kept;
    hw_free(ctx, order);
    hw_free(ctx, heights);
    return peaks;
}

static void join_points(Joiner *joiner, const HwPoints *points, HwSeeds *seeds)
{
    for (int i = 0; i < points->count; i++) {
        hw_check_every(joiner->closure->ctx, i);
        HW_PUSH(joiner->closure->ctx, seeds->points, points->at[i]);
        join_point(joiner, points->at[i]);
    }
    hw_mend_corners(joiner->closure);
}

/* Merging clusters early pays when it may spare many more points than there are corners. */
static void merge_before(HwClosure *closure, double points)
{
    if (points > FEW_POINTS + POINTS_A_CORNER * closure->outline.count)
        hw_close_walks(closure);
}

static void seed_points(HwClosure *closure, const HwPoints *points, HwSeeds *seeds)
{
    const HwContext *ctx = closure->ctx;
    Joiner joiner = {.closure = closure,
                     .root = onto_road(&closure->graph->noded, pick_root(points))};
    HwPoints outside = {0};

    if (closure->outline.count == 0)
        hw_draw_path(ctx, &closure->sketch.drawing, &joiner.root, 1);
    for (Batch batch = first_batch(points->count); batch.from < 1; batch = next_batch(batch)) {
        if (batch.from > 0)
            merge_before(closure, (batch.to - batch.from) * points->count);
        list_outside(closure, points, batch, &outside);
        if (outside.count > FEW_POINTS + CROWD * closure->outline.count) {
            HwPoints peaks = take_peaks(ctx, &closure->graph->noded, &outside);

            join_points(&joiner, &peaks, seeds);
            hw_free(ctx, peaks.at);
            merge_before(closure, outside.count);
            drop_inside(closure, &outside);
        }
        join_points(&joiner, &outside, seeds);
    }
    hw_points_sort(ctx, &seeds->points);
    hw_free(ctx, outside.at);
}

/*
 * The time from a far-off point is too coarse to tell the last legs of its routes apart. So it
 * waits until the others are in, and is then joined only to the nearest point of their hull.
 */
static void seed_near_points_first(HwClosure *closure, const HwPoints *points, HwSeeds *seeds)
{
    const HwContext *ctx = closure->ctx;
    double least = closure->graph->noded.rounding,
           most = hw_rounding_before_gap(ctx, points, least);
    HwPoints near = {0}, far = {0};

    for (int i = 0; i < points->count; i++)
        if (hw_slack(least, points->at[i]) > most)
            HW_PUSH(ctx, far, points->at[i]);
    for (int i = 0; i < points->count && far.count > 0; i++)
        if (hw_slack(least, points->at[i]) <= most)
            HW_PUSH(ctx, near, points->at[i]);
    seed_points(closure, far.count > 0 ? &near : points, seeds);
    hw_free(ctx, near.at);
    if (far.count > 0)
        seed_near_points_first(closure, &far, seeds);
    hw_free(ctx, far.at);
}

typedef struct {
    const HwOutline *outline;
    HwSpan span;
    double margin;
    bool met;
} Clearance;

static void meet_edge(void *state, int edge)
{
    Clearance *c = state;
    HwSpan other = hw_edge_span(c->outline, edge);

    for (int k = 0; k < 2 && !c->met; k++)
        c->met = hw_distance_to(other.end[k], c->span.end[0], c->span.end[1]) <= c->margin ||
                 hw_distance_to(c->span.end[k], other.end[0], other.end[1]) <= c->margin;
    c->met =
        c->met || hw_segments_cross(c->span.end[0], c->span.end[1], other.end[0], other.end[1]);
}

/* Both ends are in the hull already, so an edge that keeps clear of the outline is inside. */
static bool meets_outline(const HwClosure *closure, HwSpan span)
{
    const HwNodedRoad *noded = &closure->graph->noded;
    Clearance c = {&closure->outline, span,
                   hw_max(hw_clear(noded, span.end[0]), hw_clear(noded, span.end[1])), false};

    hw_tree_along(&closure->outline.tree, span.end[0], span.end[1], c.margin, &c, meet_edge);
    return c.met;
}

typedef HW_ARRAY(HwSpan) Spans;

static uint64_t span_hash(HwSpan span)
{
    return hw_point_hash(span.end[0]) + hw_point_hash(span.end[1]);
}

/* Draws edges in the order of their hashes, so that the order of the inputs cannot show. */
static void draw_spans(HwClosure *closure, const Spans *spans, HwSeeds *seeds)
{
    const HwContext *ctx = closure->ctx;
    HwKeyed *order = HW_NEW(ctx, HwKeyed, spans->count);

    for (int i = 0; i < spans->count; i++)
        order[i] = (HwKeyed){hw_hash_fraction(span_hash(spans->at[i])), i};
    hw_sort(ctx, order, spans->count);
    for (int i = 0; i < spans->count; i++) {
        HwSpan span = spans->at[order[i].item];

        if (hw_before(span.end[1], span.end[0]))
            span = (HwSpan){{span.end[1], span.end[0]}};
        hw_draw_path(ctx, &closure->sketch.drawing, span.end, 2);
        hw_shape_add(ctx, &seeds->edges, HW_LINE, 0, span.end, 2);
    }
    hw_free(ctx, order);
}

static void seed_edges(HwClosure *closure, const HwShape *input, HwSeeds *seeds)
{
    const HwContext *ctx = closure->ctx;
    int count = input->points.count - input->parts.count;
    Spans spans = {0};

    for (Batch batch = first_batch(count); count > 0 && batch.from < 1; batch = next_batch(batch)) {
        hw_outline_index(ctx, &closure->outline);
        spans.count = 0;
        for (int i = 0; i < input->parts.count; i++) {
            const HwPoint *points = hw_part_points(input, i);

            for (int k = 1; k < input->parts.at[i].count; k++) {
                HwSpan span = {{points[k - 1], points[k]}};

                hw_check_every(ctx, input->parts.at[i].first + k - i);
                if (in_batch(batch, span_hash(span)) && !hw_equal(points[k - 1], points[k]) &&
                    meets_outline(closure, span))
                    HW_PUSH(ctx, spans, span);
            }
        }
        draw_spans(closure, &spans, seeds);
        if (spans.count > 0)
            hw_mend_corners(closure);
    }
    hw_free(ctx, spans.at);
}

void hw_seed(HwClosure *closure, const HwShape *input, HwSeeds *seeds)
{
    const HwShore *shore = closure->graph->noded.shore;
    HwWetInput parted = shore != NULL ? hw_part_at_shore(closure->ctx, shore, input, HW_GO_ASHORE)
                                      : (HwWetInput){0};
    const HwShape *ground = shore != NULL ? &parted.ground : input;

    seed_near_points_first(closure, &ground->points, seeds);
    seed_edges(closure, ground, seeds);
    hw_wet_input_free(closure->ctx, &parted);
    if (hw_cycle_count(&closure->outline) > 1)
        hw_fill_polygons(closure, input);
}
