#include "engine/communities.h"

#include "closure/closure.h"
#include "community/community.h"
#include "engine/highway.h"

typedef struct {
    const HwContext *ctx;
    HwHighway *highway;
    HwGrowth *growth; /* or NULL, where a hull is quickly made anew */
} Grower;

static HwHull grow(void *state, const HwShape *more, const HwShape *all, unsigned want)
{
    const Grower *grower = state;

    if (grower->growth == NULL)
        return hw_engine_hull(grower->ctx, grower->highway, all, 0, want);
    hw_growth_add(grower->growth, more, 0);
    return hw_growth_read(grower->growth, all, want);
}

static HwHulls hulls_of(Grower *grower, const HwGauge *gauge)
{
    HwRoad *road = hw_walk_only(grower->highway) ? NULL : hw_road_of(grower->highway);

    if (road != NULL && grower->highway->form == HW_AS_DRAWN)
        grower->growth = hw_growth_new(grower->ctx, road);
    return (HwHulls){road, gauge, grower, grow};
}

HwClusterTree hw_engine_cluster_tree(const HwContext *ctx, HwHighway *highway, const HwGauge *gauge,
                                     const HwShape *input)
{
    Grower grower = {ctx, highway, NULL};

    return hw_cluster_tree_of(ctx, hulls_of(&grower, gauge), input);
}

HwCommunities hw_engine_communities(const HwContext *ctx, HwHighway *highway, const HwGauge *gauge,
                                    const HwShape *input, int min_size, unsigned want)
{
    Grower grower = {ctx, highway, NULL};

    return hw_communities_of(ctx, hulls_of(&grower, gauge), input, min_size, want);
}
