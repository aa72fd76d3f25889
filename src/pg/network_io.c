/* The text and binary forms of hw_network: its header and body, in hexadecimal or as they are. */
#include "postgres.h"

#include "libpq/pqformat.h"
#include "mb/pg_wchar.h"
#include "utils/builtins.h"
#include "utils/memutils.h"

#include "pg/host.h"
#include "pg/network_value.h"

/* How much of a text that is no network an error shows. */
#define SHOWN_BYTES 32

/*
 * The value is no larger than its form, so whatever was dumped fits again. Nor is it prepared: one
 * that the engine refuses, or whose SRID is yet to be restored, must still load.
 */
static Datum take_in(const char *bytes, Size size)
{
    MemoryContext memory =
        AllocSetContextCreate(CurrentMemoryContext, "hwhull input", ALLOCSET_DEFAULT_SIZES);
    HwContext ctx = hw_host(memory);
    Datum portable = hw_network_accept(&ctx, bytes, size);

    MemoryContextDelete(memory);
    return portable;
}

PG_FUNCTION_INFO_V1(hwhull_network_in);
Datum hwhull_network_in(PG_FUNCTION_ARGS)
{
    const char *digits = PG_GETARG_CSTRING(0);
    Size length = strlen(digits);

    if (strspn(digits, "0123456789abcdefABCDEF") != length) {
        int shown = pg_mbcliplen(digits, (int)length, SHOWN_BYTES);

        ereport(ERROR, (errcode(ERRCODE_INVALID_TEXT_REPRESENTATION),
                        errmsg("invalid input syntax for type hw_network: \"%.*s%s\"", shown,
                               digits, (Size)shown < length ? "..." : ""),
                        errhint("A network is written in hexadecimal. To make one from lines, use "
                                "hw_network(highway, speed) or hw_network_agg.")));
    }
    if (length % 2 != 0) {
        HwContext ctx = hw_host(CurrentMemoryContext);

        hw_format_damaged(&ctx, "it has an odd number of digits");
    }

    char *bytes = palloc(length / 2);
    Datum value = take_in(bytes, hex_decode(digits, length, bytes));

    pfree(bytes);
    return value;
}

PG_FUNCTION_INFO_V1(hwhull_network_recv);
Datum hwhull_network_recv(PG_FUNCTION_ARGS)
{
    StringInfo message = (StringInfo)PG_GETARG_POINTER(0);
    int size = message->len - message->cursor;

    return take_in(pq_getmsgbytes(message, size), size);
}

PG_FUNCTION_INFO_V1(hwhull_network_out);
Datum hwhull_network_out(PG_FUNCTION_ARGS)
{
    bytea *portable = DatumGetByteaP(hw_network_portable(PG_GETARG_DATUM(0)));
    Size size = VARSIZE(portable) - VARHDRSZ;
    char *digits = palloc(2 * size + 1);

    digits[hex_encode(VARDATA(portable), size, digits)] = '\0';
    pfree(portable);
    PG_RETURN_CSTRING(digits);
}

PG_FUNCTION_INFO_V1(hwhull_network_send);
Datum hwhull_network_send(PG_FUNCTION_ARGS)
{
    return hw_network_portable(PG_GETARG_DATUM(0));
}
