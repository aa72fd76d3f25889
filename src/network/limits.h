/*
 * What a road may need. All but the limits on memory are met before the work that they guard.
 */
#ifndef HW_NETWORK_LIMITS_H
#define HW_NETWORK_LIMITS_H

#define HW_MAX_ROAD_VERTICES 2000000
#define HW_MAX_ROAD_CROSSINGS 500000

/* Beyond one for each vertex, as foreseen from a sample of the vertices. */
#define HW_SPARE_SHORTCUTS 200000

/* Labelling the summit is the one step that grows much faster than the road. */
#define HW_MAX_SUMMIT_LINKS 400000

/* These bound memory, whatever was foreseen. The summit's labels take more room as they grow. */
#define HW_MAX_SHORTCUTS 4000000
#define HW_MAX_LABELS 100000000
#define HW_MAX_SUMMIT_LABELS 20000000

#define HW_ROAD_LIMIT_HINT "Clip the highway, leave out its minor roads, or raise the speed."

#endif
