#include "globe/draw.h"

#include "geom/geos.h"
#include "globe/edges.h"
#include "globe/seam.h"
#include "globe/sides.h"

HwPlotter hw_plotter(const HwContext *ctx, const HwPlane *plane, HwOriginals highway,
                     const HwProjected *input, double tolerance)
{
    double error = 1e-5 * hw_box_diagonal(hw_shape_box(&input->shape));

    if (tolerance > 0)
        error = hw_min(error, tolerance);
    error = hw_clamp(error, plane->drawing_error / 1000, plane->drawing_error);
    return (HwPlotter){ctx, plane, highway, input, error};
}

/* Some of the input's points, as parts in the order of their owners in a result. */
typedef struct {
    HwTracing tracing;
    HwPoints written; /* longitudes as they were given, which may lie past the seam */
    bool past_seam;
} Nearby;

static HwTracing blank(const HwPlotter *plotter)
{
    return (HwTracing){.ctx = plotter->ctx,
                       .plane = plotter->plane,
                       .west = plotter->input->west,
                       .error = plotter->error};
}

static void note_edge(void *found, HwShapeEdge edge)
{
    (void)edge;
    *(bool *)found = true;
}

static bool is_near_edge(const HwEdgeIndex *index, HwPoint p)
{
    bool found = false;

    hw_edges_near(index, p, &found, note_edge);
    return found;
}

/* Points well inside a polygon stay inside however it is drawn, so only the rest need care. */
static Nearby find_nearby(const HwPlotter *plotter, const HwShape *shape, double margin,
                          const int *owners)
{
    const HwContext *ctx = plotter->ctx;
    const HwProjected *input = plotter->input;
    HwGlobe globe = plotter->plane->globe;
    HwEdgeIndex index = hw_edges_index(ctx, shape, margin);
    HW_ARRAY(HwKeyed) found = {0};
    Nearby nearby = {.tracing = blank(plotter)};

    for (int k = 0; k < input->shape.parts.count; k++) {
        HwPart part = input->shape.parts.at[k];
        int owner = owners != NULL ? owners[part.owner] : 0;

        for (int i = part.first; i < part.first + part.count && owner >= 0; i++) {
            bool past_seam =
                !hw_equal(input->lonlat[i], hw_wrap(globe, input->west, input->lonlat[i]));

            hw_check_every(ctx, i);
            nearby.past_seam |= past_seam;
            if (past_seam || is_near_edge(&index, input->shape.points.at[i]))
                HW_PUSH(ctx, found, (HwKeyed){owner, i});
        }
    }
    hw_edges_free(ctx, &index);
    hw_sort(ctx, found.at, found.count);
    for (int k = 0; k < found.count; k++) {
        int i = found.at[k].item;

        hw_shape_begin(ctx, &nearby.tracing.shape, HW_POINT, (int)found.at[k].key);
        hw_tracing_put(
            &nearby.tracing,
            (HwWaypoint){input->shape.points.at[i], hw_wrap(globe, input->west, input->lonlat[i])});
        HW_PUSH(ctx, nearby.written, input->lonlat[i]);
    }
    hw_free(ctx, found.at);
    return nearby;
}

static HwTracing trace(const HwPlotter *plotter, const HwShape *shape, const Nearby *nearby)
{
    HwProjected input = {nearby->tracing.shape, nearby->written.at, plotter->input->west};
    HwTracing tracing = blank(plotter);
    HwOriginals originals[] = {hw_originals(plotter->ctx, &input), plotter->highway};

    hw_tracing_start(&tracing, shape, originals, plotter->highway.projected != NULL ? 2 : 1);
    hw_free(plotter->ctx, originals[0].by_x);
    return tracing;
}

/* The overlay, given the points that it must hold as parts of their owners. */
static HwShape repair(const HwContext *ctx, const HwShape *drawn, const Nearby *held)
{
    const HwPart *points = held->tracing.shape.parts.at;
    HwShape all = {.owners = drawn->owners};
    int next = 0;

    for (int k = 0; k <= drawn->parts.count; k++) {
        int owner = k < drawn->parts.count ? drawn->parts.at[k].owner : drawn->owners;

        for (; next < held->written.count && points[next].owner < owner; next++)
            hw_shape_add(ctx, &all, HW_POINT, points[next].owner, &held->written.at[next], 1);
        if (k < drawn->parts.count)
            hw_shape_add(ctx, &all, drawn->parts.at[k].kind, owner, hw_part_points(drawn, k),
                         drawn->parts.at[k].count);
    }
    return hw_geos_make_valid(ctx, &all);
}

static HwShape finish(HwTracing *tracing, const Nearby *held)
{
    bool sure = hw_refine_keeping_sides(tracing, &held->tracing) && !held->past_seam;
    HwShape drawn = hw_cut_at_seam(tracing, &sure);

    hw_tracing_replace(tracing, hw_tracing_like(tracing));
    return sure ? drawn : repair(tracing->ctx, &drawn, held);
}

HwShape hw_draw(const HwPlotter *plotter, const HwShape *shape)
{
    Nearby vertices = find_nearby(plotter, shape, 0, NULL);
    HwTracing tracing = trace(plotter, shape, &vertices);

    return finish(&tracing, &(Nearby){.tracing = blank(plotter)});
}

HwShape hw_draw_around(const HwPlotter *plotter, const HwShape *shape, const int *owners)
{
    Nearby held = find_nearby(plotter, shape, 2 * plotter->error, owners);
    HwTracing tracing = trace(plotter, shape, &held);

    return finish(&tracing, &held);
}

HwShape hw_draw_lines(const HwPlotter *plotter, const HwShape *lines)
{
    Nearby vertices = find_nearby(plotter, lines, 0, NULL);
    HwTracing tracing = trace(plotter, lines, &vertices);
    bool sure = true;

    hw_tracing_refine(&tracing);
    return hw_cut_at_seam(&tracing, &sure);
}

/* Adds each of the points once. */
static void add_distinct(const HwContext *ctx, HwShape *shape, HwPoints points)
{
    HwProjected list = {.shape.points = points};
    HwKeyed *order = hw_originals(ctx, &list).by_x;

    for (int i = 0; i < points.count; i++)
        if (i == 0 || !hw_equal(points.at[order[i].item], points.at[order[i - 1].item]))
            hw_shape_add(ctx, shape, HW_POINT, 0, &points.at[order[i].item], 1);
}

HwShape hw_draw_pruned(const HwPlotter *plotter, const HwShape *kept, const HwShape *hull)
{
    const HwContext *ctx = plotter->ctx;
    const HwProjected *input = plotter->input;
    HwPoints points = find_nearby(plotter, hull, 2 * plotter->plane->drawing_error, NULL).written;
    HwPlotter loose = *plotter;
    HwShape out = {0};
    int west = 0;
    int east = 0;

    /* The outermost longitudes decide where the seam is. */
    for (int i = 0; i < input->shape.points.count; i++) {
        west = input->lonlat[i].x < input->lonlat[west].x ? i : west;
        east = input->lonlat[i].x > input->lonlat[east].x ? i : east;
    }
    HW_PUSH(ctx, points, input->lonlat[west]);
    HW_PUSH(ctx, points, input->lonlat[east]);
    loose.error = INFINITY;

    Nearby vertices = find_nearby(&loose, kept, 0, NULL);
    HwTracing tracing = trace(&loose, kept, &vertices);

    hw_tracing_refine(&tracing);
    for (int k = 0; k < tracing.shape.parts.count; k++) {
        HwPart part = tracing.shape.parts.at[k];

        if (part.kind == HW_POINT)
            HW_PUSH(ctx, points, tracing.lonlat.at[part.first]);
        else
            hw_shape_add(ctx, &out, part.kind, 0, tracing.lonlat.at + part.first, part.count);
    }
    add_distinct(ctx, &out, points);
    return out;
}
