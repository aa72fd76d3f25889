#include "engine/settlements.h"

#include "engine/highway.h"

HwSettlements hw_engine_settlements(const HwContext *ctx, const HwHighway *highway,
                                    const HwGauge *gauge, const HwShape *input,
                                    HwSettlementRule rule, bool with_shapes)
{
    if (!with_shapes)
        return hw_settlements_of(ctx, input, rule, gauge, NULL);

    HwShape roads = hw_engine_access_points(ctx, highway);

    for (int i = 0; i < highway->lines.shape.parts.count; i++)
        if (hw_line_has(&highway->lines, i, HW_ANYWHERE))
            hw_shape_copy(ctx, &roads, roads.owners, &highway->lines.shape, i, i + 1);
    return hw_settlements_of(ctx, input, rule, gauge, &roads);
}
