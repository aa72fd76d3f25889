#include "engine/highway.h"

HwLineIndex *hw_highway_line_index(const HwContext *home, const HwHighway *highway,
                                   const HwRuledLines *lines, const HwLineId *ids)
{
    return hw_index_lines(home, lines, ids, highway->precision);
}

HwStages hw_engine_stages(const HwContext *ctx, HwHighway *highway, const HwLineIndex *index,
                          const HwGauge *gauge, HwPoint a, HwPoint b)
{
    HwRoute route = hw_engine_route(ctx, highway, a, b);

    return hw_stages_of(ctx, index, gauge, &route, highway->form == HW_STRAIGHT);
}
