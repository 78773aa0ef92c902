/* The text console: character output, the cursor and the function key row. Output charges its own time. */
#ifndef TTYMSX_FIRMWARE_BIOS_CONSOLE_H
#define TTYMSX_FIRMWARE_BIOS_CONSOLE_H

#include "firmware/firmware.h"

enum { CONSOLE_TAB_STOP = 8 };

/* CHPUT: calls H.CHPU, then shows the character or obeys the control code. Keeps TTYPOS. */
void console_put(Firmware *fw, uint8_t character);
/* console_put for each character of a C string. */
void console_print(Firmware *fw, const char *text);

/* OUTDO: calls H.OUTD, then writes to the file in PTRFIL, else the printer if PRTFLG, else the screen. */
void console_out(Firmware *fw, uint8_t character);
/* console_out for each character of a C string. */
void console_out_text(Firmware *fw, const char *text);
/* The same for a short text that is laid out as by printf. */
void console_out_format(Firmware *fw, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Calls H.CRDO and sends CR LF through console_out. */
void console_new_line(Firmware *fw);
/* console_new_line unless the screen's cursor is in the first column. */
void console_fresh_line(Firmware *fw);
/* PROMPT: sends "Ok", or the text of SET PROMPT, and a new line. */
void console_prompt(Firmware *fw);

/* POSIT, counted from 1 and clamped to the window. Charges POSIT's time, which LOCATE's includes. */
void console_locate(Firmware *fw, unsigned column, unsigned row);
/* The cursor's column counted from 0: POS, and the column for PRINT's comma and TAB. */
uint8_t console_column(Firmware *fw);
/* Sets the current text mode's width and CLMLST, and sets the screen up afresh if the width changed.
 * False, with nothing done, if the mode has no such width. Charges all of WIDTH's time. */
bool console_set_width(Firmware *fw, unsigned width);

typedef enum { GRAPHIC_HEADER, GRAPHIC_CONVERTED, GRAPHIC_PLAIN } GraphicResult;

/* CNVCHR: follows the 01h header through GRPHED, and turns the byte after it into a pattern number. */
GraphicResult console_convert_graphic(Firmware *fw, uint8_t *character);

enum { FUNCTION_KEYS = 10, FUNCTION_KEY_SIZE = 16 };

/* DSPFNK, ERAFNK, FNKSB (redraw if shown) and INIFNK (default texts, no redraw). */
void function_keys_show(Firmware *fw);
void function_keys_hide(Firmware *fw);
void function_keys_refresh(Firmware *fw);
void function_keys_reset(Firmware *fw);
/* Shows the texts of F6-F10 while SHIFT is down, and those of F1-F5 otherwise. */
void function_keys_follow_shift(Firmware *fw);

#endif
