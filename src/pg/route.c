/* hw_route. */
#include "postgres.h"

#include "utils/builtins.h"

#include "pg/rows.h"

static void put_stages(HwRows *rows, const HwStages *all)
{
    for (int i = 0, next = 0; i < all->stages.count; i++) {
        HwStage stage = all->stages.at[i];
        Datum values[] = {Int32GetDatum(i + 1),
                          CStringGetTextDatum(stage.ridden ? "ride" : "walk"),
                          Int64GetDatum(stage.id.value),
                          Float8GetDatum(stage.length),
                          Float8GetDatum(stage.time / rows->call->walk_speed),
                          hw_take_parts(rows->call, &all->lines, i, &next, HW_WKB_LINESTRING)};
        bool nulls[lengthof(values)] = {false, false, !stage.id.is_given};

        hw_rows_put(rows, values, nulls);
    }
}

PG_FUNCTION_INFO_V1(hwhull_route);
Datum hwhull_route(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTrip trip = hw_call_trip(call, fcinfo);
    HwStages stages = {0};

    if (trip.map != NULL)
        stages = hw_map_stages(&call->ctx, trip.map,
                               hw_highways_line_index(&call->highways, &call->ctx), trip.a, trip.b);

    HwRows rows = hw_rows_begin(call, fcinfo);

    put_stages(&rows, &stages);
    return hw_rows_end(&rows);
}
