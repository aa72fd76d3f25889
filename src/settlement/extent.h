/*
 * The extent of a group: the ground that its settlements cover together.
 *
 * It starts from the short edges between samples, and the triangles that they enclose. The shortest
 * links that join those up are added, and then a margin. Pinholes are filled, but a park stays
 * open.
 *
 *       o---o---o
 *      / \ / \ / \                 o
 *     o---o---o---o - - - - o - - /|
 *                                o-o
 */
#ifndef HW_SETTLEMENT_EXTENT_H
#define HW_SETTLEMENT_EXTENT_H

#include "geom/delaunay.h"
#include "settlement/samples.h"

/* Valid polygons, with owner 0. */
HwShape hw_extent_of(const HwGroup *group, const HwSamples *samples, const HwTriangulation *mesh);

#endif
