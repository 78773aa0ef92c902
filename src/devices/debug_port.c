/* The debug ports. In single mode the low four bits of the mode each ask for a format, and every byte gets a
 * line with the time. In stream mode the low two bits number one format, and bytes follow one another. */
#include "devices/debug_port.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    MODE_KIND = 0x30,
    MODE_SINGLE = 0x10,
    MODE_STREAM = 0x20,
    MODE_NO_NEW_LINE = 0x40,
    STREAM_FORMAT = 0x03
};
enum { FORMAT_HEX, FORMAT_BINARY, FORMAT_DECIMAL, FORMAT_CHARACTER, FORMATS };
enum { TEXT_SIZE = 40 };

/* A guest must not send control sequences to the user's terminal. */
static char printable(uint8_t value, bool layout_allowed)
{
    bool is_layout = value == '\n' || value == '\r' || value == '\t';
    return (value >= ' ' && value <= '~') || (is_layout && layout_allowed) ? (char)value : '.';
}

static void print_value(const TtymsxHost *host, unsigned format, uint8_t value, bool single)
{
    char text[TEXT_SIZE] = "00000000b ";
    if (format == FORMAT_HEX)
        snprintf(text, sizeof text, "%02xh ", value);
    else if (format == FORMAT_DECIMAL)
        snprintf(text, sizeof text, "%03u ", value);
    else if (format == FORMAT_CHARACTER)
        snprintf(text, sizeof text, single ? "'%c' " : "%c", printable(value, !single));
    else
        for (unsigned bit = 0; bit < 8; bit++)
            text[bit] = value << bit & 0x80 ? '1' : '0';
    host->debug_text(host->context, text);
}

static void print_single(const TtymsxHost *host, uint8_t mode, uint8_t value, uint64_t now)
{
    char text[TEXT_SIZE];
    for (unsigned format = 0; format < FORMATS; format++)
        if (mode >> format & 1)
            print_value(host, format, value, true);
    snprintf(text, sizeof text, "emutime: %" PRIu64 "\n", now);
    host->debug_text(host->context, text);
}

void debug_port_write(DebugPort *device, const TtymsxHost *host, unsigned port, uint8_t value, uint64_t now)
{
    if (port == 0)
        device->mode = value;
    unsigned kind = device->mode & MODE_KIND;
    if (!host->debug_text || (kind != MODE_SINGLE && kind != MODE_STREAM))
        return;
    if (port == 0) {
        if (!(value & MODE_NO_NEW_LINE))
            host->debug_text(host->context, "\n");
    } else if (kind == MODE_SINGLE) {
        print_single(host, device->mode, value, now);
    } else {
        print_value(host, device->mode & STREAM_FORMAT, value, false);
    }
}
