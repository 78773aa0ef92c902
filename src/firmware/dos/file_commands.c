/* DIR, TYPE, DEL and REN. */
#include "firmware/bios/clock.h"
#include "firmware/dos/calendar.h"
#include "firmware/dos/console.h"
#include "firmware/dos/devices.h"
#include "firmware/dos/shell.h"
#include "formats/short_name.h"

/* The columns that a line of DIR needs, up to each item. */
enum { COLUMNS_TO_NAME = 13, COLUMNS_TO_DATE = 30, COLUMNS_TO_TIME = 37 };

typedef struct {
    bool wide, paged;
    unsigned width; /* of the screen */
    unsigned files, rows;
} Listing;

static void read_dir_switches(Firmware *fw, CommandLine *arguments, Listing *listing)
{
    for (uint8_t letter; (letter = command_line_switch(arguments)) != 0;) {
        if (letter != 'W' && letter != 'P')
            shell_fail(fw, "Invalid parameter");
        listing->wide |= letter == 'W';
        listing->paged |= letter == 'P';
    }
}

static void end_row(Firmware *fw, Listing *listing)
{
    dos_new_line(fw);
    if (listing->paged && ++listing->rows + 1 >= fw_peek(fw, CRTCNT)) {
        listing->rows = 0;
        command_pause(fw, NULL);
    }
}

static void print_details(Firmware *fw, const TtymsxFileInfo *info, unsigned width)
{
    Fat12Time time = fat12_time(info->stamp);
    dos_print(fw, "%8lu", (unsigned long)info->size);
    if (info->stamp.date == 0 || width < COLUMNS_TO_DATE)
        return;
    dos_put(fw, ' ');
    shell_print_date(fw, time.year % CENTURY, time.month, time.day);
    if (width >= COLUMNS_TO_TIME)
        dos_print(fw, " %2u:%02u%c", hour_on_dial(time.hour), time.minute, half_of_day(time.hour));
}

static void list_file(Firmware *fw, const TtymsxFileInfo *info, Listing *listing)
{
    const char *name = (const char *)info->name.bytes;
    unsigned in_row =
        listing->wide && listing->width >= COLUMNS_TO_NAME ? listing->width / COLUMNS_TO_NAME : 1;
    dos_print(fw, "%s%.8s %.3s", listing->files % in_row != 0 ? " " : "", name, name + TTYMSX_STEM_LENGTH);
    if (!listing->wide)
        print_details(fw, info, listing->width);
    if (++listing->files % in_row == 0)
        end_row(fw, listing);
}

static void print_free_space(Firmware *fw, unsigned drive)
{
    Fat12Layout layout;
    unsigned clusters;
    shell_check(fw, drive_layout(fw, drive, &layout));
    shell_check(fw, drive_free_clusters(fw, drive, &clusters));
    dos_print(fw, "%8lu bytes free\n",
              (unsigned long)clusters * layout.sectors_per_cluster * TTYMSX_SECTOR_SIZE);
}

void command_dir(Firmware *fw, CommandLine *arguments)
{
    Listing listing = {.width = fw_peek(fw, LINLEN)};
    read_dir_switches(fw, arguments, &listing);
    FileSpec spec = command_line_file(arguments);
    read_dir_switches(fw, arguments, &listing);
    file_spec_widen(&spec);
    DriveFile pattern = file_spec_file(fw, &spec);
    DriveSearch search = {0};
    TtymsxFileInfo info;
    TtymsxDiskStatus status;
    while ((status = drive_search(fw, &pattern, &search, &info)) == TTYMSX_DISK_OK)
        list_file(fw, &info, &listing);
    if (status != TTYMSX_DISK_NOT_FOUND || listing.files == 0)
        shell_check(fw, status);
    dos_fresh_line(fw);
    dos_print(fw, "%5u file%s", listing.files, listing.files == 1 ? " " : "s");
    print_free_space(fw, pattern.drive);
}

static FileSpec required_file(Firmware *fw, CommandLine *arguments)
{
    FileSpec spec = command_line_file(arguments);
    if (short_name_is_blank(&spec.name))
        shell_fail(fw, "File name missing");
    return spec;
}

void command_type(Firmware *fw, CommandLine *arguments)
{
    FileSpec spec = required_file(fw, arguments);
    DriveFile file = file_spec_file(fw, &spec);
    TtymsxFileInfo info;
    shell_check(fw, drive_stat(fw, &file, &info));
    file = drive_file(fw, file.drive, &info.name);
    uint8_t bytes[TTYMSX_SECTOR_SIZE], previous = 0;
    size_t count = sizeof bytes;
    for (uint32_t offset = 0; count == sizeof bytes; offset += sizeof bytes) {
        shell_check(fw, drive_read(fw, &file, offset, bytes, &count));
        for (size_t i = 0; i < count; previous = bytes[i++]) {
            if (bytes[i] == CHAR_END_MARK)
                return;
            if (bytes[i] == '\n' && previous != '\r') /* written on the host */
                dos_put(fw, '\r');
            dos_put(fw, bytes[i]);
        }
    }
}

void command_delete(Firmware *fw, CommandLine *arguments)
{
    static const TtymsxName everything = {"???????????"};
    FileSpec spec = required_file(fw, arguments);
    if (short_name_equal(&spec.name, &everything) && dos_ask(fw, "Are you sure (Y/N)? ", "NY") != 'Y')
        return;
    DriveFile pattern = file_spec_file(fw, &spec);
    shell_check(fw, drive_delete(fw, &pattern));
}

void command_rename(Firmware *fw, CommandLine *arguments)
{
    FileSpec old = required_file(fw, arguments), renamed = required_file(fw, arguments);
    DriveFile pattern = file_spec_file(fw, &old);
    if (dos_device_named(&renamed.name) != DOS_NO_DEVICE)
        shell_check(fw, TTYMSX_DISK_BAD_NAME);
    shell_check(fw, drive_rename(fw, &pattern, &renamed.name));
}
