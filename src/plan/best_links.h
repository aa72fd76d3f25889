/*
 * The straight links that save most, one after another.
 *
 * Each saves at least HW_BEST_SHARE of the most that any link between two of the ends does, once
 * those before it are built. Pairs of places that have no route are left out.
 */
#ifndef HW_PLAN_BEST_LINKS_H
#define HW_PLAN_BEST_LINKS_H

#include "plan/demand.h"

#define HW_BEST_SHARE 0.999

/* Each adds two sites to the demand, and takes a search. */
#define HW_MAX_LINKS 1000

/* For HwLinkTerms. More would seldom be used. */
#define HW_LINK_SEARCH_BYTES ((size_t)256 * 1024 * 1024)

typedef struct {
    double speed;      /* as a ratio to walking */
    double max_length; /* as measured; it may be infinite */
    int count;         /* at most so many are wanted */
    size_t bytes;      /* for what the search keeps. With less it is slower */
} HwLinkTerms;

typedef struct {
    int ends[2]; /* their numbers, the lesser first */
    double saving;
} HwChosenLink;

typedef struct {
    HW_ARRAY(HwChosenLink) links; /* each saves something */
    int unrouted;                 /* pairs of places that have weight */
} HwBestLinks;

HwBestLinks hw_best_links_of(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                             HwScales scales, HwPlaces places, const HwPoints *ends,
                             HwLinkTerms terms);

#endif
