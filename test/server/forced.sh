# shellcheck shell=bash disable=SC2154
# The hull of the sample is no larger than it must be, and the check of that sees each kind of excess.

sql -f "$root/bench/hull_check.sql" -f - >/dev/null <<'SQL'
CREATE TABLE scene AS
SELECT ST_Collect(p.geom) AS towns, r.geom AS road, hw_hull(ST_Collect(p.geom), r.geom, 10) AS hull
FROM places p JOIN roads r ON ST_DWithin(p.geom, r.geom, 10000) GROUP BY r.geom;

-- The narrowest notch between two towns. Filling it adds no corner, and about 1% to the area.
CREATE TABLE notch AS
WITH edges AS MATERIALIZED (
    SELECT ST_Collect(edge.geom) AS outline FROM scene, ST_Dump(hull) part, ST_DumpSegments(part.geom) edge),
narrowest AS MATERIALIZED (
    SELECT mouth FROM scene, ST_Dump(towns) a, ST_Dump(towns) b, ST_MakeLine(a.geom, b.geom) mouth
    WHERE a.path < b.path AND NOT ST_DWithin(ST_LineSubstring(mouth, 0.001, 0.999), hull, 0.01)
    ORDER BY ST_Length(mouth) LIMIT 1)
SELECT mouth, face.geom FROM edges, narrowest, ST_Dump(ST_Polygonize(ARRAY[ST_Union(outline, mouth)])) face
WHERE ST_DWithin(face.geom, ST_Centroid(mouth), 0.001);
SQL

# tried NAME EXPECTED SHAPE EDGES WHAT
tried() {
    gives "$1" "$2" "DO 'BEGIN PERFORM setseed(0.5); END'" "SELECT $5 FROM scene, notch, hull_edges($3, towns, road, 10, $4)"
}

all=1000
tried 'every edge of the hull is forced' 't|t' hull $all "bool_and(is_forced), count(*) BETWEEN 200 AND $all - 1"
tried 'no edge of its bounding box is' 'f|4' 'ST_Envelope(hull)' $all 'bool_or(is_forced), count(*)'
tried 'nor any, once it is a centimetre wider' 'f|50' 'ST_Buffer(hull, 0.01)' 50 'bool_or(is_forced), count(*)'
tried 'its convex hull fails' f 'ST_ConvexHull(hull)' $all 'bool_and(is_forced)'
tried 'with one notch filled, just the edge across it fails' '{t}' 'ST_Union(hull, notch.geom)' $all \
    'array_agg(ST_Equals(edge, mouth)) FILTER (WHERE NOT is_forced)'
tried 'so does a line across that notch' '{t}' 'ST_Union(hull, mouth)' $all \
    'array_agg(ST_Equals(edge, mouth)) FILTER (WHERE NOT is_forced)'
