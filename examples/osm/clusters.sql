-- From settlements to their clusters, along the main roads. Makes osm.clusters.

-- Ids count from 0 and positions from 1, so the member at position n is settlement n - 1.
CREATE TABLE osm.clusters AS
SELECT cluster_id, ARRAY(SELECT position - 1 FROM unnest(members) position) AS settlement_ids, c.geom, frontage
FROM (SELECT ST_Collect(geom ORDER BY settlement_id) AS geom FROM osm.settlements HAVING count(*) > 0) o,
    osm.main_network, hw_clusters(o.geom, net) c;
