-- Makes the table backdrop: the layers that lie behind the settlements, from the back to the front.

CREATE TEMP TABLE backdrop (n serial, layer text, style text, geom geometry);
INSERT INTO backdrop (layer, style, geom) VALUES
    ('hull', 'fill="#e9d98f" fill-opacity="0.3" fill-rule="evenodd" stroke="#c4ae55" stroke-width="0.6"',
     (SELECT ST_Buffer(pg_temp.flat(ST_CollectionExtract(geom, 3)), 0) FROM osm.hull)),
    ('water', 'fill="#d9e9f2" fill-rule="evenodd"',
     (SELECT ST_Union(pg_temp.flat(part.geom)) FROM osm.water w, ST_Dump(w.geom) part)),
    ('hull road', 'stroke="#efe4b4" stroke-width="4"', (SELECT pg_temp.flat(ST_CollectionExtract(geom, 2)) FROM osm.hull)),
    ('coast', 'stroke="#8fb2c7" stroke-width="0.6"', (SELECT ST_Collect(geom) FROM coast)),
    ('ferry', 'stroke="#6f9bb8" stroke-width="0.7" stroke-dasharray="2 3" stroke-linecap="butt"',
     (SELECT pg_temp.flat(ST_Collect(geom)) FROM osm.ferries WHERE class = 'ferry')),
    ('street', 'stroke="#cfcfcf" stroke-width="0.5"',
     (SELECT pg_temp.flat(ST_Collect(geom)) FROM osm.roads WHERE kmh < 50 AND class NOT IN ('track', 'service'))),
    ('railway', 'stroke="#8a8a8a" stroke-width="0.8" stroke-dasharray="4 3" stroke-linecap="butt"',
     (SELECT ST_LineMerge(pg_temp.flat(ST_Collect(geom))) FROM osm.roads WHERE class = 'rail')),
    ('main road', 'stroke="#7d7d7d" stroke-width="0.8"', (SELECT ST_LineMerge(pg_temp.flat(ST_Collect(geom))) FROM osm.main_roads));
