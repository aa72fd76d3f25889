-- From buildings to settlements, with steps of at most :gap metres. Makes osm.main_roads,
-- osm.main_network, osm.names, osm.inputs and osm.settlements.

-- Tertiary roads and better. A hull along every street takes far longer, and says less.
CREATE TABLE osm.main_roads AS SELECT * FROM osm.roads WHERE kmh >= 50 AND class <> 'rail';

-- In km/h. Off those roads one walks, at 5, and crosses water by any bridge, ford or ferry.
CREATE TABLE osm.main_network AS
SELECT coalesce(hw_network_agg(geom, kmh, 5, access), hw_network('SRID=4326;MULTILINESTRING EMPTY', 50, 5)) AS net
FROM (SELECT geom, kmh, access FROM osm.main_roads
      UNION ALL SELECT geom, kmh, access FROM osm.ferries
      UNION ALL SELECT geom, 5, access FROM osm.crossings
      UNION ALL SELECT geom, NULL, 'barrier' FROM osm.water) parts;

CREATE TABLE osm.names AS
SELECT row_number() OVER (ORDER BY id) AS place, name, geom
FROM osm.places WHERE kind IN ('city', 'town', 'village', 'hamlet');

-- The buildings or, if there are none, the named places, each of which is then a settlement.
SELECT EXISTS (TABLE osm.buildings) AS has_buildings \gset
CREATE TABLE osm.inputs AS
SELECT row_number() OVER (ORDER BY id) AS position, geom
FROM (SELECT id, geom FROM osm.buildings UNION ALL SELECT place, geom FROM osm.names WHERE NOT :'has_buildings') i;

CREATE TABLE osm.settlements AS
SELECT settlement_id, name, members, CASE WHEN :'has_buildings' THEN cardinality(members) ELSE 0 END AS buildings,
    CASE WHEN :'has_buildings' THEN ST_Area(s.geom::geography) / 1e4 END AS hectares, s.geom
FROM hw_settlements(
        (SELECT ST_Collect(geom ORDER BY position) FROM osm.inputs),
        (SELECT net FROM osm.main_network),
        :gap,
        (SELECT coalesce(ST_Collect(geom ORDER BY place), 'MULTIPOINT EMPTY') FROM osm.names),
        min_size => CASE WHEN :'has_buildings' THEN 10 ELSE 1 END) s
    LEFT JOIN osm.names USING (place);
