#include "app/session/transcript.h"

#include <string.h>
#include <unistd.h>

#include "app/progress.h"
#include "formats/characters.h"

enum { GRAPHIC_CHARACTERS = 0x20, RECENT_KEPT = 64 << 10 };

void transcript_init(Transcript *transcript, FILE *output, Charset charset)
{
    *transcript =
        (Transcript){.output = output, .charset = charset, .shares_terminal = isatty(fileno(output))};
}

void transcript_free(Transcript *transcript)
{
    buffer_free(&transcript->recent);
}

/* The Unicode character that a code shows, or 0 if it shows none. */
static uint32_t interpret(Transcript *transcript, uint8_t code)
{
    int state = transcript->state;
    transcript->state = PRINT_PLAIN;
    switch (state) {
    case PRINT_ESCAPE:
        transcript->state = code == 'Y'                  ? PRINT_TWO_MORE
                            : code == 'x' || code == 'y' ? PRINT_ONE_MORE
                                                         : PRINT_PLAIN;
        return 0;
    case PRINT_TWO_MORE:
        transcript->state = PRINT_ONE_MORE;
        return 0;
    case PRINT_ONE_MORE:
        return 0;
    case PRINT_GRAPHIC:
        if (code >= CHARSET_GRAPHIC_OFFSET && code < CHARSET_GRAPHIC_OFFSET + GRAPHIC_CHARACTERS)
            return charset_to_unicode(transcript->charset, code - CHARSET_GRAPHIC_OFFSET);
        break;
    default:
        break;
    }
    if (code == CHAR_ESCAPE || code == CHARSET_GRAPHIC_PREFIX)
        transcript->state = code == CHAR_ESCAPE ? PRINT_ESCAPE : PRINT_GRAPHIC;
    if (code < ' ' || code == CHAR_DELETE)
        return code == '\n' || code == '\t' ? code : 0;
    return charset_to_unicode(transcript->charset, code);
}

static void forget_oldest(Buffer *recent, size_t count)
{
    recent->size -= count;
    memmove(recent->bytes, recent->bytes + count, recent->size);
}

static void write_text(Transcript *transcript, FILE *stream, const char *text, size_t length)
{
    if (transcript->last_stream && transcript->last_stream != stream)
        fflush(transcript->last_stream);
    transcript->last_stream = stream;
    if (stream == stderr || transcript->shares_terminal) {
        progress_clear();
        transcript->mid_line = text[0] != '\n';
    }
    if (stream == transcript->output)
        transcript->output_mid_line = text[0] != '\n';
    for (size_t i = 0; i < length; i++)
        putc_unlocked(text[i], stream);
}

void transcript_print(Transcript *transcript, TtymsxTextKind kind, uint8_t code)
{
    uint32_t character =
        kind == TTYMSX_TEXT_OUTPUT || kind == TTYMSX_TEXT_ERROR ? interpret(transcript, code) : 0;
    if (!character)
        return;
    char text[UTF8_MAX_BYTES];
    size_t length = utf8_encode(character, text);
    transcript->count++;
    if (transcript->recent.size > 2 * RECENT_KEPT)
        forget_oldest(&transcript->recent, RECENT_KEPT);
    buffer_append(&transcript->recent, text, length);
    if (transcript->output)
        write_text(transcript, kind == TTYMSX_TEXT_ERROR ? stderr : transcript->output, text, length);
}

FILE *transcript_fresh_line(Transcript *transcript)
{
    if (!transcript->output)
        return stderr;
    if (transcript->output_mid_line)
        write_text(transcript, transcript->output, "\n", 1);
    progress_clear();
    return transcript->output;
}

void transcript_debug(Transcript *transcript, const char *text)
{
    if (!transcript->output && isatty(STDERR_FILENO))
        return;
    for (; *text; text++)
        if ((*text >= ' ' && *text < CHAR_DELETE) || *text == '\n' || *text == '\t')
            write_text(transcript, stderr, text, 1);
}

bool transcript_ends_with(const Transcript *transcript, const char *text)
{
    const Buffer *recent = &transcript->recent;
    size_t length = strlen(text);
    return recent->size >= length && memcmp(recent->bytes + recent->size - length, text, length) == 0;
}

bool transcript_find(Transcript *transcript, const char *text, bool use_up)
{
    Buffer *recent = &transcript->recent;
    size_t length = strlen(text);
    for (size_t at = 0; at + length <= recent->size; at++) {
        if (recent->bytes[at] == (uint8_t)text[0] && memcmp(recent->bytes + at, text, length) == 0) {
            if (use_up)
                forget_oldest(recent, at + length);
            return true;
        }
    }
    return false;
}
