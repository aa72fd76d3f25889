#include "reach/isochrone.h"

#include "reach/area.h"
#include "reach/dijkstra.h"

/* How the tolerance is spent. */
#define SAG_SHARE 0.625      /* on drawing discs as polygons */
#define THINNING_SHARE 0.125 /* on leaving out capsules that add little */
#define ROUNDING_SHARE 0.05  /* on what is given up to rounding */
#define OVAL_SHARE 0.1       /* on taking a gauge's ovals for discs */
#define MARGIN_SHARE 0.1     /* on the margins, at the tip of a spike along the fastest line */

/* Past this speed, margins shrink no more. */
#define MARGIN_SPEED 1e4

/* One for the curve of a ride, one for the drawing on the globe, and one for routes that tie. */
#define MARGINS 3

typedef struct {
    const HwContext *ctx;
    const HwRoadGraph *graph;
    const HwGauge *gauge;
    double tolerance;
    double cutoff;    /* less what is given up */
    double longest;   /* ride that one capsule may stand for */
    double oval_loss; /* the most so far */
    int64_t steps;
    double least_rounding; /* of the shore within reach, or 0 */
    HwCapsules capsules;
    HwShadows *shadows; /* or NULL, if no shore is within reach */
    HwBox box;
    HwPointSet cells;            /* of a grid, those that a short capsule starts in */
    HW_ARRAY(HwDisc) cell_discs; /* the largest kept in each */
} Cover;

static _Noreturn void fail_too_fine(const HwContext *ctx, double tolerance, double walk,
                                    double finest)
{
    hw_fail(ctx, HW_ERROR_LIMIT, "Pass a larger tolerance, which counts up to 1/40 of the walk.",
            "tolerance %g is too fine for a walk of %g here, where the limit is %g", tolerance,
            walk, finest);
}

static HwDisc disc_at(Cover *cover, HwPoint centre, double radius)
{
    HwDisc disc = {centre, radius};
    double loss = 0;

    if (cover->gauge != NULL && radius > 0)
        disc = cover->gauge->disc(cover->ctx, cover->gauge->state, disc, &loss);
    if (loss > OVAL_SHARE * cover->tolerance)
        fail_too_fine(cover->ctx, cover->tolerance, radius, loss / OVAL_SHARE);
    cover->oval_loss = hw_max(cover->oval_loss, loss);
    return disc;
}

static HwBox disc_box(HwDisc disc)
{
    return hw_box_widen((HwBox){disc.centre, disc.centre}, disc.radius);
}

static bool nearly_holds(HwDisc outer, HwDisc inner, double margin)
{
    return hw_distance(outer.centre, inner.centre) + inner.radius <= outer.radius + margin;
}

/* With a cutoff far beyond the road, whole towns are smaller than the tolerance. */
static bool adds_little(Cover *cover, HwDisc a, HwDisc b)
{
    double little = THINNING_SHARE * cover->tolerance, width = little / 2;

    if (hw_distance(a.centre, b.centre) > little)
        return false;
    int cell = hw_point_number(cover->ctx, &cover->cells,
                               (HwPoint){floor(a.centre.x / width), floor(a.centre.y / width)});

    if (cell == cover->cell_discs.count)
        HW_PUSH(cover->ctx, cover->cell_discs, a);
    else if (nearly_holds(cover->cell_discs.at[cell], a, little) &&
             nearly_holds(cover->cell_discs.at[cell], b, little))
        return true;
    if (a.radius > cover->cell_discs.at[cell].radius)
        cover->cell_discs.at[cell] = a;
    return false;
}

/* Whether the capsule may meet the shore. If so, its patches are to be added in its place. */
static bool needs_patches(Cover *cover, HwDisc a, HwDisc b)
{
    HwBox box = hw_box_join(disc_box(a), disc_box(b));

    if (cover->shadows == NULL ||
        !hw_shore_meets(cover->shadows->noded->shore, hw_box_widen(box, cover->tolerance)))
        return false;
    cover->box = hw_box_join(cover->box, box);
    return true;
}

static void add_capsule(Cover *cover, HwDisc a, HwDisc b)
{
    if (cover->capsules.count == HW_MAX_CAPSULES)
        hw_fail(cover->ctx, HW_ERROR_LIMIT, HW_ISOCHRONE_LIMIT_HINT,
                "the isochrone takes in more than %d parts of lines", HW_MAX_CAPSULES);
    hw_check_every(cover->ctx, cover->steps++);
    if (adds_little(cover, a, b))
        return;
    HW_PUSH(cover->ctx, cover->capsules, hw_capsule(a, b));
    cover->box = hw_box_join(cover->box, hw_box_join(disc_box(a), disc_box(b)));
}

/* A lone point of the source, an access point or a corner. */
static void cover_point(Cover *cover, const HwRide *ride, HwDisc disc)
{
    HwShadows *shadows = cover->shadows;
    HwPoint p = ride->span.end[0];

    if (!needs_patches(cover, disc, disc)) {
        add_capsule(cover, disc, disc);
        return;
    }
    /* A ride that is shorter than the last digits can end at a milepost. */
    if (ride->node >= 0 && ride->node < shadows->noded->vertices.points.count)
        hw_head_on_from_access(shadows, ride->node,
                               ride->from_node >= 0 ? &cover->graph->nodes.at[ride->from_node]
                                                    : NULL);
    else if (hw_shore_is_within(shadows->noded->shore, p, 2 * cover->tolerance) ||
             !adds_little(cover, disc, disc))
        hw_all_headings(cover->ctx, &shadows->headings);
    else
        return;
    hw_cover_round(shadows, p, disc);
}

/* The end of a ride that has patches. An access point has its own, and a milepost needs none. */
static void cover_end(Cover *cover, const HwRide *ride, HwDisc disc)
{
    const HwNodedRoad *noded = cover->shadows->noded;

    if (ride->useful < 1 || ride->node < 0 || ride->node >= noded->vertices.points.count ||
        noded->access_at[ride->node] >= 0)
        return;
    hw_head_on_from_ride(cover->shadows, ride->span, ride->pace, ride->node);
    hw_cover_round(cover->shadows, ride->span.end[1], disc);
}

/* A ride goes on until no time is left. */
static void cover_ride(Cover *cover, const HwRide *ride)
{
    HwSpan span = hw_useful_span(ride);
    double left = cover->cutoff - ride->arrival.measured, length = hw_span_length(span);
    HwPoint from = span.end[0];

    if (left <= 0)
        return;
    HwDisc last = disc_at(cover, from, left);

    if (cover->shadows != NULL && hw_equal(ride->span.end[0], ride->span.end[1])) {
        cover_point(cover, ride, last);
        return;
    }
    for (int step = 1; left > 0; step++) {
        bool is_last = step * cover->longest >= length;
        HwPoint to = is_last ? span.end[1]
                             : hw_lerp(span.end[0], span.end[1], step * cover->longest / length);
        double time = ride->pace * hw_gauge_length(cover->gauge, from, to);
        HwDisc next = time < left ? disc_at(cover, to, left - time)
                                  : (HwDisc){hw_lerp(from, to, left / time), 0};

        if (needs_patches(cover, last, next)) {
            HwCapsule capsule = hw_capsule(last, next);

            hw_cover_beside(cover->shadows, (HwSpan){{from, to}}, ride->pace, &capsule);
            if (is_last && time < left)
                cover_end(cover, ride, next);
        } else {
            add_capsule(cover, last, next);
        }
        left = is_last ? 0 : left - time;
        last = next;
        from = to;
    }
}

/* Patches leave out the ends of the source's edges, so those are covered here. */
static void cover_source_vertices(Cover *cover, const HwSource *source)
{
    const HwDrawing *drawing = &source->drawing;
    const HwPoints *points = &drawing->vertices.points;
    HwShadows *shadows = cover->shadows;
    int *keys = HW_NEW(cover->ctx, int, 2 * (size_t)drawing->edges.count);

    for (int end = 0; end < 2 * drawing->edges.count; end++)
        keys[end] = end % 2 ? drawing->edges.at[end / 2].to : drawing->edges.at[end / 2].from;
    HwGroups ends = hw_group(cover->ctx, keys, 2 * drawing->edges.count, points->count);

    for (int v = 0; v < points->count; v++) {
        HwPoint p = points->at[v];

        hw_check_every(cover->ctx, v);
        if (hw_group_size(ends, v) == 0)
            continue;
        HwDisc disc = disc_at(cover, p, cover->cutoff);

        if (!needs_patches(cover, disc, disc)) {
            add_capsule(cover, disc, disc);
            continue;
        }
        hw_all_headings(cover->ctx, &shadows->headings);
        if (!hw_shore_is_within(shadows->noded->shore, p,
                                HW_WADING_DEPTH * hw_slack_at(shadows->noded, p)))
            for (int k = ends.first[v]; k < ends.first[v + 1]; k++)
                hw_prefer_riding(shadows, hw_sub(points->at[keys[ends.item[k] ^ 1]], p), 0);
        hw_cover_round(shadows, p, disc);
    }
    hw_groups_free(cover->ctx, &ends);
    hw_free(cover->ctx, keys);
}

static double rounding_in(const Cover *cover, HwBox box)
{
    return hw_max(cover->least_rounding, hw_box_rounding(box));
}

/* The noder's slack for a boundary in this box. */
static double slack_in(const Cover *cover, HwBox box)
{
    return HW_BOUNDARY_BLUR * rounding_in(cover, box);
}

/*
 * The edges of a polygon lie deep in the cover, so each span is all inside it or all outside. The
 * shore inside it stays.
 */
static void drop_spans_in_source(const Cover *cover, const HwSource *source, HwSpans *boundary)
{
    int kept = 0;

    for (int i = 0; i < boundary->count; i++) {
        HwPoint middle = hw_span_middle(boundary->at[i]);

        hw_check(cover->ctx);
        if (hw_source_owner_at(source, middle) < 0 ||
            (cover->shadows != NULL &&
             hw_shore_is_within(cover->shadows->noded->shore, middle, slack_in(cover, cover->box))))
            boundary->at[kept++] = boundary->at[i];
    }
    boundary->count = kept;
}

/* What is taken off the cutoff, so that rounding puts nothing beyond it. */
static double given_up(const Cover *cover, double rounding, HwBox box)
{
    return HW_AREA_BLUR * (slack_in(cover, box) + rounding);
}

static double tolerance_for(HwCutoffs cutoffs, int k)
{
    if (cutoffs.tolerance == 0)
        return HW_USUAL_ISOCHRONE_TOLERANCE * cutoffs.at[k];
    return hw_min(cutoffs.tolerance, HW_COARSEST_ISOCHRONE_TOLERANCE * cutoffs.at[k]);
}

static void check_tolerance(const Cover *cover, double rounding, HwBox box, double cutoff)
{
    const HwContext *ctx = cover->ctx;
    double tolerance = cover->tolerance;
    double finest = hw_max(HW_FINEST_ISOCHRONE_TOLERANCE * cutoff,
                           given_up(cover, rounding, box) / ROUNDING_SHARE);

    if (cutoff > HW_MAX_COORDINATE)
        hw_fail(ctx, HW_ERROR_LIMIT, "Lower the cutoff.",
                "a walk of %g within the cutoff is over the limit of %g", cutoff,
                HW_MAX_COORDINATE);
    if (cutoff > 0 && tolerance < finest * (1 - DBL_EPSILON))
        fail_too_fine(ctx, tolerance, cutoff, finest);
}

/* Of the source, and the road that is ridden within the cutoff. */
static HwBox box_within(const HwSource *source, const HwRides *rides, double cutoff)
{
    HwBox box = source->box;

    for (const HwRide *ride = rides->at; ride < rides->at + rides->count; ride++) {
        double left = cutoff - ride->arrival.measured;

        if (left <= 0)
            continue;
        double share = left / hw_max(left, ride->pace * hw_span_length(ride->span));
        HwPoint from = ride->span.end[0];

        box = hw_box_join(box, hw_box_of(from, hw_part_way(from, ride->span.end[1], share)));
    }
    return box;
}

static HwShape area_within(Cover cover, const HwSource *source, const HwRides *rides)
{
    const HwContext *ctx = cover.ctx;

    for (int i = 0; i < rides->count; i++)
        cover_ride(&cover, &rides->at[i]);
    if (cover.shadows != NULL && cover.cutoff > 0)
        cover_source_vertices(&cover, source);
    hw_point_set_free(ctx, &cover.cells);
    hw_free(ctx, cover.cell_discs.at);
    if (cover.capsules.count == 0 && (cover.shadows == NULL || cover.shadows->patches.count == 0))
        return (HwShape){0};
    /* What the ovals leave of their share is free for thinning. */
    double margin =
        hw_max(OVAL_SHARE * cover.tolerance - cover.oval_loss, slack_in(&cover, cover.box));
    HwSpans boundary =
        hw_union_boundary(ctx, &cover.capsules, cover.shadows, cover.box,
                          rounding_in(&cover, cover.box), SAG_SHARE * cover.tolerance, margin);

    hw_free(ctx, cover.capsules.at);
    drop_spans_in_source(&cover, source, &boundary);
    double slack = slack_in(&cover, cover.box);
    HwShape area = cover.shadows != NULL ? hw_area_by_shore(ctx, &boundary, slack)
                                         : hw_area_of(ctx, &boundary, slack);

    hw_free(ctx, boundary.at);
    return area;
}

/* It does not matter which part of the shape a route sets out from. */
static HwSource source_as_one(const HwContext *ctx, const HwShore *shore, const HwShape *shape)
{
    HwShape one = {0};

    hw_shape_copy(ctx, &one, 0, shape, 0, shape->parts.count);
    HwSource source = hw_source_on_land(ctx, shore, &one);

    hw_shape_free(ctx, &one);
    return source;
}

void hw_isochrones_of(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                      const HwShape *shape, HwCutoffs cutoffs, HwShape *areas, double *margins)
{
    double pace = graph != NULL ? hw_max(graph->noded.fastest.s, 1 / MARGIN_SPEED) : 1;
    double rounding = hw_route_rounding(graph, gauge);
    const HwShore *shore = hw_shore_or_null(graph);
    HwSource source = source_as_one(ctx, shore, shape);
    int vertices = 0;

    for (int k = 0; k < cutoffs.count; k++)
        check_tolerance(&(Cover){.ctx = ctx, .tolerance = tolerance_for(cutoffs, k)}, rounding,
                        hw_box_widen(source.box, cutoffs.at[k]), cutoffs.at[k]);
    HwRides rides = hw_dijkstra(ctx, graph, gauge, &source, cutoffs.at[cutoffs.count - 1]);

    for (int k = 0; k < cutoffs.count; k++) {
        double cutoff = cutoffs.at[k], tolerance = tolerance_for(cutoffs, k);
        HwBox box = hw_box_widen(box_within(&source, &rides, cutoff), cutoff);
        Cover cover = {.ctx = ctx,
                       .graph = graph,
                       .gauge = gauge,
                       .tolerance = tolerance,
                       .cutoff = cutoff,
                       .longest = INFINITY,
                       .box = hw_box_empty()};
        HwShadows shadows;

        hw_check(ctx);
        if (shore != NULL && hw_shore_meets(shore, hw_box_widen(box, cutoff))) {
            shadows = hw_shadows_new(ctx, &graph->noded);
            cover.shadows = &shadows;
            cover.least_rounding =
                hw_slack_within(shore->rounding, hw_middle(box.min, box.max), hw_box_diagonal(box));
            /* A walk in a beam can be off its best direction by the spread. */
            cover.cutoff -= HW_BEAM_SPREAD * HW_BEAM_SPREAD * cutoff;
        }
        cover.cutoff -= given_up(&cover, rounding, box);
        check_tolerance(&cover, rounding, box, cutoff);
        margins[k] = 0;
        if (gauge != NULL) {
            double share = hw_min(tolerance, HW_USUAL_ISOCHRONE_TOLERANCE * cutoff) * MARGIN_SHARE;

            margins[k] = hw_max(share * pace / MARGINS, HW_CLEAR * gauge->rounding);
            cover.cutoff -= MARGINS * margins[k];
            cover.longest = sqrt(8 * margins[k] / gauge->curvature);
        }
        areas[k] = area_within(cover, &source, &rides);
        if (cover.shadows != NULL)
            hw_shadows_free(&shadows);
        vertices += areas[k].points.count;
        if (vertices > HW_MAX_ISOCHRONES_VERTICES)
            hw_fail(ctx, HW_ERROR_LIMIT, "Raise the tolerance, or ask for fewer cutoffs at a time.",
                    "the isochrones need more than %d vertices", HW_MAX_ISOCHRONES_VERTICES);
    }
    hw_free(ctx, rides.at);
    hw_source_free(ctx, &source);
}
