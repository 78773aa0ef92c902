#include "app/session/battery.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "app/host/host_files.h"
#include "app/report.h"
#include "app/session/results.h"

enum { SETTINGS_AT = TTYMSX_BATTERY_SIZE / 2 /* after the blocks of the time and the alarm */ };

/* False if the user has no folder for such things. */
static bool make_default_path(char path[PATH_MAX])
{
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    bool has_state = state && state[0] == '/';
    if (!has_state && (!home || home[0] != '/'))
        return false;
    if (snprintf(path, PATH_MAX, "%s%s/ttymsx/cmos", has_state ? state : home,
                 has_state ? "" : "/.local/state") >= PATH_MAX)
        return false;
    bool made = true;
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        made = mkdir(path, S_IRWXU) == 0 || errno == EEXIST;
        *slash = '/';
    }
    return made;
}

bool battery_load(Buffer *contents, char path[PATH_MAX], const char *chosen, bool by_default)
{
    if (chosen) {
        snprintf(path, PATH_MAX, "%s", chosen);
    } else if (!by_default || !make_default_path(path)) {
        path[0] = '\0';
        return true;
    }
    int error = host_read_file(path, TTYMSX_BATTERY_SIZE, &contents->bytes, &contents->size);
    if (error)
        *contents = (Buffer){0};
    if (error == ENOENT || (!error && (contents->size == 0 || contents->size == TTYMSX_BATTERY_SIZE)))
        return true;
    if (error && error != EFBIG)
        return report("%s: %s", path, strerror(error));
    return report("%s: not a file of battery RAM, which is %d bytes", path, TTYMSX_BATTERY_SIZE);
}

bool battery_store(const Buffer *before, const char *path, const Ttymsx *msx)
{
    if (!path[0])
        return true;
    uint8_t now[TTYMSX_BATTERY_SIZE];
    ttymsx_battery(msx, now);
    bool same = before->size == sizeof now &&
                memcmp(before->bytes + SETTINGS_AT, now + SETTINGS_AT, sizeof now - SETTINGS_AT) == 0;
    return same || result_write(path, now, sizeof now);
}
