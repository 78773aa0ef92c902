/* LOAD, MERGE, RUN and SAVE: programs in files, tokenised or as text. */
#include "firmware/files/program_file.h"

#include <string.h>

#include "firmware/basic/statements.h"
#include "firmware/bios/region.h"
#include "firmware/disk/disk_file.h"
#include "firmware/files/channel.h"
#include "firmware/files/transfer.h"
#include "firmware/program/program.h"
#include "formats/listing.h"
#include "formats/text_decoder.h"

enum { PROGRAM_END_SIZE = 3 };

/* ---- Text, which is entered as if typed ---- */

typedef struct {
    bool line_feed_ends_lines;
    bool ended;
    uint8_t previous;
    unsigned lines;
    size_t length;
    uint8_t line[LISTING_MAX_LINE];
} Typist;

/* As in a listing named on the command line, a tab may be the blank that follows the number. */
static void blank_after_number(uint8_t *line, size_t length)
{
    size_t at = 0;
    while (at < length && is_digit(line[at]))
        at++;
    if (at < length && line[at] == '\t')
        line[at] = ' ';
}

static void enter_line(Firmware *fw, Typist *typist)
{
    size_t length = typist->length, start = 0;
    typist->length = 0;
    while (start < length && typist->line[start] <= ' ')
        start++;
    blank_after_number(typist->line + start, length - start);
    bool names_interpreter =
        typist->lines++ == 0 && length >= 2 && typist->line[0] == '#' && typist->line[1] == '!';
    fw_charge(fw, COST_OTHER_STATEMENT);
    if (start < length && !names_interpreter &&
        !program_enter_line(fw, typist->line + start, length - start, LINE_LOADED))
        basic_error(fw, ERR_DIRECT_IN_FILE);
}

static void type_text(Firmware *fw, Typist *typist, const uint8_t *text, size_t size)
{
    for (size_t i = 0; i < size && !typist->ended; typist->previous = text[i++]) {
        if (text[i] == CHAR_END_MARK)
            typist->ended = true;
        else if (text[i] == '\r' || (text[i] == '\n' && typist->line_feed_ends_lines))
            enter_line(fw, typist);
        else if (text[i] != 0 && !(text[i] == '\n' && typist->previous == '\r'))
            typist->line[typist->length++] = text[i];
        if (typist->length == sizeof typist->line)
            enter_line(fw, typist);
    }
}

static void type_from_channel(Firmware *fw, uint16_t block)
{
    Typist typist = {.ended = false};
    for (int code; (code = channel_get(fw, block)) != FILE_END;)
        type_text(fw, &typist, &(uint8_t){(uint8_t)code}, 1);
    enter_line(fw, &typist);
    channel_close(fw, block);
}

/* With a byte order mark, or with an ASCII character in two bytes. */
static bool begins_as_utf16(const uint8_t *bytes, size_t size)
{
    return size >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || memcmp(bytes, "\xFE\xFF", 2) == 0 ||
                         (bytes[0] == 0) != (bytes[1] == 0));
}

/* Whether a file is UTF-16, or UTF-8 that is more than ASCII. */
static bool is_unicode(Firmware *fw, Transfer transfer)
{
    uint8_t piece[TRANSFER_PIECE];
    bool beyond_ascii = false;
    for (size_t size; transfer.moved < LISTING_MAX_SIZE &&
                      (size = transfer_read(fw, &transfer, piece, sizeof piece)) > 0;) {
        if (transfer.moved == size && begins_as_utf16(piece, size))
            return true;
        for (size_t at = 0; at < size;) {
            uint32_t character;
            int length = utf8_decode(piece + at, size - at, &character);
            if (length == 0 && size == sizeof piece) {
                transfer.moved -= (uint32_t)(size - at); /* the piece ends in mid-character */
                break;
            }
            if (length <= 0 || character == CHAR_END_MARK)
                return length > 0 && beyond_ascii;
            beyond_ascii |= length > 1;
            at += (size_t)length;
        }
    }
    return beyond_ascii;
}

static void type_from_disk(Firmware *fw, Transfer *transfer)
{
    Typist typist = {.line_feed_ends_lines = disk_file_lacks_cr(fw, &transfer->file)};
    bool unicode = is_unicode(fw, *transfer);
    TextDecoder decoder;
    text_decoder_init(&decoder, region_is_japanese(fw) ? CHARSET_JAPANESE : CHARSET_INTERNATIONAL,
                      fw->machine->host.warning, fw->machine->host.context);
    size_t size;
    do {
        uint8_t piece[TRANSFER_PIECE], decoded[TEXT_DECODER_ROOM(TRANSFER_PIECE)];
        size = transfer_read(fw, transfer, piece, sizeof piece);
        if (unicode)
            type_text(fw, &typist, decoded, text_decoder_feed(&decoder, piece, size, decoded));
        else
            type_text(fw, &typist, piece, size);
        fw_charge(fw, size * COST_DISK_BYTE);
    } while (size > 0 && !typist.ended);
    enter_line(fw, &typist);
}

/* ---- Tokenised text, which goes to TXTTAB as it is ---- */

/* Gives the address after the bytes. One that does not fit leaves no program. */
static uint16_t append_tokens(Firmware *fw, uint16_t end, const uint8_t *bytes, size_t size)
{
    uint16_t start = fw_peek16(fw, TXTTAB), link = fw_peek16(fw, start);
    fw_poke16(fw, start, 0);
    basic_need_memory(fw, (size_t)(end - start) + size);
    fw_poke16(fw, start, link);
    fw_write(fw, end, bytes, size);
    return (uint16_t)(end + size);
}

static void finish_tokens(Firmware *fw, uint16_t end)
{
    fw_fill(fw, end, 0, PROGRAM_END_SIZE);
    uint16_t linked_end = program_relink(fw);
    fw_poke16(fw, VARTAB, end > linked_end ? end : linked_end);
}

static bool is_tokenized(Firmware *fw, Transfer transfer)
{
    uint8_t start[3];
    size_t size = transfer_read(fw, &transfer, start, sizeof start);
    return listing_kind(start, size) == LISTING_TOKENIZED;
}

static void load_tokens(Firmware *fw, Transfer *transfer)
{
    uint8_t piece[TRANSFER_PIECE];
    uint16_t end = fw_peek16(fw, TXTTAB);
    transfer_read(fw, transfer, piece, 1);
    for (size_t size; (size = transfer_read(fw, transfer, piece, sizeof piece)) > 0;)
        end = append_tokens(fw, end, piece, size);
    finish_tokens(fw, end);
    transfer_close(fw, transfer);
}

/* ---- The statements ---- */

typedef enum { LOAD_ANEW, LOAD_KEEPING_FILES, LOAD_MERGING } LoadKind;

/* NLONLY keeps the files open, #0 among them, while lines are stored. */
static void begin_load(Firmware *fw, LoadKind kind)
{
    for (unsigned number = 1; kind != LOAD_KEEPING_FILES && number <= fw_peek(fw, MAXFIL); number++)
        channel_close(fw, channel_block(fw, (uint8_t)number));
    fw_poke(fw, NLONLY, 1);
    fw_poke16(fw, CURLIN, DIRECT_LINE);
    if (kind != LOAD_MERGING)
        basic_new(fw);
}

static void end_load(Firmware *fw)
{
    basic_clear(fw);
    fw_poke(fw, NLONLY, 0);
}

static void load_from_disk(Firmware *fw, const FileName *name, LoadKind kind)
{
    Transfer transfer = transfer_open(fw, name, FILE_INPUT);
    bool tokenized = is_tokenized(fw, transfer);
    if (tokenized && kind == LOAD_MERGING)
        basic_error(fw, ERR_BAD_FILE_MODE);
    begin_load(fw, kind);
    if (tokenized)
        load_tokens(fw, &transfer);
    else
        type_from_disk(fw, &transfer);
}

static void load(Firmware *fw, const FileName *name, LoadKind kind)
{
    if (device_is_drive(name->device)) {
        load_from_disk(fw, name, kind);
    } else {
        uint16_t block = channel_open_own(fw, name, FILE_INPUT, false);
        begin_load(fw, kind);
        type_from_channel(fw, block);
    }
    end_load(fw);
}

void program_load_bytes(Firmware *fw, const uint8_t *bytes, size_t size)
{
    begin_load(fw, LOAD_ANEW);
    if (size > 0 && bytes[0] == LISTING_TOKENIZED_MARK) {
        finish_tokens(fw, append_tokens(fw, fw_peek16(fw, TXTTAB), bytes + 1, size - 1));
    } else {
        Typist typist = {.ended = false};
        type_text(fw, &typist, bytes, size);
        enter_line(fw, &typist);
    }
    end_load(fw);
}

/* Unlike basic_run, this leaves the files open. */
static _Noreturn void run_loaded(Firmware *fw)
{
    fw->basic.text = (uint16_t)(fw_peek16(fw, TXTTAB) - 1);
    basic_next_statement(fw);
}

void program_run_named(Firmware *fw, const FileName *name)
{
    load(fw, name, LOAD_ANEW);
    run_loaded(fw);
}

/* Does the rest of the statement if that is ",R". */
static void run_if_asked(Firmware *fw, const FileName *name)
{
    if (!basic_accept(fw, ','))
        return;
    basic_expect(fw, 'R');
    load(fw, name, LOAD_KEEPING_FILES);
    run_loaded(fw);
}

void stmt_run_file(Firmware *fw)
{
    FileName name = file_name_evaluate(fw);
    run_if_asked(fw, &name);
    program_run_named(fw, &name);
}

void stmt_load(Firmware *fw)
{
    FileName name = file_name_evaluate(fw);
    run_if_asked(fw, &name);
    load(fw, &name, LOAD_ANEW);
    basic_ready(fw);
}

void stmt_merge(Firmware *fw)
{
    FileName name = file_name_evaluate(fw);
    load(fw, &name, LOAD_MERGING);
    basic_ready(fw);
}

static void save_tokens(Firmware *fw, const FileName *name)
{
    program_restore_line_numbers(fw);
    Transfer transfer = transfer_open(fw, name, FILE_OUTPUT);
    transfer_write(fw, &transfer, &(uint8_t){LISTING_TOKENIZED_MARK}, 1);
    size_t end = fw_peek16(fw, VARTAB);
    for (size_t address = fw_peek16(fw, TXTTAB); address < end; address += TRANSFER_PIECE) {
        uint8_t piece[TRANSFER_PIECE];
        size_t size = end - address < sizeof piece ? end - address : sizeof piece;
        fw_read(fw, (uint16_t)address, piece, size);
        transfer_write(fw, &transfer, piece, size);
    }
    transfer_close(fw, &transfer);
}

static void put_in_own_file(Firmware *fw, uint8_t character)
{
    channel_put(fw, channel_block(fw, 0), character);
}

void stmt_save(Firmware *fw)
{
    FileName name = file_name_evaluate(fw);
    bool as_text = basic_accept(fw, ',');
    if (as_text)
        basic_expect(fw, 'A');
    basic_expect_end(fw);
    if (!as_text && device_is_drive(name.device)) {
        save_tokens(fw, &name);
        return;
    }
    uint16_t block = channel_open_own(fw, &name, FILE_OUTPUT, false);
    /* CTRL+STOP must not leave half a program in place of a whole one. */
    program_list(fw, 0, LAST_LINE_NUMBER, put_in_own_file, !device_is_drive(name.device));
    channel_close(fw, block);
    basic_ready(fw);
}
