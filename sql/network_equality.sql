-- Networks are equal if their lines, speeds and rules are, with or without an image.
CREATE TEMP TABLE zigzags AS
SELECT ST_MakeLine(ST_Point(i, i % 2 * 3) ORDER BY i) AS line FROM generate_series(1, 300) i;

CREATE TEMP TABLE nets AS
SELECT kind, net FROM zigzags, LATERAL (VALUES
    (1, hw_network(line, 5)), (1, hw_network(ST_Reverse(line), 5)), (1, hw_prepare(hw_network(line, 5))),
    (1, hw_network(line, 5)::text::hw_network), (1, hw_prepare(hw_prepare(hw_network(line, 5)))),
    (2, hw_network(line, 6)), (3, hw_network(line, 5, 2)), (4, hw_network(ST_SetSRID(line, 32632), 5)),
    (5, hw_network('LINESTRING(0 0, 1 1)', 5)), (5, hw_network('LINESTRING(-0 -0, 1 1)', 5)),
    (6, hw_network('LINESTRING EMPTY', 5)), (6, hw_prepare(hw_network('LINESTRING EMPTY', 5)))) v (kind, net);

SELECT count(DISTINCT pg_column_size(net)) AS sizes, count(DISTINCT net::text) AS texts,
    hw_prepare(NULL) IS NULL AS keeps_null
FROM nets WHERE kind = 1;

-- The order is that of the binary form.
SELECT bool_and((a.net = b.net) = (a.kind = b.kind)) AS eq, bool_and((a.net <> b.net) = (a.kind <> b.kind)) AS ne,
    bool_and((a.net < b.net) = (x < y)) AS lt, bool_and((a.net <= b.net) = (x <= y)) AS le,
    bool_and((a.net > b.net) = (x > y)) AS gt, bool_and((a.net >= b.net) = (x >= y)) AS ge,
    bool_and((hw_network_hash(a.net) = hw_network_hash(b.net)) = (a.kind = b.kind)) AS hash,
    bool_and(hw_network_hash(a.net)::bit(32) = hw_network_hash_extended(a.net, 0)::bit(32)) AS seed_0,
    bool_and(hw_network_hash_extended(a.net, 1) <> hw_network_hash_extended(a.net, 0)) AS seed_1
FROM nets a, nets b, hw_network_send(a.net) x, hw_network_send(b.net) y;

-- There are 6 kinds, and 25 + 1 + 1 + 1 + 4 + 4 = 36 equal pairs: by hashing, and then by sorting.
CREATE TEMP VIEW counts AS
SELECT (SELECT count(*) FROM (SELECT DISTINCT net FROM nets) n) AS distinct_nets,
    (SELECT count(*) FROM (SELECT FROM nets GROUP BY ARRAY[net]) n) AS groups,
    (SELECT count(*) FROM (TABLE nets UNION TABLE nets) n) AS united,
    (SELECT count(*) FROM nets a JOIN nets b USING (net)) AS pairs;
SET enable_nestloop = off;
SET enable_sort = off;
TABLE counts;
RESET enable_sort;
SET enable_hashagg = off;
SET enable_hashjoin = off;
TABLE counts;
RESET enable_hashagg;
RESET enable_hashjoin;
RESET enable_nestloop;

-- A hash index or a hash partition takes a network of any size.
CREATE TEMP TABLE shared (LIKE nets) PARTITION BY HASH (net);
CREATE TEMP TABLE even PARTITION OF shared (EXCLUDE USING hash (net WITH =)) FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TEMP TABLE odd PARTITION OF shared (EXCLUDE USING hash (net WITH =)) FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO shared TABLE nets ON CONFLICT DO NOTHING;
SELECT array_agg(kind ORDER BY kind) AS kinds FROM shared;
SELECT kind FROM shared WHERE net = (SELECT hw_prepare(hw_network(line, 6)) FROM zigzags);

CREATE TEMP TABLE small (net hw_network PRIMARY KEY);
INSERT INTO small SELECT net FROM nets WHERE kind >= 5 ON CONFLICT DO NOTHING;
SELECT count(*) FROM small;

-- Comparisons of other types mean what they did.
SELECT 'a' = 'a' AS text, 'POINT(0 0)'::geometry = 'POINT(0 0)' AS geometry, NULL < NULL AS unknown;
