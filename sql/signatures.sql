-- Everything that the extension offers. What stands here must keep working in every later release.
\pset format unaligned
\pset tuples_only on

CREATE TEMP VIEW offered AS
SELECT p.* FROM pg_proc p JOIN pg_depend d ON d.classid = 'pg_proc'::regclass AND d.objid = p.oid
WHERE d.deptype = 'e' AND d.refobjid = (SELECT oid FROM pg_extension WHERE extname = 'hwhull');

SELECT format(E'%s(%s)\n    %s; %s; %s; cost %s; %s', proname, pg_get_function_arguments(oid),
              pg_get_function_result(oid),
              CASE prokind WHEN 'a' THEN 'aggregate' WHEN 'w' THEN 'window' ELSE 'function' END,
              CASE WHEN proisstrict THEN 'strict' ELSE 'takes NULL' END, procost,
              coalesce(nullif(prosrc, 'aggregate_dummy'), '-'))
FROM offered ORDER BY proname, pronargs, pg_get_function_arguments(oid) COLLATE "C";

SELECT DISTINCT aggcombinefn, aggserialfn, aggdeserialfn, aggfinalfn, aggfinalmodify
FROM pg_aggregate WHERE aggfnoid IN (SELECT oid FROM offered) ORDER BY aggfinalfn;

-- All are immutable and parallel safe, and have a comment.
SELECT count(*), bool_and(provolatile = 'i'), bool_and(proparallel = 's'),
       bool_and(obj_description(oid, 'pg_proc') IS NOT NULL) FROM offered;

SELECT typname, typlen, typalign, typstorage, typinput, typoutput, typreceive, typsend
FROM pg_type WHERE typname = 'hw_network';

SELECT oid::regoperator, oprcode, oprcom::regoperator, oprnegate::regoperator, oprcanhash, oprcanmerge
FROM pg_operator WHERE oprleft = 'hw_network'::regtype ORDER BY oprname;

SELECT opcname, amname, opcdefault, amvalidate(c.oid)
FROM pg_opclass c JOIN pg_am a ON a.oid = opcmethod WHERE opcintype = 'hw_network'::regtype ORDER BY amname;

-- There is nothing but functions, that type, and its operators.
SELECT DISTINCT classid::regclass FROM pg_depend
WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'hwhull') ORDER BY 1;
