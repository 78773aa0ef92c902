/* Storing, removing, relinking and listing the program's lines. */
#include "firmware/program/program.h"

#include <string.h>

#include "firmware/basic/basic.h"
#include "firmware/program/tokenizer.h"

enum {
    /* Where the line stored last lies, so that loading a program need not search it again for each line. */
    LAST_STORED_LINE = TEMP9,
};

static uint8_t peek_guest(void *fw, uint16_t address)
{
    return fw_peek(fw, address);
}

TextMemory program_memory(Firmware *fw)
{
    return (TextMemory){peek_guest, fw};
}

uint16_t program_seek(Firmware *fw, uint16_t number)
{
    uint16_t line = fw_peek16(fw, TXTTAB);
    for (unsigned count = 0; count < PROGRAM_MOST_LINES; count++) {
        if (program_ends_at(fw, line) || program_line_number(fw, line) >= number)
            break;
        line = fw_peek16(fw, line);
    }
    return line;
}

bool program_has_line_at(Firmware *fw, uint16_t line, uint16_t number)
{
    return !program_ends_at(fw, line) && program_line_number(fw, line) == number;
}

/* A text that runs into the work area is cut short before the line that does. */
static uint16_t relink_from(Firmware *fw, uint16_t line)
{
    while (!program_ends_at(fw, line)) {
        LineWalk walk = line_walk(program_memory(fw), line);
        while (line_walk_next(&walk))
            continue;
        if (walk.address + 1 + LINK_SIZE >= RDPRIM) {
            fw_poke16(fw, line, 0);
            break;
        }
        fw_poke16(fw, line, walk.address + 1);
        line = walk.address + 1;
    }
    return line + LINK_SIZE;
}

uint16_t program_relink(Firmware *fw)
{
    return relink_from(fw, fw_peek16(fw, TXTTAB));
}

void program_restore_line_numbers(Firmware *fw)
{
    if (fw_peek(fw, PTRFLG) == 0)
        return;
    fw_poke(fw, PTRFLG, 0);
    for (uint16_t line = fw_peek16(fw, TXTTAB); line < UINT16_MAX && !program_ends_at(fw, line);) {
        LineWalk walk = line_walk(program_memory(fw), line);
        while (line_walk_next(&walk)) {
            if (walk.literal || walk.code != TOKEN_LINE_POINTER)
                continue;
            fw_poke(fw, walk.address, TOKEN_LINE_NUMBER);
            fw_poke16(fw, walk.address + 1, program_line_number(fw, fw_peek16(fw, walk.address + 1) + 1));
        }
        line = walk.address < UINT16_MAX ? walk.address + 1 : UINT16_MAX;
    }
}

/* Puts `size` bytes in the place of the text from `first` up to `end`, and forgets the variables. */
static void replace_text(Firmware *fw, uint16_t first, uint16_t end, const uint8_t *bytes, size_t size)
{
    uint16_t top = fw_peek16(fw, VARTAB);
    if (end < first || top < end)
        basic_error(fw, ERR_OUT_OF_MEMORY);
    fw_poke16(fw, ARYTAB, top);
    fw_poke16(fw, STREND, top);
    if (first + size > end)
        basic_need_memory(fw, first + size - end);
    program_restore_line_numbers(fw);
    fw_move(fw, (uint16_t)(first + size), end, top - end);
    fw_write(fw, first, bytes, size);
    fw_poke16(fw, VARTAB, (uint16_t)(first + size + top - end));
    fw_hook(fw, H_FINI);
    relink_from(fw, first);
    fw_hook(fw, H_FINE);
    basic_clear(fw);
}

void program_remove_lines(Firmware *fw, uint16_t first, uint16_t end)
{
    const uint8_t nothing = 0;
    replace_text(fw, first, end, &nothing, 0);
}

static uint16_t place_for_line(Firmware *fw, uint16_t number)
{
    uint16_t last = fw_peek16(fw, LAST_STORED_LINE);
    uint16_t end = fw_peek16(fw, VARTAB) - LINK_SIZE;
    uint16_t last_number = fw_peek16(fw, DOT);
    bool last_is_intact = last >= fw_peek16(fw, TXTTAB) && last < end && fw_peek16(fw, last) == end &&
                          program_ends_at(fw, end) && program_line_number(fw, last) == last_number;
    return last_is_intact && number > last_number ? end : program_seek(fw, number);
}

static void store_line(Firmware *fw, const TokenizedLine *line)
{
    uint16_t place = place_for_line(fw, line->number);
    bool exists = program_has_line_at(fw, place, line->number);
    if (line->empty && !exists)
        basic_error(fw, ERR_UNDEFINED_LINE);
    /* Any link but 0 will do until the text is relinked. */
    uint8_t bytes[LINE_HEADER_SIZE + sizeof line->tokens] = {1, 1, WORD_BYTES(line->number)};
    memcpy(bytes + LINE_HEADER_SIZE, line->tokens, line->size + 1);
    size_t size = line->empty ? 0 : LINE_HEADER_SIZE + line->size + 1;
    fw_poke16(fw, DOT, line->number);
    replace_text(fw, place, exists ? fw_peek16(fw, place) : place, bytes, size);
    fw_poke16(fw, LAST_STORED_LINE, place);
}

bool program_enter_line(Firmware *fw, const uint8_t *text, size_t size, LineSource source)
{
    TokenizedLine line;
    fw_hook(fw, H_CRUN);
    fw_charge(fw, COST_OTHER_STATEMENT);
    basic_check(fw, tokenize_line(&line, text, size, source));
    if (line.numbered) {
        store_line(fw, &line);
        return true;
    }
    fw_write(fw, KBUF, line.tokens, line.size + 1);
    fw_poke16(fw, (uint16_t)(KBUF + line.size + 1), 0);
    return false;
}

void program_list(Firmware *fw, uint16_t first, uint16_t last, ProgramOutput *put, bool stoppable)
{
    uint16_t line = program_seek(fw, first);
    for (; !program_ends_at(fw, line) && program_line_number(fw, line) <= last; line = fw_peek16(fw, line)) {
        if (stoppable)
            basic_check_stop(fw);
        fw_charge(fw, COST_NUMBER_TO_TEXT);
        fw_poke16(fw, DOT, program_line_number(fw, line));
        uint8_t text[LISTED_NUMBER_SIZE + LISTED_TEXT_MAX];
        size_t length = list_line(program_memory(fw), line, text, LISTED_TEXT_MAX);
        for (size_t i = 0; i < length; i++)
            put(fw, text[i]);
        put(fw, '\r');
        put(fw, '\n');
    }
}
