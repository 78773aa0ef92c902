/* The printer port. */
#ifndef TTYMSX_FIRMWARE_BIOS_PRINTER_H
#define TTYMSX_FIRMWARE_BIOS_PRINTER_H

#include "firmware/firmware.h"

/* Puts the strobe at rest. */
void printer_reset(Firmware *fw);
/* LPTOUT: calls H.LPTO, and sends the byte as it is. False if no printer is connected. */
bool printer_send(Firmware *fw, uint8_t byte);
/* OUTDLP: counts LPTPOS, expands TAB and translates for other printers. Raises Device I/O error
 * on failure. */
void printer_put(Firmware *fw, uint8_t character);
/* Clears PRTFLG, and ends an unfinished printer line with CR LF. */
void printer_finish(Firmware *fw);

#endif
