-- The figure of the page on communities; scripts/figures runs this after model.sql. All is computed by hwhull.

-- Three villages on a bent road, and farms.
CREATE TABLE valley AS
SELECT ST_Collect(house ORDER BY n) AS houses, road, hw_network(road, 10) AS net
FROM ST_GeomFromText('LINESTRING(-40 0, 60 0, 200 14, 330 -6, 460 0)') road,
    (SELECT row_number() OVER (), house
     FROM (SELECT ST_Point(x + step * 1.3 * sqrt(i) * cos(2.4 * i), y + step * sqrt(i) * sin(2.4 * i))
           FROM (VALUES (30, 0, 24, 3.5), (185, 14, 70, 4.5), (375, -4, 36, 5)) v (x, y, size, step),
               generate_series(1, size) i
           UNION ALL
           SELECT geom FROM ST_Dump('MULTIPOINT(70 62, 105 -40, 120 88, 262 -58, 285 40, 300 92, 420 70, 8 -52)')
          ) h (house)) h (n, house)
GROUP BY road;

CREATE FUNCTION band_panel(v svg.view, width float8) RETURNS text
RETURN (SELECT concat(
    svg.shape(v, inset(v, ST_Buffer(road, width)), 'fill="#f4f2ec"'), road(v, road),
    (SELECT string_agg(tint(v, geom, cluster_id), '' ORDER BY cluster_id) FROM hw_clusters(held, net)),
    svg.shape(v, houses, 'fill="#bbb"', 1.6), svg.shape(v, held, 'fill="#222"', 1.6),
    caption(format('Within %s of the road: %s of %s inputs', round(width), ST_NumGeometries(held),
                   ST_NumGeometries(houses))))
    FROM valley, LATERAL (SELECT ST_Collect(geom) FROM ST_Dump(houses) WHERE ST_DWithin(geom, road, width)) s (held));

SELECT figure('Clusters at three bands, and the communities chosen from all bands', 2, v,
    band_panel(v, bands[cardinality(bands) - 7]), band_panel(v, bands[cardinality(bands) - 3]),
    band_panel(v, bands[cardinality(bands)]),
    concat(road(v, road),
           (SELECT string_agg(tint(v, geom, community_id) || svg.shape(v,
                       (SELECT ST_Collect(ST_GeometryN(houses, n)) FROM unnest(members) n),
                       format('fill="%s"', svg.colour(community_id)), 2.2), '' ORDER BY community_id)
            FROM hw_communities(houses, net)),
           caption('The communities, and their cores')))
FROM valley, frame(-30, -92, 450, 106, 440) v,
    LATERAL (SELECT array_agg(DISTINCT band ORDER BY band) FROM hw_cluster_tree(houses, net)) b (bands)
\g communities.svg
