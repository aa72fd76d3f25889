/* Window functions that number their rows: the first row of a partition finds the ids of all. */
#ifndef HW_PG_WINDOW_H
#define HW_PG_WINDOW_H

#include "pg/call.h"

/* An argument that follows the network. All rows of a partition must have the same. */
typedef struct {
    const char *name;
    enum {
        HW_SETTING_BOOL,
        HW_SETTING_INT,
        HW_SETTING_FLOAT,
        HW_SETTING_GEOMETRY
    } type;
} HwSetting;

/*
 * Gives the id of each owner of the input, or -1 for NULL; or returns NULL if none has one. Each
 * row is one owner, which owns nothing if any of its arguments is NULL.
 */
typedef const int *HwFindIds(HwCall *call, const HwTerms *terms, const HwShape *input,
                             const NullableDatum *settings);

/* The whole of such a function, whose arguments are geom, the terms and these settings. */
Datum hw_window_id(FunctionCallInfo fcinfo, const HwSetting *settings, int count,
                   HwFindIds *find_ids);

#endif
