-- Every function, with its highway from every source, in every shape of query that changes who owns
-- the arguments. Each answer must be that of the plain call. Prints a line for each check.
--
-- :srid is the SRID of the data. :shapes is a regular expression that picks shapes by name.

-- Networks in Web Mercator warn.
SET client_min_messages = error;

\ir calls.sql

CREATE FUNCTION verdict(name text, faults text) RETURNS text
RETURN format(CASE WHEN faults IS NULL THEN 'ok SRID %s: %s' ELSE E'FAIL SRID %s: %s\n    %s' END,
              :srid, name, faults);

-- A function that takes "internal" runs only as part of an aggregate, and a type's own are not called.
CREATE VIEW unlisted AS
SELECT objid::regprocedure FROM pg_depend JOIN pg_extension e ON e.oid = refobjid
WHERE extname = 'hwhull' AND deptype = 'e' AND classid = 'pg_proc'::regclass
EXCEPT SELECT to_regprocedure(signature) FROM calls
EXCEPT SELECT unnest(ARRAY[typinput, typoutput, typreceive, typsend])::regprocedure FROM pg_type
EXCEPT SELECT oprcode::regprocedure FROM pg_operator
EXCEPT SELECT amproc::regprocedure FROM pg_amproc
EXCEPT SELECT unnest(ARRAY[aggtransfn, aggfinalfn, aggcombinefn, aggserialfn, aggdeserialfn,
                           aggmtransfn, aggminvtransfn, aggmfinalfn])::regprocedure
FROM calls JOIN pg_aggregate ON aggfnoid = to_regprocedure(signature);

SELECT verdict('every function is listed', string_agg(objid::text, ', ')) FROM unlisted;

BEGIN;
CREATE FUNCTION newcomer() RETURNS integer RETURN 0;
ALTER EXTENSION hwhull ADD FUNCTION newcomer;
SELECT verdict('a new one would be missed',
               CASE WHEN 'newcomer()' NOT IN (SELECT objid::text FROM unlisted) THEN '' END);
ROLLBACK;

\ir matrix_data.sql
\ir matrix_shapes.sql

-- Every source is used at once, each by a call site of its own. # is "road" or "line", and $1 and
-- $2 are their parameters, as $3 is the network's. All but the first two give the highway of the table "given".
CREATE TABLE sources (source text, expression text, plain text, network text, plain_network text);
INSERT INTO sources VALUES
    ('a column', '#', '#', 'net', 'net'),
    ('an expression', 'ST_SetSRID(#, ST_SRID(home))', '#', 'hw_network(road, speed)', 'hw_network(road, speed)'),
    ('a short constant', 'highway(''#'', 0)', 'highway(''#'', 0)', 'network(0, false)', 'network(0, false)'),
    ('a long constant', 'padded(highway(''#'', 0))', 'highway(''#'', 0)', 'network(0, true)', 'network(0, true)'),
    ('a subquery', '(SELECT given.# FROM given)', 'highway(''#'', 0)', '(SELECT given.net FROM given)',
     'network(0, true)'),
    ('a parameter', '$#', 'highway(''#'', 0)', '$3', 'network(0, true)');

CREATE FUNCTION with_source(arguments text, source text, network text) RETURNS text
RETURN replace(replace(replace(regexp_replace(arguments, '{(road|line)}', replace(source, '#', '\1')),
                               '$road', '$1'), '$line', '$2'), '{net}', network);

CREATE TABLE sites AS
SELECT kind, row_number() OVER (PARTITION BY kind ORDER BY signature, source) AS site,
    format('%s with %s', signature, source) AS label, proname, source,
    with_source(arguments, expression, network) AS arguments, with_source(arguments, plain, plain_network) AS plain
FROM calls JOIN pg_proc ON oid = to_regprocedure(signature)
    JOIN sources ON arguments ~ '{' OR source = 'a column',
    LATERAL (SELECT CASE WHEN proretset THEN 'set' WHEN prokind = 'a' THEN 'aggregate'
                         WHEN prokind = 'w' THEN 'window' ELSE 'scalar' END) k (kind);

-- The SQL of a shape, for all the functions of a kind.
CREATE FUNCTION statement(shape shapes, k kinds, plainly boolean DEFAULT false) RETURNS text
BEGIN ATOMIC
    SELECT replace(replace(replace(replace(coalesce(shape.program, shape.query),
        '{query}', k.query), '{rows}', shape.rows),
        '{answers}', format('ARRAY[%s] AS answers', string_agg(call, ', ' ORDER BY site))),
        '{assignments}', string_agg(format(
            'BEGIN answers[%s] := %s; EXCEPTION WHEN invalid_parameter_value THEN answers[%1$s] := SQLSTATE; END;',
            site, call), ' '))
    FROM sites s, format('(%s)::text', format(coalesce(shape.call, k.call), proname,
        CASE WHEN plainly OR source = shape.without THEN plain ELSE arguments END)) call
    WHERE s.kind = k.kind;
END;

-- The plain call has a statement to itself, and values that were never stored.
CREATE TABLE expected (kind text, key integer, site bigint, answer text);
SELECT format('INSERT INTO expected SELECT %L, key, site, answer
               FROM (%s) q, unnest(answers) WITH ORDINALITY a (answer, site) WHERE answer IS NOT NULL', kind,
              statement(jsonb_populate_record(shape, jsonb_build_object('rows',
                  format('(SELECT * FROM plain_cases WHERE %s = %s) cases', part, value))), k, true))
FROM shapes shape, kinds k,
    LATERAL (SELECT DISTINCT CASE part WHEN 'id' THEN id ELSE grp END FROM cases) p (value)
WHERE shape.name = 'a scan' \gexec

SELECT verdict('the plain calls have answers, and not all the same', string_agg(label, ', '))
FROM sites
WHERE (SELECT count(DISTINCT answer) < 2
           OR count(DISTINCT key) <
              (SELECT count(DISTINCT CASE sites.kind WHEN 'aggregate' THEN grp ELSE id END) FROM cases)
       FROM expected e WHERE (e.kind, e.site) = (sites.kind, sites.site));

-- Runs a shape into the table "got". Returns what is amiss with its plan, if it has one.
CREATE PROCEDURE run(shape shapes, k kinds, INOUT amiss text DEFAULT NULL) LANGUAGE plpgsql AS $$
DECLARE
    road geometry := (SELECT given.road FROM given);
    line geometry := (SELECT given.line FROM given);
    net hw_network := (SELECT given.net FROM given);
    plan text := '';
    step text;
BEGIN
    PERFORM set_config(name, value, true) FROM pg_settings JOIN jsonb_each_text(shape.settings) ON key = name;
    IF shape.program IS NOT NULL THEN
        CREATE TABLE got (key integer, answers text[]);
        EXECUTE format('CREATE OR REPLACE PROCEDURE program(geometry, geometry, hw_network) LANGUAGE plpgsql AS %L',
                       statement(shape, k));
        CALL program(road, line, net);
        RETURN;
    END IF;
    FOR step IN EXECUTE 'EXPLAIN (ANALYZE, TIMING off) CREATE TABLE got AS ' ||
        replace(replace(replace(statement(shape, k), '$1', shape.parameters[1]), '$2', shape.parameters[2]),
                '$3', shape.parameters[3])
        USING road, line, net
    LOOP
        plan := plan || E'\n    ' || left(step, 100);
    END LOOP;
    amiss := CASE WHEN plan !~ shape.plan THEN format('no "%s" in the plan:%s', shape.plan, plan) END;
END
$$;

CREATE PROCEDURE check_shape(shape_name text, kind_name text, INOUT line text DEFAULT NULL)
LANGUAGE plpgsql AS $$
DECLARE
    shape shapes := (SELECT s FROM shapes s WHERE name = shape_name);
    k kinds := (SELECT s FROM kinds s WHERE kind = kind_name);
    amiss text;
    wrong text;
BEGIN
    CALL run(shape, k, amiss);
    WITH actual AS (SELECT key, site, answer FROM got, unnest(answers) WITH ORDINALITY a (answer, site)
                    WHERE key IS NOT NULL AND answer IS NOT NULL),
        wanted AS (SELECT key, site, answer FROM expected WHERE kind = kind_name)
    SELECT string_agg(DISTINCT label, E'\n    ') INTO wrong
    FROM ((TABLE actual EXCEPT TABLE wanted) UNION ALL (TABLE wanted EXCEPT TABLE actual)) d
        JOIN sites USING (site)
    WHERE kind = kind_name;
    DROP TABLE got;
    line := verdict(format('%s functions in %s', kind_name, shape_name), coalesce(wrong, amiss));
END
$$;

SELECT format('CALL check_shape(%L, %L)', name, kind)
FROM shapes JOIN kinds ON only_for IS NULL OR kind = ANY (only_for)
WHERE name ~ :'shapes' ORDER BY position, kind \gexec
