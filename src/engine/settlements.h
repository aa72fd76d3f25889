/* Settlements in the plane: see settlement/settlement.h. */
#ifndef HW_ENGINE_SETTLEMENTS_H
#define HW_ENGINE_SETTLEMENTS_H

#include "settlement/settlement.h"

struct HwHighway;

/* The highway gives only the frontages, so its times are never prepared. */
HwSettlements hw_engine_settlements(const HwContext *ctx, const struct HwHighway *highway,
                                    const HwGauge *gauge, const HwShape *input,
                                    HwSettlementRule rule, bool with_shapes);

#endif
