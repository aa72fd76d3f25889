/*
 * Keeps PostgreSQL from copying the result of hw_network_agg into every row.
 *
 * A value in memory is copied into each row that is sorted, hashed or kept for a window, and a
 * region's lines take megabytes. So where only hwhull's functions will see the result, it is just
 * the network's header, and the rest waits in the session's cache until the query ends. Wherever
 * that is in doubt, the result is the whole network.
 *
 * PostgreSQL's own stand-ins do not serve. An expanded object is flattened into each row. An
 * indirect pointer is not, but it would need the same look at the plan, since it must reach neither
 * a parallel worker nor a variable that outlives the query; and a mistake would crash, where a
 * stray header raises an error.
 */
#ifndef HW_PG_NETWORK_PASSING_H
#define HW_PG_NETWORK_PASSING_H

#include "fmgr.h"

/* Whether only hwhull's functions, in this query and process, see this final function's result. */
bool hw_result_stays_with_us(FunctionCallInfo fcinfo);

/* The header of a portable value, which stands for it until the query of that function ends. */
Datum hw_network_stand_in(FunctionCallInfo fcinfo, Datum portable);

/* The network that a header stands for. Any other value stands for itself. */
Datum hw_network_behind(Datum value);

#endif
