/* Settlements the slow way, from a table of all distances. It shares no code with the engine. */
#ifndef HW_TEST_SETTLEMENT_CHECKER_H
#define HW_TEST_SETTLEMENT_CHECKER_H

#include "road_scene.h"
#include "settlement/settlement.h"

typedef struct {
    HwShape buildings, places;
    double gap;
    int min_size;
    /* A network with barriers, or NULL. Its lines have speed 1, so that a time is a length. */
    const Scene *water;
} Town;

const char *town_text(const Town *town);

/* The parts of one owner. */
HwShape copy_of_owner(const HwShape *shape, int owner);

/* The same town, with its buildings in the opposite order. */
Town reversed_town(const Town *town);

/* The ids and places are those of the manual's rule. The town must have no ties. */
void check_rule(const Town *town, const HwSettlements *all);

/* What holds however ties are broken: who is in a settlement, and that each is in one piece. */
void check_grouping(const Town *town, const HwSettlements *all);

/*
 * Outlines are valid, cover their members, stay near them, and overlap only where members do. They
 * reach the shore, and hold no water but what buildings stand in.
 */
void check_outlines(const Town *town, const HwSettlements *all);

#endif
