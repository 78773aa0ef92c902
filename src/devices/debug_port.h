/* Ports 2Eh and 2Fh, through which a program under development prints values, as it does on openMSX. */
#ifndef TTYMSX_DEVICES_DEBUG_PORT_H
#define TTYMSX_DEVICES_DEBUG_PORT_H

#include <ttymsx/types.h>

typedef struct {
    uint8_t mode;
} DebugPort;

/* Port 0 sets the mode, and port 1 prints. */
void debug_port_write(DebugPort *device, const TtymsxHost *host, unsigned port, uint8_t value, uint64_t now);

#endif
