-- From settlements to their hull and its clusters, along the main roads. Makes osm.hull and osm.clusters.

CREATE TEMP TABLE outlines AS
SELECT ST_Collect(geom ORDER BY settlement_id) AS geom FROM osm.settlements HAVING count(*) > 0;

CREATE TABLE osm.hull AS SELECT hw_hull(geom, net) AS geom FROM outlines, osm.main_network;

-- Ids count from 0 and positions from 1, so the member at position n is settlement n - 1.
CREATE TABLE osm.clusters AS
SELECT cluster_id, ARRAY(SELECT position - 1 FROM unnest(members) position) AS settlement_ids, c.geom, frontage
FROM outlines o, osm.main_network, hw_clusters(o.geom, net) c;
