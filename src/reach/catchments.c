#include "reach/catchments.h"

#include "reach/quartering.h"
#include "reach/nearest.h"
#include "reach/straighten.h"

/* How the tolerance is spent. */
#define CELL_SHARE 0.7 /* on the diagonal of a cell */
#define STRAIGHTENING_SHARE (1 - CELL_SHARE - HW_CATCHMENT_SPARE_SHARE)

typedef struct {
    const HwContext *ctx;
    const HwShore *shore; /* or NULL */
    const HwFacilities *facilities;
    double tolerance;
    HwSource bounds;
    HwBox box;        /* of those */
    HwDividers lines; /* the fixed ones first */
} Diagram;

static double rounding_in(const HwRoadGraph *graph, const HwGauge *gauge, HwBox box)
{
    return hw_max(hw_route_rounding(graph, gauge), hw_box_rounding(box));
}

double hw_catchment_tolerance(const HwContext *ctx, const HwRoadGraph *graph, const HwGauge *gauge,
                              HwCatchmentTerms terms)
{
    HwBox box = hw_shape_box(terms.bounds);
    double diagonal = hw_gauge_length(gauge, box.min, box.max);
    double finest =
        hw_max(HW_FINEST_CATCHMENT_TOLERANCE * diagonal,
               HW_NARROWEST_CELL * rounding_in(graph, gauge, box) * M_SQRT2 / CELL_SHARE);

    if (terms.tolerance == 0)
        return hw_max(HW_USUAL_CATCHMENT_TOLERANCE * diagonal, finest);
    if (terms.tolerance < finest * (1 - DBL_EPSILON))
        hw_fail(ctx, HW_ERROR_LIMIT, "Pass a larger tolerance, or smaller bounds.",
                "tolerance %g is too fine for bounds with a diagonal of %g, where the limit is %g",
                terms.tolerance, diagonal, finest);
    return hw_max(hw_min(terms.tolerance, HW_COARSEST_CATCHMENT_TOLERANCE * diagonal), finest);
}

static void add_fixed_line(Diagram *diagram, HwSpan span)
{
    hw_check_every(diagram->ctx, diagram->lines.count);
    if (hw_box_meets(diagram->box, hw_box_of(span.end[0], span.end[1])))
        HW_PUSH(diagram->ctx, diagram->lines, (HwDivider){span, HW_UNKNOWN, HW_UNKNOWN});
}

static void add_rings(Diagram *diagram, const HwSource *source)
{
    for (int e = 0; e < source->ring_edges.count; e++)
        add_fixed_line(diagram, source->ring_edges.at[e]);
}

static void add_shore_edge(void *state, int edge)
{
    Diagram *diagram = state;

    add_fixed_line(diagram, diagram->shore->edges.at[edge].span);
}

/* Waves say nothing of the inside of a polygon facility, nor of the water. */
static int owner_of_face(const void *state, HwFace face)
{
    const Diagram *diagram = state;

    if (hw_source_owner_at(&diagram->bounds, face.inside) < 0 ||
        (diagram->shore != NULL && hw_is_in_water(diagram->shore, face.inside)))
        return HW_NOBODY;
    int owner = hw_source_owner_at(hw_facilities_source(diagram->facilities), face.inside);

    if (owner >= 0)
        return owner;
    /* Through a gap in a border, one catchment would swallow the next. */
    if (face.loose > diagram->tolerance)
        hw_fail(diagram->ctx, HW_ERROR_INTERNAL, "Pass a slightly different tolerance.",
                "a border between catchments does not close");
    return face.named != HW_UNKNOWN ? face.named
                                    : hw_facility_within(diagram->facilities, face.inside);
}

HwShape hw_catchments_of(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                         const HwShape *facilities, HwCatchmentTerms terms)
{
    Diagram diagram = {
        .ctx = ctx, .shore = hw_shore_or_null(graph), .box = hw_shape_box(terms.bounds)};

    if (facilities->points.count == 0 || !(diagram.box.min.x < diagram.box.max.x))
        return (HwShape){.owners = facilities->owners};
    double tolerance = hw_catchment_tolerance(ctx, graph, gauge, terms);
    double rounding = rounding_in(graph, gauge, diagram.box);

    diagram.tolerance = tolerance;
    diagram.bounds = hw_source_with_edges(ctx, terms.bounds, &(HwShape){0});
    diagram.facilities = hw_facilities_within(ctx, graph, gauge, facilities, terms.cutoff);
    const HwSource *source = hw_facilities_source(diagram.facilities);

    add_rings(&diagram, &diagram.bounds);
    if (diagram.shore != NULL)
        hw_tree_in_box(&diagram.shore->tree, diagram.box, &diagram, add_shore_edge);
    add_rings(&diagram, source);

    int fixed = diagram.lines.count;
    HwWaves waves = hw_waves_of(ctx, graph, gauge, source, hw_facilities_rides(diagram.facilities));
    HwContest contest = hw_contest_new(ctx, gauge, diagram.shore, waves, terms.cutoff, rounding);

    hw_find_borders(&contest, &diagram.bounds, diagram.box, CELL_SHARE * tolerance / M_SQRT2,
                    &diagram.lines);
    hw_contest_free(&contest);

    HwCoverage coverage =
        hw_coverage_of(ctx, &diagram.lines, fixed, (HwUmpire){&diagram, owner_of_face}, rounding);

    hw_free(ctx, diagram.lines.at);
    hw_source_free(ctx, &diagram.bounds);
    hw_straighten(ctx, &coverage, &source->drawing.vertices.points, STRAIGHTENING_SHARE * tolerance,
                  rounding);
    return hw_coverage_polygons(ctx, coverage, facilities->owners);
}
