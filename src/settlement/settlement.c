#include "settlement/settlement.h"

#include "geom/sort.h"
#include "settlement/areas.h"
#include "settlement/frontage.h"
#include "settlement/outlines.h"
#include "settlement/places.h"

/* Numbers the settlements anew, and returns the place of each. */
static int *number_from_left(const HwPool *pool, HwPartition settlements, HwInts named_by)
{
    const HwContext *ctx = pool->ctx;
    const HwBuildings *buildings = pool->buildings;
    HwPoint *leftmost = HW_NEW(ctx, HwPoint, settlements.count);
    int *numbers = HW_NEW(ctx, int, settlements.count);
    int *places = HW_NEW(ctx, int, settlements.count);

    for (int s = 0; s < settlements.count; s++)
        leftmost[s] = (HwPoint){INFINITY, 0};
    for (int b = 0; b < buildings->count; b++)
        if (settlements.of[b] >= 0 && hw_before(buildings->centres[b], leftmost[settlements.of[b]]))
            leftmost[settlements.of[b]] = buildings->centres[b];

    HwKeyed *order = hw_points_order(ctx, leftmost, settlements.count);

    for (int number = 0; number < settlements.count; number++) {
        int old = order[number].item;

        numbers[old] = number;
        places[number] = old < named_by.count ? named_by.at[old] : -1;
    }
    for (int b = 0; b < buildings->count; b++)
        if (settlements.of[b] >= 0)
            settlements.of[b] = numbers[settlements.of[b]];
    hw_free(ctx, leftmost);
    hw_free(ctx, numbers);
    hw_free(ctx, order);
    return places;
}

HwSettlements hw_settlements_of(const HwContext *ctx, const HwShape *input, HwSettlementRule rule,
                                const HwGauge *gauge, const HwShape *roads)
{
    HW_ASSERT(rule.gap > 0 && rule.min_size > 0);

    HwBuildings buildings = hw_buildings_of(ctx, input);
    HwPool pool = hw_pool_new(ctx, &buildings, hw_gap_of(ctx, rule.gap, gauge, input));
    HwPartition groups = hw_built_up_groups(&pool, rule.min_size);
    const HwShore *shore = rule.barriers != NULL ? rule.barriers->noded.shore : NULL;

    /* What barriers part is still drawn together, so that its outlines do not overlap. */
    if (shore != NULL)
        pool.crossings =
            hw_crossings_new(ctx, rule.barriers, &buildings, gauge, rule.gap, pool.gap.most);
    HwPartition linked = shore != NULL ? hw_built_up_groups(&pool, rule.min_size) : groups;
    HwPartition areas = hw_built_up_areas(&pool, linked, rule.min_size);
    HwInts named_by = {0};
    HwPartition settlements = hw_divide_among_places(&pool, areas, rule.places, &named_by);
    HwSettlements all = {.count = settlements.count,
                         .ids = HW_NEW(ctx, int, input->owners),
                         .places = number_from_left(&pool, settlements, named_by)};

    for (int i = 0; i < input->owners; i++)
        all.ids[i] = buildings.of_input[i] >= 0 ? settlements.of[buildings.of_input[i]] : -1;
    if (roads != NULL) {
        all.outlines = hw_outlines_of(&pool, groups, settlements, shore);
        all.frontages =
            hw_frontages_of(ctx, &all.outlines, roads, gauge != NULL ? gauge->rounding : 0);
    }
    return all;
}
