/* Puts bytes in the queues and takes them out. A queue's two offsets are those of the last byte put and the
 * last taken, so one place is always free. */
#include "firmware/sound/queue.h"

enum { ENTRY_PUT, ENTRY_GET, ENTRY_PUT_BACK, ENTRY_MASK, ENTRY_ADDRESS, ENTRY_SIZE = 6 };
enum { VOICE_QUEUE_SIZE = VOICBQ - VOICAQ };

static uint16_t field(Firmware *fw, unsigned queue, unsigned offset)
{
    return (uint16_t)(fw_peek16(fw, QUEUES) + queue * ENTRY_SIZE + offset);
}

static uint8_t read_field(Firmware *fw, unsigned queue, unsigned offset)
{
    return fw_peek(fw, field(fw, queue, offset));
}

void queue_reset(Firmware *fw, unsigned voice)
{
    fw_fill(fw, field(fw, voice, ENTRY_PUT), 0, ENTRY_MASK);
    fw_poke(fw, field(fw, voice, ENTRY_MASK), VOICE_QUEUE_SIZE - 1);
    fw_poke16(fw, field(fw, voice, ENTRY_ADDRESS), (uint16_t)(VOICAQ + voice * VOICE_QUEUE_SIZE));
}

unsigned queue_room(Firmware *fw, unsigned queue)
{
    return (read_field(fw, queue, ENTRY_GET) - read_field(fw, queue, ENTRY_PUT) - 1U) &
           read_field(fw, queue, ENTRY_MASK);
}

/* Steps one of the offsets, and gives the address that it then stands for. */
static uint16_t step(Firmware *fw, unsigned queue, unsigned offset)
{
    uint8_t place = (read_field(fw, queue, offset) + 1) & read_field(fw, queue, ENTRY_MASK);
    fw_poke(fw, field(fw, queue, offset), place);
    return (uint16_t)(fw_peek16(fw, field(fw, queue, ENTRY_ADDRESS)) + place);
}

bool queue_put(Firmware *fw, unsigned queue, uint8_t byte)
{
    if (queue_room(fw, queue) == 0)
        return false;
    fw_poke(fw, step(fw, queue, ENTRY_PUT), byte);
    return true;
}

bool queue_get(Firmware *fw, unsigned queue, uint8_t *byte)
{
    if (read_field(fw, queue, ENTRY_GET) == read_field(fw, queue, ENTRY_PUT))
        return false;
    *byte = fw_peek(fw, step(fw, queue, ENTRY_GET));
    return true;
}
