/*
 * The proportions of an outline, each as a share of the gap.
 *
 * No point of an outline is further than the gap from a building. The worst case is the middle of a
 * round pinhole, which is at most 0.57 from its rim. The rim is at most 0.2 from an edge between
 * two samples, and that edge at most HW_LONGEST_LINK long: √(0.77² + 0.55²) < 1.
 *
 * Outlines of different groups never meet: such edges stay 0.8 from the other group.
 */
#ifndef HW_SETTLEMENT_PROPORTIONS_H
#define HW_SETTLEMENT_PROPORTIONS_H

/* How far an outline lies outside the buildings ... */
#define HW_MARGIN 0.15

/* ... give or take this, so that it needs few vertices. */
#define HW_SIMPLIFICATION 0.03

/* In the water, a point or a line has only this margin, and a footprint none. */
#define HW_MARGIN_IN_WATER 0.04

/* Ground between buildings is built up if they stand no further apart than this. */
#define HW_LONGEST_SIDE 0.75

/* A link keeps an outline in one piece. Samples can be a little further apart than their walls. */
#define HW_LONGEST_LINK 1.1

/* A hole is filled if its area is under that of a square with this side. */
#define HW_PINHOLE 1.0

/* A part of a building that is no wider than this is drawn from its samples alone. */
#define HW_SMALL_PART 0.5

/* Buildings of two settlements that are closer than this count as touching. */
#define HW_TOUCHING 0.001

#endif
