/* The rows that a network is made of, checked as they are read. */
#ifndef HW_PG_NETWORK_ROWS_H
#define HW_PG_NETWORK_ROWS_H

#include "codec/format.h"

/* `name` is speed or walk_speed. */
double hw_read_network_speed(NullableDatum value, const char *name);

/* A line's speed, which walk_speed limits. */
double hw_read_line_speed(NullableDatum value, double walk_speed);

HwAccess hw_read_access(NullableDatum value);
const char *hw_access_name(HwAccess access);

/*
 * Adds the parts of a shape, each with the rule and the id of its owner. Points count only if that
 * rule is HW_STOPS, and polygons have HW_BARRIER. `ids` may be NULL.
 */
void hw_network_add(const HwContext *ctx, HwNetworkLines *lines, const HwShape *shape,
                    const HwRule *rules, const HwLineId *ids);

#endif
