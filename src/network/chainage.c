#include "network/chainage.h"

/* In slacks: well over what repeated coarse noding moves a segment off the line that it came from.
 */
#define MOST_MOVED 128

typedef struct {
    const HwNodedRoad *noded;
    HwChainages *chainages;
    HwPoint a, b;
    double start;
    int first; /* the first segment that was drawn */
} Surveyor;

static void survey_segment(void *state, int item)
{
    Surveyor *s = state;
    HwSpan span = s->noded->segments[item].span;

    if (s->chainages[item].at[0] >= 0)
        return;
    for (int end = 0; end < 2; end++)
        if (!hw_within_slacks(s->noded, span.end[end], hw_distance_to(span.end[end], s->a, s->b),
                              MOST_MOVED))
            return;
    for (int end = 0; end < 2; end++)
        s->chainages[item].at[end] = s->start + hw_distance(s->a, span.end[end]);
    if (s->first < 0)
        s->first = item;
}

/* The ray that carries on from the end of this one, if just one does. */
static bool carry_on(const HwNodedRoad *noded, HwRay *ray)
{
    HwSpot spot = {noded->segments[ray->segment].vertex[ray->end], -1};

    if (hw_ray_count(noded, spot) != 2)
        return false;
    *ray = hw_ray(noded, spot, hw_ray(noded, spot, 0).segment == ray->segment);
    return true;
}

static void follow_single_line(const HwNodedRoad *noded, HwChainages *chainages, int first)
{
    HwRay ray = hw_ray_along(noded, first, chainages[first].at[1] < chainages[first].at[0]);
    double chainage = 0;
    int count = 1;

    while (carry_on(noded, &ray))
        if (ray.segment == first)
            return; /* a ring starts where it was drawn to */
    HwRay start = ray = hw_ray_along(noded, ray.segment, !ray.end);

    while (carry_on(noded, &ray))
        count++;
    for (ray = start; count == noded->count;) {
        chainages[ray.segment].at[!ray.end] = chainage;
        chainages[ray.segment].at[ray.end] = chainage += noded->segments[ray.segment].length;
        if (!carry_on(noded, &ray))
            return;
    }
}

HwChainages *hw_chainages_of(const HwContext *ctx, const HwNodedRoad *noded, const HwShape *lines)
{
    Surveyor s = {.noded = noded, .first = -1};

    s.chainages = HW_NEW(ctx, HwChainages, noded->count);
    for (int i = 0; i < noded->count; i++)
        s.chainages[i] = (HwChainages){{-1, -1}};
    for (int i = 0; i < lines->parts.count; i++) {
        const HwPoint *points = hw_part_points(lines, i);

        for (int k = 1; k < lines->parts.at[i].count; k++) {
            hw_check_every(ctx, lines->parts.at[i].first + k - i);
            s.a = points[k - 1];
            s.b = points[k];
            hw_tree_along(&noded->tree, s.a, s.b,
                          MOST_MOVED * hw_span_slack(noded, (HwSpan){{s.a, s.b}}), &s,
                          survey_segment);
            s.start += hw_distance(s.a, s.b);
        }
    }
    if (s.first >= 0)
        follow_single_line(noded, s.chainages, s.first);
    return s.chainages;
}
