/* The program's text in RAM: entering, listing and relinking lines. A line is named by the address of its
 * link. */
#ifndef TTYMSX_FIRMWARE_PROGRAM_PROGRAM_H
#define TTYMSX_FIRMWARE_PROGRAM_PROGRAM_H

#include "firmware/firmware.h"
#include "firmware/program/lister.h"
#include "firmware/program/tokenizer.h"
#include "firmware/program/tokens.h"

/* No program has more lines than this, so a walk that does has met links poked into a loop. */
enum { PROGRAM_MOST_LINES = ADDRESS_SPACE / (LINE_HEADER_SIZE + 1) };

static inline bool program_ends_at(Firmware *fw, uint16_t line)
{
    return fw_peek16(fw, line) == 0;
}

static inline uint16_t program_line_number(Firmware *fw, uint16_t line)
{
    return fw_peek16(fw, (uint16_t)(line + LINE_NUMBER_OFFSET));
}

TextMemory program_memory(Firmware *fw);

/* The first line numbered so or higher, else the program's end; and whether that is the very line.
 * No time. */
uint16_t program_seek(Firmware *fw, uint16_t number);
bool program_has_line_at(Firmware *fw, uint16_t line, uint16_t number);

/* Removes the lines from one up to, but not including, another. Clears the variables. */
void program_remove_lines(Firmware *fw, uint16_t first, uint16_t end);

/* Takes a line as typed at the prompt or read from an ASCII file. A numbered line is stored or removed, which
 * clears the variables, and gives true. Any other is tokenised into KBUF, with three zeros after it, and
 * gives false. Raises what refuses the line. */
bool program_enter_line(Firmware *fw, const uint8_t *text, size_t size, LineSource source);

/* Rebuilds the links from TXTTAB on, after a load. Returns the address behind the last link, which
 * is zero. */
uint16_t program_relink(Firmware *fw);

/* Turns the pointers that jumps have left (PTRFLG says if there are any) back into line numbers. */
void program_restore_line_numbers(Firmware *fw);

/* Sends the lines numbered first to last as LIST shows them, each with CR LF. */
typedef void ProgramOutput(Firmware *fw, uint8_t character);
void program_list(Firmware *fw, uint16_t first, uint16_t last, ProgramOutput *put, bool stoppable);

/* For the prompt, while AUTFLG is set: print the offer before reading the line, and enter the reply with
 * auto_enter_line instead of program_enter_line. CTRL-C, an error and "Ok" must clear AUTFLG. */
void auto_offer_number(Firmware *fw);
bool auto_enter_line(Firmware *fw, const uint8_t *text, size_t size);

#endif
