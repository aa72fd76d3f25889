-- What scripts/demo runs on the sample. The map is written to the file :map.

CREATE TABLE clustered AS
SELECT p.*, hw_cluster_id(p.geom, r.geom, speed => 10) OVER () AS cluster
FROM places p JOIN roads r ON ST_DWithin(p.geom, r.geom, 10000);

\echo
\pset title 'Places within 10 km of the highway, at speed 10'
SELECT cluster, (array_agg(name ORDER BY population DESC, name))[1] AS largest_town,
    count(*) AS places, sum(population) AS population
FROM clustered GROUP BY cluster ORDER BY cluster;

CREATE TABLE hull AS
SELECT hw_hull_agg(p.geom, r.geom, 10) AS geom FROM clustered p, roads r;

CREATE TABLE outlines AS
SELECT c.*
FROM (SELECT ST_Collect(geom) AS geom FROM clustered) p, roads r, hw_clusters(p.geom, r.geom, 10) c;

\ir ../scripts/svg.sql

CREATE TABLE named AS
SELECT DISTINCT ON (cluster) name, geom, population,
    CASE WHEN population > 500000 THEN 16 ELSE 11.5 END AS size
FROM clustered ORDER BY cluster, population DESC, name;

\pset tuples_only on
\pset format unaligned
SELECT svg.document(v, 'Highway hull of the towns between Ottawa and Montréal', concat(
    svg.shape(v, band, 'fill="#f4f2ec"'),
    (SELECT string_agg(svg.shape(v, geom, format(
                'fill="%1$s" fill-opacity="0.3" stroke="%1$s" stroke-width="1.6"', svg.colour(cluster_id))),
            '' ORDER BY cluster_id) FROM outlines),
    svg.shape(v, r.geom, 'stroke="#aaa" stroke-width="1.6"'),
    svg.shape(v, ST_Intersection(r.geom, ST_Buffer(h.geom, 1)), 'stroke="#333" stroke-width="2"'),
    (SELECT string_agg(svg.shape(v, geom, format('fill="%s" stroke="white" stroke-width="0.8"',
                                                 svg.colour(cluster)), 2.4 + sqrt(population) / 300),
            '' ORDER BY population DESC, id) FROM clustered),
    (SELECT svg.labels(v, array_agg(geom), array_agg(name), array_agg(size), ST_Collect(h.geom, r.geom))
     FROM (SELECT * FROM named ORDER BY population DESC, name) s),
    svg.words(20, 32, 'Towns along the highway from Ottawa to Montréal', 'font-size="19" font-weight="bold"'),
    svg.words(20, 53, format('%s places within 10 km of the road (shaded) form %s clusters at speed 10.',
                             (SELECT count(*) FROM clustered), (SELECT count(*) FROM outlines)), 'fill="#555"'),
    svg.words(20, 71, 'The hull is the coloured clusters and the dark stretch of road.', 'fill="#555"'),
    svg.scale_bar(v, v.width - 20 - 20000 * v.scale, v.height - 20, 20000, '20 km'),
    svg.words(20, v.height - 28, 'Places: GeoNames (geonames.org), CC BY 4.0.', 'font-size="10" fill="#666"'),
    svg.words(20, v.height - 15, 'Road: © Her Majesty the Queen in Right of Canada, Department of '
                                 'Natural Resources. All rights reserved.', 'font-size="10" fill="#666"')))
FROM roads r, hull h, ST_Buffer(r.geom, 10000) band, svg.fit(band, 1000, 20, 56, 48) v
\g :map
