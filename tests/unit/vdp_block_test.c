/* The VDP's block transfers must do exactly what its data port does a byte at a time. */
#include "check.h"
#include "video/vdp.h"

enum { DATA = 0, CONTROL = 1, MOST_BYTES = 600 };

static Vdp by_block, by_port;

static void set_up(Vdp *vdp, uint64_t choice)
{
    static const uint8_t modes[] = {0x00, 0x02, 0x04, 0x06, 0x0E};
    unsigned address = choice >> 8 & 1 ? 0x3FFF - (choice >> 16) % MOST_BYTES : choice >> 16 & 0x3FFF;
    vdp_write_register(vdp, 0, modes[choice % sizeof modes], 0);
    vdp_write_register(vdp, 14, choice >> 32 & 7, 0);
    vdp_write(vdp, CONTROL, (uint8_t)address, 0);
    vdp_write(vdp, CONTROL, (uint8_t)(address >> 8 | (choice >> 40 & 0x40)), 0);
}

static void blocks_match_the_port(void)
{
    uint64_t seed = 9938;
    vdp_init(&by_block, VDP_V9938, VDP_VRAM_MAX / 2, 0);
    vdp_init(&by_port, VDP_V9938, VDP_VRAM_MAX / 2, 0);
    for (unsigned round = 0; round < 2000; round++) {
        uint64_t choice = check_random(&seed);
        set_up(&by_block, choice);
        set_up(&by_port, choice);
        uint8_t bytes[MOST_BYTES];
        size_t count = check_random(&seed) % MOST_BYTES;
        if (round % 2) {
            vdp_read_bytes(&by_block, bytes, count, 0);
            for (size_t i = 0; i < count; i++)
                CHECK_EQUAL(bytes[i], vdp_read(&by_port, DATA, 0));
        } else {
            for (size_t i = 0; i < count; i++)
                vdp_write(&by_port, DATA, bytes[i] = (uint8_t)check_random(&seed), 0);
            vdp_write_bytes(&by_block, bytes, count, 0);
        }
        CHECK_EQUAL(by_block.address, by_port.address);
        CHECK_EQUAL(by_block.registers[14], by_port.registers[14]);
        CHECK_EQUAL(by_block.read_ahead, by_port.read_ahead);
    }
    CHECK(memcmp(by_block.vram, by_port.vram, VDP_VRAM_MAX) == 0);
}

int main(void)
{
    RUN(blocks_match_the_port);
    return check_status();
}
