/* Files on tape: their headers, and the device CAS:. */
#include <string.h>

#include "firmware/basic/basic.h"
#include "firmware/bios/console.h"
#include "firmware/files/device.h"
#include "firmware/tape/cassette.h"

/* The device's own bytes of a control block. The buffer holds one block of an ASCII file. */
enum { CAS_STATE = 1, CAS_INDEX = 2 };
enum { CAS_ASCII, CAS_ASCII_ENDED, CAS_BINARY };

TapeName tape_name(const uint8_t *text, size_t length)
{
    TapeName name;
    for (size_t i = 0; i < TAPE_NAME_SIZE; i++)
        name.letters[i] = i < length ? text[i] : ' ';
    return name;
}

void cassette_require(Firmware *fw, bool succeeded)
{
    if (succeeded)
        return;
    cassette_stop(fw);
    basic_error(fw, ERR_DEVICE_IO);
}

static void announce(Firmware *fw, const char *word, const uint8_t *name)
{
    if (!basic_is_direct(fw))
        return;
    console_print(fw, word);
    for (size_t i = 0; i < TAPE_NAME_SIZE; i++)
        console_put(fw, name[i]);
    console_print(fw, "\r\n");
}

/* Returns how many bytes the next block had, up to `most`. */
static size_t read_block(Firmware *fw, uint8_t *bytes, size_t most)
{
    cassette_require(fw, cassette_begin_reading(fw));
    size_t size = 0;
    for (int byte; size < most && (byte = cassette_read(fw)) != TAPE_DECK_NO_BYTE;)
        bytes[size++] = (uint8_t)byte;
    cassette_stop(fw);
    return size;
}

static void write_block(Firmware *fw, bool long_header, const uint8_t *bytes, size_t size)
{
    cassette_require(fw, cassette_begin_writing(fw, long_header));
    for (size_t i = 0; i < size; i++)
        cassette_require(fw, cassette_write(fw, bytes[i]));
    cassette_stop(fw);
}

void cassette_find_file(Firmware *fw, TapeFileKind kind, TapeName name)
{
    bool any = memcmp(name.letters, "      ", TAPE_NAME_SIZE) == 0;
    for (bool found = false; !found;) {
        uint8_t header[TAPE_FILE_HEADER_SIZE] = {0};
        if (tape_file_kind(header, read_block(fw, header, sizeof header)) != kind)
            continue;
        found = any || memcmp(name.letters, header + TAPE_KIND_COUNT, TAPE_NAME_SIZE) == 0;
        announce(fw, found ? "Found:" : "Skip :", header + TAPE_KIND_COUNT);
    }
}

void cassette_create_file(Firmware *fw, TapeFileKind kind, TapeName name)
{
    uint8_t header[TAPE_FILE_HEADER_SIZE];
    memset(header, kind, TAPE_KIND_COUNT);
    memcpy(header + TAPE_KIND_COUNT, name.letters, TAPE_NAME_SIZE);
    write_block(fw, true, header, sizeof header);
}

static void cas_open(Firmware *fw, uint16_t block, const FileRequest *request)
{
    TapeName name = tape_name(request->name.text, request->name.length);
    TapeFileKind kind = request->binary ? TAPE_BINARY : TAPE_ASCII;
    bool reading = request->mode == FILE_INPUT;
    (reading ? cassette_find_file : cassette_create_file)(fw, kind, name);
    fw_poke(fw, block + CAS_STATE, request->binary ? CAS_BINARY : CAS_ASCII);
    if (request->binary)
        cassette_require(fw, reading ? cassette_begin_reading(fw) : cassette_begin_writing(fw, false));
}

static void cas_put(Firmware *fw, uint16_t block, uint8_t byte)
{
    if (fw_peek(fw, block + CAS_STATE) == CAS_BINARY) {
        cassette_require(fw, cassette_write(fw, byte));
        return;
    }
    uint8_t index = fw_peek(fw, block + CAS_INDEX);
    fw_poke(fw, block + BLOCK_BUFFER + index, byte);
    fw_poke(fw, block + CAS_INDEX, index + 1);
    if (index == BLOCK_BUFFER_SIZE - 1) {
        uint8_t bytes[BLOCK_BUFFER_SIZE];
        fw_read(fw, block + BLOCK_BUFFER, bytes, sizeof bytes);
        write_block(fw, false, bytes, sizeof bytes);
    }
}

static void cas_close(Firmware *fw, uint16_t block, FileMode mode)
{
    if (fw_peek(fw, block + CAS_STATE) == CAS_BINARY)
        cassette_stop(fw);
    else if (mode == FILE_OUTPUT)
        for (unsigned index = fw_peek(fw, block + CAS_INDEX); index < BLOCK_BUFFER_SIZE; index++)
            cas_put(fw, block, CHAR_END_MARK);
}

/* Converters leave the padding of the last block out, so a short block ends the file, unless the tape is
 * a recording: then it is damaged. */
static void fill_buffer(Firmware *fw, uint16_t block)
{
    uint8_t bytes[BLOCK_BUFFER_SIZE];
    memset(bytes, CHAR_END_MARK, sizeof bytes);
    size_t size = read_block(fw, bytes, sizeof bytes);
    bool is_recording = fw->machine->tape.tape.sound.rate != 0;
    cassette_require(fw, size == sizeof bytes || !is_recording || memchr(bytes, CHAR_END_MARK, size));
    fw_write(fw, block + BLOCK_BUFFER, bytes, sizeof bytes);
}

static int cas_get(Firmware *fw, uint16_t block)
{
    uint8_t state = fw_peek(fw, block + CAS_STATE);
    if (state == CAS_ASCII_ENDED)
        return FILE_END;
    if (state == CAS_BINARY) {
        int byte = cassette_read(fw);
        cassette_require(fw, byte != TAPE_DECK_NO_BYTE);
        return byte;
    }
    uint8_t index = fw_peek(fw, block + CAS_INDEX);
    if (index == 0)
        fill_buffer(fw, block);
    fw_poke(fw, block + CAS_INDEX, index + 1);
    uint8_t byte = fw_peek(fw, block + BLOCK_BUFFER + index);
    if (byte != CHAR_END_MARK)
        return byte;
    fw_poke(fw, block + CAS_STATE, CAS_ASCII_ENDED);
    return FILE_END;
}

const FileDevice tape_device = {
    .modes = FILE_INPUT | FILE_OUTPUT,
    .binary = true,
    .open = cas_open,
    .close = cas_close,
    .put = cas_put,
    .get = cas_get,
};
