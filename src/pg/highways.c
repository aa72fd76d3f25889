#include "postgres.h"

#include "utils/memutils.h"

#include "pg/highways.h"
#include "pg/host.h"

/* What the highways before the most recent may take together. */
#define KEPT_BYTES ((Size)64 * 1024 * 1024)

/* Products of four lengths stay normal, even for lengths in the last digits of this. */
#define MIN_EXTENT 1e-50

void hw_check_extent(const char *name, HwBox box)
{
    double extent = hw_max(box.max.x - box.min.x, box.max.y - box.min.y);

    if (extent > 0 && extent < MIN_EXTENT)
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                 errmsg("%s is only %g across, under the limit of %g", name, extent, MIN_EXTENT),
                 errhint("Scale the coordinates up.")));
}

/* Drops stray points, in place, and refuses what is no road at all. */
static void keep_lines(HwShape *shape)
{
    int parts = 0, points = 0;

    for (int i = 0; i < shape->parts.count; i++) {
        HwPart part = shape->parts.at[i];

        if (part.kind == HW_SHELL)
            ereport(ERROR,
                    (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                     errmsg("highway must be made of lines, but holds a polygon"),
                     errhint("Use ST_Boundary for a ring road, or ST_CollectionExtract(highway, 2) "
                             "for the lines alone. The places come before the highway.")));
        if (part.kind != HW_LINE)
            continue;
        memmove(shape->points.at + points, hw_part_points(shape, i), part.count * sizeof(HwPoint));
        shape->parts.at[parts++] = (HwPart){HW_LINE, points, part.count, part.owner};
        points += part.count;
    }
    if (parts == 0 && shape->parts.count > 0)
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                 errmsg("highway must be made of lines, but holds only points"),
                 errhint("Join them with ST_MakeLine. The places come before the highway.")));
    shape->parts.count = parts;
    shape->points.count = points;
}

/* `unpacked` is the highway, fetched and decompressed, or 0 if it is a constant. */
static HwPrepared *prepare(HwGeometryIo *io, HwSridReader srids, const HwTerms *terms,
                           Datum unpacked, MemoryContext scratch)
{
    MemoryContext memory = AllocSetContextCreate(scratch, "hwhull highway", ALLOCSET_DEFAULT_SIZES);
    HwPrepared *prepared = MemoryContextAllocZero(memory, sizeof *prepared);
    HwContext ctx = hw_host(scratch);
    HwShape lines = {0};

    prepared->home = hw_host(memory);
    prepared->terms = hw_terms_keep(*terms, memory);
    if (unpacked == terms->highway)
        prepared->unpacked = prepared->terms.highway;
    else if (unpacked != 0)
        prepared->unpacked = hw_geometry_keep(unpacked, memory);

    prepared->srid =
        hw_geometry_read(io, &ctx, unpacked != 0 ? unpacked : terms->highway, "highway", 0, &lines);
    keep_lines(&lines);
    prepared->box = hw_shape_box(&lines);
    prepared->vertices = lines.points.count;
    hw_check_extent("highway", prepared->box);
    prepared->meaning = hw_srid_find(srids, prepared->srid);
    prepared->map =
        hw_map_prepare(&prepared->home, prepared->meaning.globe, &lines, terms->options);
    hw_shape_free(&ctx, &lines);
    return prepared;
}

static bool suits(const HwPrepared *prepared, const HwTerms *terms)
{
    HwOptions a = prepared->terms.options, b = terms->options;

    return a.speed == b.speed && a.metric == b.metric && a.extend == b.extend &&
           prepared->terms.highway_is_constant == terms->highway_is_constant;
}

static int find_as_stored(const HwHighways *highways, const HwTerms *terms)
{
    for (int i = 0; i < highways->count; i++) {
        Datum seen = highways->at[i]->terms.highway;

        if (suits(highways->at[i], terms) &&
            (terms->highway_is_constant ? seen == terms->highway
                                        : hw_geometry_stored_alike(seen, terms->highway)))
            return i;
    }
    return -1;
}

/* Finds a highway that has come in another wrapping, and remembers that one for the next row. */
static int find_unpacked(HwHighways *highways, const HwTerms *terms, Datum unpacked)
{
    for (int i = 0; i < highways->count; i++) {
        HwPrepared *prepared = highways->at[i];
        Datum seen = prepared->terms.highway;

        if (!suits(prepared, terms) || !hw_geometry_stored_alike(prepared->unpacked, unpacked))
            continue;
        prepared->terms = hw_terms_keep(*terms, prepared->home.host);
        if (seen != prepared->unpacked)
            pfree(DatumGetPointer(seen));
        return i;
    }
    return -1;
}

static void forget(HwHighways *highways, int position)
{
    MemoryContextDelete(highways->at[position]->home.host);
    highways->count--;
    for (int i = position; i < highways->count; i++)
        highways->at[i] = highways->at[i + 1];
}

/* Forgets the oldest highways until there is room for one more. */
static void make_room(HwHighways *highways)
{
    Size bytes = 0;
    int kept = 0;

    for (; kept < Min(highways->count, HW_KEPT_HIGHWAYS - 1); kept++) {
        bytes += MemoryContextMemAllocated(highways->at[kept]->home.host, false);
        if (bytes > KEPT_BYTES)
            break;
    }
    while (highways->count > kept)
        forget(highways, highways->count - 1);
}

static bool is_current(const HwPrepared *prepared, HwSridReader srids)
{
    return hw_same_meaning(prepared->meaning, hw_srid_find(srids, prepared->srid));
}

static int find_or_add(HwHighways *highways, HwGeometryIo *io, HwSridReader srids,
                       const HwTerms *terms, MemoryContext scratch, MemoryContext home)
{
    int found = find_as_stored(highways, terms);

    if (found >= 0 && is_current(highways->at[found], srids))
        return found;

    Datum unpacked = 0;

    if (!terms->highway_is_constant) {
        MemoryContext caller = MemoryContextSwitchTo(scratch);

        unpacked = PointerGetDatum(PG_DETOAST_DATUM(terms->highway));
        MemoryContextSwitchTo(caller);
        found = find_unpacked(highways, terms, unpacked);
        if (found >= 0 && is_current(highways->at[found], srids))
            return found;
    }
    if (found >= 0)
        forget(highways, found);
    make_room(highways);

    HwPrepared *prepared = prepare(io, srids, terms, unpacked, scratch);

    MemoryContextSetParent(prepared->home.host, home);
    highways->at[highways->count] = prepared;
    return highways->count++;
}

const HwPrepared *hw_highways_get(HwHighways *highways, HwGeometryIo *io, HwSridReader srids,
                                  const HwTerms *terms, MemoryContext scratch, MemoryContext home)
{
    int found = find_or_add(highways, io, srids, terms, scratch, home);
    HwPrepared *prepared = highways->at[found];

    for (; found > 0; found--)
        highways->at[found] = highways->at[found - 1];
    highways->at[0] = prepared;
    return prepared;
}
