-- In metres a minute. The way across gardens and fields is slow: 3 km/h.
CREATE TABLE osm.network AS
SELECT hw_network_agg(geom, kmh * 1000 / 60.0, 3 * 1000 / 60.0, access) AS net FROM osm.roads;
