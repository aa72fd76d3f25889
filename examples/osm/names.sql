-- Names each community after a place that is the nearest to some of its members. A place is in the
-- community of the input nearest to it, and one that is in it comes before one that is only near.

CREATE INDEX ON osm.ranked USING gist (geography(geom));
CREATE INDEX ON osm.members USING gist (geography(geom));
ANALYZE osm.ranked, osm.members;

CREATE TABLE osm.names AS
WITH votes AS (
    SELECT community_id, count(*) AS votes,
        (SELECT id FROM osm.ranked p ORDER BY geography(p.geom) <-> geography(m.geom) LIMIT 1) AS id
    FROM osm.members m WHERE community_id IS NOT NULL GROUP BY 1, 3)
SELECT DISTINCT ON (community_id) community_id,
    coalesce(CASE WHEN is_in THEN name ELSE 'near ' || name END, 'community ' || community_id) AS name,
    coalesce(is_in, true) AS is_own
FROM votes v LEFT JOIN osm.ranked p USING (id)
    LEFT JOIN LATERAL (SELECT m.community_id = v.community_id FROM osm.members m WHERE p.id IS NOT NULL
                       ORDER BY geography(m.geom) <-> geography(p.geom) LIMIT 1) n (is_in) ON true
ORDER BY community_id, is_in DESC, rank, votes DESC, p.name;
