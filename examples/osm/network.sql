-- Makes osm.network, of all roads, railways and ferries. Speeds are in metres a minute, so times are in minutes.
-- Off the road one walks, at 80, and crosses water only where a path does.
CREATE TABLE osm.network AS
SELECT hw_network_agg(geom, kmh * 1000 / 60, 80, access) AS net
FROM (SELECT geom, kmh, access FROM osm.roads
      UNION ALL SELECT geom, kmh, access FROM osm.ferries
      UNION ALL SELECT geom, 4.8, access FROM osm.crossings
      UNION ALL SELECT geom, NULL, 'barrier' FROM osm.water) parts;
