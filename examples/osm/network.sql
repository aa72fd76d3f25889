-- Makes osm.network, of all roads and railways. Speeds are in metres a minute, so times are in minutes.
-- Off the road one walks, at 80.
CREATE TABLE osm.network AS
SELECT hw_network_agg(geom, kmh * 1000 / 60, 80, access) AS net FROM osm.roads;
