-- Made-up regions, in metres: towns joined by country roads, with buildings along the streets. Lines
-- meet at shared vertices, as in OpenStreetMap.

-- From a to b, swaying to the side by about that much.
CREATE FUNCTION lane(a geometry, b geometry, vertices int, sway float8) RETURNS geometry
RETURN (SELECT ST_MakeLine(CASE i WHEN 0 THEN a WHEN vertices - 1 THEN b
                           ELSE ST_Point(ST_X(a) + u * dx - aside * dy, ST_Y(a) + u * dy + aside * dx) END
                           ORDER BY i)
        FROM (SELECT ST_X(b) - ST_X(a), ST_Y(b) - ST_Y(a), 2 * pi() * random()) l (dx, dy, phase),
            generate_series(0, vertices - 1) i, LATERAL (SELECT i / (vertices - 1)::float8) s (u),
            LATERAL (SELECT sway / sqrt(dx ^ 2 + dy ^ 2) * sin(pi() * u)
                            * (sin(9 * u + phase) + sin(31 * u + 2 * phase) / 4)) t (aside));

-- The junctions of a town, row by row: a grid of blocks 90 m wide, shaken and turned.
CREATE FUNCTION junctions(x float8, y float8, side int) RETURNS geometry[]
RETURN (SELECT array_agg(ST_Translate(ST_Rotate(ST_Point(90 * (i % side - side / 2) + 40 * random(),
                                                         90 * (i / side - side / 2) + 40 * random()),
                                                angle), x, y) ORDER BY i)
        FROM (SELECT random() - 0.5) a (angle), generate_series(0, side * side - 1) i);

-- Of the streets between neighbouring junctions, one in ten is missing and one in ten is a dead end.
CREATE FUNCTION town(junctions geometry[], side int) RETURNS SETOF geometry LANGUAGE sql AS $$
    SELECT lane(a, CASE WHEN luck < 0.2 THEN ST_LineInterpolatePoint(ST_MakeLine(a, b), 0.6) ELSE b END, 4, 4)
    FROM (SELECT junctions[i], junctions[i + step], random()
          FROM generate_series(1, side * side) i, unnest(ARRAY[1, side]) step
          WHERE i + step <= side * side AND (step = side OR i % side <> 0) ORDER BY i, step) s (a, b, luck)
    WHERE luck > 0.1
$$;

-- Adds towns, some 3 km apart, until there are that many vertices. Each has a road to the town on its
-- west, and most have one to the south.
CREATE FUNCTION streets(vertices int) RETURNS TABLE (geom geometry, in_town boolean) LANGUAGE plpgsql AS $$
DECLARE
    vertices_per_town CONSTANT int := 650;
    columns CONSTANT int := ceil(sqrt(vertices::float8 / vertices_per_town));
    towns int := 0;
    side int;
    at geometry[];
    east geometry;
    north geometry[]; -- of the last town in each column
BEGIN
    WHILE vertices > 0 LOOP
        side := 5 + 2 * floor(5 * random());
        at := junctions(3000 * (towns % columns) + 800 * random(), 3000 * (towns / columns) + 800 * random(), side);
        FOR geom, in_town IN
            SELECT lane(east, at[side * (side / 2) + 1], 70, 150), false WHERE towns % columns > 0
            UNION ALL
            SELECT lane(north[towns % columns], at[side / 2 + 1], 70, 150), false
            WHERE towns >= columns AND (towns % columns = 0 OR random() < 0.6)
            UNION ALL
            SELECT street, true FROM town(at, side) street
        LOOP
            EXIT WHEN vertices <= 0;
            vertices := vertices - ST_NPoints(geom);
            RETURN NEXT;
        END LOOP;
        east := at[side * (side / 2 + 1)];
        north[towns % columns] := at[side * side - side / 2];
        towns := towns + 1;
    END LOOP;
END
$$;

-- A town's street has up to three buildings, 8 to 20 m from it: about one for every three vertices.
CREATE FUNCTION buildings_along(street geometry) RETURNS SETOF geometry LANGUAGE sql AS $$
    SELECT ST_Translate(ST_LineInterpolatePoint(street, along), away * cos(heading), -away * sin(heading))
    FROM ST_Azimuth(ST_StartPoint(street), ST_EndPoint(street)) heading,
        (SELECT random(), sign(random() - 0.5) * (8 + 12 * random())
         FROM generate_series(1, floor(4 * random())::int)) s (along, away)
$$;

CREATE FUNCTION region(vertices int, OUT buildings geometry, OUT road geometry) LANGUAGE sql AS $$
    WITH lines AS MATERIALIZED (SELECT * FROM streets(vertices))
    SELECT (SELECT ST_Collect(building) FROM lines, buildings_along(geom) building WHERE in_town),
        (SELECT ST_Collect(geom) FROM lines)
$$;
