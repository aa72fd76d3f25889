/* What a road may need. All but the last limit are met early in the work that they guard. */
#ifndef HW_NETWORK_LIMITS_H
#define HW_NETWORK_LIMITS_H

#define HW_MAX_ROAD_CROSSINGS 500000

/* Labelling the summit is the one step that grows much faster than the road. */
#define HW_MAX_SUMMIT_LINKS 400000

/* These two are also refused as soon as they are foreseen. */
#define HW_MAX_SHORTCUTS 4000000
#define HW_MAX_SUMMIT_LABELS 15000000

#define HW_MAX_LABELS 100000000

#define HW_ROAD_LIMIT_HINT "Clip the highway, leave out its minor roads, or raise the speed."

#endif
