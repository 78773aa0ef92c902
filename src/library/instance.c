/* Making a machine from a configuration, and what the library's files share. */
#include "library/instance.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "machine/mappers.h"

enum { MSX1_LEAST_RAM_KB = 8, PLAIN_RAM_KB = 64, MAPPED_RAM_KB = 512, MOST_RAM_KB = 4096 };
enum { MSX1_VRAM_KB = 16, SMALL_VRAM_KB = 64, FULL_VRAM_KB = 128, MSX1_MOST_WIDTH = 40 };

bool library_fail(TtymsxError *error, const char *format, ...)
{
    if (!error)
        return false;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
    return false;
}

void library_warn(Ttymsx *msx, const char *format, ...)
{
    const TtymsxHost *host = &msx->machine->host;
    if (!host->warning)
        return;
    TtymsxError warning;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning.text, sizeof warning.text, format, arguments);
    va_end(arguments);
    host->warning(host->context, warning.text);
}

uint16_t library_peek16(const Ttymsx *msx, uint16_t address)
{
    return (uint16_t)(ttymsx_peek(msx, address) | ttymsx_peek(msx, (uint16_t)(address + 1)) << 8);
}

void library_poke16(Ttymsx *msx, uint16_t address, uint16_t value)
{
    ttymsx_poke(msx, address, (uint8_t)value);
    ttymsx_poke(msx, (uint16_t)(address + 1), (uint8_t)(value >> 8));
}

static bool is_power_of_two_from(unsigned value, unsigned least, unsigned most)
{
    return value >= least && value <= most && (value & (value - 1)) == 0;
}

static bool settle_sizes(TtymsxConfig *config, TtymsxError *error)
{
    bool msx2 = config->model == TTYMSX_MSX2;
    unsigned least_ram = msx2 ? PLAIN_RAM_KB : MSX1_LEAST_RAM_KB;
    unsigned most_ram = msx2 ? MOST_RAM_KB : PLAIN_RAM_KB;
    unsigned most_width = msx2 ? TTYMSX_MOST_COLUMNS : MSX1_MOST_WIDTH;
    const char *model = msx2 ? "MSX2" : "MSX1";
    if (!config->ram_kb)
        config->ram_kb = msx2 ? MAPPED_RAM_KB : PLAIN_RAM_KB;
    if (!config->vram_kb)
        config->vram_kb = msx2 ? FULL_VRAM_KB : MSX1_VRAM_KB;
    if (!is_power_of_two_from(config->ram_kb, least_ram, most_ram))
        return library_fail(error, "an %s's RAM is a power of two from %uK to %uK", model, least_ram,
                            most_ram);
    if (config->vram_kb != MSX1_VRAM_KB &&
        !(msx2 && is_power_of_two_from(config->vram_kb, SMALL_VRAM_KB, FULL_VRAM_KB)))
        return library_fail(error, "an %s has %s of VRAM", model, msx2 ? "16K, 64K or 128K" : "16K");
    if (config->start_dos && config->ram_kb < PLAIN_RAM_KB)
        return library_fail(error, "DOS needs %uK of RAM", PLAIN_RAM_KB);
    if (config->width > most_width)
        return library_fail(error, "an %s's screen is at most %u characters wide", model, most_width);
    return true;
}

static bool settle(TtymsxConfig *config, TtymsxError *error)
{
    if ((unsigned)config->model > TTYMSX_MSX1 || (unsigned)config->region > TTYMSX_REGION_JP)
        return library_fail(error, "there is no such model or region");
    if (!ttymsx_device_name(config->ports[0]) || !ttymsx_device_name(config->ports[1]))
        return library_fail(error, "there is no such device for a joystick port");
    if (config->kanji.size && !kanji_rom_is_size(config->kanji.size))
        return library_fail(error, "a Kanji ROM has 128K or 256K");
    return system_roms_check(config, error) && settle_sizes(config, error);
}

static bool build(Ttymsx *msx, TtymsxError *error)
{
    TtymsxConfig *config = &msx->config;
    for (unsigned drive = 0; drive < TTYMSX_DRIVES; drive++) {
        if (config->drives[drive]) {
            msx->disks[drive] = *config->drives[drive];
            config->drives[drive] = &msx->disks[drive];
        }
    }
    msx->canvas = calloc(1, sizeof *msx->canvas);
    msx->machine = machine_create(config);
    if (!msx->canvas || !msx->machine || !system_roms_attach(msx))
        return library_fail(error, "out of memory");
    config->battery = (TtymsxBytes){0};
    msx->machine->tape.records = config->record_tape;
    msx->machine->frame_listener = running_end_frame;
    msx->machine->frame_context = msx;
    for (unsigned slot = 0; slot < TTYMSX_CARTRIDGES; slot++)
        if (!ttymsx_insert_cartridge(msx, slot, &config->cartridges[slot], error))
            return false;
    return ttymsx_insert_tape(msx, config->tape, error);
}

Ttymsx *ttymsx_create(const TtymsxConfig *config, const TtymsxHost *host, TtymsxError *error)
{
    Ttymsx *msx = calloc(1, sizeof *msx);
    if (!msx) {
        library_fail(error, "out of memory");
        return NULL;
    }
    if (config)
        msx->config = *config;
    if (!settle(&msx->config, error) || !build(msx, error)) {
        ttymsx_destroy(msx);
        return NULL;
    }
    ttymsx_set_host(msx, host);
    return msx;
}

void ttymsx_destroy(Ttymsx *msx)
{
    if (!msx)
        return;
    fw_destroy(msx->firmware);
    machine_destroy(msx->machine);
    buffer_free(&msx->program);
    free(msx->user_roms);
    free(msx->line_cycles);
    free(msx->canvas);
    free(msx);
}

void ttymsx_set_host(Ttymsx *msx, const TtymsxHost *host)
{
    machine_set_host(msx->machine, host ? host : &(TtymsxHost){0});
}

void ttymsx_reset(Ttymsx *msx)
{
    if (msx->firmware)
        fw_abandon(msx->firmware);
    ttymsx_cancel_typing(msx);
    console_restart(msx);
    msx->crash_if_restarted_before = 0;
    machine_reset(msx->machine);
}

TtymsxModel ttymsx_model(const Ttymsx *msx)
{
    return msx->config.model;
}

TtymsxRegion ttymsx_region(const Ttymsx *msx)
{
    return msx->config.region;
}

const char *ttymsx_mapper_name(TtymsxMapper mapper)
{
    return (unsigned)mapper < TTYMSX_MAPPER_COUNT ? mapper_type(mapper)->name : NULL;
}

const char *ttymsx_device_name(TtymsxDevice device)
{
    static const char *const names[TTYMSX_DEVICE_COUNT] = {"joystick", "mouse",     "trackball",
                                                           "paddle",   "touch-pad", "light-pen"};
    return (unsigned)device < TTYMSX_DEVICE_COUNT ? names[device] : NULL;
}
