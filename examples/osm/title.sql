-- Prints :name as a place of the map spells it, if one differs from it only in capitals, spaces and hyphens.

SELECT coalesce(min(spelling), :'name')
FROM osm.nodes_and_areas, unnest(ARRAY[name, tags ->> 'name:en']) spelling
WHERE place IS NOT NULL AND translate(lower(spelling), ' -_', '') = translate(lower(:'name'), ' -_', '');
