/* Moves pictures between the screen, memory and files. */
#include "firmware/graphics/picture.h"

#include "firmware/basic/errors.h"
#include "firmware/bios/vram.h"
#include "firmware/costs.h"
#include "firmware/files/channel.h"

enum { HEADER_SIZE = 4, MOST_ROWS = 1024 };

typedef struct {
    Firmware *fw;
    bool is_file;
    uint16_t place; /* the file's control block, or the next address */
    bool ended;
    uint8_t byte;  /* being packed or unpacked */
    unsigned bits; /* of it that are in use */
} Stream;

static Stream stream_open(Firmware *fw, PictureStore store, FileMode mode)
{
    if (!store.name)
        return (Stream){.fw = fw, .place = store.address};
    if (!device_is_drive(store.name->device))
        basic_error(fw, ERR_BAD_FILE_NAME);
    return (Stream){.fw = fw, .is_file = true, .place = channel_open_own(fw, store.name, mode, true)};
}

static void stream_close(const Stream *stream)
{
    if (stream->is_file)
        channel_close(stream->fw, stream->place);
}

static void put_byte(Stream *stream, uint8_t byte)
{
    if (stream->is_file)
        channel_put(stream->fw, stream->place, byte);
    else
        fw_poke(stream->fw, stream->place++, byte);
}

static uint8_t get_byte(Stream *stream)
{
    if (!stream->is_file)
        return fw_peek(stream->fw, stream->place++);
    int byte = stream->ended ? FILE_END : channel_get(stream->fw, stream->place);
    stream->ended = byte == FILE_END;
    return stream->ended ? 0 : (uint8_t)byte;
}

static void put_word(Stream *stream, int word)
{
    put_byte(stream, (uint8_t)word);
    put_byte(stream, (uint8_t)(word >> 8));
}

static int get_word(Stream *stream)
{
    int low = get_byte(stream);
    return low | get_byte(stream) << 8;
}

static void put_dot(Stream *stream, uint8_t colour, unsigned bits)
{
    stream->byte = (uint8_t)(stream->byte << bits | colour);
    stream->bits = (stream->bits + bits) % 8;
    if (stream->bits == 0)
        put_byte(stream, stream->byte);
}

static uint8_t get_dot(Stream *stream, unsigned bits)
{
    if (stream->bits == 0) {
        stream->byte = get_byte(stream);
        stream->bits = 8;
    }
    stream->bits -= bits;
    return (stream->byte >> stream->bits) & ((1U << bits) - 1);
}

uint32_t picture_size(const Canvas *canvas, Area area)
{
    return HEADER_SIZE + ((uint32_t)(area.width * area.height) * canvas->colour_bits + 7) / 8;
}

void picture_save(const Canvas *canvas, Area area, PictureStore store)
{
    Stream stream = stream_open(canvas->fw, store, FILE_OUTPUT);
    int across = area.direction & R45_DIX ? -1 : 1, down = area.direction & R45_DIY ? -1 : 1;
    put_word(&stream, area.width);
    put_word(&stream, area.height);
    vram_await_command(canvas->fw);
    for (int row = 0; row < area.height; row++) {
        Point cell = {area.corner.x, area.corner.y + row * down - canvas->page_top};
        for (int column = 0; column < area.width; column++, cell.x += across)
            put_dot(&stream, canvas_read(canvas, cell), canvas->colour_bits);
        fw_charge(canvas->fw, (uint64_t)area.width * COST_BITMAP_TRANSFER_DOT);
    }
    while (stream.bits != 0)
        put_dot(&stream, 0, canvas->colour_bits);
    stream_close(&stream);
}

/* The VDP ends each row at the screen's side, so the dots beyond it are read and not sent. */
static void send_dots(const Canvas *canvas, Stream *stream, Area area, uint8_t operation)
{
    Firmware *fw = canvas->fw;
    int room = area.direction & R45_DIX ? area.corner.x + 1 : canvas->width - area.corner.x;
    for (int row = 0; row < area.height && !stream->ended; row++) {
        for (int column = 0; column < area.width; column++) {
            uint8_t colour = get_dot(stream, canvas->colour_bits);
            if (stream->ended)
                break;
            if (row == 0 && column == 0)
                engine_start_transfer(fw, area, (Ink){colour, operation});
            else if (column < room)
                engine_send(fw, colour);
        }
        fw_charge(fw, (uint64_t)area.width * COST_BITMAP_TRANSFER_DOT);
    }
    if (stream->ended)
        engine_stop(fw);
}

bool picture_draw(const Canvas *canvas, PictureStore store, Point corner, uint8_t direction,
                  uint8_t operation)
{
    Stream stream = stream_open(canvas->fw, store, FILE_INPUT);
    Area area = {.corner = corner, .direction = direction};
    area.width = get_word(&stream);
    area.height = get_word(&stream);
    bool possible =
        area.width > 0 && area.width <= CANVAS_MOST_WIDTH && area.height > 0 && area.height <= MOST_ROWS;
    if (possible)
        send_dots(canvas, &stream, area, operation);
    stream_close(&stream);
    return possible;
}

void picture_save_bytes(Firmware *fw, const FileName *name, uint16_t address, uint32_t count)
{
    Stream file = stream_open(fw, (PictureStore){.name = name}, FILE_OUTPUT);
    for (uint32_t i = 0; i < count; i++)
        put_byte(&file, fw_peek(fw, address++));
    stream_close(&file);
}

void picture_load_bytes(Firmware *fw, const FileName *name, uint16_t address, uint32_t most)
{
    Stream file = stream_open(fw, (PictureStore){.name = name}, FILE_INPUT);
    for (uint32_t i = 0; i < most; i++) {
        uint8_t byte = get_byte(&file);
        if (file.ended)
            break;
        fw_poke(fw, address++, byte);
    }
    stream_close(&file);
}
