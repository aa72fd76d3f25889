/*
 * The search for chords across a free face. Pairs of edges are discarded in bulk when they do not
 * face each other, or when riding between them must win.
 */
#ifndef HW_SEARCH_CHORD_SEARCH_H
#define HW_SEARCH_CHORD_SEARCH_H

#include "search/border.h"

/*
 * Adds some chords of the border if it has any. Afterwards there is none between two facets that
 * are not `pocketed`.
 */
void hw_find_chords(HwBorder *border, HwFinds *finds);

#endif
