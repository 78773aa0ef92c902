/* Blocks of the guest's memory, its stack, its flags and its hooks, for the firmware's C code. */
#include <string.h>

#include "firmware/firmware.h"

uint16_t fw_peek16_by_bytes(Firmware *fw, uint16_t address)
{
    uint8_t low = fw_peek(fw, address);
    return (uint16_t)(low | fw_peek(fw, (uint16_t)(address + 1)) << 8);
}

void fw_poke16_by_bytes(Firmware *fw, uint16_t address, uint16_t value)
{
    fw_poke(fw, address, (uint8_t)value);
    fw_poke(fw, (uint16_t)(address + 1), (uint8_t)(value >> 8));
}

void fw_read(Firmware *fw, uint16_t address, void *bytes, size_t count)
{
    const uint8_t *plain = fw_readable(fw, address, count);
    if (plain && count) {
        memcpy(bytes, plain, count);
        return;
    }
    for (size_t i = 0; i < count; i++)
        ((uint8_t *)bytes)[i] = fw_peek(fw, (uint16_t)(address + i));
}

void fw_write(Firmware *fw, uint16_t address, const void *bytes, size_t count)
{
    uint8_t *plain = fw_writable(fw, address, count);
    if (plain && count) {
        memcpy(plain, bytes, count);
        return;
    }
    for (size_t i = 0; i < count; i++)
        fw_poke(fw, (uint16_t)(address + i), ((const uint8_t *)bytes)[i]);
}

void fw_fill(Firmware *fw, uint16_t address, uint8_t value, size_t count)
{
    uint8_t *plain = fw_writable(fw, address, count);
    if (plain) {
        memset(plain, value, count);
        return;
    }
    for (size_t i = 0; i < count; i++)
        fw_poke(fw, (uint16_t)(address + i), value);
}

static void move_within_pages(Firmware *fw, uint16_t to, uint16_t from, size_t count)
{
    const uint8_t *source = fw_readable(fw, from, count);
    uint8_t *target = fw_writable(fw, to, count);
    if (source && target) {
        memmove(target, source, count);
        return;
    }
    for (size_t done = 0; done < count; done++) {
        size_t i = to > from ? count - 1 - done : done;
        fw_poke(fw, (uint16_t)(to + i), fw_peek(fw, (uint16_t)(from + i)));
    }
}

void fw_move(Firmware *fw, uint16_t to, uint16_t from, size_t count)
{
    /* Small enough that few pieces straddle a page. */
    enum { PIECE = 256 };
    for (size_t done = 0; done < count; done += PIECE) {
        size_t size = count - done < PIECE ? count - done : PIECE;
        size_t at = to > from ? count - done - size : done;
        move_within_pages(fw, (uint16_t)(to + at), (uint16_t)(from + at), size);
    }
}

void fw_push(Firmware *fw, uint16_t value)
{
    fw->cpu->sp -= 2;
    fw_poke16(fw, fw->cpu->sp, value);
}

uint16_t fw_pop(Firmware *fw)
{
    uint16_t value = fw_peek16(fw, fw->cpu->sp);
    fw->cpu->sp += 2;
    return value;
}

void fw_set_flags(Firmware *fw, uint8_t flags, bool set)
{
    fw->cpu->f = (uint8_t)(set ? fw->cpu->f | flags : fw->cpu->f & ~flags);
}

void fw_take_hook(Firmware *fw, uint16_t hook, uint8_t slot, uint16_t address)
{
    const uint8_t code[HOOK_SIZE] = {OPCODE_CALLF, slot, WORD_BYTES(address), OPCODE_RET};
    fw_write(fw, hook, code, sizeof code);
}

void fw_open_extension_hooks(Firmware *fw)
{
    enum { VALID = 0x01, EXTENSION_HOOKS = 3 };
    if (!(fw_peek(fw, HOKVLD) & VALID))
        fw_fill(fw, EXTBIO, OPCODE_RET, (size_t)EXTENSION_HOOKS * HOOK_SIZE);
    fw_poke(fw, HOKVLD, fw_peek(fw, HOKVLD) | VALID);
}
