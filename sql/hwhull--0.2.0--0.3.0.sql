\echo Use "ALTER EXTENSION hwhull UPDATE" to load this file. \quit

-- The declarations are run as text, because PostgreSQL 14 and 15 give a script no way to name
-- PostGIS's schema, and a bare "geometry" could be a user's table. They write @geometry@ instead.
SET LOCAL search_path = pg_catalog, pg_temp;

DO $script$
DECLARE
    home regnamespace := (SELECT extnamespace FROM pg_extension WHERE extname = 'hwhull');
    postgis pg_extension := (SELECT e FROM pg_extension e WHERE extname = 'postgis');
    geometry text := format('%s.geometry', postgis.extnamespace::regnamespace);
    declarations text := $declarations$

-- Whatever hwhull--0.3.0.sql declares beyond 0.2.0 stands here too, word for word.

-- Settlements

CREATE FUNCTION hw_settlements(geom @geometry@, network hw_network, gap float8,
    places @geometry@ DEFAULT 'MULTIPOINT EMPTY', min_size integer DEFAULT 10)
RETURNS TABLE (settlement_id integer, members integer[], place integer,
               geom @geometry@, frontage @geometry@)
AS 'MODULE_PATHNAME', 'hwhull_settlements' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000 ROWS 100;
COMMENT ON FUNCTION hw_settlements(@geometry@, hw_network, float8, @geometry@, integer) IS
    'a row for each settlement of the buildings: its members, its place, its outline and its roads';

CREATE FUNCTION hw_settlement_id(geom @geometry@, network hw_network, gap float8,
    places @geometry@ DEFAULT 'MULTIPOINT EMPTY', min_size integer DEFAULT 10)
RETURNS integer
AS 'MODULE_PATHNAME', 'hwhull_settlement_id' LANGUAGE C WINDOW IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_settlement_id(@geometry@, hw_network, float8, @geometry@, integer) IS
    'the settlement of each row of a window partition, from 0; NULL for one that stands apart';

-- Planning

CREATE FUNCTION hw_catchments(facilities @geometry@, network hw_network, bounds @geometry@,
    cutoff float8 DEFAULT 'Infinity', tolerance float8 DEFAULT 0)
RETURNS TABLE (facility integer, geom @geometry@)
AS 'MODULE_PATHNAME', 'hwhull_catchments' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000 ROWS 20;
COMMENT ON FUNCTION hw_catchments(@geometry@, hw_network, @geometry@, float8, float8) IS
    'a row for each facility: the ground of the bounds that gets to it soonest, within the cutoff';

CREATE FUNCTION hw_network_agg_transfn(internal, @geometry@, float8, float8, text, bigint)
RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_network_agg_transition' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_network_agg_transfn(internal, @geometry@, float8, float8, text, bigint) IS
    'support for hw_network_agg';

CREATE AGGREGATE hw_network_agg(@geometry@, float8, float8, text, bigint) (
    STYPE = internal, SFUNC = hw_network_agg_transfn, FINALFUNC = hw_network_agg_finalfn,
    COMBINEFUNC = hw_network_agg_combinefn, PARALLEL = SAFE,
    SERIALFUNC = hw_network_agg_serialfn, DESERIALFUNC = hw_network_agg_deserialfn);
COMMENT ON AGGREGATE hw_network_agg(@geometry@, float8, float8, text, bigint) IS
    'the network of the rows: geom, speed, walk_speed, access, id';

CREATE FUNCTION hw_route(a @geometry@, b @geometry@, network hw_network)
RETURNS TABLE (seq integer, mode text, line_id bigint, length float8, travel_time float8,
               geom @geometry@)
AS 'MODULE_PATHNAME', 'hwhull_route' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION hw_route(@geometry@, @geometry@, hw_network) IS
    'a row for each leg of the quickest route from a to b: a walk, or a ride on one line';

CREATE FUNCTION hw_time_saved(places @geometry@, network hw_network, link @geometry@, speed float8,
    weights float8[] DEFAULT '{}')
RETURNS float8
AS 'MODULE_PATHNAME', 'hwhull_time_saved' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION hw_time_saved(@geometry@, hw_network, @geometry@, float8, float8[]) IS
    'the time that a new line would save, summed over all pairs of the places';

CREATE FUNCTION hw_best_links(places @geometry@, network hw_network, speed float8, max_length float8,
    count integer DEFAULT 1, weights float8[] DEFAULT '{}')
RETURNS TABLE (rank integer, geom @geometry@, time_saved float8)
AS 'MODULE_PATHNAME', 'hwhull_best_links' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000 ROWS 3;
COMMENT ON FUNCTION hw_best_links(@geometry@, hw_network, float8, float8, integer, float8[]) IS
    'a row for each of the straight new lines that would save most time, built one after another';

-- Storing and comparing networks

CREATE FUNCTION hw_prepare(network hw_network)
RETURNS hw_network
AS 'MODULE_PATHNAME', 'hwhull_prepare' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION hw_prepare(hw_network) IS
    'the same network with an image, which later sessions load in place of preparing it';

CREATE FUNCTION hw_network_eq(hw_network, hw_network)
RETURNS boolean
AS 'MODULE_PATHNAME', 'hwhull_network_eq' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION hw_network_eq(hw_network, hw_network) IS 'support for hw_network';

CREATE FUNCTION hw_network_ne(hw_network, hw_network)
RETURNS boolean
AS 'MODULE_PATHNAME', 'hwhull_network_ne' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION hw_network_ne(hw_network, hw_network) IS 'support for hw_network';

CREATE FUNCTION hw_network_lt(hw_network, hw_network)
RETURNS boolean
AS 'MODULE_PATHNAME', 'hwhull_network_lt' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION hw_network_lt(hw_network, hw_network) IS 'support for hw_network';

CREATE FUNCTION hw_network_le(hw_network, hw_network)
RETURNS boolean
AS 'MODULE_PATHNAME', 'hwhull_network_le' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION hw_network_le(hw_network, hw_network) IS 'support for hw_network';

CREATE FUNCTION hw_network_gt(hw_network, hw_network)
RETURNS boolean
AS 'MODULE_PATHNAME', 'hwhull_network_gt' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION hw_network_gt(hw_network, hw_network) IS 'support for hw_network';

CREATE FUNCTION hw_network_ge(hw_network, hw_network)
RETURNS boolean
AS 'MODULE_PATHNAME', 'hwhull_network_ge' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION hw_network_ge(hw_network, hw_network) IS 'support for hw_network';

CREATE FUNCTION hw_network_cmp(hw_network, hw_network)
RETURNS integer
AS 'MODULE_PATHNAME', 'hwhull_network_cmp' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION hw_network_cmp(hw_network, hw_network) IS 'support for hw_network';

CREATE FUNCTION hw_network_hash(hw_network)
RETURNS integer
AS 'MODULE_PATHNAME', 'hwhull_network_hash' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION hw_network_hash(hw_network) IS 'support for hw_network';

CREATE FUNCTION hw_network_hash_extended(hw_network, bigint)
RETURNS bigint
AS 'MODULE_PATHNAME', 'hwhull_network_hash_extended' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION hw_network_hash_extended(hw_network, bigint) IS 'support for hw_network';

CREATE OPERATOR = (
    LEFTARG = hw_network, RIGHTARG = hw_network, FUNCTION = hw_network_eq,
    COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES);
COMMENT ON OPERATOR = (hw_network, hw_network) IS 'whether the lines, speeds and rules are the same';

CREATE OPERATOR <> (
    LEFTARG = hw_network, RIGHTARG = hw_network, FUNCTION = hw_network_ne,
    COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (hw_network, hw_network) IS 'whether the lines, speeds or rules differ';

CREATE OPERATOR < (
    LEFTARG = hw_network, RIGHTARG = hw_network, FUNCTION = hw_network_lt,
    COMMUTATOR = >, NEGATOR = >=, RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR < (hw_network, hw_network) IS 'an arbitrary but fixed order, for sorting';

CREATE OPERATOR <= (
    LEFTARG = hw_network, RIGHTARG = hw_network, FUNCTION = hw_network_le,
    COMMUTATOR = >=, NEGATOR = >, RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR <= (hw_network, hw_network) IS 'an arbitrary but fixed order, for sorting';

CREATE OPERATOR > (
    LEFTARG = hw_network, RIGHTARG = hw_network, FUNCTION = hw_network_gt,
    COMMUTATOR = <, NEGATOR = <=, RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR > (hw_network, hw_network) IS 'an arbitrary but fixed order, for sorting';

CREATE OPERATOR >= (
    LEFTARG = hw_network, RIGHTARG = hw_network, FUNCTION = hw_network_ge,
    COMMUTATOR = <=, NEGATOR = <, RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR >= (hw_network, hw_network) IS 'an arbitrary but fixed order, for sorting';

-- The families are declared, because a class would else join a user's family of its name. Equal
-- networks may differ in their images, so there is no function that lets an index merge them.
CREATE OPERATOR FAMILY hw_network_ops USING btree;
CREATE OPERATOR CLASS hw_network_ops DEFAULT FOR TYPE hw_network USING btree FAMILY hw_network_ops AS
    OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
    FUNCTION 1 hw_network_cmp(hw_network, hw_network);

CREATE OPERATOR FAMILY hw_network_ops USING hash;
CREATE OPERATOR CLASS hw_network_ops DEFAULT FOR TYPE hw_network USING hash FAMILY hw_network_ops AS
    OPERATOR 1 =,
    FUNCTION 1 hw_network_hash(hw_network), FUNCTION 2 hw_network_hash_extended(hw_network, bigint);

$declarations$;
BEGIN
    IF regexp_match(postgis.extversion, '^([0-9]+)[.]([0-9]+)')::integer[] < '{3, 1}' THEN
        RAISE object_not_in_prerequisite_state USING
            MESSAGE = format('hwhull needs PostGIS 3.1 or later, not %s', postgis.extversion),
            HINT = 'Install a later PostGIS, then run ALTER EXTENSION postgis UPDATE.';
    END IF;
    PERFORM set_config('search_path', format('%s, pg_temp', home), true);
    EXECUTE pg_catalog.replace(declarations, '@geometry@', geometry);
EXCEPTION WHEN duplicate_function OR duplicate_object THEN
    RAISE USING ERRCODE = SQLSTATE, MESSAGE = SQLERRM,
        HINT = 'Rename or drop that object, or keep hwhull in another schema.';
END
$script$;
