#include "postgres.h"

#include "utils/builtins.h"
#include "utils/float.h"

#include "pg/terms.h"

static const struct {
    const char *name;
    HwMetric metric;
} metrics[] = {{"euclidean", HW_EUCLIDEAN},
               {"manhattan", HW_MANHATTAN},
               {"l2", HW_EUCLIDEAN},
               {"l1", HW_MANHATTAN},
               {"orthogonal", HW_MANHATTAN}};

double hw_read_speed(Datum value)
{
    double speed = DatumGetFloat8(value);

    if (!(speed >= 1))
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("speed must be 1 or more, not %s", float8out_internal(speed)),
                        errhint("Give the speed of riding divided by the speed of walking.")));
    return speed;
}

double hw_read_tolerance(Datum value)
{
    double tolerance = DatumGetFloat8(value);

    if (!(tolerance >= 0 && isfinite(tolerance)))
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("tolerance must be finite and not negative, not %s",
                               float8out_internal(tolerance)),
                        errhint("Give a distance, or 0 for the default.")));
    return tolerance;
}

int hw_read_min_size(Datum value, const char *what)
{
    int min_size = DatumGetInt32(value);

    if (min_size < 1)
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("min_size must be 1 or more, not %d", min_size),
                        errhint("Give the fewest inputs that can form a %s.", what)));
    return min_size;
}

/* In ASCII, since under some locales "I" is not the capital of "i". */
bool hw_spells(const text *value, const char *name)
{
    const char *letters = VARDATA_ANY(value);
    Size length = VARSIZE_ANY_EXHDR(value);

    if (length != strlen(name))
        return false;
    for (Size i = 0; i < length; i++)
        if (letters[i] != name[i] && pg_ascii_tolower(letters[i]) != (unsigned char)name[i])
            return false;
    return true;
}

static HwMetric read_metric(Datum value)
{
    const text *name = DatumGetTextPP(value);

    for (Size i = 0; i < lengthof(metrics); i++)
        if (hw_spells(name, metrics[i].name))
            return metrics[i].metric;
    ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                    errmsg("unknown metric \"%s\"", text_to_cstring(name)),
                    errhint("Use euclidean (or l2), or manhattan (or l1, orthogonal).")));
}

HwTerms hw_terms_read(const NullableDatum *args, int count, HwArgument highway)
{
    HwTerms terms = {
        .highway = args[HW_ARG_HIGHWAY].value,
        .highway_is_constant = hw_is_plan_constant(highway, args[HW_ARG_HIGHWAY].value),
        .options = {.speed = hw_read_speed(args[HW_ARG_SPEED].value), .metric = HW_EUCLIDEAN}};

    if (count > HW_ARG_METRIC)
        terms.options.metric = read_metric(args[HW_ARG_METRIC].value);
    if (count > HW_ARG_EXTEND)
        terms.options.extend = DatumGetBool(args[HW_ARG_EXTEND].value);
    if (count > HW_ARG_TOLERANCE)
        terms.tolerance = hw_read_tolerance(args[HW_ARG_TOLERANCE].value);
    return terms;
}

HwTerms hw_terms_of_network(Datum network, HwArgument argument)
{
    return (HwTerms){.kind = HW_NETWORK,
                     .highway = network,
                     .highway_is_constant = hw_is_plan_constant(argument, network)};
}

HwTerms hw_terms_keep(HwTerms terms, MemoryContext memory)
{
    if (!terms.highway_is_constant)
        terms.highway = hw_geometry_keep(terms.highway, memory);
    return terms;
}

_Noreturn void hw_fail_changed(HwRowSet rows, const char *name, const char *from, const char *to)
{
    bool in_group = rows == HW_IN_GROUP;

    ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                    errmsg("%s changes within a %s", name, in_group ? "group" : "window partition"),
                    from != NULL ? errdetail("One row has %s and another has %s.", from, to) : 0,
                    errhint("Use %s to keep rows apart that differ in %s.",
                            in_group ? "GROUP BY" : "PARTITION BY", name)));
}

void hw_terms_match(HwGeometryIo *io, const HwTerms *first, const HwTerms *later,
                    bool highway_varies, HwRowSet rows)
{
    HwOptions a = first->options, b = later->options;

    if (highway_varies && first->kind == HW_NETWORK &&
        !hw_network_equal(first->highway, later->highway))
        hw_fail_changed(rows, "network", NULL, NULL);
    if (highway_varies && first->kind == HW_HIGHWAY &&
        !hw_geometry_equal(io, first->highway, later->highway))
        hw_fail_changed(rows, "highway", NULL, NULL);
    if (a.speed != b.speed)
        hw_fail_changed(rows, "speed", float8out_internal(a.speed), float8out_internal(b.speed));
    if (a.metric != b.metric)
        hw_fail_changed(rows, "metric", "euclidean", "manhattan");
    if (a.extend != b.extend)
        hw_fail_changed(rows, "extend", "true", "false");
    if (first->tolerance != later->tolerance)
        hw_fail_changed(rows, "tolerance", float8out_internal(first->tolerance),
                        float8out_internal(later->tolerance));
}
