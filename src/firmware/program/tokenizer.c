/* The tokeniser. Keywords are found at every letter, inside names too; constants are stored in binary. */
#include "firmware/program/tokenizer.h"

#include <string.h>

#include "firmware/basic/errors.h"
#include "firmware/math/number_text.h"
#include "firmware/program/tokens.h"
#include "formats/characters.h"
#include "formats/charset.h"

typedef enum { DIGITS_ARE_CONSTANTS, DIGITS_ARE_LINE_NUMBERS, DIGITS_ARE_PART_OF_A_NAME } DigitMeaning;

typedef struct {
    const uint8_t *text;
    size_t size;
    size_t at;
    TokenizedLine *line;
    DigitMeaning digits;
    uint8_t error;
} Tokenizer;

typedef struct {
    size_t length; /* as typed; 0 if there is no keyword */
    uint8_t code;
    bool is_function;
} Keyword;

/* The character so far ahead, as a capital; 0 at the end. */
static uint8_t ahead(const Tokenizer *t, size_t distance)
{
    return t->at + distance < t->size ? to_capital(t->text[t->at + distance]) : 0;
}

static size_t count_blanks(const Tokenizer *t)
{
    size_t count = 0;
    while (is_blank(ahead(t, count)))
        count++;
    return count;
}

static void emit(Tokenizer *t, uint8_t byte)
{
    if (t->line->size < LINE_MAX_TOKENS)
        t->line->tokens[t->line->size++] = byte;
    else if (t->error == ERR_NONE)
        t->error = ERR_LINE_BUFFER_OVERFLOW;
}

static void emit_word(Tokenizer *t, uint8_t code, uint16_t word)
{
    emit(t, code);
    emit(t, (uint8_t)word);
    emit(t, (uint8_t)(word >> 8));
}

/* Stops before a digit that would make the number too large. */
static uint16_t read_line_number(Tokenizer *t)
{
    unsigned number = 0;
    while (number <= LAST_LINE_NUMBER / 10 && is_digit(ahead(t, count_blanks(t)))) {
        t->at += count_blanks(t);
        number = number * 10 + t->text[t->at++] - '0';
    }
    return (uint16_t)number;
}

static Number read_constant(Tokenizer *t)
{
    MathStatus status = MATH_OK;
    size_t used;
    Number number = number_parse(t->text + t->at, t->size - t->at, &used, &status);
    for (t->at += used; is_blank(t->text[t->at - 1]);)
        t->at--;
    if (t->error == ERR_NONE)
        t->error = status;
    return number;
}

static void emit_constant(Tokenizer *t, Number number)
{
    if (number.type != NUMBER_INTEGER) {
        uint8_t bytes[BCD_DOUBLE_SIZE];
        bcd_store_double(bytes, number.real);
        emit(t, number.type == NUMBER_SINGLE ? TOKEN_SINGLE : TOKEN_DOUBLE);
        for (unsigned i = 0; i < number.type; i++)
            emit(t, bytes[i]);
    } else if (number.integer <= TOKEN_DIGIT_9 - TOKEN_DIGIT_0) {
        emit(t, (uint8_t)(TOKEN_DIGIT_0 + number.integer));
    } else if (number.integer <= UINT8_MAX) {
        emit(t, TOKEN_BYTE);
        emit(t, (uint8_t)number.integer);
    } else {
        emit_word(t, TOKEN_INTEGER, (uint16_t)number.integer);
    }
}

static void take_digit_or_point(Tokenizer *t)
{
    if (t->digits == DIGITS_ARE_CONSTANTS)
        emit_constant(t, read_constant(t));
    else if (t->digits == DIGITS_ARE_LINE_NUMBERS && ahead(t, 0) != '.')
        emit_word(t, TOKEN_LINE_NUMBER, read_line_number(t));
    else
        emit(t, t->text[t->at++]);
}

static void copy_string(Tokenizer *t)
{
    do
        emit(t, t->text[t->at++]);
    while (t->at < t->size && ahead(t, 0) != '"');
    if (t->at < t->size)
        emit(t, t->text[t->at++]);
}

static void copy_remark(Tokenizer *t)
{
    while (t->at < t->size)
        emit(t, t->text[t->at++]);
}

static void copy_data(Tokenizer *t)
{
    while (t->at < t->size && ahead(t, 0) != ':') {
        if (ahead(t, 0) == '"')
            copy_string(t);
        else
            emit(t, t->text[t->at++]);
    }
}

/* Nothing that could be taken for a token may get through: accented and graphic characters are dropped,
 * and control codes become blanks. */
static void copy_plain(Tokenizer *t)
{
    uint8_t c = ahead(t, 0);
    t->at += c == CHARSET_GRAPHIC_PREFIX && ahead(t, 1) != 0 ? 2 : 1;
    if (c != CHARSET_GRAPHIC_PREFIX && c < 0x80)
        emit(t, c < ' ' && !is_blank(c) ? ' ' : c);
}

static void copy_call_name(Tokenizer *t)
{
    while (t->at < t->size && ahead(t, 0) != '(' && ahead(t, 0) != ':')
        copy_plain(t);
    t->digits = DIGITS_ARE_CONSTANTS;
}

static void try_spelling(const Tokenizer *t, const char *name, uint8_t code, bool is_function,
                         Keyword *longest)
{
    size_t length = 0;
    for (; name[length] != '\0'; length++)
        if (ahead(t, length) != (uint8_t)name[length])
            return;
    if (length > longest->length)
        *longest = (Keyword){length, code, is_function};
}

static Keyword find_keyword(const Tokenizer *t)
{
    Keyword longest = {0};
    char first = (char)ahead(t, 0);
    for (unsigned code = TOKEN_FIRST; code <= TOKEN_LAST; code++)
        if (token_names[code - TOKEN_FIRST][0] == first)
            try_spelling(t, token_names[code - TOKEN_FIRST], (uint8_t)code, false, &longest);
    for (unsigned code = FUNCTION_FIRST; code <= FUNCTION_LAST; code++)
        if (function_names[code - FUNCTION_FIRST][0] == first)
            try_spelling(t, function_names[code - FUNCTION_FIRST], (uint8_t)code, true, &longest);
    try_spelling(t, "GO TO", TOKEN_GOTO, false, &longest);
    try_spelling(t, "?", TOKEN_PRINT, false, &longest);
    return longest;
}

static bool takes_line_numbers(uint8_t code)
{
    static const uint8_t codes[] = {TOKEN_GOTO,   TOKEN_GOSUB,  TOKEN_THEN,   TOKEN_ELSE, TOKEN_RESTORE,
                                    TOKEN_RUN,    TOKEN_RESUME, TOKEN_RETURN, TOKEN_LIST, TOKEN_LLIST,
                                    TOKEN_DELETE, TOKEN_RENUM,  TOKEN_AUTO,   TOKEN_ERL};
    return memchr(codes, code, sizeof codes) != NULL;
}

static void take_token(Tokenizer *t, uint8_t code, bool is_word)
{
    if (code == TOKEN_ELSE || code == TOKEN_APOSTROPHE)
        emit(t, ':');
    if (code == TOKEN_APOSTROPHE)
        emit(t, TOKEN_REM);
    emit(t, code);
    if (takes_line_numbers(code))
        t->digits = DIGITS_ARE_LINE_NUMBERS;
    else if (is_word || t->digits == DIGITS_ARE_PART_OF_A_NAME)
        t->digits = DIGITS_ARE_CONSTANTS;

    if (code == TOKEN_REM || code == TOKEN_APOSTROPHE)
        copy_remark(t);
    else if (code == TOKEN_DATA)
        copy_data(t);
    else if (code == TOKEN_CALL)
        copy_call_name(t);
}

static void take_keyword_or_character(Tokenizer *t)
{
    uint8_t c = ahead(t, 0);
    Keyword keyword = find_keyword(t);
    t->at += keyword.length;
    if (keyword.is_function) {
        emit(t, TOKEN_FUNCTION);
        emit(t, keyword.code);
        t->digits = DIGITS_ARE_CONSTANTS;
    } else if (keyword.length > 0) {
        take_token(t, keyword.code, is_capital(c) || c == '?');
    } else {
        copy_plain(t);
        if (is_capital(c))
            t->digits = DIGITS_ARE_PART_OF_A_NAME;
        else if (c == ':' || t->digits == DIGITS_ARE_PART_OF_A_NAME)
            t->digits = DIGITS_ARE_CONSTANTS;
    }
}

static void take_next(Tokenizer *t)
{
    uint8_t c = ahead(t, 0);
    if (c <= ' ' || c >= 0x80) {
        copy_plain(t);
    } else if (c == '"') {
        copy_string(t);
    } else if (c == '_') {
        copy_call_name(t);
    } else if (is_digit(c) || c == '.') {
        take_digit_or_point(t);
    } else if (c == '&' && (ahead(t, 1) == 'H' || ahead(t, 1) == 'O')) {
        uint8_t code = ahead(t, 1) == 'H' ? TOKEN_HEX : TOKEN_OCTAL;
        emit_word(t, code, (uint16_t)read_constant(t).integer);
    } else {
        take_keyword_or_character(t);
    }
}

uint8_t tokenize_line(TokenizedLine *line, const uint8_t *text, size_t size, LineSource source)
{
    const uint8_t *zero = memchr(text, 0, size);
    Tokenizer t = {.text = text, .size = zero ? (size_t)(zero - text) : size, .line = line};
    t.at = count_blanks(&t);
    line->size = 0;
    line->numbered = is_digit(ahead(&t, 0));
    line->number = read_line_number(&t);
    if (source == LINE_TYPED && is_digit(ahead(&t, count_blanks(&t))))
        return ERR_SYNTAX;
    if (line->number != 0 && ahead(&t, 0) == ' ')
        t.at++;
    line->empty = ahead(&t, count_blanks(&t)) == 0;
    while (t.at < t.size && t.error == ERR_NONE)
        take_next(&t);
    line->tokens[line->size] = 0;
    return t.error;
}
