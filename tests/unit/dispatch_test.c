/* Walks the token table: every keyword must be a statement, a function or a part of some other's syntax. */
#include "check.h"
#include "firmware/basic/interpreter.h"

static bool is_part_of_syntax(unsigned token)
{
    static const uint8_t parts[] = {TOKEN_TO,  TOKEN_THEN,  TOKEN_TAB, TOKEN_STEP,      TOKEN_SPC,
                                    TOKEN_NOT, TOKEN_USING, TOKEN_OFF, TOKEN_APOSTROPHE};
    return token >= TOKEN_GREATER || memchr(parts, (int)token, sizeof parts);
}

static void every_keyword_is_built(void)
{
    for (unsigned token = TOKEN_FIRST; token <= TOKEN_LAST; token++) {
        if (!CHECK(dispatch_knows_token((uint8_t)token) != is_part_of_syntax(token)))
            printf("# at %s\n", token_name((uint8_t)token));
    }
}

static void every_function_is_built(void)
{
    for (unsigned code = 0; code <= UINT8_MAX; code++) {
        if (!CHECK_EQUAL(dispatch_knows_function((uint8_t)code),
                         code >= FUNCTION_FIRST && code <= FUNCTION_LAST))
            printf("# at code %02X\n", code);
    }
}

int main(void)
{
    RUN(every_keyword_is_built);
    RUN(every_function_is_built);
    return check_status();
}
