#include "globe/tracing.h"

/* Beside a pole an edge is halved until it is as short as the error: 2^-40 of the globe is less. */
#define MAX_HALVINGS 40

HwOriginals hw_originals(const HwContext *ctx, const HwProjected *projected)
{
    const HwPoints *points = &projected->shape.points;

    return (HwOriginals){projected, hw_points_order(ctx, points->at, points->count)};
}

/* The nearest original within the margin. Of several, the least, so that their order is no matter.
 */
static bool find_original(const HwOriginals *originals, HwPoint p, double margin, HwPoint *lonlat)
{
    const HwPoints *points = &originals->projected->shape.points;
    HwPoint first = {p.x - margin, p.y - margin};
    HwPoint last = {p.x + margin, p.y + margin};
    double least = INFINITY;
    int low = 0;
    int high = points->count;

    while (low < high) {
        int middle = low + (high - low) / 2;

        if (hw_before(points->at[originals->by_x[middle].item], first))
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < points->count && !hw_before(last, points->at[originals->by_x[low].item]); low++) {
        int i = originals->by_x[low].item;
        HwPoint original = originals->projected->lonlat[i];
        double distance = hw_distance(p, points->at[i]);

        if (distance <= margin &&
            (distance < least || (distance == least && hw_before(original, *lonlat)))) {
            *lonlat = original;
            least = distance;
        }
    }
    return least <= margin;
}

void hw_tracing_put(HwTracing *tracing, HwWaypoint waypoint)
{
    hw_check_every(tracing->ctx, tracing->lonlat.count);
    hw_shape_extend(tracing->ctx, &tracing->shape, waypoint.at);
    HW_PUSH(tracing->ctx, tracing->lonlat, waypoint.lonlat);
}

void hw_tracing_replace(HwTracing *tracing, HwTracing next)
{
    next.shape.owners = tracing->shape.owners;
    hw_shape_free(tracing->ctx, &tracing->shape);
    hw_free(tracing->ctx, tracing->lonlat.at);
    *tracing = next;
}

/* Metres to a unit of latitude, near enough for judging errors. */
static double unit_of(const HwTracing *tracing)
{
    return tracing->plane->globe.radius * M_PI / tracing->plane->globe.half_turn;
}

HwWaypoint hw_tracing_locate(const HwTracing *tracing, HwPoint p)
{
    HwGlobe globe = tracing->plane->globe;
    HwPoint lonlat = hw_sphere_lonlat(globe, hw_plane_place(tracing->plane, p));
    double noise = tracing->plane->rounding / unit_of(tracing) / 4;

    /* An edge along the seam must not zigzag across it. */
    lonlat = hw_wrap(globe, tracing->west, lonlat);
    if (lonlat.x < tracing->west + noise || lonlat.x > tracing->west + 2 * globe.half_turn - noise)
        lonlat.x = tracing->west;
    return (HwWaypoint){p, lonlat};
}

static HwWaypoint identify(const HwTracing *tracing, HwPoint p, const HwOriginals *originals,
                           int count)
{
    HwPoint lonlat = {0};

    /* A foot of a hull that is fed back in is found anew, within rounding of the old one. */
    for (int loose = 0; loose < 2; loose++)
        for (int i = 0; i < count; i++)
            if (find_original(&originals[i], p, loose * 2 * tracing->plane->rounding, &lonlat))
                return (HwWaypoint){p, hw_wrap(tracing->plane->globe, tracing->west, lonlat)};
    return hw_tracing_locate(tracing, p);
}

void hw_tracing_start(HwTracing *tracing, const HwShape *shape, const HwOriginals *originals,
                      int count)
{
    for (int k = 0; k < shape->parts.count; k++) {
        HwPart part = shape->parts.at[k];

        hw_shape_begin(tracing->ctx, &tracing->shape, part.kind, part.owner);
        for (int i = part.first; i < part.first + part.count; i++)
            hw_tracing_put(tracing, identify(tracing, shape->points.at[i], originals, count));
    }
    tracing->shape.owners = shape->owners;
}

static bool chord_is_close(const HwTracing *tracing, HwWaypoint a, HwWaypoint b)
{
    const HwPlane *plane = tracing->plane;
    HwGlobe globe = plane->globe;
    double length = hw_distance(a.at, b.at);
    double latitude = hw_max(fabs(a.lonlat.y), fabs(b.lonlat.y));
    double to_pole = (globe.half_turn / 2 - latitude) * unit_of(tracing);

    /* A chord is curved by at most 2 / (its distance to the pole). */
    if (length <= tracing->error / 2 || length * length <= tracing->error * to_pole)
        return true;

    HwPoint end = hw_unwrap(globe, b.lonlat, a.lonlat);

    /* A parabola or an S strays at most 4/3 as far as it does at its quarters. */
    for (int quarter = 1; quarter <= 3; quarter += 2) {
        HwVector place = hw_sphere_vector(globe, hw_lerp(a.lonlat, end, quarter / 4.0));

        if (hw_segment_distance(hw_plane_point(plane, place), a.at, b.at) > 0.7 * tracing->error)
            return false;
    }
    return true;
}

static bool crosses_seam(const HwTracing *tracing, HwWaypoint a, HwWaypoint b)
{
    double half_turn = tracing->plane->globe.half_turn;

    return hw_max(a.lonlat.x, b.lonlat.x) < tracing->west + 2 * half_turn &&
           hw_min(a.lonlat.x, b.lonlat.x) > tracing->west &&
           fabs(a.lonlat.x - b.lonlat.x) > half_turn;
}

static HwWaypoint midway(const HwTracing *tracing, HwWaypoint a, HwWaypoint b)
{
    return hw_tracing_locate(tracing, hw_scale(hw_add(a.at, b.at), 0.5));
}

static HwWaypoint seam_crossing(const HwTracing *tracing, HwWaypoint a, HwWaypoint b)
{
    HwWaypoint middle = midway(tracing, a, b);

    for (int step = 0; step < DBL_MANT_DIG && middle.lonlat.x != tracing->west; step++) {
        if (crosses_seam(tracing, a, middle))
            b = middle;
        else
            a = middle;
        middle = midway(tracing, a, b);
    }
    middle.lonlat.x = tracing->west;
    return middle;
}

/* Puts the waypoints that an edge needs between its ends. */
// NOLINTNEXTLINE(misc-no-recursion): at most MAX_HALVINGS deep
static void halve(HwTracing *out, HwWaypoint a, HwWaypoint b, int depth)
{
    if (depth == MAX_HALVINGS ||
        (chord_is_close(out, a, b) && hw_plane_follows_edge(out->plane, a.at, b.at))) {
        if (isfinite(out->error) && crosses_seam(out, a, b))
            hw_tracing_put(out, seam_crossing(out, a, b));
        return;
    }

    HwWaypoint middle = midway(out, a, b);

    halve(out, a, middle, depth + 1);
    hw_tracing_put(out, middle);
    halve(out, middle, b, depth + 1);
}

void hw_tracing_refine(HwTracing *tracing)
{
    HwTracing out = hw_tracing_like(tracing);

    for (int k = 0; k < tracing->shape.parts.count; k++) {
        HwPart part = tracing->shape.parts.at[k];

        hw_shape_begin(out.ctx, &out.shape, part.kind, part.owner);
        for (int i = part.first; i < part.first + part.count; i++) {
            if (i > part.first && part.kind != HW_POINT)
                halve(&out, hw_waypoint(tracing, i - 1), hw_waypoint(tracing, i), 0);
            hw_tracing_put(&out, hw_waypoint(tracing, i));
        }
    }
    hw_tracing_replace(tracing, out);
}
