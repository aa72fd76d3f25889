\echo Use "CREATE EXTENSION hwhull CASCADE" to load this file. \quit

-- Hulls and clusters

CREATE FUNCTION hw_hull(
    geom geometry, highway geometry, speed float8,
    metric text DEFAULT 'euclidean', extend boolean DEFAULT false, tolerance float8 DEFAULT 0)
RETURNS geometry
AS 'MODULE_PATHNAME', 'hwhull_hull' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_hull IS
    'the smallest set that holds geom and the quickest route between any two of its own points';

CREATE FUNCTION hw_clusters(
    geom geometry, highway geometry, speed float8,
    metric text DEFAULT 'euclidean', extend boolean DEFAULT false, tolerance float8 DEFAULT 0)
RETURNS TABLE (cluster_id integer, members integer[], geom geometry, frontage geometry)
AS 'MODULE_PATHNAME', 'hwhull_clusters' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000 ROWS 20;
COMMENT ON FUNCTION hw_clusters IS
    'a row for each cluster: the positions of its members, its outline and the road it touches';

CREATE FUNCTION hw_cluster_id(
    geom geometry, highway geometry, speed float8,
    metric text DEFAULT 'euclidean', extend boolean DEFAULT false, tolerance float8 DEFAULT 0)
RETURNS integer
AS 'MODULE_PATHNAME', 'hwhull_cluster_id' LANGUAGE C WINDOW IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION hw_cluster_id IS 'the cluster of each row of a window partition, from 0';

CREATE FUNCTION hw_open_edges(
    geom geometry, highway geometry, speed float8, extend boolean DEFAULT false)
RETURNS geometry
AS 'MODULE_PATHNAME', 'hwhull_open_edges' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_open_edges IS
    'the boundary edges that the Euclidean hull does not itself contain';

-- Routes

CREATE FUNCTION hw_path(
    a geometry, b geometry, highway geometry, speed float8,
    metric text DEFAULT 'euclidean', extend boolean DEFAULT false)
RETURNS geometry
AS 'MODULE_PATHNAME', 'hwhull_path' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_path IS 'a quickest route between two points';

CREATE FUNCTION hw_travel_time(
    a geometry, b geometry, highway geometry, speed float8,
    metric text DEFAULT 'euclidean', extend boolean DEFAULT false)
RETURNS float8
AS 'MODULE_PATHNAME', 'hwhull_travel_time' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_travel_time IS
    'the time of a quickest route between two points, as the distance one could walk in it';

-- Where a highway helps

CREATE FUNCTION hw_is_useful(
    geom geometry, highway geometry, speed float8,
    metric text DEFAULT 'euclidean', extend boolean DEFAULT false)
RETURNS boolean
AS 'MODULE_PATHNAME', 'hwhull_is_useful' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_is_useful IS 'whether some pair of places is strictly quicker by road';

CREATE FUNCTION hw_useful_region(geom geometry, speed float8, quad_segs integer DEFAULT 32)
RETURNS geometry
AS 'MODULE_PATHNAME', 'hwhull_useful_region' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_useful_region IS
    'a region whose bounding box meets that of every road that is useful to geom';

CREATE FUNCTION hw_walking_region(
    geom geometry, highway geometry, speed float8, bounds geometry,
    metric text DEFAULT 'euclidean', extend boolean DEFAULT false, tolerance float8 DEFAULT 0)
RETURNS geometry
AS 'MODULE_PATHNAME', 'hwhull_walking_region' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_walking_region IS
    'the part of bounds to which walking is quickest from some point of geom';

-- The aggregate. PostgreSQL allows aggregates no defaults, so there is one for each length of the
-- argument list.

CREATE FUNCTION hw_hull_agg_combinefn(internal, internal) RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_agg_combine' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_hull_agg_combinefn IS 'support for hw_hull_agg';

CREATE FUNCTION hw_hull_agg_serialfn(internal) RETURNS bytea
AS 'MODULE_PATHNAME', 'hwhull_agg_serialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION hw_hull_agg_serialfn IS 'support for hw_hull_agg';

CREATE FUNCTION hw_hull_agg_deserialfn(bytea, internal) RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_agg_deserialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_hull_agg_deserialfn IS 'support for hw_hull_agg';

CREATE FUNCTION hw_hull_agg_finalfn(internal) RETURNS geometry
AS 'MODULE_PATHNAME', 'hwhull_agg_final' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION hw_hull_agg_finalfn IS 'support for hw_hull_agg';

CREATE FUNCTION hw_hull_agg_transfn(internal, geometry, geometry, float8)
RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_agg_transition' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_hull_agg_transfn(internal, geometry, geometry, float8) IS
    'support for hw_hull_agg';

CREATE AGGREGATE hw_hull_agg(geometry, geometry, float8) (
    STYPE = internal, SFUNC = hw_hull_agg_transfn, FINALFUNC = hw_hull_agg_finalfn,
    COMBINEFUNC = hw_hull_agg_combinefn, PARALLEL = SAFE,
    SERIALFUNC = hw_hull_agg_serialfn, DESERIALFUNC = hw_hull_agg_deserialfn);
COMMENT ON AGGREGATE hw_hull_agg(geometry, geometry, float8) IS
    'the highway hull of the rows: geom, highway, speed';

CREATE FUNCTION hw_hull_agg_transfn(internal, geometry, geometry, float8, text)
RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_agg_transition' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_hull_agg_transfn(internal, geometry, geometry, float8, text) IS
    'support for hw_hull_agg';

CREATE AGGREGATE hw_hull_agg(geometry, geometry, float8, text) (
    STYPE = internal, SFUNC = hw_hull_agg_transfn, FINALFUNC = hw_hull_agg_finalfn,
    COMBINEFUNC = hw_hull_agg_combinefn, PARALLEL = SAFE,
    SERIALFUNC = hw_hull_agg_serialfn, DESERIALFUNC = hw_hull_agg_deserialfn);
COMMENT ON AGGREGATE hw_hull_agg(geometry, geometry, float8, text) IS
    'the highway hull of the rows: geom, highway, speed, metric';

CREATE FUNCTION hw_hull_agg_transfn(internal, geometry, geometry, float8, text, boolean)
RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_agg_transition' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_hull_agg_transfn(internal, geometry, geometry, float8, text, boolean) IS
    'support for hw_hull_agg';

CREATE AGGREGATE hw_hull_agg(geometry, geometry, float8, text, boolean) (
    STYPE = internal, SFUNC = hw_hull_agg_transfn, FINALFUNC = hw_hull_agg_finalfn,
    COMBINEFUNC = hw_hull_agg_combinefn, PARALLEL = SAFE,
    SERIALFUNC = hw_hull_agg_serialfn, DESERIALFUNC = hw_hull_agg_deserialfn);
COMMENT ON AGGREGATE hw_hull_agg(geometry, geometry, float8, text, boolean) IS
    'the highway hull of the rows: geom, highway, speed, metric, extend';

CREATE FUNCTION hw_hull_agg_transfn(internal, geometry, geometry, float8, text, boolean, float8)
RETURNS internal
AS 'MODULE_PATHNAME', 'hwhull_agg_transition' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION hw_hull_agg_transfn(internal, geometry, geometry, float8, text, boolean, float8) IS
    'support for hw_hull_agg';

CREATE AGGREGATE hw_hull_agg(geometry, geometry, float8, text, boolean, float8) (
    STYPE = internal, SFUNC = hw_hull_agg_transfn, FINALFUNC = hw_hull_agg_finalfn,
    COMBINEFUNC = hw_hull_agg_combinefn, PARALLEL = SAFE,
    SERIALFUNC = hw_hull_agg_serialfn, DESERIALFUNC = hw_hull_agg_deserialfn);
COMMENT ON AGGREGATE hw_hull_agg(geometry, geometry, float8, text, boolean, float8) IS
    'the highway hull of the rows: geom, highway, speed, metric, extend, tolerance';
