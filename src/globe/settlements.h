/* Settlements on a map. In longitude and latitude, the gap is in metres. */
#ifndef HW_GLOBE_SETTLEMENTS_H
#define HW_GLOBE_SETTLEMENTS_H

#include "engine/engine.h"

struct HwMap;

HwSettlements hw_map_settlements(const HwContext *ctx, const struct HwMap *map,
                                 const HwShape *input, HwSettlementRule rule, bool with_shapes);

#endif
