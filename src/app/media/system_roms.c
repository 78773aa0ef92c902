#include "app/media/system_roms.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "app/host/host_files.h"
#include "app/report.h"

enum { LARGEST_SYSTEM_ROM = 64 << 10, ROM_KINDS = TTYMSX_ROM_KANJI + 1 };

static void discard(TtymsxBytes *image)
{
    free((void *)(uintptr_t)image->data); /* NOLINT(performance-no-int-to-ptr): ours, though lent as const */
    *image = (TtymsxBytes){0};
}

static bool read_image(TtymsxBytes *image, const char *folder, const char *name)
{
    char path[PATH_MAX];
    struct stat status;
    uint8_t *bytes;
    if (snprintf(path, sizeof path, "%s/%s", folder, name) >= (int)sizeof path || stat(path, &status) != 0 ||
        !S_ISREG(status.st_mode) || host_read_file(path, LARGEST_SYSTEM_ROM, &bytes, &image->size) != 0) {
        *image = (TtymsxBytes){0};
        return false;
    }
    image->data = bytes;
    return true;
}

static bool load_cbios(TtymsxConfig *config)
{
    static const char *const folders[] = {"/usr/share/cbios", "/usr/local/share/cbios",
                                          "/usr/share/openmsx/machines"};
    const char *model = config->model == TTYMSX_MSX1 ? "msx1" : "msx2";
    /* C-BIOS's plain variant is 50 Hz; the one named for Brazil is international at 60 Hz. */
    static const char *const variants[] = {
        [TTYMSX_REGION_US] = "_br", [TTYMSX_REGION_EU] = "", [TTYMSX_REGION_JP] = "_jp"};
    char main_name[32], logo_name[32];
    snprintf(main_name, sizeof main_name, "cbios_main_%s%s.rom", model, variants[config->region]);
    snprintf(logo_name, sizeof logo_name, "cbios_logo_%s.rom", model);
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++) {
        if (!read_image(&config->roms.main, folders[i], main_name))
            continue;
        read_image(&config->roms.logo, folders[i], logo_name);
        return config->model == TTYMSX_MSX1 || read_image(&config->roms.sub, folders[i], "cbios_sub.rom") ||
               report("--firmware cbios: %s has no cbios_sub.rom", folders[i]);
    }
    return report("--firmware cbios: C-BIOS is not installed (Debian's package is cbios)");
}

/* Takes the first image of each kind, in the order of their names. */
static bool collect(const char *folder, TtymsxBytes found[ROM_KINDS])
{
    struct dirent **entries;
    int count = scandir(folder, &entries, NULL, alphasort);
    if (count < 0)
        return report("--firmware: %s is not builtin, cbios or a folder: %s", folder, strerror(errno));
    for (int i = 0; i < count; i++) {
        TtymsxBytes image;
        if (read_image(&image, folder, entries[i]->d_name)) {
            TtymsxBytes *place = &found[ttymsx_identify_rom(image)];
            if (place->data)
                discard(&image);
            else
                *place = image;
        }
        free(entries[i]);
    }
    free(entries);
    return true;
}

static TtymsxBytes take(TtymsxBytes *image)
{
    TtymsxBytes taken = *image;
    *image = (TtymsxBytes){0};
    return taken;
}

static bool load_folder(TtymsxConfig *config, const char *folder)
{
    TtymsxBytes found[ROM_KINDS] = {{0}};
    if (!collect(folder, found))
        return false;
    bool msx2 = config->model == TTYMSX_MSX2 && found[TTYMSX_ROM_MAIN_MSX2].data;
    config->roms.main = take(&found[msx2 ? TTYMSX_ROM_MAIN_MSX2 : TTYMSX_ROM_MAIN_MSX1]);
    config->roms.disk = take(&found[TTYMSX_ROM_DISK]);
    config->roms.logo = take(&found[TTYMSX_ROM_LOGO]);
    if (msx2)
        config->roms.sub = take(&found[TTYMSX_ROM_SUB]);
    for (unsigned kind = 0; kind < ROM_KINDS; kind++)
        discard(&found[kind]);
    if (!config->roms.main.data)
        return report("--firmware: %s holds no %s MAIN-ROM", folder,
                      config->model == TTYMSX_MSX1 ? "MSX1" : "MSX");
    return !msx2 || config->roms.sub.data ||
           report("--firmware: %s holds an MSX2 MAIN-ROM but no SUB-ROM", folder);
}

bool system_roms_load(TtymsxConfig *config, const char *firmware)
{
    if (!firmware || strcmp(firmware, "builtin") == 0)
        return true;
    return strcmp(firmware, "cbios") == 0 ? load_cbios(config) : load_folder(config, firmware);
}

void system_roms_free(TtymsxConfig *config)
{
    discard(&config->roms.main);
    discard(&config->roms.sub);
    discard(&config->roms.disk);
    discard(&config->roms.logo);
}
