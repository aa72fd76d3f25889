/* The operators of hw_network, and the support functions of its btree and hash classes. */
#include "postgres.h"

#include "fmgr.h"

#include "pg/network_value.h"

static int compare(FunctionCallInfo fcinfo)
{
    return hw_network_compare(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1));
}

PG_FUNCTION_INFO_V1(hwhull_network_eq);
Datum hwhull_network_eq(PG_FUNCTION_ARGS)
{
    PG_RETURN_BOOL(compare(fcinfo) == 0);
}

PG_FUNCTION_INFO_V1(hwhull_network_ne);
Datum hwhull_network_ne(PG_FUNCTION_ARGS)
{
    PG_RETURN_BOOL(compare(fcinfo) != 0);
}

PG_FUNCTION_INFO_V1(hwhull_network_lt);
Datum hwhull_network_lt(PG_FUNCTION_ARGS)
{
    PG_RETURN_BOOL(compare(fcinfo) < 0);
}

PG_FUNCTION_INFO_V1(hwhull_network_le);
Datum hwhull_network_le(PG_FUNCTION_ARGS)
{
    PG_RETURN_BOOL(compare(fcinfo) <= 0);
}

PG_FUNCTION_INFO_V1(hwhull_network_gt);
Datum hwhull_network_gt(PG_FUNCTION_ARGS)
{
    PG_RETURN_BOOL(compare(fcinfo) > 0);
}

PG_FUNCTION_INFO_V1(hwhull_network_ge);
Datum hwhull_network_ge(PG_FUNCTION_ARGS)
{
    PG_RETURN_BOOL(compare(fcinfo) >= 0);
}

PG_FUNCTION_INFO_V1(hwhull_network_cmp);
Datum hwhull_network_cmp(PG_FUNCTION_ARGS)
{
    PG_RETURN_INT32(compare(fcinfo));
}

PG_FUNCTION_INFO_V1(hwhull_network_hash);
Datum hwhull_network_hash(PG_FUNCTION_ARGS)
{
    PG_RETURN_UINT32((uint32)hw_network_hash(PG_GETARG_DATUM(0), 0));
}

PG_FUNCTION_INFO_V1(hwhull_network_hash_extended);
Datum hwhull_network_hash_extended(PG_FUNCTION_ARGS)
{
    PG_RETURN_UINT64(hw_network_hash(PG_GETARG_DATUM(0), PG_GETARG_INT64(1)));
}
