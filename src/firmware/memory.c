/* Blocks of the guest's memory, its stack and its flags, for the firmware's C code. */
#include <string.h>

#include "firmware/firmware.h"

/* How many of `count` bytes from `address` on lie in one page and short of the sub-slot register. */
static size_t plain_span(uint16_t address, size_t count)
{
    size_t room = Z80_PAGE_SIZE - (address & Z80_PAGE_MASK) - (address > Z80_LAST_ADDRESS - Z80_PAGE_SIZE);
    return count < room ? count : room;
}

static const uint8_t *readable(const Firmware *fw, uint16_t address, size_t count)
{
    const uint8_t *page = fw->machine->bus.read_pages[address >> Z80_PAGE_BITS];
    return page && plain_span(address, count) == count ? page + (address & Z80_PAGE_MASK) : NULL;
}

static uint8_t *writable(const Firmware *fw, uint16_t address, size_t count)
{
    uint8_t *page = fw->machine->bus.write_pages[address >> Z80_PAGE_BITS];
    return page && plain_span(address, count) == count ? page + (address & Z80_PAGE_MASK) : NULL;
}

void fw_read(Firmware *fw, uint16_t address, void *bytes, size_t count)
{
    const uint8_t *plain = readable(fw, address, count);
    if (plain && count) {
        memcpy(bytes, plain, count);
        return;
    }
    for (size_t i = 0; i < count; i++)
        ((uint8_t *)bytes)[i] = fw_peek(fw, (uint16_t)(address + i));
}

void fw_write(Firmware *fw, uint16_t address, const void *bytes, size_t count)
{
    uint8_t *plain = writable(fw, address, count);
    if (plain && count) {
        memcpy(plain, bytes, count);
        return;
    }
    for (size_t i = 0; i < count; i++)
        fw_poke(fw, (uint16_t)(address + i), ((const uint8_t *)bytes)[i]);
}

void fw_fill(Firmware *fw, uint16_t address, uint8_t value, size_t count)
{
    uint8_t *plain = writable(fw, address, count);
    if (plain) {
        memset(plain, value, count);
        return;
    }
    for (size_t i = 0; i < count; i++)
        fw_poke(fw, (uint16_t)(address + i), value);
}

static void move_within_pages(Firmware *fw, uint16_t to, uint16_t from, size_t count)
{
    const uint8_t *source = readable(fw, from, count);
    uint8_t *target = writable(fw, to, count);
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
