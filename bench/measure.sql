-- A figure from /proc for this backend, in bytes.
CREATE FUNCTION memory(field text) RETURNS bigint
RETURN 1024 * substring(pg_read_file('/proc/self/status'), field || ':\s*(\d+)')::bigint;

-- Runs a query that returns one row. Bytes is the growth in the peak of private memory, so this
-- wants a new session.
CREATE FUNCTION measure(query text, OUT seconds float8, OUT bytes bigint) LANGUAGE plpgsql AS $$
DECLARE
    started timestamptz;
BEGIN
    -- Loading the libraries is no part of the work.
    PERFORM ST_ConvexHull(g), hw_hull(g, g, 2) FROM ST_GeomFromText('LINESTRING(0 0, 1 1)') g;
    bytes := memory('RssAnon');
    started := clock_timestamp();
    EXECUTE query;
    seconds := extract(epoch FROM clock_timestamp() - started);
    bytes := memory('VmHWM') - memory('RssShmem') - memory('RssFile') - bytes;
END
$$;
