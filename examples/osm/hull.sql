-- From settlements to their hull, along the main roads. Makes osm.hull.

CREATE TABLE osm.hull AS
SELECT hw_hull(geom, net) AS geom
FROM (SELECT ST_Collect(geom) AS geom FROM osm.settlements HAVING count(*) > 0) o, osm.main_network;
