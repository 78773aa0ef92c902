/* LIST against the tokeniser, the character sets, and listings in the forms that people have them. */
#include <stdlib.h>
#include <ttymsx/listing.h>

#include "check.h"
#include "firmware/program/tokens.h"
#include "formats/buffer.h"
#include "formats/listing.h"

#define BYTES(text) ((TtymsxBytes){(const uint8_t *)(text), sizeof(text) - 1})

static void collect(void *warnings, const char *message)
{
    buffer_append_text(warnings, message);
    buffer_append_byte(warnings, '\n');
}

/* Compares the listing, or else the refusal, after any warnings. */
static void check_list(TtymsxBytes program, TtymsxRegion region, const char *expected)
{
    Buffer result = {0};
    TtymsxHost host = {.context = &result, .warning = collect};
    TtymsxError error;
    size_t size;
    char *text = ttymsx_list(program, region, &host, &size, &error);
    buffer_append_text(&result, text ? text : error.text);
    buffer_append_byte(&result, 0);
    CHECK_TEXT((const char *)result.bytes, expected);
    buffer_free(&result);
    free(text);
}

static const char *random_keyword(uint64_t *seed)
{
    for (;;) {
        uint8_t code = (uint8_t)check_random(seed);
        const char *name = check_random(seed) % 4 ? token_name(code) : function_name(code);
        if (name && strcmp(name, "CALL") != 0)
            return name;
    }
}

/* Every item is spelled as LIST spells it. The colon keeps a number from being a line number or a name's end.
 */
static void append_random_item(Buffer *text, uint64_t *seed)
{
    static const char *const others[] = {"\"é♥ to:?\"", ";X1$",   ":1.5",   ":40000!",    ":1E-10",
                                         ":1234567#",   ":.125#", ":&B101", ":GOTO 65529"};
    char number[16];
    unsigned value = (unsigned)(check_random(seed) % 32768 >> check_random(seed) % 15);
    unsigned kind = check_random(seed) % 8;
    snprintf(number, sizeof number,
             kind == 0   ? ":%u"
             : kind == 1 ? ":&H%X"
                         : ":&O%o",
             kind == 0 ? value : 2 * value);
    buffer_append_text(text, kind < 3 ? number : kind < 5 ? others[value % 9] : random_keyword(seed));
    buffer_append_byte(text, ',');
}

static void list_gives_back_what_was_tokenised(void)
{
    uint64_t seed = 1;
    for (int round = 0; round < 200; round++) {
        Buffer text = {0};
        for (unsigned line = 0; line < 50; line++) {
            char number[16];
            snprintf(number, sizeof number, "%u ", line * 1337);
            buffer_append_text(&text, number);
            for (uint64_t items = 1 + check_random(&seed) % 15; items > 0; items--)
                append_random_item(&text, &seed);
            buffer_append_byte(&text, '\n');
        }
        size_t size;
        uint8_t *tokens =
            ttymsx_tokenize((TtymsxBytes){text.bytes, text.size}, TTYMSX_REGION_US, NULL, &size, NULL);
        buffer_append_byte(&text, 0);
        check_list((TtymsxBytes){tokens, size}, TTYMSX_REGION_US, (const char *)text.bytes);
        free(tokens);
        buffer_free(&text);
    }
}

static void any_bytes_are_listed_or_refused(void)
{
    uint64_t seed = 2;
    for (int round = 0; round < 1000; round++) {
        uint8_t bytes[200];
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (uint8_t)(check_random(&seed) % (round % 3 ? 256 : 96));
        bytes[0] = round % 2 ? LISTING_TOKENIZED_MARK : '1';
        TtymsxError error = {""};
        size_t size;
        char *text = ttymsx_list((TtymsxBytes){bytes, 1 + round % sizeof bytes}, TTYMSX_REGION_JP, NULL,
                                 &size, &error);
        CHECK(text ? strlen(text) == size : error.text[0] != '\0');
        free(text);
    }
}

static void every_byte_survives_unicode(void)
{
    for (Charset charset = CHARSET_INTERNATIONAL; charset <= CHARSET_JAPANESE; charset++) {
        for (unsigned code = 0; code < 0x200; code++) {
            const uint8_t text[] = {code < 0x100 ? (uint8_t)code : CHARSET_GRAPHIC_PREFIX, (uint8_t)code};
            uint32_t character, decoded = 0;
            size_t size = charset_read_text(charset, text, 1 + code / 0x100, &character);
            char utf8[UTF8_MAX_BYTES];
            CHECK(utf8_decode((const uint8_t *)utf8, utf8_encode(character, utf8), &decoded) > 0);
            uint8_t back[CHARSET_MAX_BYTES];
            CHECK(charset_from_unicode(charset, decoded, back) == size && memcmp(back, text, size) == 0);
        }
    }
}

static Buffer utf16(const uint_least16_t *text, bool big_endian)
{
    Buffer bytes = {0};
    for (; *text != 0; text++)
        buffer_append_le(&bytes, big_endian ? (uint16_t)(*text << 8 | *text >> 8) : *text, 2);
    return bytes;
}

static void every_saved_form_is_the_same_program(void)
{
    static const char clean[] = "10 PRINT \"é♥\"\n20 'x\n";
    const TtymsxBytes forms[] = {
        BYTES("10 PRINT \"é♥\"\r\n20 'x\r\n\x1A"),
        BYTES("10 PRINT \"é♥\"\r20 'x\x1A\r\n\xFF junk"),
        BYTES("\xEF\xBB\xBF"
              "10 print \"é♥\"\n\n \t\n\t20\t'x"),
        BYTES("#!/usr/bin/env ttymsx\n20 old\n30 END\n10 ? \"é♥\"\n20 'x\n30\n\0\0\0"),
        BYTES("10 PRINT \"\x82\x01\x43\"\r\n20 'x\r\n"),
        BYTES("10\u00A0PRINT “e\u0301♥\uFE0F”\n20 ’x\n"),
        BYTES("\xFF\x0D\xC0\x0A\0\x91 \"\x82\x01\x43\"\0\x16\xC0\x14\0:\x8F\xE6x\0\0\0"),
    };
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        CHECK(listing_kind(forms[i].data, forms[i].size) != LISTING_NONE);
        check_list(forms[i], TTYMSX_REGION_US, clean);
    }
    for (int form = 0; form < 4; form++) {
        Buffer bytes = utf16(&u"\uFEFF10 PRINT \"é♥\"\r\n20 'x\r\n"[form / 2], form % 2);
        CHECK_EQUAL(listing_kind(bytes.bytes, bytes.size), LISTING_TEXT);
        check_list((TtymsxBytes){bytes.bytes, bytes.size}, TTYMSX_REGION_US, clean);
        buffer_free(&bytes);
    }
}

static void a_link_of_80fe_is_no_byte_order_mark(void)
{
    CHECK_EQUAL(listing_kind((const uint8_t *)"\xFF\xFE\x80\x0A\0", 5), LISTING_TOKENIZED);
}

static void kana_are_taken_in_every_width(void)
{
    check_list(BYTES("1 'ｶﾞガパぱヴか\u3099￥Ａ"), TTYMSX_REGION_JP, "1 'カ゛カ゛ハ゜は゜ウ゛か゛¥A\n");
}

static void messages_name_the_line(void)
{
    check_list(BYTES("1 'a\r\n\r\n2 '€😀q\u0301"), TTYMSX_REGION_US,
               "line 3: U+20AC is not an MSX character; using ?\n1 'a\n2 '???\n");
    check_list(BYTES("1 END\n\nPRINT\n"), TTYMSX_REGION_US, "line 3 has no line number");
    check_list(BYTES("70 A=1E99\n"), TTYMSX_REGION_US, "program line 70 has a constant that is out of range");
    char line[LISTING_MAX_LINE + 2] = "1 REM";
    memset(line + 5, 'x', sizeof line - 6);
    check_list(BYTES(line), TTYMSX_REGION_US, "line 1 is longer than 255 characters");
    line[LISTING_MAX_LINE] = '\n';
    check_list(BYTES(line), TTYMSX_REGION_US, line);
}

static void a_stream_may_be_cut_inside_a_character(void)
{
    static const char stream[] = "a\r\n♥\n\ré\x03\x1A";
    static const char expected[] = "a\r\x01\x43\r\r\x82\x03\x1A";
    for (size_t piece = 1; piece < sizeof stream; piece++) {
        TextDecoder decoder;
        text_decoder_init(&decoder, CHARSET_INTERNATIONAL, NULL, NULL);
        uint8_t text[TEXT_DECODER_ROOM(sizeof stream)] = {0};
        size_t length = 0;
        for (size_t at = 0, size = 1; size > 0; at += size) {
            size = sizeof stream - 1 - at < piece ? sizeof stream - 1 - at : piece;
            length += text_decoder_feed(&decoder, (const uint8_t *)stream + at, size, text + length);
        }
        CHECK_TEXT((const char *)text, expected);
    }
}

int main(void)
{
    RUN(list_gives_back_what_was_tokenised);
    RUN(any_bytes_are_listed_or_refused);
    RUN(every_byte_survives_unicode);
    RUN(every_saved_form_is_the_same_program);
    RUN(a_link_of_80fe_is_no_byte_order_mark);
    RUN(kana_are_taken_in_every_width);
    RUN(messages_name_the_line);
    RUN(a_stream_may_be_cut_inside_a_character);
    return check_status();
}
