/* What a Ttymsx is, for the files that implement the public interface. */
#ifndef TTYMSX_LIBRARY_INSTANCE_H
#define TTYMSX_LIBRARY_INSTANCE_H

#include <ttymsx/ttymsx.h>

#include "firmware/kernel.h"
#include "formats/charset.h"
#include "library/console.h"
#include "library/key_reads.h"
#include "library/learnt_keys.h"
#include "library/rom_watch.h"
#include "library/typist.h"
#include "machine/machine.h"
#include "video/picture.h"

struct Ttymsx {
    TtymsxConfig config; /* with every default filled in, and the media that are in the machine now */
    TtymsxDisk disks[TTYMSX_DRIVES];
    Machine *machine;
    Firmware *firmware; /* NULL with a user's ROMs */
    uint8_t *user_roms; /* the copies that config.roms points to */
    const uint8_t *main_rom;
    bool is_cbios;

    TtymsxStop stop;     /* what a callback has asked for */
    uint64_t last_frame; /* of this run, if that is how it ends */
    bool given_up_waiting_to_save;
    TtymsxMoment mark;
    Console console;
    RomWatch rom_watch;
    Typist typist;
    LearntKeys learnt_keys;
    KeyReads key_reads;

    Buffer program; /* waiting for the prompt */
    bool program_waits, program_runs;

    unsigned crash_signs;
    uint64_t crash_if_restarted_before;
    uint64_t *line_cycles; /* NULL unless profiling */
    uint16_t profiled_line;
    uint64_t profiled_since;
    VdpCanvas *canvas;
};

/* Fills in the error, if there is one, and returns false. */
bool library_fail(TtymsxError *error, const char *format, ...) __attribute__((format(printf, 2, 3)));
void library_warn(Ttymsx *msx, const char *format, ...) __attribute__((format(printf, 2, 3)));
uint16_t library_peek16(const Ttymsx *msx, uint16_t address);
void library_poke16(Ttymsx *msx, uint16_t address, uint16_t value);

/* system_roms.c: checks a user's ROMs and takes the model and region from them; then fills the ROM slots. */
bool system_roms_check(TtymsxConfig *config, TtymsxError *error);
bool system_roms_attach(Ttymsx *msx);

/* running.c: the listeners of the machine and the firmware. */
void running_end_frame(void *context);
void running_hear_firmware(void *context, FirmwareEvent event, unsigned value);

/* program.c: at the prompt, stores the program that waits. With the built-in firmware it may not return. */
void program_deliver(Ttymsx *msx);

/* debugging.c: from now on, time is spent in this BASIC line. */
void profile_enter_line(Ttymsx *msx, uint16_t line);

/* media.c: a guessed cartridge is reported once it has shown enough signs of having crashed. */
void media_look_for_crash(Ttymsx *msx);
void media_note_start_up(Ttymsx *msx);
/* Saves what tells the disk in a drive from others; fails a load if another is there. */
void media_serialize_disk(const Ttymsx *msx, unsigned drive, StateIo *io);
void media_report_crash(Ttymsx *msx);

#endif
