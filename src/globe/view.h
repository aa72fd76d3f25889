/* A map as the files of this folder see it, and the input of one call on it. */
#ifndef HW_GLOBE_VIEW_H
#define HW_GLOBE_VIEW_H

#include "globe/draw.h"
#include "globe/map.h"

/* The plane of a highway that has length, in longitude and latitude. */
typedef struct {
    HwPlane plane;
    HwProjected highway;
    HwOriginals originals;
} HwSheet;

struct HwMappedHighway {
    HwGlobe globe;
    HwMetric metric;
    HwHighway *highway;
    HwSheet *sheet; /* or NULL */
};

/* Whether the points are more than one place on the globe. Any other line is left off the sheet. */
bool hw_has_length(const HwContext *ctx, HwGlobe globe, const HwPoint *points, int count);

/* A call's input in the plane, and the means to draw its results. It points into itself. */
typedef struct {
    HwPlane own_plane;
    HwProjected input;
    HwPlotter plotter;
} HwView;

/* The input has points. With no highway, the plane is centred on them. */
void hw_make_view(const HwContext *ctx, const HwMappedHighway *map, const HwShape *input,
                  double tolerance, HwView *view);

/* The map's plane or, if it has no road, a conformal one round the shape. */
const HwPlane *hw_plane_for(const HwContext *ctx, const HwMappedHighway *map, const HwShape *shape,
                            HwPlane *own);

static inline bool hw_needs_no_plane(const HwMappedHighway *map, const HwShape *input)
{
    return hw_globe_is_planar(map->globe) || input->points.count == 0;
}

#endif
