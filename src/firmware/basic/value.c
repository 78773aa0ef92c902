/* Values on their way to and from the guest's memory. */
#include "firmware/basic/interpreter.h"

Bcd value_load_real(Firmware *fw, ValueType type, uint16_t address)
{
    uint8_t copy[BCD_DOUBLE_SIZE];
    const uint8_t *bytes = fw_readable(fw, address, type);
    if (!bytes) {
        fw_read(fw, address, copy, type);
        bytes = copy;
    }
    return type == TYPE_SINGLE ? bcd_load_single(bytes) : bcd_load_double(bytes);
}

void value_store(Firmware *fw, uint16_t address, Value value)
{
    if (value.type == TYPE_INTEGER) {
        fw_poke16(fw, address, (uint16_t)value.integer);
    } else if (value.type == TYPE_STRING) {
        fw_move(fw, address, value.descriptor, DESCRIPTOR_SIZE);
    } else if (value.type == TYPE_DOUBLE && fw_writable(fw, address, BCD_DOUBLE_SIZE)) {
        bcd_store_double(fw_writable(fw, address, BCD_DOUBLE_SIZE), value.real);
    } else {
        uint8_t bytes[BCD_DOUBLE_SIZE];
        bcd_store_double(bytes, value.real);
        fw_write(fw, address, bytes, value.type);
    }
}

Value value_from_dac(Firmware *fw)
{
    ValueType type = value_type_of(fw_peek(fw, VALTYP));
    if (type == TYPE_STRING)
        return value_string(fw_peek16(fw, DAC_WORD));
    return value_load(fw, type, type == TYPE_INTEGER ? DAC_WORD : DAC);
}

void value_to_dac(Firmware *fw, Value value)
{
    fw_poke(fw, VALTYP, (uint8_t)value.type);
    if (value.type == TYPE_STRING)
        fw_poke16(fw, DAC_WORD, value.descriptor);
    else if (value.type == TYPE_INTEGER)
        value_store(fw, DAC_WORD, value);
    else
        value_store(fw, DAC, value_double(value.real));
}
