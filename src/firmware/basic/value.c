/* Values on their way to and from the guest's memory. */
#include "firmware/basic/interpreter.h"

enum { DAC_WORD = DAC + 2 };

Value value_load(Firmware *fw, ValueType type, uint16_t address)
{
    if (type == TYPE_INTEGER)
        return value_integer((int16_t)fw_peek16(fw, address));
    if (type == TYPE_STRING)
        return value_string(address);
    uint8_t bytes[BCD_DOUBLE_SIZE];
    fw_read(fw, address, bytes, type);
    return type == TYPE_SINGLE ? value_single(bcd_load_single(bytes)) : value_double(bcd_load_double(bytes));
}

void value_store(Firmware *fw, uint16_t address, Value value)
{
    if (value.type == TYPE_INTEGER) {
        fw_poke16(fw, address, (uint16_t)value.integer);
    } else if (value.type == TYPE_STRING) {
        fw_move(fw, address, value.descriptor, DESCRIPTOR_SIZE);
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
