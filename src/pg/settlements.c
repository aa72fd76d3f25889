/* hw_settlements and hw_settlement_id. */
#include "postgres.h"

#include "utils/float.h"

#include "pg/call.h"
#include "pg/rows.h"
#include "pg/window.h"

enum {
    ARG_GEOM,
    ARG_NETWORK,
    ARG_FIRST_SETTING
};

enum {
    SETTING_GAP,
    SETTING_PLACES,
    SETTING_MIN_SIZE,
    SETTINGS
};

/* Products of four lengths of this order stay normal and finite. */
#define LEAST_GAP 1e-50
#define LONGEST_GAP 1e50

static double read_gap(Datum value)
{
    double gap = DatumGetFloat8(value);
    const char *rule = gap > 0 && isfinite(gap) ? "between 1e-50 and 1e50" : "finite and above 0";

    if (!(gap >= LEAST_GAP && gap <= LONGEST_GAP))
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("gap must be %s, not %s", rule, float8out_internal(gap)),
                        errhint("Give the longest step between buildings of one settlement, such "
                                "as 125 for metres.")));
    return gap;
}

/* An empty `places` may have any SRID, as its default has. */
static HwShape read_places(HwCall *call, Datum value)
{
    HwShape places = {0};
    int32 srid = hw_geometry_read(&call->io, &call->ctx, value, "places", HW_EACH_MEMBER, &places);

    if (places.parts.count > 0)
        hw_call_srid(call, "places", srid);
    return places;
}

static HwSettlements find_settlements(HwCall *call, const HwTerms *terms, const HwShape *input,
                                      const NullableDatum *settings, bool with_shapes)
{
    HwShape places = read_places(call, settings[SETTING_PLACES].value);
    HwSettlementRule rule = {read_gap(settings[SETTING_GAP].value),
                             hw_read_min_size(settings[SETTING_MIN_SIZE].value, "settlement"),
                             .places = &places};

    return hw_map_settlements(&call->ctx, hw_call_map(call, terms, input), input, rule,
                              with_shapes);
}

PG_FUNCTION_INFO_V1(hwhull_settlements);
Datum hwhull_settlements(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTerms terms = hw_call_terms(call, fcinfo, ARG_NETWORK);
    HwShape input = hw_call_shape(call, PG_GETARG_DATUM(ARG_GEOM), "geom");
    HwSettlements all =
        find_settlements(call, &terms, &input, fcinfo->args + ARG_FIRST_SETTING, true);
    HwGroups members = hw_group(&call->ctx, all.ids, input.owners, all.count);
    HwRows rows = hw_rows_begin(call, fcinfo);
    int outline = 0, frontage = 0;

    for (int k = 0; k < all.count; k++) {
        Datum values[] = {Int32GetDatum(k), hw_positions_in(members, k),
                          Int32GetDatum(all.places[k] + 1),
                          hw_take_polygons(call, &all.outlines, k, &outline),
                          hw_take_parts(call, &all.frontages, k, &frontage, HW_WKB_LINESTRING)};
        bool nulls[lengthof(values)] = {false, false, all.places[k] < 0};

        hw_rows_put(&rows, values, nulls);
    }
    return hw_rows_end(&rows);
}

static const int *find_ids(HwCall *call, const HwTerms *terms, const HwShape *input,
                           const NullableDatum *settings)
{
    return find_settlements(call, terms, input, settings, false).ids;
}

PG_FUNCTION_INFO_V1(hwhull_settlement_id);
Datum hwhull_settlement_id(PG_FUNCTION_ARGS)
{
    static const HwSetting settings[SETTINGS] = {
        {"gap", HW_SETTING_FLOAT}, {"places", HW_SETTING_GEOMETRY}, {"min_size", HW_SETTING_INT}};

    return hw_window_id(fcinfo, settings, SETTINGS, find_ids);
}
