-- The made-up data of the benchmark. Each generator takes a number of points.

CREATE FUNCTION uniform(n int) RETURNS SETOF geometry LANGUAGE sql AS $$
    SELECT ST_Point(1e6 * random(), 1e6 * random()) FROM generate_series(1, n)
$$;

-- A slanted straight road through the uniform points, and well past them.
CREATE FUNCTION straight(vertices int) RETURNS geometry
RETURN (SELECT ST_MakeLine(ST_Point(-1e6 + 3e6 * u, 3e5 + 4e5 * u) ORDER BY i)
        FROM generate_series(0, vertices - 1) i, LATERAL (SELECT i / (vertices - 1)::float8) s (u));

CREATE FUNCTION axis(vertices int) RETURNS geometry
RETURN ST_Segmentize('LINESTRING(-1e9 0, 1e9 0)'::geometry, 2e9 / (vertices - 1));

-- A thousand kilometres of road with bends on three scales, and places within 5 km of it.
CREATE FUNCTION bends(x float8) RETURNS float8
RETURN 30000 * sin(x / 40000) + 8000 * sin(x / 9000 + 1) + 1000 * sin(x / 1700 + 2);

CREATE FUNCTION winding(vertices int) RETURNS geometry
RETURN (SELECT ST_MakeLine(ST_Point(x, bends(x)) ORDER BY i)
        FROM generate_series(0, vertices - 1) i, LATERAL (SELECT 1e6::float8 * i / vertices) s (x));

CREATE FUNCTION valley(n int) RETURNS SETOF geometry LANGUAGE sql AS $$
    SELECT ST_Point(x, bends(x) + 10000 * (random() - 0.5))
    FROM (SELECT 1e6 * random() FROM generate_series(1, n)) s (x)
$$;

-- The winding road, with each vertex up to 50 m off it.
CREATE FUNCTION rough(vertices int) RETURNS geometry
RETURN (SELECT ST_MakeLine(ST_Translate(geom, 0, 100 * (random() - 0.5)) ORDER BY path)
        FROM ST_DumpPoints(winding(vertices)));

CREATE FUNCTION verge(n int) RETURNS SETOF geometry LANGUAGE sql AS $$
    SELECT ST_Point(x, bends(x) + 20 * (random() - 0.5))
    FROM (SELECT 1e6 * random() FROM generate_series(1, n)) s (x)
$$;

-- Evenly spaced streets across the uniform points, both ways.
CREATE FUNCTION grid(streets int) RETURNS geometry
RETURN (SELECT ST_Collect(street)
        FROM generate_series(0, streets - 1) i, LATERAL (SELECT 1e6::float8 * i / (streets - 1)) s (at),
             LATERAL (VALUES (ST_MakeLine(ST_Point(at, 0), ST_Point(at, 1e6))),
                             (ST_MakeLine(ST_Point(0, at), ST_Point(1e6, at)))) t (street));

-- Short roads scattered among the uniform points.
CREATE FUNCTION loose(roads int, reach float8 DEFAULT 3e4) RETURNS geometry
RETURN (SELECT ST_Collect(ST_MakeLine(p, ST_Translate(p, reach * random(), reach * (random() - 0.5))))
        FROM uniform(roads) p);

-- Ten kilometres of road, which swings that far to either side.
CREATE FUNCTION main_road(swing float8) RETURNS geometry
RETURN (SELECT ST_MakeLine(ST_Point(x, swing * sin(x / 800.0)) ORDER BY x)
        FROM generate_series(0, 10000, CASE swing WHEN 0 THEN 10000 ELSE 50 END) x);

-- Side roads of 40 to 340 m, on one side or on two, that stop a gap short of the road. A negative gap
-- overshoots it.
CREATE FUNCTION side_roads(road geometry, count int, gap float8, sides int) RETURNS geometry
RETURN (SELECT ST_Collect(ST_MakeLine(ST_Translate(foot, 0, side * gap),
                                      ST_Translate(foot, 7, side * (40 + i * 53 % 300))) ORDER BY i)
        FROM generate_series(1, count) i, ST_LineInterpolatePoint(road, i * 0.6180339887 % 1) foot,
            power(-1, i % sides) side);

-- The rest lie along the x-axis, and are shaped for speed 7.

CREATE FUNCTION strip(n int) RETURNS SETOF geometry LANGUAGE sql AS $$
    SELECT ST_Point(n * random(), 4 * (random() - 0.5)) FROM generate_series(1, n)
$$;

-- Two groups that face each other across the axis, too narrow for any pair to ride.
CREATE FUNCTION facing(n int) RETURNS SETOF geometry LANGUAGE sql AS $$
    SELECT ST_Point(200 * random(), (-1) ^ i * 1000 * (1 + random())) FROM generate_series(1, n) i
$$;

CREATE FUNCTION separate(n int) RETURNS SETOF geometry LANGUAGE sql AS $$
    SELECT ST_Point(6 * i, 1 + random()) FROM generate_series(1, n) i ORDER BY random()
$$;

-- Each step is a cluster and stays in play, until the tall point at the end swallows them all.
CREATE FUNCTION staircase(n int) RETURNS SETOF geometry LANGUAGE sql AS $$
    SELECT ST_Point(6 * i, CASE WHEN i < n THEN 2 - i::float8 / n ELSE 20 * n END)
    FROM generate_series(1, n) i ORDER BY random()
$$;

-- An ellipse so flat that its ends ride.
CREATE FUNCTION convex(n int) RETURNS SETOF geometry LANGUAGE sql AS $$
    SELECT ST_Point(4 * n * cos(2 * pi() * i / n), n * (1.5 + sin(2 * pi() * i / n)))
    FROM generate_series(1, n) i ORDER BY random()
$$;

-- Low points that all ride to each other, beyond the foot of a tall one. Nearly all ride to it too,
-- but each walks to the inside of the edge from the tall point to the low point before it.
CREATE FUNCTION chain_right(n int) RETURNS SETOF geometry LANGUAGE sql AS $$
    SELECT CASE i WHEN 0 THEN ST_Point(0, 10 * n) ELSE ST_Point(10 * n / sqrt(48) + 3 * i, 1) END
    FROM generate_series(0, n - 1) i ORDER BY random()
$$;

CREATE FUNCTION chain_left(n int) RETURNS SETOF geometry LANGUAGE sql AS $$
    SELECT ST_Scale(point, -1, 1) FROM chain_right(n) point
$$;

-- Heights grow a thousandfold by a constant ratio, and the gaps with them.
CREATE FUNCTION geometric(n int) RETURNS SETOF geometry LANGUAGE sql AS $$
    SELECT ST_Point(3 * (height - 1) / (1000::float8 ^ (1.0 / n) - 1), height)
    FROM generate_series(0, n - 1) i, power(1000, i::float8 / n) height ORDER BY random()
$$;
