\echo Use "CREATE EXTENSION hwhull CASCADE" to load this file. \quit

-- The declarations are run as text, because PostgreSQL 14 and 15 give a script no way to name
-- PostGIS's schema, and a bare "geometry" could be a user's table. They write @geometry@ instead.
SET LOCAL search_path = pg_catalog, pg_temp;

DO $script$
DECLARE
    home regnamespace := (SELECT extnamespace FROM pg_extension WHERE extname = 'hwhull');
    postgis pg_extension := (SELECT e FROM pg_extension e WHERE extname = 'postgis');
    geometry text := format('%s.geometry', postgis.extnamespace::regnamespace);
    declarations text := $declarations$

-- Hulls and clusters

CREATE FUNCTION hw_hull(
    geom @geometry@, highway @geometry@, speed float8,
    metric text DEFAULT 'euclidean', extend boolean DEFAULT false, tolerance float8 DEFAULT 0)
RETURNS @geometry@
AS 'MODULE_PATHNAME', 'hwhull_hull' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_hull(@geometry@, @geometry@, float8, text, boolean, float8) IS
    'the smallest set that holds geom and the quickest route between any two of its own points';

CREATE FUNCTION hw_clusters(
    geom @geometry@, highway @geometry@, speed float8,
    metric text DEFAULT 'euclidean', extend boolean DEFAULT false, tolerance float8 DEFAULT 0)
RETURNS TABLE (cluster_id integer, members integer[], geom @geometry@, frontage @geometry@)
AS 'MODULE_PATHNAME', 'hwhull_clusters' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000 ROWS 20;
COMMENT ON FUNCTION hw_clusters(@geometry@, @geometry@, float8, text, boolean, float8) IS
    'a row for each cluster: the positions of its members, its outline and the road it touches';

CREATE FUNCTION hw_cluster_id(
    geom @geometry@, highway @geometry@, speed float8,
    metric text DEFAULT 'euclidean', extend boolean DEFAULT false, tolerance float8 DEFAULT 0)
RETURNS integer
AS 'MODULE_PATHNAME', 'hwhull_cluster_id' LANGUAGE C WINDOW IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION hw_cluster_id(@geometry@, @geometry@, float8, text, boolean, float8) IS
    'the cluster of each row of a window partition, from 0';

CREATE FUNCTION hw_open_edges(
    geom @geometry@, highway @geometry@, speed float8, extend boolean DEFAULT false)
RETURNS @geometry@
AS 'MODULE_PATHNAME', 'hwhull_open_edges' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_open_edges(@geometry@, @geometry@, float8, boolean) IS
    'the boundary edges that the Euclidean hull does not itself contain';

-- Routes

CREATE FUNCTION hw_path(
    a @geometry@, b @geometry@, highway @geometry@, speed float8,
    metric text DEFAULT 'euclidean', extend boolean DEFAULT false)
RETURNS @geometry@
AS 'MODULE_PATHNAME', 'hwhull_path' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_path(@geometry@, @geometry@, @geometry@, float8, text, boolean) IS
    'a quickest route between two points';

CREATE FUNCTION hw_travel_time(
    a @geometry@, b @geometry@, highway @geometry@, speed float8,
    metric text DEFAULT 'euclidean', extend boolean DEFAULT false)
RETURNS float8
AS 'MODULE_PATHNAME', 'hwhull_travel_time' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_travel_time(@geometry@, @geometry@, @geometry@, float8, text, boolean) IS
    'the time of a quickest route between two points, as the distance one could walk in it';

-- Where a highway helps

CREATE FUNCTION hw_is_useful(
    geom @geometry@, highway @geometry@, speed float8,
    metric text DEFAULT 'euclidean', extend boolean DEFAULT false)
RETURNS boolean
AS 'MODULE_PATHNAME', 'hwhull_is_useful' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_is_useful(@geometry@, @geometry@, float8, text, boolean) IS
    'whether some pair of places is strictly quicker by road';

CREATE FUNCTION hw_useful_region(geom @geometry@, speed float8, quad_segs integer DEFAULT 32)
RETURNS @geometry@
AS 'MODULE_PATHNAME', 'hwhull_useful_region' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_useful_region(@geometry@, float8, integer) IS
    'a region whose bounding box meets that of every road that is useful to geom';

CREATE FUNCTION hw_walking_region(
    geom @geometry@, highway @geometry@, speed float8, bounds @geometry@,
    metric text DEFAULT 'euclidean', extend boolean DEFAULT false, tolerance float8 DEFAULT 0)
RETURNS @geometry@
AS 'MODULE_PATHNAME', 'hwhull_walking_region' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_walking_region(
    @geometry@, @geometry@, float8, @geometry@, text, boolean, float8) IS
    'the part of bounds to which walking is quickest from some point of geom';

-- The aggregate. PostgreSQL allows aggregates no defaults, so there is one for each length of the
-- argument list.

CREATE FUNCTION hw_hull_agg_combinefn(internal, internal) RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_agg_combine' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_hull_agg_combinefn(internal, internal) IS 'support for hw_hull_agg';

CREATE FUNCTION hw_hull_agg_serialfn(internal) RETURNS bytea
AS 'MODULE_PATHNAME', 'hwhull_agg_serialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_hull_agg_serialfn(internal) IS 'support for hw_hull_agg';

CREATE FUNCTION hw_hull_agg_deserialfn(bytea, internal) RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_agg_deserialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_hull_agg_deserialfn(bytea, internal) IS 'support for hw_hull_agg';

CREATE FUNCTION hw_hull_agg_finalfn(internal) RETURNS @geometry@
AS 'MODULE_PATHNAME', 'hwhull_agg_final' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_hull_agg_finalfn(internal) IS 'support for hw_hull_agg';

CREATE FUNCTION hw_hull_agg_transfn(internal, @geometry@, @geometry@, float8)
RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_agg_transition' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_hull_agg_transfn(internal, @geometry@, @geometry@, float8) IS
    'support for hw_hull_agg';

CREATE AGGREGATE hw_hull_agg(@geometry@, @geometry@, float8) (
    STYPE = internal, SFUNC = hw_hull_agg_transfn, FINALFUNC = hw_hull_agg_finalfn,
    COMBINEFUNC = hw_hull_agg_combinefn, PARALLEL = SAFE,
    SERIALFUNC = hw_hull_agg_serialfn, DESERIALFUNC = hw_hull_agg_deserialfn);
COMMENT ON AGGREGATE hw_hull_agg(@geometry@, @geometry@, float8) IS
    'the highway hull of the rows: geom, highway, speed';

CREATE FUNCTION hw_hull_agg_transfn(internal, @geometry@, @geometry@, float8, text)
RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_agg_transition' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_hull_agg_transfn(internal, @geometry@, @geometry@, float8, text) IS
    'support for hw_hull_agg';

CREATE AGGREGATE hw_hull_agg(@geometry@, @geometry@, float8, text) (
    STYPE = internal, SFUNC = hw_hull_agg_transfn, FINALFUNC = hw_hull_agg_finalfn,
    COMBINEFUNC = hw_hull_agg_combinefn, PARALLEL = SAFE,
    SERIALFUNC = hw_hull_agg_serialfn, DESERIALFUNC = hw_hull_agg_deserialfn);
COMMENT ON AGGREGATE hw_hull_agg(@geometry@, @geometry@, float8, text) IS
    'the highway hull of the rows: geom, highway, speed, metric';

CREATE FUNCTION hw_hull_agg_transfn(internal, @geometry@, @geometry@, float8, text, boolean)
RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_agg_transition' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_hull_agg_transfn(internal, @geometry@, @geometry@, float8, text, boolean) IS
    'support for hw_hull_agg';

CREATE AGGREGATE hw_hull_agg(@geometry@, @geometry@, float8, text, boolean) (
    STYPE = internal, SFUNC = hw_hull_agg_transfn, FINALFUNC = hw_hull_agg_finalfn,
    COMBINEFUNC = hw_hull_agg_combinefn, PARALLEL = SAFE,
    SERIALFUNC = hw_hull_agg_serialfn, DESERIALFUNC = hw_hull_agg_deserialfn);
COMMENT ON AGGREGATE hw_hull_agg(@geometry@, @geometry@, float8, text, boolean) IS
    'the highway hull of the rows: geom, highway, speed, metric, extend';

CREATE FUNCTION hw_hull_agg_transfn(internal, @geometry@, @geometry@, float8, text, boolean, float8)
RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_agg_transition' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_hull_agg_transfn(
    internal, @geometry@, @geometry@, float8, text, boolean, float8) IS
    'support for hw_hull_agg';

CREATE AGGREGATE hw_hull_agg(@geometry@, @geometry@, float8, text, boolean, float8) (
    STYPE = internal, SFUNC = hw_hull_agg_transfn, FINALFUNC = hw_hull_agg_finalfn,
    COMBINEFUNC = hw_hull_agg_combinefn, PARALLEL = SAFE,
    SERIALFUNC = hw_hull_agg_serialfn, DESERIALFUNC = hw_hull_agg_deserialfn);
COMMENT ON AGGREGATE hw_hull_agg(@geometry@, @geometry@, float8, text, boolean, float8) IS
    'the highway hull of the rows: geom, highway, speed, metric, extend, tolerance';

-- Networks

CREATE TYPE hw_network;

CREATE FUNCTION hw_network_in(cstring)
RETURNS hw_network
AS 'MODULE_PATHNAME', 'hwhull_network_in' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_network_in(cstring) IS 'support for hw_network';

CREATE FUNCTION hw_network_out(hw_network)
RETURNS cstring
AS 'MODULE_PATHNAME', 'hwhull_network_out' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_network_out(hw_network) IS 'support for hw_network';

CREATE FUNCTION hw_network_recv(internal)
RETURNS hw_network
AS 'MODULE_PATHNAME', 'hwhull_network_recv' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_network_recv(internal) IS 'support for hw_network';

CREATE FUNCTION hw_network_send(hw_network)
RETURNS bytea
AS 'MODULE_PATHNAME', 'hwhull_network_send' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_network_send(hw_network) IS 'support for hw_network';

-- Not compressed, so that its first bytes, which tell it from any other, can be fetched alone.
CREATE TYPE hw_network (
    INPUT = hw_network_in, OUTPUT = hw_network_out, RECEIVE = hw_network_recv, SEND = hw_network_send,
    INTERNALLENGTH = VARIABLE, STORAGE = external);
COMMENT ON TYPE hw_network IS 'lines that each have a speed and a rule for getting on';

CREATE FUNCTION hw_network(highway @geometry@, speed float8, walk_speed float8 DEFAULT 1)
RETURNS hw_network
AS 'MODULE_PATHNAME', 'hwhull_network' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_network(@geometry@, float8, float8) IS
    'the network of one geometry, at one speed and with open access';

CREATE FUNCTION hw_network_agg_combinefn(internal, internal)
RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_network_agg_combine' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_network_agg_combinefn(internal, internal) IS 'support for hw_network_agg';

CREATE FUNCTION hw_network_agg_serialfn(internal)
RETURNS bytea
AS 'MODULE_PATHNAME', 'hwhull_network_agg_serialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_network_agg_serialfn(internal) IS 'support for hw_network_agg';

CREATE FUNCTION hw_network_agg_deserialfn(bytea, internal)
RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_network_agg_deserialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_network_agg_deserialfn(bytea, internal) IS 'support for hw_network_agg';

CREATE FUNCTION hw_network_agg_finalfn(internal)
RETURNS hw_network
AS 'MODULE_PATHNAME', 'hwhull_network_agg_final' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_network_agg_finalfn(internal) IS 'support for hw_network_agg';

CREATE FUNCTION hw_network_agg_transfn(internal, @geometry@, float8)
RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_network_agg_transition' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_network_agg_transfn(internal, @geometry@, float8) IS
    'support for hw_network_agg';

CREATE AGGREGATE hw_network_agg(@geometry@, float8) (
    STYPE = internal, SFUNC = hw_network_agg_transfn, FINALFUNC = hw_network_agg_finalfn,
    COMBINEFUNC = hw_network_agg_combinefn, PARALLEL = SAFE,
    SERIALFUNC = hw_network_agg_serialfn, DESERIALFUNC = hw_network_agg_deserialfn);
COMMENT ON AGGREGATE hw_network_agg(@geometry@, float8) IS
    'the network of the rows: geom, speed';

CREATE FUNCTION hw_network_agg_transfn(internal, @geometry@, float8, float8)
RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_network_agg_transition' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_network_agg_transfn(internal, @geometry@, float8, float8) IS
    'support for hw_network_agg';

CREATE AGGREGATE hw_network_agg(@geometry@, float8, float8) (
    STYPE = internal, SFUNC = hw_network_agg_transfn, FINALFUNC = hw_network_agg_finalfn,
    COMBINEFUNC = hw_network_agg_combinefn, PARALLEL = SAFE,
    SERIALFUNC = hw_network_agg_serialfn, DESERIALFUNC = hw_network_agg_deserialfn);
COMMENT ON AGGREGATE hw_network_agg(@geometry@, float8, float8) IS
    'the network of the rows: geom, speed, walk_speed';

CREATE FUNCTION hw_network_agg_transfn(internal, @geometry@, float8, float8, text)
RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_network_agg_transition' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_network_agg_transfn(internal, @geometry@, float8, float8, text) IS
    'support for hw_network_agg';

CREATE AGGREGATE hw_network_agg(@geometry@, float8, float8, text) (
    STYPE = internal, SFUNC = hw_network_agg_transfn, FINALFUNC = hw_network_agg_finalfn,
    COMBINEFUNC = hw_network_agg_combinefn, PARALLEL = SAFE,
    SERIALFUNC = hw_network_agg_serialfn, DESERIALFUNC = hw_network_agg_deserialfn);
COMMENT ON AGGREGATE hw_network_agg(@geometry@, float8, float8, text) IS
    'the network of the rows: geom, speed, walk_speed, access';

CREATE FUNCTION hw_network_parts(network hw_network)
RETURNS TABLE (geom @geometry@, speed float8, access text)
AS 'MODULE_PATHNAME', 'hwhull_network_parts' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_network_parts(hw_network) IS
    'a row for each line of a network, and for each access point';

-- Hulls, clusters and routes on a network

CREATE FUNCTION hw_hull(geom @geometry@, network hw_network)
RETURNS @geometry@
AS 'MODULE_PATHNAME', 'hwhull_hull' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_hull(@geometry@, hw_network) IS
    'the smallest set that holds geom and the quickest route between any two of its own points';

CREATE FUNCTION hw_clusters(geom @geometry@, network hw_network)
RETURNS TABLE (cluster_id integer, members integer[], geom @geometry@, frontage @geometry@)
AS 'MODULE_PATHNAME', 'hwhull_clusters' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000 ROWS 20;
COMMENT ON FUNCTION hw_clusters(@geometry@, hw_network) IS
    'a row for each cluster: the positions of its members, its outline and the road it touches';

CREATE FUNCTION hw_cluster_id(geom @geometry@, network hw_network)
RETURNS integer
AS 'MODULE_PATHNAME', 'hwhull_cluster_id' LANGUAGE C WINDOW IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION hw_cluster_id(@geometry@, hw_network) IS
    'the cluster of each row of a window partition, from 0';

CREATE FUNCTION hw_path(a @geometry@, b @geometry@, network hw_network)
RETURNS @geometry@
AS 'MODULE_PATHNAME', 'hwhull_path' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_path(@geometry@, @geometry@, hw_network) IS
    'a quickest route between two points';

CREATE FUNCTION hw_travel_time(a @geometry@, b @geometry@, network hw_network)
RETURNS float8
AS 'MODULE_PATHNAME', 'hwhull_travel_time' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_travel_time(@geometry@, @geometry@, hw_network) IS
    'the time of a quickest route between two points, in the unit of time of the speeds';

CREATE FUNCTION hw_is_useful(geom @geometry@, network hw_network)
RETURNS boolean
AS 'MODULE_PATHNAME', 'hwhull_is_useful' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_is_useful(@geometry@, hw_network) IS
    'whether some pair of places is strictly quicker by road';

CREATE FUNCTION hw_hull_agg_transfn(internal, @geometry@, hw_network)
RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_agg_transition' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_hull_agg_transfn(internal, @geometry@, hw_network) IS
    'support for hw_hull_agg';

CREATE AGGREGATE hw_hull_agg(@geometry@, hw_network) (
    STYPE = internal, SFUNC = hw_hull_agg_transfn, FINALFUNC = hw_hull_agg_finalfn,
    COMBINEFUNC = hw_hull_agg_combinefn, PARALLEL = SAFE,
    SERIALFUNC = hw_hull_agg_serialfn, DESERIALFUNC = hw_hull_agg_deserialfn);
COMMENT ON AGGREGATE hw_hull_agg(@geometry@, hw_network) IS
    'the highway hull of the rows: geom, network';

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

-- Communities

CREATE FUNCTION hw_cluster_tree(geom @geometry@, network hw_network)
RETURNS TABLE (node integer, parent integer, band float8, members integer[])
AS 'MODULE_PATHNAME', 'hwhull_cluster_tree' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION hw_cluster_tree(@geometry@, hw_network) IS
    'a row for each cluster of the inputs within each of a ladder of bands round the road';

CREATE FUNCTION hw_communities(geom @geometry@, network hw_network, min_size integer DEFAULT 10)
RETURNS TABLE (community_id integer, members integer[], core integer[], band float8,
               geom @geometry@, frontage @geometry@)
AS 'MODULE_PATHNAME', 'hwhull_communities' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000 ROWS 20;
COMMENT ON FUNCTION hw_communities(@geometry@, hw_network, integer) IS
    'a row for each community: its members, and its core with that core''s band, outline and frontage';

CREATE FUNCTION hw_community_id(geom @geometry@, network hw_network, min_size integer DEFAULT 10,
                                assign boolean DEFAULT true)
RETURNS integer
AS 'MODULE_PATHNAME', 'hwhull_community_id' LANGUAGE C WINDOW IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION hw_community_id(@geometry@, hw_network, integer, boolean) IS
    'the community of each row of a window partition, from 0';

-- Reach

CREATE FUNCTION hw_isochrone(geom @geometry@, network hw_network, cutoff float8, tolerance float8 DEFAULT 0)
RETURNS @geometry@
AS 'MODULE_PATHNAME', 'hwhull_isochrone' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_isochrone(@geometry@, hw_network, float8, float8) IS
    'all ground within the cutoff of some point of geom';

CREATE FUNCTION hw_isochrones(geom @geometry@, network hw_network, cutoffs float8[],
    rings boolean DEFAULT false, tolerance float8 DEFAULT 0)
RETURNS TABLE (cutoff float8, geom @geometry@)
AS 'MODULE_PATHNAME', 'hwhull_isochrones' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000 ROWS 5;
COMMENT ON FUNCTION hw_isochrones(@geometry@, hw_network, float8[], boolean, float8) IS
    'a row for each cutoff, rising: its isochrone, or the ring that it adds to the one before';

CREATE FUNCTION hw_time_matrix(origins @geometry@, destinations @geometry@, network hw_network)
RETURNS TABLE (origin integer, destination integer, travel_time float8)
AS 'MODULE_PATHNAME', 'hwhull_time_matrix' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000 ROWS 10000;
COMMENT ON FUNCTION hw_time_matrix(@geometry@, @geometry@, hw_network) IS
    'a row for each pair of points: their positions, and the travel time between them';

CREATE FUNCTION hw_nearest(geom @geometry@, facilities @geometry@, network hw_network,
    OUT facility integer, OUT travel_time float8)
AS 'MODULE_PATHNAME', 'hwhull_nearest' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_nearest(@geometry@, @geometry@, hw_network) IS
    'the position of the facility that a point gets to soonest, and the travel time to it';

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
