-- Checks the hull of the region in the table :data, prints what it finds, and draws it in the file :picture.

CREATE TEMP TABLE scene AS SELECT buildings, road, hw_hull(buildings, road, :speed) AS hull FROM :data;
SELECT setseed(1.0 / :seed) \gset
SELECT to_char(ST_NPoints(hull), 'FM999,999,999'), CASE WHEN invalid THEN 'no' ELSE 'yes' END, missed, escaped,
    (SELECT count(*) FILTER (WHERE NOT is_forced) FROM hull_edges(hull, buildings, road, :speed, :edges))
FROM scene, hull_faults(hull, buildings, road, :speed, :routes);

SELECT svg.document(v, format('The hull of the buildings of %s, at speed %s', :'name', :speed),
    svg.shape(v, road, 'stroke="#bbb" stroke-width="0.4"')
    || svg.shape(v, hull, 'fill="#e69f00" fill-opacity="0.6" fill-rule="evenodd" stroke="#d55e00" stroke-width="0.5"')
    || svg.shape(v, buildings, 'fill="#222"', 0.5))
FROM scene, svg.fit(ST_Expand(hull, 100), 2000) v \g :picture
