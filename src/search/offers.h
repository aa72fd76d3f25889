/* The portals from one facet onto one segment: which of the facet's points walk where. */
#ifndef HW_SEARCH_OFFERS_H
#define HW_SEARCH_OFFERS_H

#include "search/portals.h"

void hw_offer_portals(HwPortals *all, HwBorder *border, int facet, int segment);

#endif
