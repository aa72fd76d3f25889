/*
 * Inputs as their points, edges and faces, so that a line or polygon counts with all its points.
 * The shortest walk between two inputs is the shortest between an element of each.
 */
#ifndef HW_COMMUNITY_ELEMENTS_H
#define HW_COMMUNITY_ELEMENTS_H

#include "geom/shape.h"
#include "geom/tree.h"

typedef struct {
    HwSpan span; /* a point is one of no length; of a face, this is the diagonal of its box */
    int shell;   /* the part that starts a face, or -1 */
    int owner;
} HwElement;

typedef HW_ARRAY(HwElement) HwElements;

/* Every vertex of the shape is the start of a point or an edge. Owners never decrease. */
HwElements hw_elements_of(const HwContext *ctx, const HwShape *shape);

static inline HwBox hw_element_box(HwElement element)
{
    return hw_box_of(element.span.end[0], element.span.end[1]);
}

bool hw_face_holds(const HwShape *shape, HwElement face, HwPoint p);

/* Elements to walk to. All faces, these and those walked from, are of `shape`. */
typedef struct {
    const HwContext *ctx;
    const HwShape *shape;
    HwElements elements;
    HwTree tree;
} HwGoals;

typedef struct {
    HwSpan span;
    double length;
    int owner; /* of the goal */
} HwWalk;

#define HW_NO_WALK ((HwWalk){.length = INFINITY, .owner = -1})

/* It takes over the elements. */
HwGoals hw_goals(const HwContext *ctx, const HwShape *shape, HwElements elements);
void hw_goals_free(HwGoals *goals);

/* The shortest walk to a goal, or `known` if that is shorter. The least owner wins a tie. */
HwWalk hw_shortest_walk(const HwGoals *goals, HwElement from, HwWalk known);

#endif
