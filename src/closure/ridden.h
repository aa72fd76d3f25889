/*
 * The limited lines of a hull. They start no routes, so they are found last. Every access point
 * that a route passes is ground, so they are those of the passages between two access points of the
 * hull.
 */
#ifndef HW_CLOSURE_RIDDEN_H
#define HW_CLOSURE_RIDDEN_H

#include "closure/rounds.h"

/* Each part is one edge. The closure's ground must be closed. */
HwShape hw_ridden_lines(HwClosure *closure);

#endif
