/*
 * How limited lines connect, and where one gets on them.
 *
 * Lines connect at a shared vertex, or where the end of one lies on the other.
 *
 *         |              |               |             |
 *      ===|===        ===o===         ===+          ===+===
 *         |              |               |
 *     an overpass   a shared vertex   an end on the other line
 *     no contact    connected         connected
 *
 * `junctions` lines connect so to each other and to unlimited lines. Their access points are where
 * they meet an unlimited line, and their free ends. `stops` lines connect only to each other, and
 * their access points are the stops. Where two lines of a kind overlap, they are one, at the higher
 * speed.
 */
#ifndef HW_NETWORK_LIMITED_H
#define HW_NETWORK_LIMITED_H

#include "network/lines.h"

/* The lines of both kinds, which share no vertex. Every vertex ends an edge. */
typedef struct {
    HwPoints points;
    HW_ARRAY(bool) is_access; /* of each */
    int first_of_stops;       /* the vertices from here on are those of `stops` lines */
    HW_ARRAY(HwEdge) edges;   /* each graded by its rule */
} HwLimited;

HwLimited hw_limited_of(const HwContext *ctx, const HwRuledLines *lines, HwPrecision precision);
void hw_limited_free(const HwContext *ctx, HwLimited *limited);

#endif
