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
#include "globe/globe.h"

/* A highway with its map projection, which is called a map for short. */
typedef struct HwMappedHighway HwMappedHighway;

/* As hw_highway_prepare. The map sets `options.rounding`. */
HwMappedHighway *hw_map_prepare(const HwContext *home, HwGlobe globe, const HwShape *lines,
                                HwOptions options);
HwMappedHighway *hw_map_prepare_network(const HwContext *home, HwGlobe globe,
                                        const HwRuledLines *lines);

/* The highway in the plane, for its image. */
HwHighway *hw_map_highway(const HwMappedHighway *map);
void hw_map_set_keeper(HwMappedHighway *map, HwKeeper keeper);

HwHull hw_map_hull(const HwContext *ctx, HwMappedHighway *map, const HwShape *input,
                   double tolerance, unsigned want);

/* The result is in the SRID's coordinates too, so that any two of them can be put together. */
HwShape hw_map_prune(const HwContext *ctx, HwMappedHighway *map, const HwShape *input);

/* A quickest route: a point if a equals b, nothing if there is none, and else a line for each side
 * of the antimeridian. */
HwShape hw_map_path(const HwContext *ctx, HwMappedHighway *map, HwPoint a, HwPoint b);

/* Of the lines that the map was prepared from, with an id for each part. */
HwLineIndex *hw_map_line_index(const HwContext *home, const HwMappedHighway *map,
                               const HwRuledLines *lines, const HwLineId *ids);

/* The stages of that route. Their times add up to hw_map_time. */
HwStages hw_map_stages(const HwContext *ctx, HwMappedHighway *map, const HwLineIndex *index,
                       HwPoint a, HwPoint b);

double hw_map_time(const HwContext *ctx, HwMappedHighway *map, HwPoint a, HwPoint b);
bool hw_map_is_useful(const HwContext *ctx, HwMappedHighway *map, const HwShape *input);
HwShape hw_map_access_points(const HwContext *ctx, const HwMappedHighway *map);
HwShape hw_map_open_edges(const HwContext *ctx, HwMappedHighway *map, const HwShape *input);
HwShape hw_map_walking_region(const HwContext *ctx, HwMappedHighway *map, const HwShape *input,
                              const HwShape *bounds, double tolerance);

/*
 * As hw_engine_useful_region. No curve is exact in longitude and latitude, so there a `quad_segs`
 * of 0 asks for a fine drawing.
 */
HwUsefulRegion hw_map_useful_region(const HwContext *ctx, HwGlobe globe, const HwShape *input,
                                    double speed, int quad_segs);

/* As community.h. In longitude and latitude, bands are in metres. */
HwClusterTree hw_map_cluster_tree(const HwContext *ctx, HwMappedHighway *map, const HwShape *input);
HwCommunities hw_map_communities(const HwContext *ctx, HwMappedHighway *map, const HwShape *input,
                                 int min_size, unsigned want);

/* As settlement.h. In longitude and latitude, the gap is in metres. Only barriers need the graph.
 */
HwSettlements hw_map_settlements(const HwContext *ctx, const HwMappedHighway *map,
                                 const HwShape *input, HwSettlementRule rule, bool with_shapes);

/*
 * The rest are as in reach.h. As for hw_map_time, a route is the quickest in the plane, and its
 * time is measured on the globe.
 */

/* An area for each cutoff, which covers the one before or, with `rings`, leaves it out. */
HwShape *hw_map_isochrones(const HwContext *ctx, HwMappedHighway *map, const HwShape *source,
                           HwCutoffs cutoffs, bool rings);

void hw_map_time_matrix(const HwContext *ctx, HwMappedHighway *map, const HwPoints *origins,
                        const HwPoints *destinations, HwTimeSink sink);

/* The result is a coverage as it is returned, read as planar. */
HwShape hw_map_catchments(const HwContext *ctx, HwMappedHighway *map, const HwShape *facilities,
                          HwCatchmentTerms terms);

/* The map must outlive them. */
typedef struct HwMapFacilities HwMapFacilities;

HwMapFacilities *hw_map_facilities(const HwContext *home, HwMappedHighway *map,
                                   const HwShape *points);
HwNearest hw_map_nearest(const HwContext *ctx, HwMapFacilities *facilities, HwPoint p);

/* As plan.h, with speeds as ratios to walking. There is a place, and the map must outlive this. */
typedef struct HwMapDemand HwMapDemand;

HwMapDemand *hw_map_demand(const HwContext *home, HwMappedHighway *map, HwPlaces places);

/* What a link along these vertices saves. There is at least one. */
double hw_map_time_saved(const HwContext *ctx, HwMapDemand *demand, const HwPoints *link,
                         double speed);

/*
 * `lines` are those that the map was prepared from, and there is a place. `ends` gets the points
 * that the links are chosen among: the vertices of unlimited lines that are on the ground, the
 * access points, and the places.
 */
HwBestLinks hw_map_best_links(const HwContext *ctx, HwMappedHighway *map, const HwRuledLines *lines,
                              HwPlaces places, HwLinkTerms terms, HwPoints *ends);

#endif
