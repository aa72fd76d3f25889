-- A made-up island, 10 km across, whose shore has that many vertices. It has bays, and teeth that are about
-- as deep as they are wide, so a finer shore is no longer. Returns the sea round it.
CREATE FUNCTION jagged_sea(vertices int) RETURNS geometry
RETURN (SELECT ST_MakePolygon(ST_ExteriorRing(ST_MakeEnvelope(-10000, -10000, 10000, 10000)),
                              ARRAY[ST_AddPoint(shore, ST_StartPoint(shore))])
        FROM (SELECT ST_MakeLine(ST_Point(radius * cos(angle), radius * sin(angle)) ORDER BY angle)
              FROM (SELECT angle, 5000 + 900 * sin(7 * angle) + 200 * sin(41 * angle) + 60000 * random() / vertices
                    FROM generate_series(1, vertices) i, LATERAL (SELECT 2 * pi() * i / vertices) a (angle)) r (angle, radius)) s (shore));

-- Its roads: a ring inland, and a spoke to each headland.
CREATE FUNCTION island_roads() RETURNS SETOF geometry LANGUAGE sql AS $$
    SELECT ST_ExteriorRing(ST_Buffer(ST_Point(0, 0), 3500, 50))
    UNION ALL
    SELECT ST_Segmentize(ST_Rotate('LINESTRING(0 0, 5500 0)'::geometry, (4 * i + 1) * pi() / 14), 100) FROM generate_series(0, 6) i
$$;

-- That many square ponds, strewn over 10 km by 10 km and turned at random. A side is about that share of their spacing.
CREATE FUNCTION ponds(count int, share float8) RETURNS geometry
RETURN (SELECT ST_Collect(ST_Translate(ST_Rotate(ST_Expand(ST_Point(0, 0), share * 5000 / sqrt(count)), random()),
                                       1e4 * random(), 1e4 * random()))
        FROM generate_series(1, count));

-- A polygon with ten times the vertices: each edge becomes one wave, as high as a fiftieth of its length.
CREATE FUNCTION rippled(polygon geometry) RETURNS geometry
RETURN (SELECT ST_MakePolygon((array_agg(ring ORDER BY path))[1], (array_agg(ring ORDER BY path))[2:])
        FROM ST_DumpRings(polygon) r, LATERAL (
            SELECT ST_AddPoint(ST_MakeLine(ST_Translate(a, along * dx - up * dy, along * dy + up * dx) ORDER BY s.path, along),
                               ST_StartPoint(ST_ExteriorRing(r.geom)))
            FROM ST_DumpSegments(ST_ExteriorRing(r.geom)) s, ST_StartPoint(s.geom) a, ST_EndPoint(s.geom) b,
                LATERAL (SELECT ST_X(b) - ST_X(a), ST_Y(b) - ST_Y(a), i / 10.0, sind(36 * i) / 50 FROM generate_series(0, 9) i)
                    wave (dx, dy, along, up)) l (ring));
