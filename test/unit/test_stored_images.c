/*
 * The images in images/, which each release wrote, are either passed over or just what this build
 * would prepare. So a change to what is prepared fails here until LAYOUT is raised.
 *
 * With a version as its argument, this writes its images: see scripts/store-images.
 */
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "water_scene.h"

#define FOLDER "test/unit/images"
#define LONGEST_NAME 256

/*
 * These must never change. Lines meet only at whole numbers, so that every version of GEOS nodes
 * them alike, and preparing takes only the operations that IEEE 754 rounds exactly.
 */
#define PLACES "MULTIPOINT(-5 3,17 41,52 18,95 97,44 70,131 -12,128 88,60 -33,3 122)"
#define STREETS                                                                                    \
    "(0 0,31 2,60 -3,92 1),(2 29,29 33,63 30,90 27),(-3 61,33 58,58 62,93 64),"                    \
    "(1 90,28 93,61 88,89 91),(0 0,2 29,-3 61,1 90),(31 2,29 33,33 58,28 93),"                     \
    "(60 -3,63 30,58 62,61 88),(92 1,90 27,93 64,89 91),(92 1,110 5,112 20,100 22),"               \
    "(104 60,136 60),(120 44,120 76)"

typedef struct {
    const char *name;
    Scene scene;
} Sample;

#define SAMPLES 3

/* Between them they have every array of an image. */
static Sample sample(int which)
{
    if (which == 0)
        return (Sample){"highway", road_scene_of(PLACES, "MULTILINESTRING(" STREETS ")", 1.5)};
    if (which == 2)
        return (Sample){"water",
                        water_scene_of(PLACES,
                                       "MULTILINESTRING((104 60,136 60),(0 0,31 2,60 -3,92 1),"
                                       "(92 1,90 27,93 64),(40 40,40 76),(60 -3,110 -20))",
                                       "4a 3a 2a 0.5a 9j",
                                       "MULTIPOLYGON(((20 48,70 48,80 100,10 90,20 48),"
                                       "(30 60,56 60,50 80,30 80,30 60)),"
                                       "((112 -30,120 -30,120 72,112 72,112 -30)))")};
    return (Sample){"network",
                    network_scene_of(PLACES,
                                     "GEOMETRYCOLLECTION(LINESTRING(0 0,20 -30,100 -30,92 1),"
                                     "LINESTRING(1 90,0 120),LINESTRING(-10 110,70 105,140 90),"
                                     "POINT(-10 110),POINT(140 90),MULTILINESTRING(" STREETS "))",
                                     "12j 9j 20s 0s 0s 3a 3a 2a 2a 5a 3a 0.5a 5a 2a 4a 4a")};
}

typedef struct {
    char *at;
    size_t size;
} Image;

static Image image_of(HwHighway *highway)
{
    Image image = {.size = hw_highway_image(test_ctx, highway, NULL)};

    image.at = HW_NEW(test_ctx, char, image.size);
    hw_highway_image(test_ctx, highway, image.at);
    return image;
}

/* The result lasts until the next call. */
static const char *path_of(Sample each, const char *version)
{
    static char path[LONGEST_NAME];

    CHECK(snprintf(path, sizeof path, FOLDER "/%s-%s.image", each.name, version) < LONGEST_NAME,
          "%s is too long", version);
    return path;
}

static Image read_image(const char *path)
{
    FILE *file = fopen(path, "rb");

    CHECK(file != NULL && fseek(file, 0, SEEK_END) == 0, "no %s: run scripts/store-images", path);
    Image image = {.size = (size_t)ftell(file)};

    image.at = HW_NEW(test_ctx, char, image.size);
    CHECK(fseek(file, 0, SEEK_SET) == 0 && fread(image.at, 1, image.size, file) == image.size &&
              fclose(file) == 0,
          "cannot read %s", path);
    return image;
}

static bool takes(HwHighway *highway, Image image)
{
    return hw_highway_take_image(test_ctx, highway, image.at, image.size);
}

static void check_times(const Scene *scene, HwHighway *highway, const SlowRoad *slow,
                        const char *path)
{
    const HwPoints *places = &scene->input.points;

    for (int i = 0; i < places->count; i++) {
        const SlowTimes *times = slow_times_to(slow, places->at[i]);

        for (int j = 0; j < i; j++) {
            double time = hw_engine_time(test_ctx, highway, places->at[i], places->at[j]),
                   wanted = slow_time_from(times, places->at[j]);

            CHECK(fabs(time - wanted) < 1e-9, "%s: %.17g for %.17g", path, time, wanted);
        }
    }
}

static void image_of_each_release_is_current_or_passed_over(void)
{
    for (int which = 0; which < SAMPLES; which++) {
        Sample each = sample(which);
        const Scene *scene = &each.scene;
        const SlowRoad *slow = scene->rules != NULL
                                   ? slow_network(&(HwRuledLines){scene->road, scene->rules})
                                   : slow_road(&scene->road, scene->options.speed);
        Image fresh = image_of(scene_highway(scene));
        const char *pattern = path_of(each, "*");
        static glob_t found;

        CHECK(glob(pattern, 0, NULL, &found) == 0, "no %s", pattern);
        for (size_t i = 0; i < found.gl_pathc; i++) {
            HwHighway *highway = scene_highway(scene);
            Image stored = read_image(found.gl_pathv[i]);

            CHECK(!takes(highway, stored) ||
                      (stored.size == fresh.size && memcmp(stored.at, fresh.at, fresh.size) == 0),
                  "%s is not what is now prepared. If that version is released, raise LAYOUT in "
                  "src/network/image.c. Then run scripts/store-images",
                  found.gl_pathv[i]);
            check_times(scene, highway, slow, found.gl_pathv[i]);
        }
        globfree(&found);
    }
}

/* Without this, the release would leave no image for the test above. */
static void image_of_this_version_is_taken(void)
{
    FILE *control = fopen("hwhull.control", "r");
    char line[LONGEST_NAME], version[16];
    bool is_found = false;

    CHECK(control != NULL, "run this from the top folder");
    while (!is_found && fgets(line, sizeof line, control) != NULL)
        is_found = sscanf(line, "default_version = '%15[^']", version) == 1;
    CHECK(fclose(control) == 0 && is_found, "no version in hwhull.control");
    for (int which = 0; which < SAMPLES; which++) {
        Sample each = sample(which);
        const char *path = path_of(each, version);

        CHECK(takes(scene_highway(&each.scene), read_image(path)),
              "%s is passed over: run scripts/store-images", path);
    }
}

/* A copy that ends where its memory does, so that the sanitizer sees any read beyond. */
static Image copy_of(Image image, size_t size)
{
    return (Image){memcpy(HW_NEW(test_ctx, char, size), image.at, size), size};
}

/* The image is read before its checksum is compared, so each count in it gets a wrong value. */
static void damaged_image_is_read_within_bounds(void)
{
    static const int wrong[] = {-1, 1000, INT32_MAX};
    Scene scene =
        network_scene_of("POINT(0 0)", "MULTILINESTRING((0 0,4 3,8 0),(8 0,8 9))", "2a 5j");
    Image whole = image_of(scene_highway(&scene));
    HwHighway *highway = scene_highway(&scene);

    for (size_t at = 0; at < whole.size; at++) {
        CHECK(!takes(highway, copy_of(whole, at)), "cut short at %zu", at);
        for (size_t k = 0; k < sizeof wrong / sizeof *wrong && at + sizeof(int) <= whole.size;
             k++) {
            Image damaged = copy_of(whole, whole.size);

            memcpy(damaged.at + at, &wrong[k], sizeof(int));
            if (memcmp(damaged.at, whole.at, whole.size) != 0)
                CHECK(!takes(highway, damaged), "%d at %zu", wrong[k], at);
        }
    }
    CHECK(takes(highway, whole), "the whole is passed over");
}

static const char *version_to_write;

static void images_are_written(void)
{
    for (int which = 0; which < SAMPLES; which++) {
        Sample each = sample(which);
        Image image = image_of(scene_highway(&each.scene));
        const char *path = path_of(each, version_to_write);
        FILE *file = fopen(path, "wb");

        CHECK(file != NULL && fwrite(image.at, 1, image.size, file) == image.size &&
                  fclose(file) == 0,
              "cannot write %s", path);
    }
}

int main(int count, char **arguments)
{
    bool is_usual_machine = sizeof(size_t) == 8 && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;

    if (count == 2) {
        version_to_write = arguments[1];
        RUN(images_are_written);
        return test_summary();
    }
    RUN(image_of_each_release_is_current_or_passed_over);
    if (is_usual_machine)
        RUN(image_of_this_version_is_taken);
    else
        puts("skipped image_of_this_version_is_taken: the images are 64-bit and little-endian");
    RUN(damaged_image_is_read_within_bounds);
    return test_summary();
}
