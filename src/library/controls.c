/* Keys that are held, and the devices in the joystick ports. */
#include "library/instance.h"

void ttymsx_set_key(Ttymsx *msx, unsigned key, bool down)
{
    if (key >= TTYMSX_KEY_COUNT)
        return;
    uint8_t *row = &msx->machine->ppi.held[key / 8];
    *row = (uint8_t)(down ? *row | 1U << key % 8 : *row & ~(1U << key % 8));
}

void ttymsx_plug(Ttymsx *msx, unsigned port, TtymsxDevice device)
{
    if (port < TTYMSX_PORTS && ttymsx_device_name(device))
        joystick_port_plug(&msx->machine->ports[port], device);
}

TtymsxDevice ttymsx_plugged(const Ttymsx *msx, unsigned port)
{
    return port < TTYMSX_PORTS ? msx->machine->ports[port].device : TTYMSX_DEVICE_JOYSTICK;
}

void ttymsx_set_buttons(Ttymsx *msx, unsigned port, unsigned held)
{
    if (port < TTYMSX_PORTS)
        msx->machine->ports[port].buttons = (uint8_t)held;
}

void ttymsx_move_pointer(Ttymsx *msx, unsigned port, int right, int down)
{
    if (port < TTYMSX_PORTS)
        joystick_port_move(&msx->machine->ports[port], right, down);
}

static int distance(uint8_t from, int to)
{
    return (to < 0 ? 0 : to > UINT8_MAX ? UINT8_MAX : to) - from;
}

void ttymsx_place_pointer(Ttymsx *msx, unsigned port, int x, int y)
{
    if (port >= TTYMSX_PORTS)
        return;
    const uint8_t *place = msx->machine->ports[port].place;
    ttymsx_move_pointer(msx, port, distance(place[AXIS_X], x), distance(place[AXIS_Y], y));
}
