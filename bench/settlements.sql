-- Settlements by hwhull and by its peer, from the tables of extract.sql, and their scores. Lengths are in metres.

\set gap 125
\set peer_neighbours 5
\set peer_buffer 37.5
\set peer_quad_segs 4

-- The buildings of one extract, as centres or as footprints, and what each method last made of them.
CREATE UNLOGGED TABLE inputs (position bigint, geom geometry);
CREATE UNLOGGED TABLE our_settlements (members int[], place int, geom geometry);
CREATE UNLOGGED TABLE peer_settlements (geom geometry);

CREATE VIEW peer_ids AS SELECT *, ST_ClusterDBSCAN(geom, :gap, :peer_neighbours) OVER () AS id FROM inputs;

CREATE FUNCTION draw_peer() RETURNS void
BEGIN ATOMIC
    INSERT INTO peer_settlements
    SELECT ST_Union(ST_Buffer(geom, :peer_buffer, :peer_quad_segs)) FROM peer_ids WHERE id IS NOT NULL GROUP BY id;
END;

-- For quoted bodies, in which psql fills in no variable. They read whichever extract is on the search path.
CREATE FUNCTION settlement_gap() RETURNS float8 IMMUTABLE RETURN :gap;

CREATE FUNCTION draw_ours() RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO our_settlements
    SELECT members, place, geom
    FROM hw_settlements((SELECT ST_Collect(geom ORDER BY position) FROM inputs),
                        (SELECT hw_network_agg(geom, kmh, 5, access) FROM extract_lines), settlement_gap(),
                        (SELECT coalesce(ST_Collect(geom ORDER BY place), 'MULTIPOINT EMPTY') FROM extract_places));
END
$$;

-- The adjusted Rand index of two ways to label the same rows: 1 is the same grouping, and 0 is chance.
-- A row with no label in `known` is left out, and one with none in `found` is a group of its own.
CREATE FUNCTION rand_index(known bigint[], found bigint[]) RETURNS float8
BEGIN ATOMIC
    WITH cells AS (SELECT k, coalesce(f, -place) AS f, count(*)::float8 AS n
                   FROM unnest(known, found) WITH ORDINALITY u (k, f, place) WHERE k IS NOT NULL GROUP BY 1, 2)
    SELECT (shared - chance) / nullif((of_known + of_found) / 2 - chance, 0)
    FROM (SELECT sum(n * (n - 1)), sum(n) * (sum(n) - 1) FROM cells) c (shared, pairs),
        (SELECT sum(n * (n - 1)) FROM (SELECT sum(n) FROM cells GROUP BY k) s (n)) k (of_known),
        (SELECT sum(n * (n - 1)) FROM (SELECT sum(n) FROM cells GROUP BY f) s (n)) f (of_found),
        LATERAL (SELECT of_known * of_found / nullif(pairs, 0)) e (chance);
END;

-- The area that two shapes share, over that of their union.
CREATE FUNCTION overlap(a geometry, b geometry) RETURNS float8 STRICT LANGUAGE plpgsql AS $$
DECLARE
    shared CONSTANT float8 := ST_Area(ST_Intersection(a, b));
BEGIN
    RETURN shared / nullif(ST_Area(a) + ST_Area(b) - shared, 0);
END
$$;

-- A figure is NULL where the extract lacks what it is judged by. For "named", `peer` counts all addresses.
CREATE TABLE scores (n serial, region text, drawn_as text, measure text, ours float8, peer float8);

-- Scores what draw_ours and draw_peer have made.
CREATE FUNCTION settlement_scores() RETURNS TABLE (measure text, ours float8, peer float8) LANGUAGE plpgsql AS $$
DECLARE
    land CONSTANT geometry := (SELECT ST_Union(geom) FROM extract_land);
    no_outline CONSTANT geometry := ST_SetSRID('POLYGON EMPTY'::geometry, ST_SRID(land));
BEGIN
    RETURN QUERY
    WITH our_ids AS (
        SELECT position, hw_settlement_id(geom, (SELECT hw_network_agg(geom, kmh, 5, access) FROM extract_lines),
                                          settlement_gap()) OVER () AS id
        FROM inputs)
    SELECT 'agreement', rand_index(array_agg(patch), array_agg(o.id)), rand_index(array_agg(patch), array_agg(p.id))
    FROM extract_buildings JOIN our_ids o USING (position) JOIN peer_ids p USING (position);

    -- Both are judged on the same buildings. The peer gives each the name of the nearest place.
    RETURN QUERY
    WITH addresses AS MATERIALIZED (
        SELECT address, place, (SELECT p.place FROM extract_places p ORDER BY ST_Distance(p.geom, centre) LIMIT 1) AS nearest
        FROM extract_buildings LEFT JOIN (SELECT unnest(members) AS position, place FROM our_settlements) m USING (position)
        WHERE address IS NOT NULL)
    SELECT 'wrong names', sum((place <> address)::int)::float8, sum((nearest <> address)::int)::float8
    FROM addresses WHERE place IS NOT NULL
    UNION ALL
    SELECT 'named', sum((place IS NOT NULL)::int), nullif(count(*), 0) FROM addresses;

    RETURN QUERY
    SELECT 'overlap', (SELECT overlap(coalesce(ST_Union(geom), no_outline), land) FROM our_settlements),
        (SELECT overlap(coalesce(ST_Union(geom), no_outline), land) FROM peer_settlements)
    UNION ALL
    SELECT 'vertices', (SELECT sum(ST_NPoints(geom)) FROM our_settlements), (SELECT sum(ST_NPoints(geom)) FROM peer_settlements);
END
$$;

CREATE FUNCTION figure(value float8, pattern text) RETURNS text RETURN coalesce(to_char(value, 'FM' || pattern), '-');

-- Rows of Markdown, for each region and then for the means. A measure gives three cells: two figures, and their ratio.
CREATE FUNCTION score_rows(form text, VARIADIC measures text[]) RETURNS SETOF text
BEGIN ATOMIC
    WITH figures AS (
        SELECT region, measure, min(n) AS n, avg(ours) AS ours, avg(peer) AS peer
        FROM scores WHERE drawn_as = form GROUP BY measure, ROLLUP (region))
    SELECT format('| %s | %s |', coalesce(region, 'Mean'), string_agg(
        concat_ws(' | ', figure(ours, pattern), figure(peer, pattern), figure(ours / nullif(peer, 0), '9,990.000')),
        ' | ' ORDER BY array_position(measures, measure)))
    FROM figures, LATERAL (SELECT CASE WHEN measure IN ('agreement', 'overlap') THEN '0.000' ELSE '999,999,990' END) p (pattern)
    WHERE measure = ANY (measures) GROUP BY region ORDER BY region IS NULL, min(n);
END;
