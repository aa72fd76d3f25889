CREATE TABLE osm.communities AS
SELECT c.*
FROM (SELECT ST_Collect(geom ORDER BY position) AS geom, kind FROM osm.inputs GROUP BY kind) i, osm.network,
    hw_communities(i.geom, net, min_size => CASE kind WHEN 'buildings' THEN 10 ELSE 3 END) c;

CREATE TABLE osm.members AS
SELECT position, community_id, in_core IS NOT NULL AS in_core, i.geom
FROM osm.inputs i
    LEFT JOIN (SELECT community_id, unnest(members) AS position FROM osm.communities) m USING (position)
    LEFT JOIN (SELECT true AS in_core, unnest(core) AS position FROM osm.communities) c USING (position);
