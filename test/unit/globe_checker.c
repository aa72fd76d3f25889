#include "globe_checker.h"

#include "geom/geos.h"
#include "geom/predicates.h"
#include "geom/segment.h"

#define DEGREE (M_PI / 180)

typedef struct {
    double at[3];
} Triple;

HwPoint awkward_place(int seed)
{
    switch (seed % 8) {
    case 0:
        return (HwPoint){180, test_uniform(-80, 80)};
    case 1:
        return (HwPoint){-180 + test_uniform(0, 0.1), test_uniform(-80, 80)};
    case 2:
        return (HwPoint){test_uniform(-180, 180), seed % 16 < 8 ? 90 : -90};
    case 3:
        return (HwPoint){test_uniform(-180, 180), test_uniform(88, 90) * (seed % 16 < 8 ? 1 : -1)};
    case 4:
        return (HwPoint){0, 0};
    default:
        return (HwPoint){test_uniform(-180, 180), test_uniform(-80, 80)};
    }
}

static Triple normal_at(HwPoint p)
{
    return (Triple){{cos(p.y * DEGREE) * cos(p.x * DEGREE), cos(p.y * DEGREE) * sin(p.x * DEGREE),
                     sin(p.y * DEGREE)}};
}

static Triple heading(HwPoint p, double azimuth)
{
    Triple north = normal_at((HwPoint){p.x, p.y + 90});
    Triple east = normal_at((HwPoint){p.x + 90, 0});

    for (int i = 0; i < 3; i++)
        north.at[i] = north.at[i] * cos(azimuth) + east.at[i] * sin(azimuth);
    return north;
}

static HwPoint place_of(double x, double y, double z)
{
    return (HwPoint){hw_clamp(atan2(y, x) / DEGREE, -180, 180),
                     hw_clamp(atan2(z, hypot(x, y)) / DEGREE, -90, 90)};
}

HwPoint place_from(HwPoint start, double azimuth, double metres)
{
    Triple p = normal_at(start);
    Triple v = heading(start, azimuth);

    for (int i = 0; i < 3; i++)
        p.at[i] = p.at[i] * cos(metres / WGS84.radius) + v.at[i] * sin(metres / WGS84.radius);
    return place_of(p.at[0], p.at[1], p.at[2]);
}

HwPoint place_within(HwPoint centre, double metres)
{
    double azimuth = test_uniform(0, 2 * M_PI);

    return place_from(centre, azimuth, metres * sqrt(test_uniform(0, 1)));
}

static double squared_axis_ratio(void)
{
    return (1 - WGS84.flattening) * (1 - WGS84.flattening);
}

static Triple position_of(HwPoint p)
{
    Triple n = normal_at(p);
    double radius = WGS84.radius / sqrt(1 - (1 - squared_axis_ratio()) * n.at[2] * n.at[2]);

    return (Triple){{radius * n.at[0], radius * n.at[1], radius * n.at[2] * squared_axis_ratio()}};
}

/* A geodesic bends only along the normal, by just enough to stay on the surface. */
static Triple bend(Triple p, Triple v)
{
    double k = 1 / squared_axis_ratio();
    double pull = -(v.at[0] * v.at[0] + v.at[1] * v.at[1] + k * v.at[2] * v.at[2]) /
                  (p.at[0] * p.at[0] + p.at[1] * p.at[1] + k * k * p.at[2] * p.at[2]);

    return (Triple){{pull * p.at[0], pull * p.at[1], pull * k * p.at[2]}};
}

static Triple advanced(Triple p, Triple rate, double step)
{
    for (int i = 0; i < 3; i++)
        p.at[i] += rate.at[i] * step;
    return p;
}

HwPoint geodesic_end(HwPoint start, double azimuth, double metres)
{
    const int steps = 5000;
    double step = metres / steps;
    Triple p = position_of(start);
    Triple v = heading(start, azimuth);

    for (int i = 0; i < steps; i++) {
        Triple half_p = advanced(p, v, step / 2);
        Triple half_v = advanced(v, bend(p, v), step / 2);

        p = advanced(p, half_v, step);
        v = advanced(v, bend(half_p, half_v), step);
    }
    return place_of(p.at[0], p.at[1], p.at[2] / squared_axis_ratio());
}

double chord_metres(HwPoint a, HwPoint b)
{
    Triple d = advanced(position_of(a), position_of(b), -1);

    return hypot(hypot(d.at[0], d.at[1]), d.at[2]);
}

double geodesic_metres(HwPoint a, HwPoint b)
{
    double f = WGS84.flattening;
    double u = atan((1 - f) * tan(a.y * DEGREE));
    double v = atan((1 - f) * tan(b.y * DEGREE));
    double apart = remainder(b.x - a.x, 360) * DEGREE;
    double lambda = apart;
    double sine = 0, cosine = 0, arc = 0, slope = 0, middle = 0;

    if (chord_metres(a, b) < 1000)
        return chord_metres(a, b);
    for (int i = 0; i < 12; i++) {
        sine = hypot(cos(v) * sin(lambda), cos(u) * sin(v) - sin(u) * cos(v) * cos(lambda));
        cosine = sin(u) * sin(v) + cos(u) * cos(v) * cos(lambda);
        arc = atan2(sine, cosine);

        double clairaut = cos(u) * cos(v) * sin(lambda) / sine;

        slope = 1 - clairaut * clairaut;
        middle = slope > 1e-14 ? cosine - 2 * sin(u) * sin(v) / slope : 0;

        double c = f / 16 * slope * (4 + f * (4 - 3 * slope));

        lambda = apart + (1 - c) * f * clairaut *
                             (arc + c * sine * (middle + c * cosine * (2 * middle * middle - 1)));
    }

    double w = slope * (1 / squared_axis_ratio() - 1);
    double scale = 1 + w / 256 * (64 + w * (5 * w - 12));
    double wave = w / 512 * (128 + w * (37 * w - 64));

    return WGS84.radius * (1 - f) * scale *
           (arc - wave * sine * (middle + wave / 4 * cosine * (2 * middle * middle - 1)));
}

static bool is_ring(HwPart part)
{
    return part.kind == HW_SHELL || part.kind == HW_HOLE;
}

bool on_an_edge(const HwShape *shape, HwPoint p, bool rings_only)
{
    for (int k = 0; k < shape->parts.count; k++) {
        const HwPoint *at = hw_part_points(shape, k);

        if (rings_only && !is_ring(shape->parts.at[k]))
            continue;
        for (int i = 0; i < shape->parts.at[k].count; i++)
            if (hw_box_meets(hw_box_of(at[i - (i > 0)], at[i]), (HwBox){p, p}) &&
                hw_orient(at[i - (i > 0)], at[i], p) == 0)
                return true;
    }
    return false;
}

bool inside_a_polygon(const HwShape *shape, HwPoint p)
{
    bool inside = false;

    for (int k = 0; k < shape->parts.count; k++) {
        const HwPoint *at = hw_part_points(shape, k);

        for (int i = 1; is_ring(shape->parts.at[k]) && i < shape->parts.at[k].count; i++)
            if ((at[i - 1].y > p.y) != (at[i].y > p.y))
                inside ^= (hw_orient(at[i - 1], at[i], p) > 0) == (at[i].y > p.y);
    }
    return inside && !on_an_edge(shape, p, true);
}

bool comes_near(const HwShape *area, HwPoint p, double metres)
{
    double shrink = cos(p.y * M_PI / 180);

    for (int k = 0; k < area->parts.count; k++) {
        const HwPoint *at = hw_part_points(area, k);

        for (int i = 1; i < area->parts.at[k].count; i++) {
            HwPoint from = {remainder(at[i - 1].x - p.x, 360) * shrink, at[i - 1].y - p.y};
            HwPoint along = {(at[i].x - at[i - 1].x) * shrink, at[i].y - at[i - 1].y};
            double share = hw_segment_fraction((HwPoint){0, 0}, from, hw_add(from, along));

            if (chord_metres(hw_lerp(at[i - 1], at[i], share), p) <= metres)
                return true;
        }
    }
    return inside_a_polygon(area, p);
}

void check_drawing(const HwShape *drawn)
{
    CHECK(hw_geos_is_valid(test_ctx, drawn), "not valid: %s", test_wkt(drawn));
    for (int k = 0; k < drawn->parts.count; k++) {
        HwPart part = drawn->parts.at[k];
        const HwPoint *at = hw_part_points(drawn, k);

        for (int i = 0; i < part.count; i++) {
            HwPoint last = at[i - (i > 0)];

            CHECK(fabs(at[i].x) <= 180 && fabs(at[i].y) <= 90, "%g %g", at[i].x, at[i].y);
            CHECK(fabs(at[i].x - last.x) <= 180 || fabs(last.y) > 89.9999, "jump from %g to %g",
                  last.x, at[i].x);
            /* An overlay rounds the point at which a line leaves a polygon. */
            if (!is_ring(part) && i > 0 && i < part.count - 1)
                CHECK(!inside_a_polygon(drawn, at[i]), "line inside at %.17g %.17g", at[i].x,
                      at[i].y);
        }
    }
}
