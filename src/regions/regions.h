/*
 * The two regions that say where a straight highway matters: the useful region, which a highway
 * must meet to help any pair, and the walking region, to which it does not help one to get.
 *
 * Both have closed forms. Curves are drawn on the safe side: the useful region from without, and
 * the walking region from within.
 */
#ifndef HW_REGIONS_REGIONS_H
#define HW_REGIONS_REGIONS_H

#include "regions/useful_region.h"
#include "regions/walking_region.h"

#endif
