/* The items that INPUT #, LINE INPUT # and INPUT$ read from a file. At its end each is Input past end. */
#ifndef TTYMSX_FIRMWARE_FILES_FILE_INPUT_H
#define TTYMSX_FIRMWARE_FILES_FILE_INPUT_H

#include "firmware/basic/value.h"

Value file_input_number(Firmware *fw, uint16_t block);
Value file_input_string(Firmware *fw, uint16_t block);
Value file_input_line(Firmware *fw, uint16_t block);
Value file_input_bytes(Firmware *fw, uint16_t block, uint8_t count);

#endif
