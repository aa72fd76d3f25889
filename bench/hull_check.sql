-- What is wrong with a hull of buildings: whether it is invalid, how many buildings it misses, and how
-- many quickest routes, between random pairs of them, leave it by over a millimetre.
CREATE FUNCTION hull_faults(hull geometry, buildings geometry, road geometry, speed float8, routes int,
                            OUT invalid boolean, OUT missed bigint, OUT escaped bigint)
LANGUAGE plpgsql AS $$
DECLARE
    widened CONSTANT geometry := ST_Buffer(hull, 0.001, 2);
BEGIN
    CREATE TEMP TABLE checked AS SELECT path[1] AS id, geom FROM ST_Dump(buildings);
    CREATE INDEX ON checked USING gist (geom);
    CREATE INDEX ON checked (id);
    ANALYZE checked;

    invalid := NOT ST_IsValid(hull);
    SELECT ST_NumGeometries(buildings) - count(DISTINCT id) INTO missed
    FROM ST_Dump(hull) part JOIN checked ON ST_Intersects(part.geom, checked.geom);
    WITH pairs (first, second) AS MATERIALIZED (
        SELECT 1 + floor(size * random())::int, 1 + floor(size * random())::int
        FROM ST_NumGeometries(buildings) size, generate_series(1, routes))
    SELECT count(*) FILTER (WHERE NOT ST_Covers(widened, hw_path(a.geom, b.geom, road, speed))) INTO escaped
    FROM pairs JOIN checked a ON a.id = first JOIN checked b ON b.id = second;
    DROP TABLE checked;
END
$$;

-- The rest shows that a hull is no larger than it must be: that its outline is forced. It asks for
-- routes and times, and never for a hull. The inputs are points, and lengths are in metres.

-- The most by which rounding moves a point, or changes a time.
CREATE FUNCTION hull_rounding() RETURNS float8 IMMUTABLE RETURN 1e-5;

-- The road within a shape, or within a millimetre of it.
CREATE FUNCTION road_in(shape geometry, OUT road geometry) LANGUAGE plpgsql AS $$
DECLARE
    widened CONSTANT geometry := ST_Buffer(shape, 0.001, 'join=mitre');
BEGIN
    SELECT ST_Collect(CASE WHEN ST_Covers(widened, geom) THEN geom ELSE ST_Intersection(geom, widened) END) INTO road
    FROM check_roads WHERE ST_Intersects(widened, geom);
END
$$;

-- A corner is forced if it is an input, or is on the road and some quickest route between two points of
-- the hull goes by way of it. Those points are sought close by, on the outline and on the road.
CREATE FUNCTION corner_is_forced(corner geometry, net hw_network) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    farthest CONSTANT float8 := 1;
    rounding CONSTANT float8 := hull_rounding();
BEGIN
    IF EXISTS (SELECT FROM check_inputs WHERE ST_DWithin(geom, corner, rounding)) THEN
        RETURN true;
    END IF;
    RETURN EXISTS (SELECT FROM check_roads WHERE ST_DWithin(geom, corner, rounding)) AND EXISTS (
        WITH ends AS (
            SELECT (ST_DumpPoints(geom)).geom FROM check_edges WHERE ST_DWithin(geom, corner, rounding)
            UNION
            SELECT (ST_DumpPoints(geom)).geom FROM check_roads WHERE ST_DWithin(geom, corner, rounding)),
        near AS MATERIALIZED (
            SELECT point, hw_travel_time(point, corner, net) AS time
            FROM ends, ST_MakeLine(corner, geom) ray, LATERAL (VALUES (farthest), (farthest / 100)) d (distance),
                ST_LineInterpolatePoint(ray, distance / greatest(ST_Length(ray), distance)) point
            WHERE ST_Length(ray) > rounding
                AND EXISTS (SELECT FROM check_parts WHERE ST_DWithin(check_parts.geom, point, rounding)))
        SELECT FROM near p, near q
        WHERE hw_travel_time(p.point, q.point, net) > (p.time + q.time) * (1 - rounding));
END
$$;

-- The face of a drawing that holds a point, if there is one.
CREATE FUNCTION face_at(drawing geometry, point geometry, grid float8) RETURNS geometry
RETURN (SELECT geom FROM ST_Dump(ST_Polygonize(ARRAY[ST_UnaryUnion(drawing, grid)]))
        WHERE ST_Intersects(geom, point) LIMIT 1);

-- Some inputs in a pocket, and some points of its rim. Those near the edge are the likeliest, and so are
-- those near a corner, where the last walks are short.
CREATE FUNCTION points_of_pocket(pocket geometry, rim geometry, edge geometry, of_each_kind int)
RETURNS SETOF geometry LANGUAGE plpgsql AS $$
DECLARE
    -- Earlier routes leave a crowd of slight corners, which would hide the sharp ones.
    sides CONSTANT geometry := ST_Simplify(ST_LineMerge(rim), ST_Length(edge) / 100, true);
BEGIN
    RETURN QUERY
    (SELECT geom FROM check_inputs WHERE ST_Intersects(pocket, geom)
     ORDER BY random() * ST_Distance(geom, edge) LIMIT of_each_kind)
    UNION
    SELECT geom FROM ST_DumpPoints(edge)
    UNION
    (SELECT geom FROM ST_DumpPoints(sides)
     ORDER BY random() * (ST_Length(edge) + ST_Distance(geom, edge)) LIMIT of_each_kind)
    UNION
    SELECT ST_ClosestPoint(rim, ST_LineInterpolatePoint(geom, CASE WHEN random() < 0.5 THEN random() ELSE (1 + tanh(5 * (random() - 0.5))) / 2 END))
    FROM (SELECT geom FROM ST_DumpSegments(sides), generate_series(1, of_each_kind)
          ORDER BY random() * (ST_Length(edge) + ST_Distance(geom, edge)) / ST_Length(geom) LIMIT of_each_kind) s;
END
$$;

-- An edge whose ends ride is no route itself, and is forced only if the pocket behind it fills up.
--
--      b------------a    the edge, with its polygon on the left
--       \  pocket  /
--     ===+========+===   the route from a to b, which is the first rim
--
-- The rim is forced, and so is each quickest route between its points and the inputs in the pocket.
-- Those routes leave a smaller pocket, and so on. Off the road a short walk cuts any corner, so what
-- stays free also lies within the convex hull of the edge and the road in the pocket.
CREATE FUNCTION pocket_fills(edge geometry, polygon geometry, net hw_network) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    most_idle_rounds CONSTANT int := 10;
    fewest_points CONSTANT int := 5;
    least_shrinking CONSTANT float8 := 0.999;
    grid CONSTANT float8 := 1e-4;
    middle CONSTANT geometry := ST_Centroid(edge);
    close_enough CONSTANT float8 := greatest(0.01, ST_Length(edge) / 1000);
    heading CONSTANT float8 := ST_Azimuth(ST_StartPoint(edge), ST_EndPoint(edge));
    behind CONSTANT geometry := ST_Translate(middle, -cos(heading) * close_enough / 2, sin(heading) * close_enough / 2);
    routes geometry := hw_path(ST_StartPoint(edge), ST_EndPoint(edge), net);
    idle_rounds int := 0;
    area float8 := 'Infinity';
    pocket geometry;
    rim geometry;
    inside geometry;
BEGIN
    IF ST_DWithin(routes, middle, close_enough) THEN
        RETURN true;
    END IF;
    -- The route may go round a hole in front of the edge. The first rim is then the rest of the polygon's outline.
    pocket := coalesce(face_at(ST_Collect(edge, routes), behind, grid), polygon);
    WHILE idle_rounds < most_idle_rounds LOOP
        SELECT geom INTO pocket
        FROM ST_Dump(ST_Intersection(pocket, ST_ConvexHull(ST_Collect(edge, road_in(pocket))), grid))
        WHERE ST_Intersects(geom, behind);
        SELECT ST_Collect(geom) INTO rim FROM ST_DumpSegments(pocket)
        WHERE NOT ST_DWithin(ST_Centroid(geom), edge, 10 * grid);
        inside := ST_Buffer(pocket, -10 * grid, 'join=mitre');
        WITH points AS MATERIALIZED (
            SELECT * FROM points_of_pocket(pocket, rim, edge, fewest_points * (1 + idle_rounds)) WITH ORDINALITY p (geom, n))
        SELECT ST_Collect(route) INTO routes
        FROM points p JOIN points q ON p.n < q.n, hw_path(p.geom, q.geom, net) route
        WHERE ST_Intersects(inside, route);
        IF pocket IS NULL OR ST_DWithin(ST_Collect(rim, routes), middle, close_enough) THEN
            RETURN true;
        END IF;

        idle_rounds := CASE WHEN ST_Area(pocket) < least_shrinking * area THEN 0 ELSE idle_rounds + 1 END;
        area := ST_Area(pocket);
        pocket := coalesce(face_at(ST_Collect(ST_Boundary(pocket), routes), behind, grid), pocket);
    END LOOP;
    RETURN false;
END
$$;

-- Tries that many edges of the outline, the longer the likelier, and says of each whether it is forced.
-- The rest of the hull is taken as given, and a hole that was filled whole leaves no edge to try.
CREATE FUNCTION hull_edges(hull geometry, buildings geometry, road geometry, speed float8, edges int)
RETURNS TABLE (edge geometry, is_forced boolean) LANGUAGE plpgsql AS $$
DECLARE
    net CONSTANT hw_network := hw_network(road, speed);
    rounding CONSTANT float8 := hull_rounding();
BEGIN
    CREATE TEMP TABLE check_inputs AS SELECT geom FROM ST_DumpPoints(buildings);
    CREATE TEMP TABLE check_roads AS SELECT geom FROM ST_DumpSegments(road);
    CREATE TEMP TABLE check_parts AS SELECT path, ST_ForcePolygonCCW(geom) AS geom FROM ST_Dump(hull);
    CREATE TEMP TABLE check_edges AS
    SELECT segment.geom, part.path AS part, ST_Dimension(part.geom) = 1 AS is_bare
    FROM check_parts part, ST_DumpSegments(part.geom) segment;
    CREATE INDEX ON check_inputs USING gist (geom);
    CREATE INDEX ON check_roads USING gist (geom);
    CREATE INDEX ON check_parts USING gist (geom);
    CREATE INDEX ON check_edges USING gist (geom);
    ANALYZE check_inputs, check_roads, check_parts, check_edges;

    -- A stretch is outline from one input or fork to the next. A route that comes onto a bare one can
    -- neither end there nor turn off, so all of it must be one quickest route.
    CREATE TEMP TABLE check_stretches AS
    WITH steps AS (
        SELECT line.path AS line, step.path AS step, step.geom,
            count(*) FILTER (WHERE EXISTS (SELECT FROM check_inputs i
                                           WHERE ST_DWithin(i.geom, ST_StartPoint(step.geom), rounding)))
                OVER (PARTITION BY line.path ORDER BY step.path) AS stretch
        FROM ST_Dump((SELECT ST_LineMerge(ST_Collect(geom)) FROM check_edges)) line, ST_DumpSegments(line.geom) step)
    SELECT ST_MakeLine(geom ORDER BY step) AS geom FROM steps GROUP BY line, stretch;
    CREATE INDEX ON check_stretches USING gist (geom);

    RETURN QUERY
    SELECT e.geom, CASE
        WHEN NOT (corner_is_forced(a, net) AND corner_is_forced(b, net)) THEN false
        WHEN is_bare THEN (
            SELECT sum(CASE WHEN ST_Length(road_in(step.geom)) >= ST_Length(step.geom) - rounding
                            THEN ST_Length(step.geom) / speed ELSE ST_Length(step.geom) END)
                <= min(hw_travel_time(ST_StartPoint(s.geom), ST_EndPoint(s.geom), net)) * (1 + rounding) + rounding
            FROM (SELECT geom FROM check_stretches s WHERE s.geom && e.geom
                  ORDER BY ST_Distance(s.geom, ST_Centroid(e.geom)) LIMIT 1) s, ST_DumpSegments(s.geom) step)
        WHEN hw_travel_time(a, b, net) >= ST_Length(e.geom) - rounding THEN true
        ELSE pocket_fills(e.geom, (SELECT geom FROM check_parts WHERE path = e.part), net) END
    FROM (SELECT * FROM check_edges ORDER BY -ln(1 - random()) / ST_Length(geom) LIMIT edges) e,
        ST_StartPoint(e.geom) a, ST_EndPoint(e.geom) b;
    DROP TABLE check_inputs, check_roads, check_parts, check_edges, check_stretches;
END
$$;
