-- Adds the calls in the SRID :srid to the table "queries" of answers.sql.

\set schema srid_ :srid
CREATE SCHEMA :schema;
SET search_path = :schema, :path;
\ir calls.sql

INSERT INTO queries
SELECT format('SELECT %L, (%s(%s) %s)::text FROM %I.plain_cases WHERE grp = 1', signature, proname,
              translate(arguments, '{}', ''), CASE prokind WHEN 'w' THEN 'OVER ()' END, :'schema')
FROM calls JOIN pg_proc ON oid = to_regprocedure(signature) ORDER BY signature;
