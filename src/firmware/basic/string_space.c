/* String space, which fills downwards from MEMSIZ to STKTOP, and the stack of temporaries at TEMPST. */
#include "firmware/basic/interpreter.h"

static void store_descriptor(Firmware *fw, uint16_t descriptor, BasicString string)
{
    fw_poke(fw, descriptor, string.length);
    fw_poke16(fw, (uint16_t)(descriptor + 1), string.address);
}

static bool fits(Firmware *fw, uint8_t length)
{
    return fw_peek16(fw, FRETOP) - fw_peek16(fw, STKTOP) >= length;
}

BasicString string_allocate(Firmware *fw, uint8_t length)
{
    if (!fits(fw, length)) {
        string_collect_garbage(fw);
        if (!fits(fw, length))
            basic_error(fw, ERR_OUT_OF_STRING_SPACE);
    }
    uint16_t top = fw_peek16(fw, FRETOP) - length;
    fw_poke16(fw, FRETOP, top);
    return (BasicString){length, (uint16_t)(top + 1)};
}

Value basic_refer_to_string(Firmware *fw, BasicString string)
{
    uint16_t descriptor = fw_peek16(fw, TEMPPT);
    if (descriptor >= DSCTMP)
        basic_error(fw, ERR_STRING_TOO_COMPLEX);
    store_descriptor(fw, descriptor, string);
    fw_poke16(fw, TEMPPT, (uint16_t)(descriptor + DESCRIPTOR_SIZE));
    return value_string(descriptor);
}

Value basic_new_string(Firmware *fw, size_t length, uint16_t *address)
{
    if (length > STRING_MAX)
        basic_error(fw, ERR_STRING_TOO_LONG);
    BasicString string = string_allocate(fw, (uint8_t)length);
    *address = string.address;
    return basic_refer_to_string(fw, string);
}

Value basic_make_string(Firmware *fw, const void *bytes, size_t length)
{
    uint16_t address;
    Value value = basic_new_string(fw, length, &address);
    fw_write(fw, address, bytes, length);
    fw_charge(fw, COST_STRING_RESULT + length * COST_STRING_RESULT_CHAR);
    return value;
}

/* Pops the newest temporary if this is it, and leaves its characters. */
static bool pop_temporary(Firmware *fw, uint16_t descriptor)
{
    if (descriptor < TEMPST || descriptor + DESCRIPTOR_SIZE != fw_peek16(fw, TEMPPT))
        return false;
    fw_poke16(fw, TEMPPT, descriptor);
    return true;
}

void string_release(Firmware *fw, uint16_t descriptor)
{
    if (!pop_temporary(fw, descriptor))
        return;
    BasicString string = string_at(fw, descriptor);
    uint16_t top = fw_peek16(fw, FRETOP);
    if (string.address == top + 1)
        fw_poke16(fw, FRETOP, (uint16_t)(top + string.length));
}

BasicString basic_use_string(Firmware *fw, Value value)
{
    uint16_t descriptor = string_descriptor(fw, value);
    string_release(fw, descriptor);
    return string_at(fw, descriptor);
}

void basic_use_text(Firmware *fw, Value value, BasicText *text)
{
    BasicString string = basic_use_string(fw, value);
    text->length = string.length;
    fw_read(fw, string.address, text->bytes, string.length);
}

BasicString string_copy(Firmware *fw, uint16_t descriptor)
{
    BasicString copy = string_allocate(fw, fw_peek(fw, descriptor));
    fw_move(fw, copy.address, string_at(fw, descriptor).address, copy.length);
    string_release(fw, descriptor);
    fw_charge(fw, COST_COPY_STRING + copy.length * COST_COPY_STRING_CHAR);
    return copy;
}

static bool lies_in_program(Firmware *fw, BasicString string)
{
    return string.address <= fw_peek16(fw, STREND);
}

static bool lies_in_typed_line(BasicString string)
{
    return string.address >= KBFMIN && string.address <= ENDBUF;
}

void string_assign(Firmware *fw, uint16_t variable, uint16_t descriptor)
{
    BasicString string = string_at(fw, descriptor);
    if (lies_in_program(fw, string))
        pop_temporary(fw, descriptor);
    else if (lies_in_typed_line(string) || !pop_temporary(fw, descriptor))
        string = string_copy(fw, descriptor);
    store_descriptor(fw, variable, string);
}

void string_detach(Firmware *fw, uint16_t variable)
{
    if (lies_in_program(fw, string_at(fw, variable)))
        store_descriptor(fw, variable, string_copy(fw, variable));
}
