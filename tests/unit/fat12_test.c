/* FAT12 volumes and short names: against a model, and on damaged images. */
#include <stdlib.h>

#include "check.h"
#include "formats/fat12.h"
#include "formats/short_name.h"

enum { FAT_OFFSET = 512, ROOT_OFFSET = 7 * 512, CLUSTER_SIZE = 1024, EMPTY_CLUSTERS = 713 };

static uint8_t image[FAT12_SIZE_720K];
static const TtymsxStamp stamp = {0};

static Fat12 empty_volume(void)
{
    Fat12 volume;
    CHECK(fat12_format(image, sizeof image));
    CHECK(fat12_mount(&volume, image, sizeof image));
    return volume;
}

static TtymsxPath path_of(const char *text)
{
    TtymsxPath path = {.depth = 0};
    for (size_t length; (length = strcspn(text, "/")) > 0; text += length + (text[length] == '/'))
        CHECK(short_name_parse((const uint8_t *)text, length, &path.names[path.depth++]));
    return path;
}

static void names_are_cut_as_disk_basic_cuts_them(void)
{
    static const char *const cases[][2] = {
        {"a.b", "A.B"},      {"D23456789ABC", "D2345678.9AB"},
        {"E.LONG", "E.LON"}, {"F.", "F"},
        {"A   .B  ", "A.B"}, {"A*Z.T*", "A???????.T??"},
        {"A B", NULL},       {" A", NULL},
        {"A.B.C", NULL},     {"123456789.A", NULL},
        {"..", NULL},        {"A/B", NULL},
        {"A\\B", NULL},      {".BAS", NULL},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        TtymsxName name;
        char text[SHORT_NAME_TEXT_SIZE];
        bool parsed = short_name_parse((const uint8_t *)cases[i][0], strlen(cases[i][0]), &name);
        short_name_text(&name, text);
        CHECK_TEXT(parsed ? text : "refused", cases[i][1] ? cases[i][1] : "refused");
    }
}

static void layout_is_found_without_a_boot_record(void)
{
    Fat12 volume = empty_volume();
    CHECK_EQUAL(fat12_free_clusters(&volume), EMPTY_CLUSTERS);
    memset(image, 0, TTYMSX_SECTOR_SIZE);
    CHECK(!fat12_has_boot_record(image, sizeof image));
    image[FAT_OFFSET] = 0xF8;
    CHECK(fat12_mount(&volume, image, sizeof image));
    CHECK_EQUAL(volume.layout.clusters, 354);
    image[FAT_OFFSET] = 0;
    CHECK(fat12_mount(&volume, image, sizeof image));
    CHECK_EQUAL(volume.layout.clusters, EMPTY_CLUSTERS);
}

static void every_size_can_be_formatted(void)
{
    enum { LARGEST = 32 << 20 };
    uint8_t *bytes = malloc(LARGEST);
    for (size_t size = 16 << 10; bytes && size <= LARGEST; size *= 2) {
        Fat12 volume;
        CHECK(fat12_format(bytes, size) && fat12_has_boot_record(bytes, size));
        CHECK(fat12_mount(&volume, bytes, size));
        size_t room =
            (size_t)fat12_free_clusters(&volume) * volume.layout.sectors_per_cluster * TTYMSX_SECTOR_SIZE;
        CHECK(room <= size && room >= size / 2);
    }
    free(bytes);
}

enum { MODEL_FILES = 6, MODEL_LARGEST = 200000, MODEL_PIECE = 3000 };

typedef struct {
    size_t size;
    uint8_t bytes[MODEL_LARGEST + MODEL_PIECE];
} ModelFile;

static void change_at_random(Fat12 *volume, const TtymsxPath *path, ModelFile *file, uint64_t *seed)
{
    uint8_t piece[MODEL_PIECE];
    uint32_t offset = (uint32_t)(check_random(seed) % MODEL_LARGEST);
    size_t count = check_random(seed) % 4 ? check_random(seed) % MODEL_PIECE + 1 : 0;
    memset(piece, (int)(offset | 1), sizeof piece);
    TtymsxDiskStatus status =
        count ? fat12_write(volume, path, offset, piece, count) : fat12_resize(volume, path, offset);
    if (status == TTYMSX_DISK_FULL || !CHECK_EQUAL(status, TTYMSX_DISK_OK))
        return;
    if (offset > file->size)
        memset(file->bytes + file->size, 0, offset - file->size);
    memcpy(file->bytes + offset, piece, count);
    if (count == 0 || offset + count > file->size)
        file->size = offset + count;
}

static void files_behave_as_arrays_of_bytes(void)
{
    static ModelFile model[MODEL_FILES], got;
    static const char *const names[MODEL_FILES] = {"A", "B.X", "C", "D/A", "D/B", "D/C"};
    Fat12 volume = empty_volume();
    TtymsxPath paths[MODEL_FILES], directory = path_of("D");
    CHECK_EQUAL(fat12_make_directory(&volume, &directory, stamp), TTYMSX_DISK_OK);
    for (size_t i = 0; i < MODEL_FILES; i++) {
        paths[i] = path_of(names[i]);
        CHECK_EQUAL(fat12_create(&volume, &paths[i], stamp), TTYMSX_DISK_OK);
    }
    uint64_t seed = 12;
    for (int round = 0; round < 500; round++) {
        size_t changed = check_random(&seed) % MODEL_FILES, used = 1;
        change_at_random(&volume, &paths[changed], &model[changed], &seed);
        for (size_t i = 0; i < MODEL_FILES; i++) {
            got.size = sizeof got.bytes;
            CHECK_EQUAL(fat12_read(&volume, &paths[i], 0, got.bytes, &got.size), TTYMSX_DISK_OK);
            CHECK(got.size == model[i].size && memcmp(got.bytes, model[i].bytes, got.size) == 0);
            used += (model[i].size + CLUSTER_SIZE - 1) / CLUSTER_SIZE;
        }
        CHECK_EQUAL(fat12_free_clusters(&volume), EMPTY_CLUSTERS - used);
    }
    CHECK_EQUAL(fat12_remove(&volume, &directory), TTYMSX_DISK_EXISTS);
}

static void a_looping_chain_is_a_bad_fat(void)
{
    Fat12 volume = empty_volume();
    TtymsxPath path = path_of("LOOP");
    uint8_t bytes[3 * CLUSTER_SIZE] = {0};
    size_t count = sizeof bytes;
    fat12_create(&volume, &path, stamp);
    fat12_write(&volume, &path, 0, bytes, count);
    image[FAT_OFFSET + 3] = 2; /* cluster 2 leads to itself */
    CHECK_EQUAL(fat12_read(&volume, &path, 0, bytes, &count), TTYMSX_DISK_BAD_FAT);
    CHECK_EQUAL(fat12_write(&volume, &path, 0, bytes, 1), TTYMSX_DISK_BAD_FAT);
    CHECK_EQUAL(fat12_remove(&volume, &path), TTYMSX_DISK_OK);
}

static void exercise(Fat12 *volume, const TtymsxPath *directory)
{
    uint8_t bytes[5000];
    TtymsxFileInfo info;
    for (unsigned index = 0; index < 8 && fat12_next(volume, directory, index, &info) == TTYMSX_DISK_OK;
         index = info.index + 1U) {
        TtymsxPath path = *directory;
        size_t count = sizeof bytes;
        short_path_append(&path, &info.name);
        TtymsxDiskStatus status = fat12_read(volume, &path, 100, bytes, &count);
        CHECK(count <= sizeof bytes && (status == TTYMSX_DISK_OK || count == 0));
        fat12_write(volume, &path, 4000, bytes, count);
        if (path.depth < 2)
            exercise(volume, &path);
        fat12_remove(volume, &path);
        fat12_make_directory(volume, &path, stamp);
    }
}

/* Each image is allocated at its exact size, so that the sanitizers see any step outside it. */
static void damaged_images_are_survived(void)
{
    Fat12 volume = empty_volume();
    TtymsxPath directory = path_of("D"), files[] = {path_of("A"), path_of("D/B")};
    fat12_make_directory(&volume, &directory, stamp);
    for (size_t i = 0; i < 2; i++) {
        fat12_create(&volume, &files[i], stamp);
        fat12_resize(&volume, &files[i], 6000);
    }
    static const size_t spots[] = {0x0B, FAT_OFFSET, ROOT_OFFSET + 11, ROOT_OFFSET + 43};
    uint64_t seed = 7;
    for (int round = 0; round < 3000; round++) {
        size_t size = check_random(&seed) % 40000 + 1;
        uint8_t *bytes = malloc(size);
        if (!bytes)
            break;
        memcpy(bytes, image, size);
        for (int blow = 0; blow < 4; blow++)
            bytes[(spots[check_random(&seed) % 4] + check_random(&seed) % 21) % size] =
                (uint8_t)check_random(&seed);
        if (fat12_mount(&volume, bytes, size))
            exercise(&volume, &(TtymsxPath){.depth = 0});
        free(bytes);
    }
}

int main(void)
{
    RUN(names_are_cut_as_disk_basic_cuts_them);
    RUN(layout_is_found_without_a_boot_record);
    RUN(every_size_can_be_formatted);
    RUN(files_behave_as_arrays_of_bytes);
    RUN(a_looping_chain_is_a_bad_fat);
    RUN(damaged_images_are_survived);
    return check_status();
}
