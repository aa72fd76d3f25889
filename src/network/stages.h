/*
 * A route as its traveller would tell it. A stage is a whole walk, however it bends, or a whole
 * ride on one line. SQL calls it a leg.
 *
 *      a . . . +=====+=====o=======+ . . + . . b        four stages, of six legs
 *        walk    line 7      line 9    walk
 */
#ifndef HW_NETWORK_STAGES_H
#define HW_NETWORK_STAGES_H

#include "geom/gauge.h"
#include "network/line_index.h"

typedef struct {
    bool ridden;
    HwLineId id;         /* of the line, if it is ridden */
    double length, time; /* as measured */
} HwStage;

/* Each starts exactly where the one before it ends. A route of one point, or none, has no stage. */
typedef struct {
    HW_ARRAY(HwStage) stages;
    HwShape lines; /* whose owners are the stages */
} HwStages;

/* A ride on a straight highway is one leg, however many lines it uses. Any other has one line. */
HwStages hw_stages_of(const HwContext *ctx, const HwLineIndex *index, const HwGauge *gauge,
                      const HwRoute *route, bool is_straight);

#endif
