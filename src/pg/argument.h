/*
 * What a call site's expressions say about the values that it will be given.
 *
 * The executor owns those values, and may free or overwrite any of them once the call returns. It
 * may also copy one on the way: an ordered aggregate gets even its constants from a sorted row. So
 * a value may be kept by address only if hw_is_plan_constant says so.
 */
#ifndef HW_PG_ARGUMENT_H
#define HW_PG_ARGUMENT_H

#include "fmgr.h"

#define HW_MAX_ARGS 7

typedef struct {
    bool varies;    /* from row to row of a group or partition */
    Datum constant; /* where the plan holds its value, if that is passed by reference; else 0 */
} HwArgument;

typedef struct {
    HwArgument at[HW_MAX_ARGS]; /* as written in SQL, so without an aggregate's state */
    bool terms_vary;            /* whether any but the first does */
    /*
     * Whether they come from the rows of a running query. If not, the call may be the planner's or
     * a PL/pgSQL assignment's, and PostgreSQL takes no snapshot for it.
     */
    bool from_query;
} HwArguments;

HwArguments hw_arguments_of(FunctionCallInfo fcinfo);

/* Whether the value is the plan's own, which stays as it is for as long as the call site. */
static inline bool hw_is_plan_constant(HwArgument argument, Datum value)
{
    return argument.constant != 0 && value == argument.constant;
}

#endif
