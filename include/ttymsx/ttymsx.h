/* libttymsx: an MSX to embed. A machine reads no clock and touches no file or terminal, so the same calls
 * always give the same run. Machines share nothing: each may have a thread of its own. See ttymsx(3). */
#ifndef TTYMSX_TTYMSX_H
#define TTYMSX_TTYMSX_H

#include <ttymsx/types.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Ttymsx Ttymsx;

/* ---- Making. Wherever a TtymsxError is taken, it may be NULL. ---- */

/* A machine just switched on, or NULL. A NULL config or host is one of zeros. */
Ttymsx *ttymsx_create(const TtymsxConfig *config, const TtymsxHost *host, TtymsxError *error);
void ttymsx_destroy(Ttymsx *msx);
void ttymsx_set_host(Ttymsx *msx, const TtymsxHost *host);
/* The reset button. Time runs on. */
void ttymsx_reset(Ttymsx *msx);
/* The model and region in use: a user's main ROM decides both. */
TtymsxModel ttymsx_model(const Ttymsx *msx);
TtymsxRegion ttymsx_region(const Ttymsx *msx);
/* What kind of system ROM an image is, by its content. */
TtymsxRomKind ttymsx_identify_rom(TtymsxBytes image);
/* Names such as "konami-scc" and "touch-pad"; NULL from the _COUNT value on. */
const char *ttymsx_mapper_name(TtymsxMapper mapper);
const char *ttymsx_device_name(TtymsxDevice device);

/* ---- Running. After any stop the machine can be run on. ---- */

/* Runs to that time, or a little past it. How a run is cut into calls changes nothing. */
TtymsxStop ttymsx_run_until(Ttymsx *msx, uint64_t cycles);
/* Runs to the next vertical retrace. */
TtymsxStop ttymsx_run_frame(Ttymsx *msx);
/* Runs to the first point at which a state can be saved, which may be the present, but not beyond the
 * deadline. */
TtymsxStop ttymsx_run_to_savable(Ttymsx *msx, uint64_t deadline);
/* From a callback: ends the run as soon as may be, with TTYMSX_STOP_HOST. */
void ttymsx_stop(Ttymsx *msx);
/* The time, and how many vertical retraces have been. */
TtymsxMoment ttymsx_now(const Ttymsx *msx);
/* When the next vertical retrace is due. */
uint64_t ttymsx_next_retrace(const Ttymsx *msx);
/* As a run ends: hands over printed text that was held back in case it became the "Ok" prompt. */
void ttymsx_flush_console(Ttymsx *msx);
/* Whether PLAY still has music queued. */
bool ttymsx_music_playing(const Ttymsx *msx);
/* A checksum of VRAM and BASIC's variables, to tell a polling program that works from one that only waits. */
uint32_t ttymsx_activity(Ttymsx *msx);

/* ---- Programs ---- */

/* Has a tokenised program, or a listing in MSX characters, stored as LOAD would store it, and then run if
 * asked. That happens when BASIC is next at its prompt. The bytes are copied. */
bool ttymsx_load_program(Ttymsx *msx, TtymsxBytes program, bool run, TtymsxError *error);

/* ---- Keys and port devices ---- */

/* Presses or releases a key of the matrix, numbered as TtymsxKey is. */
void ttymsx_set_key(Ttymsx *msx, unsigned key, bool down);
/* The keys that give a Unicode character, or a control code below 32, on this machine's layout. */
bool ttymsx_find_chord(Ttymsx *msx, uint32_t character, TtymsxChord *chord);
/* Queues keys to be pressed and released, so that the guest gets them exactly once. False if the queue is
 * full. */
bool ttymsx_type_chord(Ttymsx *msx, TtymsxChord chord);
/* The same for a character. False also if the machine has no such character. */
bool ttymsx_type(Ttymsx *msx, uint32_t character);
/* How many queued keys are not yet done with, and how many more would fit. */
size_t ttymsx_typing_left(const Ttymsx *msx);
size_t ttymsx_typing_room(const Ttymsx *msx);
void ttymsx_cancel_typing(Ttymsx *msx);
/* Whether BASIC waits at its prompt with nothing typed on the line. */
bool ttymsx_at_empty_prompt(const Ttymsx *msx);
/* For a host that is not told of releases, and must guess whether a key is typed or held. */
TtymsxKeyInterest ttymsx_key_interest(const Ttymsx *msx);

/* Ports are 0 and 1. */
void ttymsx_plug(Ttymsx *msx, unsigned port, TtymsxDevice device);
TtymsxDevice ttymsx_plugged(const Ttymsx *msx, unsigned port);
/* The TTYMSX_JOY_ bits that are held, on any device. */
void ttymsx_set_buttons(Ttymsx *msx, unsigned port, unsigned held);
/* Moves a pointing device right and down by so many dots. */
void ttymsx_move_pointer(Ttymsx *msx, unsigned port, int right, int down);
/* Moves it to a place, 0-255 each way. A paddle follows x. */
void ttymsx_place_pointer(Ttymsx *msx, unsigned port, int x, int y);

/* ---- Looking, which has no side effects, and poking ---- */

/* The 64K that the CPU sees. */
uint8_t ttymsx_peek(const Ttymsx *msx, uint16_t address);
void ttymsx_poke(Ttymsx *msx, uint16_t address, uint8_t value);
/* VRAM, in the order in which the CPU would read it in the current mode. */
size_t ttymsx_vram_size(const Ttymsx *msx);
uint8_t ttymsx_peek_vram(Ttymsx *msx, uint32_t address);
void ttymsx_poke_vram(Ttymsx *msx, uint32_t address, uint8_t value);
uint8_t ttymsx_vdp_register(const Ttymsx *msx, unsigned number);
void ttymsx_set_vdp_register(Ttymsx *msx, unsigned number, uint8_t value);
uint8_t ttymsx_psg_register(const Ttymsx *msx, unsigned number);
TtymsxRegisters ttymsx_registers(const Ttymsx *msx);
void ttymsx_set_registers(Ttymsx *msx, const TtymsxRegisters *registers);

/* While this is on, frames are drawn as the beam goes, so that changes in mid-frame show. It costs time. */
void ttymsx_watch_picture(Ttymsx *msx, bool on);
/* The last whole frame if it was watched, else the screen as VRAM and the registers now have it. */
TtymsxPicture ttymsx_picture(Ttymsx *msx);
/* Cheap: while this number stays the same, so does the picture. */
uint64_t ttymsx_picture_changes(Ttymsx *msx);
void ttymsx_text_view(Ttymsx *msx, TtymsxTextView *view);
/* The machine's own font: 256 glyphs of TTYMSX_GLYPH_ROWS bytes. */
const uint8_t *ttymsx_font(const Ttymsx *msx);
/* The Unicode character for a code of the name table. */
uint32_t ttymsx_unicode(const Ttymsx *msx, uint8_t code);

/* ---- Media ---- */

/* Slots are 0 and 1. A cartridge with no ROM empties the slot. An owner would reset the machine next. */
bool ttymsx_insert_cartridge(Ttymsx *msx, unsigned slot, const TtymsxCartridge *cartridge,
                             TtymsxError *error);
TtymsxCartridgeInfo ttymsx_cartridge_info(const Ttymsx *msx, unsigned slot);
/* Changes the disk in a drive of a machine that has a disk system; NULL takes it out. */
void ttymsx_insert_disk(Ttymsx *msx, unsigned drive, const struct TtymsxDisk *disk);
/* A CAS or WAV file, rewound. No bytes take the tape out. */
bool ttymsx_insert_tape(Ttymsx *msx, TtymsxBytes tape, TtymsxError *error);
/* All that was saved to tape, as a file for the caller to free(); NULL if there is nothing. */
uint8_t *ttymsx_tape_recording(Ttymsx *msx, TtymsxTapeFormat format, size_t *size);
void ttymsx_battery(const Ttymsx *msx, uint8_t battery[TTYMSX_BATTERY_SIZE]);

/* ---- States ---- */

bool ttymsx_savable(const Ttymsx *msx);
/* The machine's state, for the caller to free(); NULL if this is not a savable point. Media are not in it. */
uint8_t *ttymsx_save_state(Ttymsx *msx, size_t *size, TtymsxError *error);
/* A state that is damaged, or is for another machine or other media, is refused and changes nothing. */
bool ttymsx_load_state(Ttymsx *msx, TtymsxBytes state, TtymsxError *error);
/* Sets model, region, ram_kb, vram_kb and serial to those of the machine that a state was saved from. */
bool ttymsx_state_config(TtymsxBytes state, TtymsxConfig *config, TtymsxError *error);
/* A moment of the host's choosing that is saved with the state, such as the limit at which a run ended. */
void ttymsx_set_mark(Ttymsx *msx, TtymsxMoment mark);
TtymsxMoment ttymsx_mark(const Ttymsx *msx);

/* ---- Debugging. None of it costs anything until it is used. ---- */

/* Sets which TTYMSX_BREAK_ kinds of Z80 access to an address stop the run; 0 is none. */
void ttymsx_set_break(Ttymsx *msx, uint16_t address, unsigned kinds);
unsigned ttymsx_break_at(const Ttymsx *msx, uint16_t address);
/* Calls the host's trace for instructions from first to last; first > last turns that off. */
void ttymsx_set_trace(Ttymsx *msx, uint16_t first, uint16_t last);
/* Runs until one Z80 instruction is done (TTYMSX_STOP_BREAKPOINT), or the deadline. */
TtymsxStop ttymsx_step(Ttymsx *msx, uint64_t deadline);

enum { TTYMSX_INSTRUCTION_TEXT = 24 };

/* Writes an instruction in Zilog's notation, numbers as $1F and $C000. Returns its length. */
unsigned ttymsx_disassemble(const Ttymsx *msx, uint16_t address, char text[TTYMSX_INSTRUCTION_TEXT]);
/* Starts counting the time spent in each BASIC line. False if there is no memory for that. */
bool ttymsx_start_profile(Ttymsx *msx);
/* The cycles counted for a line; 65535 stands for the prompt. */
uint64_t ttymsx_line_cycles(const Ttymsx *msx, uint16_t line);

#ifdef __cplusplus
}
#endif

#endif
