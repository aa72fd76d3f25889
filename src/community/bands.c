#include "community/bands.h"

#include "community/elements.h"
#include "geom/sort.h"

/*
 * The first band holds at least one such part of the inputs that are off the road, and is at least
 * one such part of their median distance. Narrower ones cost much, and hold little but lone inputs.
 */
#define LEAST_PART 32

/* An access point may serve only lines that are no faster than walking. */
static bool beats_walking(const HwNodedRoad *noded, const HwSegment *segment)
{
    const HwGroups *ends = &noded->limited.ends;
    int vertex = segment->vertex[0];

    if (!hw_is_access_point(segment))
        return true;
    for (int k = ends->first[vertex]; k < ends->first[vertex + 1]; k++) {
        HwCost cost = noded->limited.arcs.at[ends->item[k] / 2].cost;

        if (cost.time < cost.ridden)
            return true;
    }
    return false;
}

static HwGoals places_to_get_on(const HwContext *ctx, const HwNodedRoad *noded,
                                const HwShape *input)
{
    HwElements places = {0};

    for (int s = 0; s < noded->count; s++) {
        hw_check_every(ctx, s);
        if (beats_walking(noded, &noded->segments[s]))
            HW_PUSH(ctx, places, (HwElement){noded->segments[s].span, -1, 0});
    }
    return hw_goals(ctx, input, places);
}

static double measure(const HwNodedRoad *noded, const HwGauge *gauge, HwWalk walk)
{
    if (isinf(walk.length))
        return INFINITY;
    if (walk.length <= hw_clear(noded, walk.span.end[0]))
        return 0;
    return hw_gauge_length(gauge, walk.span.end[0], walk.span.end[1]);
}

typedef HW_ARRAY(HwKeyed) Distances;

/* The inputs that are not empty, nearest first. */
static Distances distances_of(const HwContext *ctx, const HwRoadGraph *graph, const HwGauge *gauge,
                              const HwShape *input)
{
    const HwNodedRoad no_network = {0}, *noded = graph != NULL ? &graph->noded : &no_network;
    HwGoals goals = places_to_get_on(ctx, noded, input);
    HwElements elements = hw_elements_of(ctx, input);
    Distances distances = {0};

    for (int i = 0; i < elements.count;) {
        int owner = elements.at[i].owner;
        HwWalk walk = HW_NO_WALK;

        for (; i < elements.count && elements.at[i].owner == owner; i++)
            walk = hw_shortest_walk(&goals, elements.at[i], walk);
        HW_PUSH(ctx, distances, (HwKeyed){measure(noded, gauge, walk), owner});
    }
    hw_goals_free(&goals);
    hw_free(ctx, elements.at);
    hw_sort(ctx, distances.at, distances.count);
    return distances;
}

/*
 * The median lies halfway between two bands. So no input is on the rim of a band just by being at
 * the median distance or at a round multiple of it, as the houses of a planned street are.
 */
static double first_width(const Distances *distances)
{
    int on_road = 0;

    while (on_road + 1 < distances->count && distances->at[on_road].key == 0)
        on_road++;
    const HwKeyed *off = distances->at + on_road;
    int count = distances->count - on_road;
    double median = off[count / 2].key, width = median * sqrt(M_SQRT2);
    double least = hw_max(off[count / LEAST_PART].key, median / LEAST_PART);

    while (isnormal(width) && width / M_SQRT2 >= least)
        width /= M_SQRT2;
    return width;
}

HwBands hw_bands_of(const HwContext *ctx, const HwRoadGraph *graph, const HwGauge *gauge,
                    const HwShape *input)
{
    Distances distances = distances_of(ctx, graph, gauge, input);
    HwBands bands = {.first = HW_NEW(ctx, int, input->owners)};

    for (int owner = 0; owner < input->owners; owner++)
        bands.first[owner] = -1;
    if (distances.count == 0)
        return bands;
    double width = first_width(&distances);

    HW_PUSH(ctx, bands.widths, width);
    for (int i = 0; i < distances.count; i++) {
        while (distances.at[i].key > width) {
            HW_ASSERT(width > 0);
            width *= M_SQRT2;
            HW_PUSH(ctx, bands.widths, width);
        }
        bands.first[distances.at[i].item] = bands.widths.count - 1;
    }
    hw_free(ctx, distances.at);
    return bands;
}
