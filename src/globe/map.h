/*
 * The calls of engine.h, in the coordinates of an SRID.
 *
 * Planar coordinates go straight to the engine. Longitudes and latitudes are taken into a plane and
 * the results drawn back: times and tolerances are then in metres, every promise of model.h holds
 * for the result read as planar, and vertices of the input and the highway keep their coordinates.
 * A coordinate out of range is an error, and so is too much of the globe.
 */
#ifndef HW_GLOBE_MAP_H
#define HW_GLOBE_MAP_H

#include "engine/engine.h"
#include "globe/communities.h"
#include "globe/globe.h"
#include "globe/reach.h"
#include "globe/settlements.h"

/* A highway, and the plane around it. */
typedef struct HwMap HwMap;

/* As hw_highway_prepare. The map sets `options.rounding`. */
HwMap *hw_map_prepare(const HwContext *home, HwGlobe globe, const HwShape *lines,
                      HwOptions options);
HwMap *hw_map_prepare_network(const HwContext *home, HwGlobe globe, const HwRuledLines *lines);

/* The highway in the plane, for its image. */
HwHighway *hw_map_highway(const HwMap *map);
void hw_map_set_keeper(HwMap *map, HwKeeper keeper);

HwHull hw_map_hull(const HwContext *ctx, HwMap *map, const HwShape *input, double tolerance,
                   unsigned want);

/* The result is in the SRID's coordinates too, so that any two of them can be put together. */
HwShape hw_map_prune(const HwContext *ctx, HwMap *map, const HwShape *input);

/* A quickest route: a point if a equals b, else a line for each side of the antimeridian. */
HwShape hw_map_path(const HwContext *ctx, HwMap *map, HwPoint a, HwPoint b);

double hw_map_time(const HwContext *ctx, HwMap *map, HwPoint a, HwPoint b);
bool hw_map_is_useful(const HwContext *ctx, HwMap *map, const HwShape *input);
HwShape hw_map_access_points(const HwContext *ctx, const HwMap *map);
HwShape hw_map_open_edges(const HwContext *ctx, HwMap *map, const HwShape *input);
HwShape hw_map_walking_region(const HwContext *ctx, HwMap *map, const HwShape *input,
                              const HwShape *bounds, double tolerance);

/*
 * As hw_engine_useful_region. No curve is exact in longitude and latitude, so there a `quad_segs`
 * of 0 asks for a fine drawing.
 */
HwUsefulRegion hw_map_useful_region(const HwContext *ctx, HwGlobe globe, const HwShape *input,
                                    double speed, int quad_segs);

#endif
