/* The cassette interface as the BIOS offers it, and the file headers that BASIC builds on that.
 * Bytes move much faster than on a real tape; where a real MSX would wait for ever, this fails. */
#ifndef TTYMSX_FIRMWARE_TAPE_CASSETTE_H
#define TTYMSX_FIRMWARE_TAPE_CASSETTE_H

#include "firmware/firmware.h"

enum { MOTOR_OFF, MOTOR_ON, MOTOR_TOGGLE = 0xFF };

/* 1200 baud and 2400, as SCREEN and CSAVE number them. */
enum { CASSETTE_SLOW = 1, CASSETTE_FAST };
void cassette_set_speed(Firmware *fw, int speed);
/* STMOTR. */
void cassette_set_motor(Firmware *fw, uint8_t command);
/* TAPION and TAPOON, which start the motor and turn interrupts off. False if there is no more tape. */
bool cassette_begin_reading(Firmware *fw);
bool cassette_begin_writing(Firmware *fw, bool long_header);
/* TAPIN, which gives TAPE_DECK_NO_BYTE at the end of a block, and TAPOUT. */
int cassette_read(Firmware *fw);
bool cassette_write(Firmware *fw, uint8_t byte);
/* TAPIOF and TAPOOF. */
void cassette_stop(Firmware *fw);

/* ---- For BASIC ---- */

typedef struct {
    uint8_t letters[TAPE_NAME_SIZE]; /* padded with blanks; all blank matches any */
} TapeName;

TapeName tape_name(const uint8_t *text, size_t length);
/* Stops the tape with a Device I/O error, unless all went well. */
void cassette_require(Firmware *fw, bool succeeded);
/* Both leave the tape behind the file's header, with the motor off. */
void cassette_find_file(Firmware *fw, TapeFileKind kind, TapeName name);
void cassette_create_file(Firmware *fw, TapeFileKind kind, TapeName name);

#endif
