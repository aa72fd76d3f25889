-- Draws communities in the file :map, from these views, whose geometries are in metres:
--
--   map_roads (geom, is_main)
--   map_members (community_id, geom, radius)
--   map_communities (community_id, geom, ground, at, name, weight); ground and name may be NULL
--   map_words (title, notes, credits)

\ir ../scripts/svg.sql

CREATE TEMP TABLE painted AS
SELECT c.*, svg.colour(colour) AS colour
FROM (SELECT array_agg(community_id ORDER BY weight DESC, community_id) AS ids,
          svg.far_colours(array_agg(hull ORDER BY weight DESC, community_id)) AS colours
      FROM map_communities JOIN (SELECT community_id, ST_ConvexHull(ST_Collect(geom)) AS hull
                                 FROM map_members GROUP BY 1) h USING (community_id)) s,
    unnest(ids, colours) u (community_id, colour) JOIN map_communities c USING (community_id);

-- The page is at most half as high again as it is wide. The margin gives a lone point an extent.
CREATE TEMP TABLE page AS
SELECT svg.fit(ST_Expand(box, greatest(0, height / 1.5 - width) / 2, 0), 1000, 20,
               48 + 18 * cardinality(notes), 24 + 13 * cardinality(credits)) AS v, w.*
FROM map_words w,
    (SELECT ST_Expand(ST_Collect(ST_Extent(geom), (SELECT ST_Extent(ground) FROM painted)), 100)
     FROM map_members) e (box),
    LATERAL (SELECT ST_XMax(box) - ST_XMin(box), ST_YMax(box) - ST_YMin(box)) s (width, height);

\pset tuples_only on
\pset format unaligned
SELECT svg.document(v, title, concat(
    (SELECT string_agg(svg.shape(v, ground, format('fill="%s" fill-opacity="0.13" stroke="white"', colour)),
                       '' ORDER BY community_id) FROM painted),
    (SELECT string_agg(svg.shape(v, geom, CASE WHEN is_main THEN 'stroke="#999" stroke-width="1.2"'
                                               ELSE 'stroke="#ccc" stroke-width="0.7"' END), '' ORDER BY is_main)
     FROM (SELECT is_main, ST_ClipByBox2D(ST_Simplify(ST_Collect(geom), 0.4 / (v).scale), frame)
           FROM map_roads GROUP BY is_main) r (is_main, geom)),
    (SELECT string_agg(svg.shape(v, geom, format(
                'fill="%1$s" fill-opacity="0.35" stroke="%1$s" stroke-width="1.2"', colour), 1),
            '' ORDER BY community_id) FROM painted),
    (SELECT string_agg(svg.shape(v, geom, format('fill="%s"%s', coalesce(colour, '#777'),
                CASE WHEN radius > 2 THEN ' stroke="white" stroke-width="0.7"' END), radius),
            '' ORDER BY radius DESC, community_id)
     FROM (SELECT community_id, colour, radius, ST_Collect(m.geom ORDER BY ST_X(m.geom), ST_Y(m.geom)) AS geom
           FROM map_members m LEFT JOIN painted USING (community_id) GROUP BY 1, 2, 3) s),
    (SELECT svg.labels(v, array_agg(at), array_agg(name), array_agg(size), ST_Collect(ST_ConvexHull(geom)))
     FROM (SELECT *, CASE WHEN weight > max(weight) OVER () / 2 THEN 15 ELSE 12 END AS size FROM painted
           WHERE name IS NOT NULL ORDER BY weight DESC, community_id LIMIT 60) s HAVING count(*) > 0),
    svg.words(20, 32, title, 'font-size="19" font-weight="bold"'),
    (SELECT string_agg(svg.words(20, 35 + 18 * n, note, 'fill="#555"'), '')
     FROM unnest(notes) WITH ORDINALITY u (note, n)),
    svg.scale_bar(v, (v).width - 20 - bar * (v).scale, (v).height - 20, bar,
                  CASE WHEN bar < 1000 THEN bar || ' m' ELSE bar / 1000 || ' km' END),
    (SELECT string_agg(svg.words(20, (v).height - 15 - 13 * (cardinality(credits) - n), credit,
                                 'font-size="10" fill="#666"'), '')
     FROM unnest(credits) WITH ORDINALITY u (credit, n))))
FROM page,
    LATERAL (SELECT max(step * 10 ^ power) FROM unnest('{1, 2, 5}'::float8[]) step, generate_series(0, 7) power
             WHERE step * 10 ^ power * (v).scale < 200) b (bar),
    ST_MakeEnvelope((v).x, (v).y - ((v).height - 24 - 13 * cardinality(credits)) / (v).scale,
                    (v).x + (v).width / (v).scale, (v).y - (48 + 18 * cardinality(notes)) / (v).scale) frame
\g :map
