/*
 * When hw_network_agg adds an image unasked.
 *
 * An image is tens of times the size of its network, and PostgreSQL's limit of 1 GB is for a whole
 * row or array. So it is added only where no second network can join it in either.
 */
#ifndef HW_PG_NETWORK_STORING_H
#define HW_PG_NETWORK_STORING_H

#include "fmgr.h"

/*
 * Whether this is the final function of an aggregate with no groups, in a statement that fills a
 * table whose rows hold just one network.
 */
bool hw_result_is_stored_alone(FunctionCallInfo fcinfo);

#endif
