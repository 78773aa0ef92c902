/* Cuts a sequential file into numbers, strings and lines. */
#include "firmware/files/file_input.h"

#include <string.h>

#include "firmware/basic/basic.h"
#include "firmware/basic/numeric.h"
#include "firmware/files/channel.h"
#include "firmware/math/number_text.h"

/* Stands for CR or CR LF, or for an LF where that ends lines. */
enum { LINE_END = 0x100 };

typedef struct {
    Firmware *fw;
    uint16_t block;
    bool after_line_feed; /* a CR that follows a lone LF ends nothing */
} Reader;

static bool line_feed_ends_lines(const Reader *reader)
{
    return fw_peek(reader->fw, reader->block + BLOCK_FLAGS) & FLAG_HOST_LINE_ENDS;
}

static void push_back(const Reader *reader, int code)
{
    if (code != FILE_END)
        channel_push_back(reader->fw, reader->block, (uint8_t)code);
}

/* The next byte, LINE_END or FILE_END. */
static int next(Reader *reader)
{
    int code = channel_get(reader->fw, reader->block);
    bool after_line_feed = reader->after_line_feed;
    reader->after_line_feed = code == '\n';
    if (code == '\n' && line_feed_ends_lines(reader))
        return LINE_END;
    if (code != '\r' || after_line_feed)
        return code;
    code = channel_get(reader->fw, reader->block);
    if (code != '\n')
        push_back(reader, code);
    return LINE_END;
}

static int next_but_blanks(Reader *reader)
{
    int code;
    while ((code = next(reader)) == ' ')
        continue;
    return code;
}

static int require_more(Firmware *fw, int code)
{
    if (code == FILE_END)
        basic_error(fw, ERR_INPUT_PAST_END);
    return code;
}

/* Gathers from `code` on, leaving out zeros and the bytes in `dropped`, up to a line end or one of
 * `delimiters`. Gives what ended the item: 0 if the text is full. */
static int gather(Reader *reader, int code, const char *delimiters, const char *dropped, BasicText *text)
{
    text->length = 0;
    for (; code != FILE_END && code != LINE_END; code = next(reader)) {
        if (code == 0 || strchr(dropped, code))
            continue;
        if (strchr(delimiters, code))
            break;
        text->bytes[text->length++] = (uint8_t)code;
        if (text->length == STRING_MAX)
            return 0;
    }
    return code;
}

static void drop_separator(Reader *reader)
{
    int code = next_but_blanks(reader);
    if (code != ',' && code != LINE_END)
        push_back(reader, code);
}

static void gather_quoted(Reader *reader, BasicText *text)
{
    for (text->length = 0; text->length < STRING_MAX;) {
        int code = channel_get(reader->fw, reader->block);
        if (code == '"')
            drop_separator(reader);
        if (code == '"' || code == FILE_END)
            return;
        if (code != 0)
            text->bytes[text->length++] = (uint8_t)code;
    }
}

Value file_input_number(Firmware *fw, uint16_t block)
{
    Reader reader = {.fw = fw, .block = block};
    BasicText text;
    if (gather(&reader, require_more(fw, next_but_blanks(&reader)), ", ", "\n\r", &text) == ' ')
        drop_separator(&reader);
    size_t used;
    MathStatus status = MATH_OK;
    Number number = number_parse(text.bytes, text.length, &used, &status);
    basic_check(fw, status);
    fw_charge(fw, used * COST_TEXT_TO_NUMBER_CHAR);
    return value_from_number(number);
}

Value file_input_string(Firmware *fw, uint16_t block)
{
    Reader reader = {.fw = fw, .block = block};
    BasicText text;
    int code = require_more(fw, next_but_blanks(&reader));
    if (code == '"')
        gather_quoted(&reader, &text);
    else
        gather(&reader, code, ",", "\n\r", &text);
    return basic_make_string(fw, text.bytes, text.length);
}

Value file_input_line(Firmware *fw, uint16_t block)
{
    Reader reader = {.fw = fw, .block = block};
    BasicText text;
    gather(&reader, require_more(fw, next(&reader)), "", "", &text);
    return basic_make_string(fw, text.bytes, text.length);
}

Value file_input_bytes(Firmware *fw, uint16_t block, uint8_t count)
{
    if (channel_mode(fw, block) == FILE_OUTPUT)
        basic_error(fw, ERR_INPUT_PAST_END);
    channel_require(fw, block, FILE_INPUT);
    uint8_t bytes[STRING_MAX];
    for (unsigned i = 0; i < count; i++)
        bytes[i] = (uint8_t)require_more(fw, channel_get(fw, block));
    return basic_make_string(fw, bytes, count);
}
