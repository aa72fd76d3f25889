/*
 * A libFuzzer target for the EWKB reader. Any bytes must be refused with an argument or limit
 * error, or give a shape that keeps the promises of shape.h and survives being written and read
 * again.
 */
#include "host.h"
#include "codec/ewkb.h"

static void check_round_trip(const HwShape *shape, int32_t srid)
{
    HwWkb wkb = hw_ewkb_write(&ctx, shape, 0, shape->parts.count, srid, HW_WKB_COLLECTION);
    HwShape again = {0};

    REQUIRE(hw_ewkb_read(&ctx, wkb.at, wkb.count, "result", 0, &again).srid == srid);
    REQUIRE(again.parts.count == shape->parts.count && again.points.count == shape->points.count);
    for (int i = 0; i < again.parts.count; i++)
        REQUIRE(again.parts.at[i].kind == shape->parts.at[i].kind &&
                again.parts.at[i].count == shape->parts.at[i].count);
    for (int i = 0; i < again.points.count; i++)
        REQUIRE(hw_equal(again.points.at[i], shape->points.at[i]));
}

static void try_bytes(const uint8_t *bytes, size_t size)
{
    HwShape shape = {0};

    may_refuse = true;

    int32_t srid = hw_ewkb_read(&ctx, bytes, size, "geom", HW_EACH_MEMBER, &shape).srid;

    may_refuse = false;
    check_shape(&shape);
    check_round_trip(&shape, srid);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    attempt(try_bytes, bytes, size);
    return 0;
}
