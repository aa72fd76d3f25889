-- A figure from /proc for this backend, in bytes.
CREATE FUNCTION memory(field text) RETURNS bigint
RETURN 1024 * substring(pg_read_file('/proc/self/status'), field || ':\s*(\d+)')::bigint;

-- Runs queries that each return one value. Bytes is the growth so far in the peak of private memory,
-- so this wants a new session. Once a query is refused or stopped, that is the answer of the rest too.
CREATE FUNCTION measure(VARIADIC queries text[])
RETURNS TABLE (query int, seconds float8, bytes bigint, answer text) LANGUAGE plpgsql AS $$
DECLARE
    started timestamptz;
    bytes_before bigint;
BEGIN
    -- Loading the libraries is no part of the work.
    PERFORM ST_ConvexHull(g), hw_hull(g, g, 2) FROM ST_GeomFromText('LINESTRING(0 0, 1 1)') g;
    bytes_before := memory('RssAnon');
    FOR i IN 1..cardinality(queries) LOOP
        started := clock_timestamp();
        BEGIN
            IF i = 1 OR answer NOT IN ('refused', 'stopped') THEN
                EXECUTE queries[i] INTO answer;
            END IF;
        EXCEPTION
            WHEN program_limit_exceeded THEN answer := 'refused';
            WHEN query_canceled THEN answer := 'stopped';
        END;
        seconds := extract(epoch FROM clock_timestamp() - started);
        bytes := memory('VmHWM') - memory('RssShmem') - memory('RssFile') - bytes_before;
        query := i;
        RETURN NEXT;
    END LOOP;
END
$$;

-- Plans and runs a query anew that many times, and returns its last answer.
CREATE FUNCTION repeatedly(times int, query text, OUT answer text) LANGUAGE plpgsql AS $$
BEGIN
    FOR i IN 1..times LOOP
        EXECUTE query INTO answer;
    END LOOP;
END
$$;
