#include "postgres.h"

#include "utils/builtins.h"
#include "utils/float.h"

#include "pg/network_rows.h"
#include "pg/terms.h"

static const char *const access_names[] = {[HW_ANYWHERE] = "anywhere",
                                           [HW_JUNCTIONS] = "junctions",
                                           [HW_STOPS] = "stops",
                                           [HW_BARRIER] = "barrier"};

double hw_read_network_speed(NullableDatum value, const char *name)
{
    if (value.isnull)
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                 errmsg("%s must be finite and above 0, not NULL", name),
                 errhint("Give a default with coalesce(%s, ...), or leave the row out.", name)));

    double speed = DatumGetFloat8(value.value);

    if (!hw_is_network_speed(speed))
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                 errmsg("%s must be finite and above 0, not %s", name, float8out_internal(speed)),
                 errhint("Give a length for each unit of time, such as kmh * 1000 / 60.0 for "
                         "metres a minute.")));
    return speed;
}

double hw_read_line_speed(NullableDatum value, double walk_speed)
{
    double speed = hw_read_network_speed(value, "speed");

    if (hw_is_too_fast(speed, walk_speed))
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                 errmsg("speed %s is more than %.0f times walk_speed %s", float8out_internal(speed),
                        HW_MAX_NETWORK_SPEED, float8out_internal(walk_speed)),
                 errhint("Give both in the same units.")));
    return speed;
}

HwAccess hw_read_access(NullableDatum value)
{
    if (value.isnull)
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("access of a line must not be NULL"),
                        errhint("Give a default with coalesce(access, 'anywhere').")));

    const text *name = DatumGetTextPP(value.value);

    for (Size i = 0; i < lengthof(access_names); i++)
        if (hw_spells(name, access_names[i]))
            return (HwAccess)i;
    ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                    errmsg("unknown access \"%s\"", text_to_cstring(name)),
                    errhint("Use anywhere, junctions, stops or barrier.")));
}

const char *hw_access_name(HwAccess access)
{
    return access_names[access];
}

void hw_network_add(const HwContext *ctx, HwNetworkLines *lines, const HwShape *shape,
                    const HwRule *rules, const HwLineId *ids)
{
    for (int i = 0; i < shape->parts.count; i++) {
        HwPart part = shape->parts.at[i];
        HwRule rule = rules[part.owner];

        hw_check_every(ctx, i);
        if (part.kind == HW_POINT && rule.access != HW_STOPS)
            continue;
        if (part.count > HW_MAX_ROAD_VERTICES - lines->shape.points.count)
            ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                            errmsg("network has more than %d vertices", HW_MAX_ROAD_VERTICES),
                            errhint("Simplify the lines, leave out minor roads, or cut them to "
                                    "the area of the input.")));
        if (hw_is_ring(part.kind))
            lines->barrier_vertices += part.count;
        if (lines->barrier_vertices > HW_MAX_BARRIER_VERTICES)
            ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                            errmsg("barriers have more than %d vertices", HW_MAX_BARRIER_VERTICES),
                            errhint("Use ST_SimplifyPreserveTopology, leave out small ponds, or "
                                    "cut them to the area of the input.")));
        HW_PUSH(ctx, lines->rules, rule);
        HW_PUSH(ctx, lines->ids, ids != NULL ? ids[part.owner] : (HwLineId){0});
        hw_shape_add(ctx, &lines->shape, part.kind, lines->rules.count - 1,
                     hw_part_points(shape, i), part.count);
    }
}
