/*
 * Only an edge that has its land towards the base can stop a ray. Edges do not cross, so of two
 * that one ray meets, the same is nearer for every ray that meets both.
 */
#include "barrier/beam.h"

#include <string.h>

#include "barrier/walks.h"

typedef struct {
    const HwContext *ctx;
    const HwShore *shore;
    const HwBeam *beam;
    HwPoint right;
    double near;       /* an edge this close to the base touches it */
    HwPoint inward[2]; /* normals of the first ray and the last */
    HwStrips *strips;  /* so far, in order, with no gap */
    bool touches;      /* does the shore touch the base? */
    int budget;        /* below 0 once it is spent */
} Cast;

/* With x along the base, and y up. */
static HwPoint local(const HwBeam *beam, HwPoint p)
{
    HwPoint offset = hw_sub(p, beam->origin);

    return (HwPoint){hw_dot(offset, hw_right_of(beam->up)), hw_dot(offset, beam->up)};
}

static double height_of(const HwShore *shore, const HwBeam *beam, double share, int edge)
{
    if (edge < 0)
        return beam->height;
    const HwPoint *end = shore->edges.at[edge].span.end;
    HwPoint along = hw_sub(end[1], end[0]);
    HwPoint start =
        hw_sub(hw_sub(end[0], beam->origin), hw_scale(hw_right_of(beam->up), share * beam->width));
    double closing = hw_cross(hw_beam_direction(beam, share), along);
    double heights[2] = {local(beam, end[0]).y, local(beam, end[1]).y};

    /* A ray that runs almost along the edge could otherwise meet its line anywhere. */
    return hw_clamp(closing != 0 ? hw_cross(start, along) / closing : -INFINITY,
                    hw_min(heights[0], heights[1]), hw_max(heights[0], heights[1]));
}

HwSpan hw_beam_ray(const HwShore *shore, const HwBeam *beam, double share, int edge)
{
    HwPoint start = hw_add(beam->origin, hw_scale(hw_right_of(beam->up), share * beam->width));
    double height = hw_clamp(height_of(shore, beam, share, edge), 0, beam->height);

    return (HwSpan){{start, hw_add(start, hw_scale(hw_beam_direction(beam, share), height))}};
}

static double share_at(const HwBeam *beam, HwPoint p)
{
    double y = hw_max(p.y, 0), width = beam->width + y * (beam->lean[1] - beam->lean[0]);

    return width > 0 ? hw_clamp((p.x - y * beam->lean[0]) / width, 0, 1) : p.x > 0;
}

/* The last strip that starts at or before this share. */
static int strip_at(const HwStrips *strips, double share)
{
    int low = 0, high = strips->count;

    while (high - low > 1) {
        int middle = low + (high - low) / 2;

        *(strips->at[middle].from <= share ? &low : &high) = middle;
    }
    return low;
}

/* Makes two strips of one. */
static void split_strip(Cast *cast, int i, double share)
{
    HwStrips *strips = cast->strips;

    HW_RESERVE(cast->ctx, *strips, strips->count + 1);
    memmove(strips->at + i + 1, strips->at + i, (size_t)(strips->count++ - i) * sizeof(HwStrip));
    strips->at[i].to = strips->at[i + 1].from = share;
}

/* Stops at the edge those of these rays that meet it first. */
static void stop_rays(Cast *cast, double from, double to, int edge)
{
    HwStrips *strips = cast->strips;

    for (int i = strip_at(strips, from); i < strips->count && strips->at[i].from < to; i++) {
        HwStrip strip = strips->at[i];
        double middle = (hw_max(from, strip.from) + hw_min(to, strip.to)) / 2;

        if (strip.edge >= 0 && height_of(cast->shore, cast->beam, middle, strip.edge) <=
                                   height_of(cast->shore, cast->beam, middle, edge))
            continue;
        if (strip.from < from)
            split_strip(cast, i++, from);
        if (strip.to > to)
            split_strip(cast, i, to);
        strips->at[i].edge = edge;
    }
}

/* Cuts a span, in the beam's own coordinates, to the heights that matter, and gives its shares. */
static bool clip_to_beam(const Cast *cast, HwSpan *span, double shares[2])
{
    const HwBeam *beam = cast->beam;
    double floor = beam->width > 0 ? -cast->near : 0;

    if (!hw_span_clip(span, (HwPoint){0, floor}, (HwPoint){0, 1}) ||
        !hw_span_clip(span, (HwPoint){0, beam->height}, (HwPoint){0, -1}))
        return false;
    for (int k = 0; k < 2; k++)
        shares[k] = share_at(beam, span->end[k]);
    return true;
}

static void meet_edge(void *state, int edge)
{
    Cast *cast = state;
    const HwPoint *end = cast->shore->edges.at[edge].span.end;
    HwSpan span = {{local(cast->beam, end[0]), local(cast->beam, end[1])}};
    double shares[2];

    if (cast->beam->width == 0 &&
        hw_distance_to(cast->beam->origin, end[0], end[1]) <= cast->near) {
        cast->touches = true;
        return;
    }
    if (!clip_to_beam(cast, &span, shares))
        return;
    cast->touches |= hw_min(span.end[0].y, span.end[1].y) <= cast->near;
    /* An edge with its land towards the base runs from right to left. */
    if (shares[1] < shares[0])
        stop_rays(cast, shares[1], shares[0], edge);
}

static double height_of_box(void *state, HwBox box)
{
    const Cast *cast = state;
    const HwBeam *beam = cast->beam;
    HwPoint last = hw_add(beam->origin, hw_scale(cast->right, beam->width));

    if (hw_box_beyond(box, beam->origin, beam->up) < -cast->near ||
        hw_box_beyond(box, beam->origin, cast->inward[0]) < -cast->near ||
        hw_box_beyond(box, last, cast->inward[1]) < -cast->near)
        return INFINITY;
    return -hw_box_beyond(box, beam->origin, hw_scale(beam->up, -1));
}

/* Whether some ray that could meet the branch's box is not stopped below it. */
static bool may_stop_a_ray(void *state, int branch, double height)
{
    Cast *cast = state;
    const HwBeam *beam = cast->beam;
    const HwStrips *strips = cast->strips;
    HwBox box = cast->shore->tree.branches.at[branch].box;
    double from = 1, to = 0;

    if (height > beam->height || --cast->budget < 0)
        return false;
    if (height <= cast->near || (strips->count == 1 && strips->at[0].edge < 0))
        return true;
    for (int k = 0; k < 4; k++) {
        double share = share_at(beam, local(beam, (HwPoint){k & 1 ? box.max.x : box.min.x,
                                                            k & 2 ? box.max.y : box.min.y}));

        from = hw_min(from, share);
        to = hw_max(to, share);
    }
    for (int i = strip_at(strips, from); i < strips->count && strips->at[i].from <= to; i++) {
        if (strips->at[i].edge < 0)
            return true;
        const HwPoint *end = cast->shore->edges.at[strips->at[i].edge].span.end;

        if (hw_max(local(beam, end[0]).y, local(beam, end[1]).y) >= height)
            return true;
    }
    return false;
}

/* Rounding can leave a strip of no real width, which starts in the water or slips past a corner. */
static bool is_real(const Cast *cast, HwStrip strip)
{
    const HwBeam *beam = cast->beam;
    double middle = (strip.from + strip.to) / 2;
    double height = hw_max(height_of(cast->shore, beam, strip.from, strip.edge),
                           height_of(cast->shore, beam, strip.to, strip.edge));
    double width =
        (strip.to - strip.from) * (beam->width + height * (beam->lean[1] - beam->lean[0]));

    if (height <= cast->near || width <= cast->near / HW_WADING_DEPTH)
        return false;
    if (!cast->touches || beam->width == 0 ||
        (strip.to - strip.from) * beam->width > 2 * cast->near)
        return true;
    HwSpan ray = hw_beam_ray(cast->shore, beam, middle, strip.edge);

    return hw_is_clear(cast->shore, ray.end[0], ray.end[1]);
}

bool hw_cast_beam(const HwContext *ctx, const HwShore *shore, const HwBeam *beam, int budget,
                  HwStrips *strips)
{
    Cast cast = {ctx, shore, beam, hw_right_of(beam->up), .strips = strips, .budget = budget};
    HwPoint last = hw_add(beam->origin, hw_scale(cast.right, beam->width));
    int kept = 0;

    cast.near =
        HW_WADING_DEPTH * hw_max(hw_shore_slack(shore, beam->origin), hw_shore_slack(shore, last));
    cast.inward[0] = hw_right_of(hw_unit(hw_beam_direction(beam, 0)));
    cast.inward[1] = hw_scale(hw_right_of(hw_unit(hw_beam_direction(beam, 1))), -1);
    strips->count = 0;
    HW_PUSH(ctx, *strips, (HwStrip){0, 1, -1});
    hw_check(ctx);
    hw_tree_search(&shore->tree, &cast, height_of_box, may_stop_a_ray, meet_edge);
    if (cast.budget < 0)
        return false;
    for (int i = 0; i < strips->count; i++) {
        HwStrip strip = strips->at[i];

        while (i + 1 < strips->count && strips->at[i + 1].edge == strip.edge)
            strip.to = strips->at[++i].to;
        if (is_real(&cast, strip))
            strips->at[kept++] = strip;
    }
    strips->count = kept;
    return true;
}
