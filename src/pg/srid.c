#include "postgres.h"

#include "access/xact.h"
#include "miscadmin.h"
#include "utils/snapmgr.h"

#include "pg/srid.h"

/* No longitude or latitude is larger, in degrees or in grads. */
#define LARGEST_ANGLE 400

#define SRID_WGS84 4326

#define CACHE_SIZE 32

/* Two reads of spatial_ref_sys at the same moment see the same rows. */
typedef struct {
    /* Other transactions. Those that are running below one xmax only get fewer, so a count will do.
     */
    TransactionId xmax;
    int64 running;
    /* Our own changes, and their undoing. */
    CommandId command;
    uint64 endings;
    /* A foreign table changes with no sign here. */
    TimestampTz statement;
} Moment;

typedef struct {
    int32 srid;
    Oid geometry_type;
    Moment moment;
    HwMeaning meaning;
} Reading;

/* A ring, in which each reading takes the place of the oldest. */
static Reading cache[CACHE_SIZE];
static int newest;

/* Of transactions, and of subtransactions that rolled back. */
static uint64 endings;

static void on_transaction(XactEvent event, void *unused)
{
    (void)event;
    (void)unused;
    endings++;
}

static void on_subtransaction(SubXactEvent event, SubTransactionId id, SubTransactionId parent,
                              void *unused)
{
    (void)id;
    (void)parent;
    (void)unused;
    if (event == SUBXACT_EVENT_ABORT_SUB)
        endings++;
}

static Moment moment_of(Snapshot snapshot)
{
    static bool counting_endings;

    if (!counting_endings) {
        RegisterXactCallback(on_transaction, NULL);
        RegisterSubXactCallback(on_subtransaction, NULL);
        counting_endings = true;
    }
    /* A standby lists every running transaction among the subtransactions. */
    return (Moment){.xmax = snapshot->xmax,
                    .running =
                        snapshot->takenDuringRecovery ? (int64)snapshot->subxcnt : snapshot->xcnt,
                    .command = snapshot->curcid,
                    .endings = endings,
                    .statement = GetCurrentStatementStartTimestamp()};
}

static bool same_moment(Moment a, Moment b)
{
    return a.xmax == b.xmax && a.running == b.running && a.command == b.command &&
           a.endings == b.endings && a.statement == b.statement;
}

/*
 * Outside a query the active snapshot is that of some enclosing statement, and may be long past.
 * The processes of a parallel query must agree, so they keep to the one that they share.
 */
static Snapshot snapshot_for(HwSridReader reader)
{
    if ((reader.from_query || IsInParallelMode()) && ActiveSnapshotSet())
        return GetActiveSnapshot();
    return GetTransactionSnapshot();
}

/*
 * pg_upgrade declares every table before any has its rows, spatial_ref_sys included. To check a
 * generated column, an index or a partition key, PostgreSQL evaluates the calls in it that have
 * constant arguments, but it stores the expression as written. So any meaning will do that lets the
 * call finish, and the plane takes any coordinates. The commonest SRID gets its true one, since an
 * enclosing call may depend on the range of the result.
 */
static HwMeaning meaning_during_upgrade(int32 srid)
{
    const char *proj4text = srid == SRID_WGS84 ? "+proj=longlat +datum=WGS84" : NULL;

    return (HwMeaning){.is_known = true, .globe = hw_globe_parse(proj4text, NULL)};
}

HwMeaning hw_srid_find(HwSridReader reader, int32 srid)
{
    if (srid <= 0)
        return (HwMeaning){.is_known = true};

    Snapshot snapshot = snapshot_for(reader);
    Moment now = moment_of(snapshot);

    for (int age = 0; age < CACHE_SIZE; age++) {
        const Reading *reading = &cache[(newest + CACHE_SIZE - age) % CACHE_SIZE];

        if (reading->srid == srid && reading->geometry_type == reader.geometry_type &&
            same_moment(reading->moment, now))
            return reading->meaning;
    }
    PushActiveSnapshot(snapshot);

    HwMeaning meaning = hw_spatial_ref_sys_read(reader.geometry_type, srid);

    PopActiveSnapshot();
    if (!meaning.is_known && IsBinaryUpgrade)
        meaning = meaning_during_upgrade(srid);
    newest = (newest + 1) % CACHE_SIZE;
    cache[newest] = (Reading){srid, reader.geometry_type, now, meaning};
    return meaning;
}

void hw_srid_assume_planar(int32 srid, HwBox box)
{
    if (box.min.x > box.max.x || hw_min(box.min.x, box.min.y) < -LARGEST_ANGLE ||
        hw_max(box.max.x, box.max.y) > LARGEST_ANGLE)
        return;
    ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                    errmsg("SRID %d is not in spatial_ref_sys", srid),
                    errdetail("Coordinates this small could be planar, or longitude and latitude."),
                    errhint("Insert its row first, or use SRID 0 for planar coordinates.")));
}
