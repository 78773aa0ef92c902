/* Converting programs with the firmware's own tokeniser and lister. In between, a program is an image of the
 * file that SAVE writes, whose first byte stands where address 8000h would. */
#include <ttymsx/listing.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/basic/errors.h"
#include "firmware/program/lister.h"
#include "firmware/program/tokenizer.h"
#include "firmware/program/tokens.h"
#include "formats/buffer.h"
#include "formats/listing.h"

enum {
    IMAGE_ADDRESS = 0x8000,
    IMAGE_MAX_SIZE = 0x7FF0,
    FIRST_LINE = IMAGE_ADDRESS + 1,
    LONGEST_TEXT = LINE_MAX_TOKENS * KEYWORD_SIZE
};

typedef struct {
    Charset charset;
    const TtymsxHost *host;
    Buffer image;
    TtymsxError error;
} Conversion;

/* Tokenised lines in the order they were read, and where the last one with each number lies. */
typedef struct {
    Buffer tokens;
    struct {
        uint32_t start, size;
    } lines[LAST_LINE_NUMBER + 1];
} LineStore;

static bool refuse(Conversion *conversion, const char *reason)
{
    snprintf(conversion->error.text, sizeof conversion->error.text, "%s", reason);
    return false;
}

static uint8_t peek_image(void *context, uint16_t address)
{
    const Buffer *image = context;
    size_t offset = (uint16_t)(address - IMAGE_ADDRESS);
    return offset < image->size ? image->bytes[offset] : 0;
}

static uint16_t word_at(Buffer *image, uint16_t address)
{
    return (uint16_t)(peek_image(image, address) | peek_image(image, address + 1) << 8);
}

static bool refuse_line(Conversion *conversion, uint8_t code, const uint8_t *text)
{
    const char *reason =
        code == ERR_OVERFLOW ? "has a constant that is out of range" : "makes more than 314 bytes of tokens";
    int digits = (int)strspn((const char *)text, "0123456789");
    snprintf(conversion->error.text, sizeof conversion->error.text, "program line %.*s %s", digits, text,
             reason);
    return false;
}

static bool store_lines(Conversion *conversion, LineStore *store, const Listing *listing)
{
    for (size_t at = 0, length; at < listing->size; at += length + 2) {
        const uint8_t *text = listing->text + at;
        for (length = 0; at + length + 2 < listing->size && memcmp(text + length, "\r\n", 2) != 0;)
            length++;
        TokenizedLine line;
        uint8_t code = tokenize_line(&line, text, length, LINE_LOADED);
        if (code != ERR_NONE)
            return refuse_line(conversion, code, text);
        store->lines[line.number].start = (uint32_t)store->tokens.size;
        store->lines[line.number].size = line.empty ? 0 : (uint32_t)line.size + 1;
        buffer_append(&store->tokens, line.tokens, line.size + 1);
    }
    return !store->tokens.out_of_memory;
}

static void link_lines(Buffer *image, const LineStore *store)
{
    buffer_append_byte(image, LISTING_TOKENIZED_MARK);
    for (unsigned number = 0; number <= LAST_LINE_NUMBER; number++) {
        size_t size = store->lines[number].size;
        if (size == 0)
            continue;
        buffer_append_le(image, IMAGE_ADDRESS + image->size + LINE_HEADER_SIZE + size, LINK_SIZE);
        buffer_append_le(image, number, 2);
        buffer_append(image, store->tokens.bytes + store->lines[number].start, size);
    }
    buffer_append_le(image, 0, LINK_SIZE);
}

static bool read_text(Conversion *conversion, TtymsxBytes program)
{
    Listing listing;
    if (!listing_clean(&listing, program.data, program.size, conversion->charset, conversion->host->warning,
                       conversion->host->context))
        return refuse(conversion, listing.refusal);
    LineStore *store = calloc(1, sizeof *store);
    bool stored = store && store_lines(conversion, store, &listing);
    if (stored)
        link_lines(&conversion->image, store);
    if (store)
        buffer_free(&store->tokens);
    free(store);
    free(listing.text);
    return stored;
}

static bool read_program(Conversion *conversion, TtymsxBytes program)
{
    if (listing_kind(program.data, program.size) == LISTING_TOKENIZED)
        buffer_append(&conversion->image, program.data, program.size);
    else if (!read_text(conversion, program))
        return false;
    if (conversion->image.size > IMAGE_MAX_SIZE)
        return refuse(conversion, "the program is larger than BASIC's 32K of memory");
    return !conversion->image.out_of_memory;
}

/* Unlike LIST, this cuts no line short, and adds no blank to the one that line 0 has kept. */
static void append_line(Conversion *conversion, uint16_t line, Buffer *utf8)
{
    uint8_t text[LISTED_NUMBER_SIZE + LONGEST_TEXT];
    size_t length = list_line((TextMemory){peek_image, &conversion->image}, line, text, LONGEST_TEXT);
    if (length > 2 && memcmp(text, "0  ", 3) == 0)
        memmove(text + 1, text + 2, --length - 1);
    for (size_t at = 0; at < length;) {
        uint32_t character;
        char bytes[UTF8_MAX_BYTES];
        at += charset_read_text(conversion->charset, text + at, length - at, &character);
        buffer_append(utf8, bytes, utf8_encode(character, bytes));
    }
    buffer_append_byte(utf8, '\n');
}

/* The links are not followed: they may be those of another address. */
static bool list_image(Conversion *conversion, Buffer *utf8)
{
    Buffer *image = &conversion->image;
    for (uint16_t line = FIRST_LINE; word_at(image, line) != 0;) {
        LineWalk walk = line_walk((TextMemory){peek_image, image}, line);
        while (line_walk_next(&walk))
            continue;
        if (walk.address >= IMAGE_ADDRESS + image->size)
            return refuse(conversion, "the tokenised program is cut short in the middle of a line");
        append_line(conversion, line, utf8);
        line = walk.address + 1;
    }
    buffer_append_byte(utf8, '\0');
    return !utf8->out_of_memory;
}

static Conversion begin(TtymsxRegion region, const TtymsxHost *host)
{
    static const TtymsxHost nobody;
    return (Conversion){
        .charset = charset_of_region(region), .host = host ? host : &nobody, .error = {"out of memory"}};
}

static void *finish(const Conversion *conversion, bool done, Buffer *result, TtymsxError *error)
{
    if (done)
        return result->bytes;
    buffer_free(result);
    if (error)
        *error = conversion->error;
    return NULL;
}

char *ttymsx_list(TtymsxBytes program, TtymsxRegion region, const TtymsxHost *host, size_t *size,
                  TtymsxError *error)
{
    Conversion conversion = begin(region, host);
    Buffer utf8 = {0};
    bool done = read_program(&conversion, program) && list_image(&conversion, &utf8);
    buffer_free(&conversion.image);
    *size = done ? utf8.size - 1 : 0;
    return finish(&conversion, done, &utf8, error);
}

uint8_t *ttymsx_tokenize(TtymsxBytes program, TtymsxRegion region, const TtymsxHost *host, size_t *size,
                         TtymsxError *error)
{
    Conversion conversion = begin(region, host);
    bool done = read_program(&conversion, program);
    *size = done ? conversion.image.size : 0;
    return finish(&conversion, done, &conversion.image, error);
}
