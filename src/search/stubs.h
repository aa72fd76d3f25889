/*
 * Free road that is too short for a detour.
 *
 *      ======p--v . . . . . q
 *
 * The hull ends at p, a hair short of the vertex v. The search for detours takes v as held, so it
 * has no portal there. Yet the walk from p to q is no chord, as it loses to the ride to v. So the
 * hull is led on to v, which changes it only by rounding, and the walk from there is a chord.
 */
#ifndef HW_SEARCH_STUBS_H
#define HW_SEARCH_STUBS_H

#include "outline/outline.h"
#include "search/finds.h"

void hw_find_stubs(HwOutline *outline, HwFinds *finds);

#endif
