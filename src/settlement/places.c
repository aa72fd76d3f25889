#include "settlement/places.h"

#include "geom/sort.h"

typedef struct {
    HwBuildings places; /* they are indexed just as buildings are */
    HwKeyed *order;     /* the places, nearest first */
    HwGroups of_area;   /* the positions in that order of each area's places */
} Claims;

static Claims find_claims(HwPool *pool, HwPartition areas, const HwShape *shape)
{
    const HwContext *ctx = pool->ctx;
    Claims claims = {.places = hw_buildings_of(ctx, shape)};
    int count = claims.places.count;
    int *area_of = HW_NEW(ctx, int, count), *keys = HW_NEW(ctx, int, count);

    claims.order = HW_NEW(ctx, HwKeyed, count);
    for (int b = 0; b < pool->buildings->count && count > 0; b++)
        hw_pool_set(pool, b, areas.of[b] >= 0);
    for (int place = 0; place < count; place++) {
        HwStep step = hw_cheapest_step(pool, &claims.places, place, 0);

        claims.order[place] = (HwKeyed){step.to >= 0 ? step.cost : 0, place};
        area_of[place] = step.to >= 0 ? areas.of[step.to] : -1;
    }
    for (int b = 0; b < pool->buildings->count && count > 0; b++)
        hw_pool_set(pool, b, false);
    hw_sort(ctx, claims.order, count);
    for (int i = 0; i < count; i++)
        keys[i] = area_of[claims.order[i].item];
    claims.of_area = hw_group(ctx, keys, count, areas.count);
    hw_free(ctx, area_of);
    hw_free(ctx, keys);
    return claims;
}

/* Gives each place of an area one building, as a settlement of its own. The pool holds the area. */
static void start_settlements(HwPool *pool, const Claims *claims, int area,
                              HwPartition *settlements, HwInts *named_by)
{
    for (int k = claims->of_area.first[area]; k < claims->of_area.first[area + 1]; k++) {
        int place = claims->order[claims->of_area.item[k]].item;
        int building = hw_cheapest_step(pool, &claims->places, place, 0).to;

        if (building < 0)
            continue;
        hw_pool_set(pool, building, false);
        settlements->of[building] = settlements->count++;
        HW_PUSH(pool->ctx, *named_by, hw_building_input(&claims->places, place));
    }
}

HwPartition hw_divide_among_places(HwPool *pool, HwPartition areas, const HwShape *places,
                                   HwInts *named_by)
{
    const HwContext *ctx = pool->ctx;
    Claims claims = find_claims(pool, areas, places);
    HwGroups members = hw_group(ctx, areas.of, pool->buildings->count, areas.count);
    HwPartition settlements = {0, hw_ints_new(ctx, pool->buildings->count, -1)};

    for (int area = 0; area < areas.count; area++) {
        if (hw_group_size(claims.of_area, area) == 0)
            continue;
        hw_pool_set_all(pool, hw_group_items(members, area), hw_group_size(members, area), true);
        start_settlements(pool, &claims, area, &settlements, named_by);
        hw_pool_set_all(pool, hw_group_items(members, area), hw_group_size(members, area), false);
    }
    for (int area = 0; area < areas.count; area++)
        hw_divide(pool, members, area, &settlements);
    hw_groups_free(ctx, &members);
    return settlements;
}
