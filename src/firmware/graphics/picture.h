/* Pictures as COPY stores them in an array or a file: width and height as words, then the dots, packed
 * from the high bits with no gap between rows. All this charges its time; a file may raise a BASIC error. */
#ifndef TTYMSX_FIRMWARE_GRAPHICS_PICTURE_H
#define TTYMSX_FIRMWARE_GRAPHICS_PICTURE_H

#include "firmware/files/device.h"
#include "firmware/graphics/canvas.h"

/* Where a picture's bytes are: in the file `name`, or if that is NULL, in memory from `address`. */
typedef struct {
    const FileName *name;
    uint16_t address;
} PictureStore;

/* The bytes that a picture of this area takes. */
uint32_t picture_size(const Canvas *canvas, Area area);
void picture_save(const Canvas *canvas, Area area, PictureStore store);
/* Y counts through all the pages. False, with nothing drawn, if the picture's size is impossible. */
bool picture_draw(const Canvas *canvas, PictureStore store, Point corner, uint8_t direction,
                  uint8_t operation);

/* Bytes between memory and a file, as they are. Loading stops at the end of the file. */
void picture_save_bytes(Firmware *fw, const FileName *name, uint16_t address, uint32_t count);
void picture_load_bytes(Firmware *fw, const FileName *name, uint16_t address, uint32_t most);

#endif
