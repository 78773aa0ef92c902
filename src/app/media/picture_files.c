/* The BASIC lines that an owner would type to show a picture or start a program made by BSAVE. */
#include "app/media/picture_files.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "app/report.h"

enum {
    HEADER_FIRST = 1,
    HEADER_LAST = 3,
    HEADER_ENTRY = 5,
    HEADER_SIZE = 7,
    PALETTE_SIZE = 32,
    PALETTE_UNUSED_BITS = 0xF888, /* of a colour read as a word */
    LINE_SIZE = 160,

    RAM_START = 0x8000,
    /* Disk BASIC's stack and file buffers lie within these; CLEAR can move them as far down as the third. */
    STACK_AREA_START = 0xE400,
    STACK_AREA_END = 0xEA00,
    LOWEST_CEILING = 0x8800,
};

typedef struct PictureKind {
    char extension[5];
    uint8_t screen;
    uint16_t palette; /* where the mode keeps it in VRAM; 0 if it has no use for one */
} PictureKind;

static const PictureKind kinds[] = {
    {".sc2", 2, 0x1B80}, {".grp", 2, 0x1B80}, {".sc3", 3, 0x2020}, {".sc4", 4, 0x1B80},
    {".sc5", 5, 0x7680}, {".ge5", 5, 0x7680}, {".sc6", 6, 0x7680}, {".sc7", 7, 0xFA80},
    {".ge7", 7, 0xFA80}, {".sc8", 8, 0},      {".ge8", 8, 0},
};

static const PictureKind *kind_of(const char *host_name)
{
    const char *extension = strrchr(host_name, '.');
    for (size_t i = 0; extension && i < sizeof kinds / sizeof *kinds; i++)
        if (strcasecmp(extension, kinds[i].extension) == 0)
            return &kinds[i];
    return NULL;
}

bool picture_is_named(const char *host_name)
{
    return kind_of(host_name) != NULL;
}

static bool has_data(const char *name, TtymsxBytes file)
{
    return (file.size > HEADER_SIZE &&
            read_le16(file.data + HEADER_FIRST) <= read_le16(file.data + HEADER_LAST)) ||
           report("%s: the BLOAD header describes no data", name);
}

/* A picture from an MSX1, or from a converter, has zeros or anything at all where the palette would be. */
static bool holds_palette(TtymsxBytes file, size_t address)
{
    size_t first = read_le16(file.data + HEADER_FIRST), last = read_le16(file.data + HEADER_LAST);
    size_t offset = HEADER_SIZE + address - first;
    if (address == 0 || address < first || address + PALETTE_SIZE - 1 > last ||
        offset + PALETTE_SIZE > file.size)
        return false;
    const uint8_t *palette = file.data + offset;
    bool varied = false;
    for (size_t i = 0; i < PALETTE_SIZE; i += 2) {
        if (read_le16(palette + i) & PALETTE_UNUSED_BITS)
            return false;
        varied |= read_le16(palette + i) != read_le16(palette);
    }
    return varied;
}

bool picture_commands(Buffer *lines, const char *host_name, const char *guest_name, TtymsxBytes file)
{
    const PictureKind *kind = kind_of(host_name);
    if (!kind || !has_data(host_name, file))
        return false;
    /* An MSX1, which has 0 at 002Dh, has no palette. */
    const char *ending = holds_palette(file, kind->palette)
                             ? "IF PEEK(&H2D) THEN COLOR=RESTORE:K$=INPUT$(1) ELSE K$=INPUT$(1)"
                             : "K$=INPUT$(1)";
    char line[LINE_SIZE];
    snprintf(line, sizeof line, "COLOR 15,0,0:SCREEN %u:BLOAD\"%s\",S:%s\r", kind->screen, guest_name,
             ending);
    buffer_append_text(lines, line);
    return true;
}

bool binary_commands(Buffer *lines, const char *guest_name, TtymsxBytes file)
{
    if (!has_data(guest_name, file))
        return false;
    unsigned first = read_le16(file.data + HEADER_FIRST), last = read_le16(file.data + HEADER_LAST);
    if (last < RAM_START)
        return report(
            "%s: it loads at %04Xh, where there is no RAM; if it is a picture, name it .sc2 to .sc8",
            guest_name, first);
    char line[LINE_SIZE];
    if (last >= STACK_AREA_START && first < STACK_AREA_END && first >= LOWEST_CEILING) {
        snprintf(line, sizeof line, "CLEAR 200,&H%X:", first);
        buffer_append_text(lines, line);
    }
    /* An entry of 0 would restart the machine. */
    snprintf(line, sizeof line, "BLOAD\"%s\"%s\r", guest_name,
             read_le16(file.data + HEADER_ENTRY) ? ",R" : "");
    buffer_append_text(lines, line);
    return true;
}
