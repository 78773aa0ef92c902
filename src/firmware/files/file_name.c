/* File names: a device or drive, and the name on it. */
#include <string.h>

#include "firmware/basic/basic.h"
#include "firmware/disk/drive.h"
#include "firmware/files/cartridge_device.h"
#include "firmware/files/channel.h"

enum { DEVICE_NAME_SIZE = 16, DEFAULT_DRIVE = 0 };

typedef struct {
    char name[TTYMSX_STEM_LENGTH + 1];
    uint8_t device;
} NamedDevice;

static const NamedDevice basic_devices[] = {
    {"CAS", DEVICE_CAS}, {"LPT", DEVICE_LPT}, {"CRT", DEVICE_CRT},  {"GRP", DEVICE_GRP},
    {"MEM", DEVICE_MEM}, {"COM", DEVICE_COM}, {"COM0", DEVICE_COM},
};

/* The disk system's devices are written as files are, with no colon. */
static const NamedDevice dos_devices[] = {
    {"CON     ", DEVICE_CON}, {"PRN     ", DEVICE_LPT}, {"LST     ", DEVICE_LPT},
    {"NUL     ", DEVICE_NUL}, {"AUX     ", DEVICE_NUL},
};

static uint8_t find_device(Firmware *fw, const uint8_t *text, size_t length)
{
    char name[DEVICE_NAME_SIZE] = "";
    if (length == 0 || length >= sizeof name)
        basic_error(fw, ERR_BAD_FILE_NAME);
    for (size_t i = 0; i < length; i++)
        name[i] = (char)to_capital(text[i]);
    if (fw->has_disk && length == 1 && is_capital(name[0])) {
        if (!drive_exists(fw, (unsigned)(name[0] - 'A')))
            basic_error(fw, ERR_BAD_DRIVE_NAME);
        return (uint8_t)(name[0] - 'A' + 1);
    }
    for (size_t i = 0; i < sizeof basic_devices / sizeof *basic_devices; i++) {
        uint8_t device = basic_devices[i].device;
        bool fitted = device == DEVICE_MEM ? fw->msx2 : device != DEVICE_COM || fw->config->serial;
        if (fitted && strcmp(name, basic_devices[i].name) == 0)
            return device;
    }
    uint8_t device;
    if (!cartridge_device_find(fw, name, &device))
        basic_error(fw, ERR_BAD_FILE_NAME);
    return device;
}

static uint8_t dos_device_or(const TtymsxName *name, uint8_t drive)
{
    for (size_t i = 0; i < sizeof dos_devices / sizeof *dos_devices; i++)
        if (memcmp(name->bytes, dos_devices[i].name, TTYMSX_STEM_LENGTH) == 0)
            return dos_devices[i].device;
    return drive;
}

FileName file_name_parse(Firmware *fw, const uint8_t *text, size_t length)
{
    FileName name = {.device = DEFAULT_DRIVE};
    const uint8_t *colon = memchr(text, ':', length);
    if (length == 0)
        basic_error(fw, ERR_BAD_FILE_NAME);
    if (colon) {
        name.device = find_device(fw, text, (size_t)(colon - text));
        length -= (size_t)(colon + 1 - text);
        text = colon + 1;
    }
    name.length = (uint8_t)(length < FILE_NAME_TEXT ? length : FILE_NAME_TEXT);
    memset(name.text, ' ', sizeof name.text);
    memcpy(name.text, text, name.length);
    if (fw->has_disk && device_is_drive(name.device))
        name.well_formed = drive_parse_name(fw, drive_from_number(fw, name.device), text, length, &name.name);
    else
        name.well_formed = short_name_parse(text, length, &name.name);
    if (name.well_formed && device_is_drive(name.device))
        name.device = dos_device_or(&name.name, name.device);
    /* A filter needs no disk system. */
    if (!fw->has_disk && !colon && name.device != DEVICE_CON)
        name.device = DEVICE_CAS;
    return name;
}

FileName file_name_evaluate(Firmware *fw)
{
    BasicText text;
    basic_eval_text(fw, &text);
    return file_name_parse(fw, text.bytes, text.length);
}

const TtymsxName *file_name_single(Firmware *fw, const FileName *name)
{
    if (!name->well_formed || !short_name_is_valid(&name->name))
        basic_error(fw, ERR_BAD_FILE_NAME);
    return &name->name;
}
