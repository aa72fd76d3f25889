-- Settlements.
\pset null NULL

-- Along one road: a village of 16, a town of 33 with a suburb of 9 at 90 from it, and a farm.
CREATE TABLE test.houses AS
SELECT row_number() OVER (ORDER BY x, i, j)::int AS n, name, ST_Point(x + 20 * i, 10 + 20 * j) AS geom
FROM (VALUES ('village', 0, 4, 4), ('town', 1000, 11, 3), ('suburb', 1290, 3, 3), ('farm', 2000, 1, 1)) b (name, x, columns, rows),
    generate_series(0, columns - 1) i, generate_series(0, rows - 1) j;
CREATE TABLE test.region AS
SELECT (SELECT ST_Collect(geom ORDER BY n) FROM test.houses) AS geom, hw_network('LINESTRING(-500 0, 2500 0)', 10) AS net,
    'MULTIPOINT(2000 10, 1300 0, 1000 0)'::geometry AS places;

-- The margin is 15, give or take 3. The border is midway between the town and its suburb, and both have its vertices.
CREATE TABLE test.found AS SELECT s.* FROM test.region r, hw_settlements(r.geom, net, 100, places) s;
SELECT settlement_id, place, cardinality(members), (SELECT string_agg(DISTINCT name, ' ') FROM test.houses WHERE n = ANY (members)),
    GeometryType(f.geom), ST_IsValid(f.geom) AS valid,
    (SELECT ST_Covers(f.geom, ST_Buffer(ST_Collect(geom), 11.9)) AND ST_Covers(ST_Buffer(ST_Collect(geom), 100), f.geom)
     FROM test.houses WHERE n = ANY (members)) AS fits,
    test.same(frontage, ST_Intersection(f.geom, 'LINESTRING(-500 0, 2500 0)')) AND NOT ST_IsEmpty(frontage) AS frontage
FROM test.found f;
SELECT ST_Touches(a.geom, b.geom), ST_XMax(a.geom), ST_XMin(b.geom), ST_NumGeometries(ST_Union(a.geom, b.geom)) AS pieces
FROM test.found a, test.found b WHERE (a.settlement_id, b.settlement_id) = (1, 2);

-- With no places, the town keeps its suburb. A shorter gap parts them, and then the suburb is too small.
SELECT gap, min_size, ARRAY(SELECT cardinality(members) FROM hw_settlements(r.geom, net, gap, min_size => min_size)) AS sizes
FROM test.region r, (VALUES (100, 10), (90, 10), (89, 10), (89, 9), (89, 1), (100, 17), (19, 2), (1000, 10)) v (gap, min_size);

-- The window gives the same ids in any order, and at any speed.
SELECT name, id, count(*), bool_and(id IS NOT DISTINCT FROM reversed) AS same_reversed,
    bool_and(id IS NOT DISTINCT FROM (SELECT settlement_id FROM test.found WHERE n = ANY (members))) AS same_as_rows
FROM (SELECT h.*, hw_settlement_id(h.geom, net, 100, places) OVER (ORDER BY n) AS id,
          hw_settlement_id(h.geom, hw_network('LINESTRING(0 0, 5 5, 9 0)', 0.5), 100, places) OVER (ORDER BY n DESC) AS reversed
      FROM test.houses h, test.region) s
GROUP BY name, id ORDER BY id;

-- Two street villages: rows of 20, 30 apart and 12 from the road. Each has 570 of it, and a margin of 18.75 at each end.
SELECT settlement_id, cardinality(members), ST_NumGeometries(geom), ST_NRings(geom), round(ST_Length(frontage)::numeric, 2) AS frontage
FROM hw_settlements((SELECT ST_Collect(ST_Point(x + 30 * i, y)) FROM unnest('{0, 2000}'::int[]) x, generate_series(0, 19) i,
                         unnest('{-12, 12}'::int[]) y), hw_network('LINESTRING(-500 0, 3000 0)', 10), 125);

-- Frontage is where one can get on: a street, the end of a motorway and a station, but not the motorway or the railway.
SELECT ST_AsText(ST_Normalize(frontage))
FROM hw_settlements('POLYGON((0 0, 100 0, 100 100, 0 100, 0 0))', (
    SELECT hw_network_agg(geom, speed, 1, access)
    FROM (VALUES ('LINESTRING(10 10, 90 10)'::geometry, 5, 'anywhere'), ('LINESTRING(50 50, 900 50)', 20, 'junctions'),
                 ('LINESTRING(-900 80, 900 80)', 20, 'stops'), ('MULTIPOINT(20 80, 800 80)', NULL, 'stops')) v (geom, speed, access)),
    100, min_size => 1);

-- Odd inputs, with a gap of 10 and a min_size of 3.
SELECT name, ARRAY(SELECT format('%s by %s', members, place) FROM hw_settlements(geom, net, 10, places, 3)) AS settlements,
    (SELECT bool_and(test.sound(s.geom, ST_CurveToLine(ST_GeometryN(c.geom, m)))) FROM hw_settlements(c.geom, net, 10, places, 3) s,
         unnest(members) m) AS sound
FROM hw_network('LINESTRING EMPTY', 10) net, (VALUES
    ('empty', 'MULTIPOINT EMPTY'::geometry, 'POINT(0 0)'::geometry),
    ('too few', 'MULTIPOINT(1 1, 2 1)', 'POINT(0 0)'),
    ('empty members', 'GEOMETRYCOLLECTION(POINT EMPTY, POINT(1 1), POINT(2 1), POLYGON EMPTY, POINT(1.5 1))',
     'GEOMETRYCOLLECTION(POINT EMPTY, POINT(0 0))'),
    ('one spot, named twice', 'MULTIPOINT(1 1, 1 1, 1 1)', 'MULTIPOINT(0 0, 0 0)'),
    ('a place just near enough', 'MULTIPOINT(0 0, 1 0, 2 0)', 'MULTIPOINT(12.001 0, -10 0)'),
    ('a place that is an area', 'MULTIPOINT(0 0, 1 0, 2 0)', 'POLYGON((-99 -99, 99 -99, 0 99, -99 -99))'),
    ('empty places in another SRID', 'MULTIPOINT(0 0, 1 0, 2 0)', 'SRID=4326;POINT EMPTY'),
    ('heights', 'MULTIPOINT Z (0 0 0, 9 0 100, 18 0 200)', 'POINT Z (0 0 500)'),
    ('lines, arcs and a bow tie',
     'GEOMETRYCOLLECTION(LINESTRING(0 0, 100 0), CIRCULARSTRING(50 9, 60 19, 70 9), POLYGON((105 0, 150 40, 150 0, 105 40, 105 0)))',
     'POINT(60 25)')) c (name, geom, places);

-- In longitude and latitude the gap is in metres: the region gives the same settlements wherever it lies.
SELECT name, count(*), bool_and(s.members = f.members AND s.place IS NOT DISTINCT FROM f.place) AS same,
    bool_and(ST_SRID(s.geom) = 4326 AND ST_SRID(s.frontage) = 4326 AND GeometryType(s.geom) = 'MULTIPOLYGON'
             AND test.sound(s.geom, (SELECT ST_Collect(ST_GeometryN(g.geom, n)) FROM unnest(s.members) n))) AS sound,
    bool_and(abs(ST_Area(s.geom::geography) / ST_Area(f.geom) - 1) < 0.1) AS same_area, sum(ST_NumGeometries(s.geom)) AS polygons
FROM (VALUES ('the Alps', '+lon_0=9.5 +lat_0=47'), ('the date line', '+lon_0=179.99 +lat_0=-17'),
             ('the Arctic', '+lon_0=15 +lat_0=80')) w (name, centre),
    test.region r, format('+proj=aeqd +datum=WGS84 %s', centre) plane,
    LATERAL (SELECT ST_Transform(r.geom, plane, 4326) AS geom) g,
    hw_settlements(g.geom, hw_network(ST_Transform('LINESTRING(-500 0, 2500 0)'::geometry, plane, 4326), 10), 100,
                   ST_Transform(places, plane, 4326)) s
    JOIN test.found f ON f.members[1] = s.members[1]
GROUP BY name ORDER BY name;

-- A thousandth of a degree on the equator is 111.319 m. A place on the far side of the globe names nothing.
SELECT gap, ARRAY(SELECT format('%s by %s', members, place)
                  FROM hw_settlements('SRID=4326;MULTIPOINT(0 0, 0.001 0)', hw_network('SRID=4326;LINESTRING EMPTY', 10), gap,
                                      'SRID=4326;MULTIPOINT(180 0, 0 0)', 2))
FROM unnest('{111.31, 111.33}'::float8[]) gap;

-- NULL arguments
SELECT (SELECT count(*) FROM hw_settlements(NULL, net, 100)) + (SELECT count(*) FROM hw_settlements(r.geom, NULL, 100))
    + (SELECT count(*) FROM hw_settlements(r.geom, net, NULL)) + (SELECT count(*) FROM hw_settlements(r.geom, net, 100, NULL))
    + (SELECT count(*) FROM hw_settlements(r.geom, net, 100, places, NULL)) AS all_rows
FROM test.region r;
SELECT n, hw_settlement_id(geom, net, 5, min_size => 2) OVER () AS id, hw_settlement_id(geom, NULL, 5, min_size => 2) OVER () AS no_network,
    hw_settlement_id(geom, net, NULL, min_size => 2) OVER () AS no_gap, hw_settlement_id(geom, net, 5, NULL, 2) OVER () AS no_places,
    hw_settlement_id(geom, net, 5, min_size => part) OVER (PARTITION BY part) AS partitioned
FROM (VALUES (1, 'POINT(1 1)'::geometry, 2), (2, NULL, 2), (3, 'POINT EMPTY', 2), (4, 'POINT(1 1)', 2),
             (5, 'POINT(500 1)', 3), (6, 'POINT(501 1)', 3)) v (n, geom, part),
    hw_network('LINESTRING(0 0, 999 0)', 10) net
ORDER BY n;

-- Errors
SELECT count(*) FROM test.region r, hw_settlements(r.geom, net, 0);
\echo :LAST_ERROR_SQLSTATE
SELECT count(*) FROM test.region r, hw_settlements(r.geom, net, -5);
SELECT count(*) FROM test.region r, hw_settlements(r.geom, net, 'NaN');
SELECT count(*) FROM test.region r, hw_settlements('POINT EMPTY', net, 'Infinity');
SELECT count(*) FROM test.region r, hw_settlements(r.geom, net, 1e200);
SELECT count(*) FROM test.region r, hw_settlements(r.geom, net, 1e-9, min_size => 1);
SELECT count(*) FROM hw_settlements('SRID=4326;POINT(0 0)', hw_network('SRID=4326;LINESTRING(0 0, 1 0)', 10), 1e6);
\echo :LAST_ERROR_SQLSTATE
SELECT count(*) FROM test.region r, hw_settlements(r.geom, net, 100, min_size => 0);
\echo :LAST_ERROR_SQLSTATE
SELECT count(*) FROM test.region r, hw_settlements(ST_SetSRID(r.geom, 32618), net, 100);
SELECT count(*) FROM test.region r, hw_settlements(r.geom, net, 100, ST_SetSRID(places, 32618));
SELECT count(*) FROM test.region r, hw_settlements(r.geom, net, 100, ST_Point('NaN', 0));
SELECT hw_settlement_id(h.geom, net, 0) OVER () FROM test.houses h, test.region;
SELECT hw_settlement_id(h.geom, net, n) OVER () FROM test.houses h, test.region;
SELECT hw_settlement_id(h.geom, net, 100, h.geom) OVER () FROM test.houses h, test.region;
SELECT hw_settlement_id(h.geom, net, 100, min_size => n) OVER () FROM test.houses h, test.region;

DROP TABLE test.houses, test.region, test.found;
