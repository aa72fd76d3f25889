/*
 * Everything that hwhull computes, in the plane. This is where a call is given to the straight
 * engine or the general one. What has no such choice to make is called directly, through the
 * headers included below, with a part of the highway that one of the hw_highway_ functions gives.
 *
 * Results are allocated from the context of the call. Any shape may be empty.
 */
#ifndef HW_ENGINE_ENGINE_H
#define HW_ENGINE_ENGINE_H

#include "community/community.h"
#include "plan/plan.h"
#include "reach/reach.h"
#include "settlement/settlement.h"

typedef struct {
    double speed; /* 1 or more, and may be infinite */
    HwMetric metric;
    bool extend;
    /* How far off coordinates already are, beyond their own last digits: a projection's error. */
    double rounding;
} HwOptions;

/* The lines and options of a call, in the plane, with the engine that suits them. */
typedef struct HwHighway HwHighway;

/*
 * Prepares a highway, given as parts of kind HW_LINE, for any number of calls. It copies what it
 * needs into `home`, which must outlive it. The general engine's road is added by the first call
 * that needs it. A call that is left early keeps it sound. Fails if the options do not suit the
 * highway.
 */
HwHighway *hw_highway_prepare(const HwContext *home, const HwShape *lines, HwOptions options);

/* Whether all lines are unlimited, and of one speed or none above 1. If so it gives that, or 1. */
bool hw_is_plain_highway(const HwRuledLines *lines, double *speed);

/*
 * The same for a network, whose speeds are finite and at most HW_MAX_NETWORK_SPEED. Times are still
 * the distance that one could walk in them. A plain highway is prepared as by hw_highway_prepare.
 * A network is not for open edges or a walking region.
 */
HwHighway *hw_network_prepare(const HwContext *home, const HwRuledLines *lines,
                              HwPrecision precision);

/*
 * Prepares the road now, and returns the size of its image: see network/image.h. It is 0 if no road
 * is needed. The image is written unless `image` is NULL.
 */
size_t hw_highway_image(const HwContext *ctx, HwHighway *highway, void *image);

/*
 * Takes the road from an image, into `home`, which must last as long as the highway. If the image
 * does not fit, this returns false, and the road is prepared as if there had been none.
 */
bool hw_highway_take_image(const HwContext *home, HwHighway *highway, const void *image,
                           size_t size);

/* Other lines, with the speed and the precision of a highway that has only one speed. */
HwHighway *hw_highway_like(const HwContext *home, const HwHighway *highway, const HwShape *lines);

/*
 * For reach.h and plan.h: the graph, which is prepared if it has not been, or NULL if one can only
 * walk. The highway is a network or could be one: Euclidean, not extended, and no faster than
 * HW_MAX_NETWORK_SPEED.
 */
HwRoadGraph *hw_highway_graph(HwHighway *highway);

/* For community.h: hulls on such a highway, which grow as input is added. */
HwHulls hw_highway_hulls(const HwContext *ctx, HwHighway *highway, const HwGauge *gauge);

/* For settlement.h: the lines and points where one can get on. It prepares no graph. */
HwShape hw_highway_boarding(const HwContext *ctx, const HwHighway *highway);

/* For settlement.h too: the graph if there are barriers, and else NULL. */
HwRoadGraph *hw_highway_barriers(HwHighway *highway);

/* The points, each with the HwAccess of its lines as its owner. It prepares no road. */
HwShape hw_highway_access_points(const HwContext *ctx, const HwHighway *highway);

typedef void HwTask(const HwContext *ctx, void *state);

/*
 * Runs a task in memory that lasts as long as a highway, or is freed if the task is left early. The
 * HwContext itself lasts only for the task. The one task is to prepare the road, so a keeper may
 * give the highway an image instead.
 */
typedef struct {
    void *owner;
    void (*run)(void *owner, HwTask *task, void *state);
} HwKeeper;

/* With no keeper the road is added in `home`, and an attempt that fails leaves its work there. */
void hw_highway_set_keeper(HwHighway *highway, HwKeeper keeper);

/* Tolerances are finite and not negative; 0 asks for the default. */
HwHull hw_engine_hull(const HwContext *ctx, HwHighway *highway, const HwShape *input,
                      double tolerance, unsigned want);

/*
 * A shape that has the same hull as the input, together with any further input, and the same
 * bounding box. It is much smaller where inputs are dense. Its owners mean nothing.
 */
HwShape hw_engine_prune(const HwContext *ctx, HwHighway *highway, const HwShape *input);

HwRoute hw_engine_route(const HwContext *ctx, HwHighway *highway, HwPoint a, HwPoint b);
double hw_engine_time(const HwContext *ctx, HwHighway *highway, HwPoint a, HwPoint b);
bool hw_engine_is_useful(const HwContext *ctx, HwHighway *highway, const HwShape *input);
HwShape hw_engine_open_edges(const HwContext *ctx, HwHighway *highway, const HwShape *input);
HwShape hw_engine_walking_region(const HwContext *ctx, HwHighway *highway, const HwShape *input,
                                 const HwShape *bounds, double tolerance);

/* For stages: an index of the lines that the highway was prepared from. See hw_index_lines. */
HwLineIndex *hw_highway_line_index(const HwContext *home, const HwHighway *highway,
                                   const HwRuledLines *lines, const HwLineId *ids);

/* The stages of hw_engine_route. */
HwStages hw_engine_stages(const HwContext *ctx, HwHighway *highway, const HwLineIndex *index,
                          const HwGauge *gauge, HwPoint a, HwPoint b);

/* As hw_useful_region_of in regions/useful_region.h. It needs no highway. */
HwUsefulRegion hw_engine_useful_region(const HwContext *ctx, const HwShape *input, double speed,
                                       int quad_segs);

#endif
