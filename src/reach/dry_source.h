/* What there is to set out from, of a shape that barriers may cover. */
#ifndef HW_REACH_DRY_SOURCE_H
#define HW_REACH_DRY_SOURCE_H

#include "network/network.h"
#include "reach/source.h"

/*
 * The source has one owner. Its edges are those of the shape that are on land, and the shore inside
 * its polygons. A point stays as it is, and so does one where an edge touches the shore. A line or
 * polygon that is wholly in the water gives only its point that is nearest the shore.
 */
HwSource hw_dry_source_of(const HwContext *ctx, const HwShore *shore, const HwShape *shape);

#endif
