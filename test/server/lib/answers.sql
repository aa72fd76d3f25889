-- Makes the view "answers", which runs every call of calls.sql in three SRIDs. A view names nothing
-- when it runs, so it can be read under any search_path. If :show is set, its rows are printed.

SET client_min_messages = error;
SELECT current_setting('search_path') AS path \gset

CREATE TEMP TABLE queries (query text);
INSERT INTO queries VALUES ($$
    SELECT 'example', (round(hw_travel_time('POINT(0 4)', 'POINT(40 4)', road, 5 / 3.0)::numeric, 6),
                       round(ST_Area(hw_hull(geom, road, 5 / 3.0))::numeric, 6),
                       (SELECT count(*) FROM hw_clusters(geom, road, 5 / 3.0)))::text
    FROM (VALUES ('MULTIPOINT(0 4, 20 4, 40 4)'::text, 'LINESTRING(-50 0, 90 0)'::text)) t (geom, road)$$), ($$
    SELECT 'an arc', hw_hull('CIRCULARSTRING(0 0.4, 0.1 0.5, 0.2 0.4)', 'LINESTRING(-5 0, 9 0)', 3)::text$$);

\set srid 0
\ir answers_in_srid.sql
\set srid 3857
\ir answers_in_srid.sql
\set srid 4326
\ir answers_in_srid.sql

SELECT 'CREATE VIEW public.answers (call, answer) AS ' || string_agg(query, ' UNION ALL ') FROM queries \gexec
GRANT SELECT ON public.answers TO PUBLIC;

\if :{?show}
TABLE public.answers;
\endif
