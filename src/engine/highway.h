/* A prepared highway, as the files of this folder see it. */
#ifndef HW_ENGINE_HIGHWAY_H
#define HW_ENGINE_HIGHWAY_H

#include "engine/engine.h"
#include "line/line.h"
#include "network/network.h"

typedef enum {
    HW_NO_ROAD,
    HW_STRAIGHT,
    HW_AS_DRAWN /* so is every network of several speeds, or with limited lines */
} HwForm;

struct HwHighway {
    HwContext home;
    HwForm form;
    HwLine line;        /* it means something only if the form is HW_STRAIGHT */
    HwRuledLines lines; /* a copy; of a straight highway, only its two ends */
    bool is_mixed;      /* is it such a network? */
    HwPrecision precision;
    HwRoadGraph *graph; /* prepared when first needed */
    HwKeeper keeper;
};

/* Whether riding can never win. If it can, there is a road. */
bool hw_walk_only(HwHighway *highway);

HwRoadGraph *hw_prepared_graph(HwHighway *highway);

void hw_require_straight(const HwContext *ctx, HwForm form, const char *what);

#endif
