/* WKT in and out, so that tests can state their shapes and print the ones that fail. */
#include "harness.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef HW_ARRAY(char) Text;

HwShape test_shape(const char *wkt)
{
    bool several = strncmp(wkt, "MULTI", 5) == 0 || strncmp(wkt, "GEOMETRYCOLLECTION", 18) == 0;
    HwShape shape = {0};
    HwPartKind kind = HW_POINT;
    int depth = 0, owner = 0, opened = 0;

    while (*wkt != '\0') {
        char *end;

        if (isalpha((unsigned char)*wkt)) {
            wkt += strncmp(wkt, "MULTI", 5) == 0 ? 5 : 0;
            kind = *wkt == 'L' ? HW_LINE : strncmp(wkt, "POL", 3) == 0 ? HW_SHELL : kind;
            kind = strncmp(wkt, "POI", 3) == 0 ? HW_POINT : kind;
            wkt += strspn(wkt, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
        } else if (strchr("(), ", *wkt) != NULL) {
            depth += (*wkt == '(') - (*wkt == ')');
            opened += *wkt == '(';
            owner += several && depth == 1 && *wkt == ',';
            wkt++;
        } else {
            double x = strtod(wkt, &end), y = strtod(end, &end);

            CHECK(end != wkt, "bad WKT at %s", wkt);
            if (kind == HW_POINT || opened > 0)
                hw_shape_begin(test_ctx, &shape, kind == HW_SHELL && opened == 1 ? HW_HOLE : kind,
                               owner);
            hw_shape_extend(test_ctx, &shape, (HwPoint){x, y});
            opened = 0;
            wkt = end;
        }
    }
    if (owner > 0)
        shape.owners = owner + 1;
    return shape;
}

static void append(Text *text, const char *more)
{
    for (; *more != '\0'; more++)
        HW_PUSH(test_ctx, *text, *more);
}

const char *test_wkt(const HwShape *shape)
{
    static const char *const opening[] = {"POINT(", "LINESTRING(", "POLYGON((", "("};
    Text text = {0};
    char pair[64];

    if (shape->parts.count == 0)
        return "GEOMETRYCOLLECTION EMPTY";
    append(&text, "GEOMETRYCOLLECTION(");
    for (int i = 0; i < shape->parts.count; i++) {
        HwPart part = shape->parts.at[i];
        bool last = i + 1 == shape->parts.count;

        append(&text, opening[part.kind]);
        for (int k = 0; k < part.count; k++) {
            HwPoint p = hw_part_points(shape, i)[k];

            (void)snprintf(pair, sizeof pair, "%s%.17g %.17g", k > 0 ? "," : "", p.x, p.y);
            append(&text, pair);
        }
        if (part.kind >= HW_SHELL && (last || shape->parts.at[i + 1].kind != HW_HOLE))
            append(&text, ")");
        append(&text, last ? "))" : "),");
    }
    HW_PUSH(test_ctx, text, '\0');
    return text.at;
}
