/* BASIC's words for the keys and the controllers. */
#include "firmware/basic/statements.h"
#include "firmware/bios/console.h"
#include "firmware/bios/controllers.h"
#include "firmware/bios/keyboard.h"
#include "formats/charset.h"

enum { LAST_STICK = 2, LAST_TRIGGER = 4, LAST_PADDLE = 12, LAST_PAD = 19, LAST_MSX1_PAD = 7 };

static void list_keys(Firmware *fw)
{
    uint16_t text = FNKSTR;
    for (unsigned key = 0; key < FUNCTION_KEYS; key++) {
        for (unsigned i = 0; i < FUNCTION_KEY_SIZE; i++) {
            uint8_t code = fw_peek(fw, text++);
            bool shown = (code >= ' ' && code != CHAR_DELETE) || code == CHARSET_GRAPHIC_PREFIX;
            console_out(fw, shown ? code : ' ');
        }
        console_new_line(fw);
    }
}

static void define_key(Firmware *fw)
{
    int key = basic_eval_range(fw, 1, FUNCTION_KEYS) - 1;
    basic_expect(fw, ',');
    BasicText text;
    basic_eval_text(fw, &text);
    uint16_t address = (uint16_t)(FNKSTR + key * FUNCTION_KEY_SIZE);
    fw_fill(fw, address, 0, FUNCTION_KEY_SIZE);
    fw_write(fw, address, text.bytes, text.length < FUNCTION_KEY_SIZE ? text.length : FUNCTION_KEY_SIZE - 1);
    function_keys_refresh(fw);
}

void stmt_key(Firmware *fw)
{
    if (basic_accept(fw, TOKEN_LIST))
        list_keys(fw);
    else if (basic_accept(fw, TOKEN_ON))
        function_keys_show(fw);
    else if (basic_accept(fw, TOKEN_OFF))
        function_keys_hide(fw);
    else
        define_key(fw);
    fw_charge(fw, COST_KEY_DISPLAY);
}

/* CTRL+STOP is left in the buffer for the interpreter, which is about to act on it. */
Value fn_inkey(Firmware *fw)
{
    fw_charge(fw, COST_INKEY);
    if (fw_peek(fw, INTFLG) == INTFLG_BREAK || !keyboard_has_key(fw))
        return basic_refer_to_string(fw, (BasicString){0, 0});
    uint8_t key = keyboard_get(fw);
    return basic_make_string(fw, &key, 1);
}

static uint8_t controller_argument(Firmware *fw, unsigned first, unsigned last, unsigned cost)
{
    uint8_t number = basic_byte_argument(fw);
    basic_require(fw, number >= first && number <= last);
    fw_charge(fw, cost);
    return number;
}

Value fn_stick(Firmware *fw)
{
    return value_integer(controller_direction(fw, controller_argument(fw, 0, LAST_STICK, COST_STICK)));
}

Value fn_strig(Firmware *fw)
{
    return value_integer(controller_trigger(fw, controller_argument(fw, 0, LAST_TRIGGER, COST_STICK)) ? -1
                                                                                                      : 0);
}

/* Positions count from 0; switches and a mouse's movements have a sign. */
Value fn_pad(Firmware *fw)
{
    uint8_t request = controller_argument(fw, 0, fw->msx2 ? LAST_PAD : LAST_MSX1_PAD, COST_STICK);
    uint8_t result = controller_pad(fw, request);
    bool position =
        request < PAD_FIRST_MOUSE && (request % PAD_REQUESTS == PAD_X || request % PAD_REQUESTS == PAD_Y);
    return value_integer((int16_t)(position ? result : (int8_t)result));
}

Value fn_pdl(Firmware *fw)
{
    enum { COST_BESIDES_PULSE = COST_PDL - UINT8_MAX * COST_PADDLE_STEP };
    return value_integer(controller_paddle(fw, controller_argument(fw, 1, LAST_PADDLE, COST_BESIDES_PULSE)));
}
