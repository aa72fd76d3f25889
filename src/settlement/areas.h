/*
 * Built-up areas.
 *
 * A group is all the buildings that steps link to each other. It is built up if it has `min_size`
 * inputs. Usually it is then one area, but a thin chain of lone houses does not join two villages:
 *
 *       # # #                       # # # #
 *      # # # #    o    o    o    o   # # # #         # dense     o lone
 *       # # #             :         # # #
 *
 * A building is dense if it has HW_DENSE_NEIGHBOURS others within a step. A nucleus is the dense
 * buildings that steps link to each other, with the lone ones that are one step from them (and
 * nearest to them), if that makes `min_size` buildings. A group with several nuclei is divided
 * among them. Repeated rows are one building, so they never add a nucleus.
 */
#ifndef HW_SETTLEMENT_AREAS_H
#define HW_SETTLEMENT_AREAS_H

#include "settlement/division.h"

#define HW_DENSE_NEIGHBOURS 4

/* The pool is empty before and after each of these. */
HwPartition hw_built_up_groups(HwPool *pool, int min_size);
HwPartition hw_built_up_areas(HwPool *pool, HwPartition groups, int min_size);

#endif
