/* BASIC's current output: the file at PTRFIL, else the printer while PRTFLG is set, else the screen. */
#ifndef TTYMSX_FIRMWARE_FILES_OUTPUT_H
#define TTYMSX_FIRMWARE_FILES_OUTPUT_H

#include "firmware/firmware.h"

/* What OUTDO does, H.OUTD included. */
void output_char(Firmware *fw, uint8_t character);
void output_bytes(Firmware *fw, const uint8_t *bytes, size_t length);
void output_text(Firmware *fw, const char *text);
void output_new_line(Firmware *fw);
/* Starts a new line unless the column is 0. */
void output_fresh_line(Firmware *fw);
/* Counted from 0. */
uint8_t output_column(Firmware *fw);
void output_select_printer(Firmware *fw);
void output_select_screen(Firmware *fw);

#endif
