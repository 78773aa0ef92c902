/* BASIC's error codes, and raising one. */
#ifndef TTYMSX_FIRMWARE_BASIC_ERRORS_H
#define TTYMSX_FIRMWARE_BASIC_ERRORS_H

#include "firmware/firmware.h"

typedef enum {
    ERR_NONE,
    ERR_NEXT_WITHOUT_FOR,
    ERR_SYNTAX,
    ERR_RETURN_WITHOUT_GOSUB,
    ERR_OUT_OF_DATA,
    ERR_ILLEGAL_CALL,
    ERR_OVERFLOW,
    ERR_OUT_OF_MEMORY,
    ERR_UNDEFINED_LINE,
    ERR_SUBSCRIPT,
    ERR_REDIMENSIONED = 10,
    ERR_DIVISION_BY_ZERO,
    ERR_ILLEGAL_DIRECT,
    ERR_TYPE_MISMATCH,
    ERR_OUT_OF_STRING_SPACE,
    ERR_STRING_TOO_LONG,
    ERR_STRING_TOO_COMPLEX,
    ERR_CANT_CONTINUE,
    ERR_UNDEFINED_FUNCTION,
    ERR_DEVICE_IO,
    ERR_VERIFY = 20,
    ERR_NO_RESUME,
    ERR_RESUME_WITHOUT_ERROR,
    ERR_UNPRINTABLE,
    ERR_MISSING_OPERAND,
    ERR_LINE_BUFFER_OVERFLOW,
    ERR_FIELD_OVERFLOW = 50,
    ERR_INTERNAL,
    ERR_BAD_FILE_NUMBER,
    ERR_FILE_NOT_FOUND,
    ERR_FILE_ALREADY_OPEN,
    ERR_INPUT_PAST_END,
    ERR_BAD_FILE_NAME,
    ERR_DIRECT_IN_FILE,
    ERR_SEQUENTIAL_ONLY,
    ERR_FILE_NOT_OPEN,
    ERR_BAD_FAT = 60,
    ERR_BAD_FILE_MODE,
    ERR_BAD_DRIVE_NAME,
    ERR_BAD_SECTOR,
    ERR_FILE_STILL_OPEN,
    ERR_FILE_EXISTS,
    ERR_DISK_FULL,
    ERR_TOO_MANY_FILES,
    ERR_WRITE_PROTECTED,
    ERR_DISK_IO,
    ERR_DISK_OFFLINE = 70,
    ERR_RENAME_ACROSS_DISK,
    ERR_FILE_WRITE_PROTECTED,
    ERR_DIRECTORY_EXISTS,
    ERR_DIRECTORY_NOT_FOUND,
    ERR_RAM_DISK_EXISTS,
} BasicError;

/* Abandons the statement and whatever called it; ON ERROR may trap it. A MathStatus is such a code too. */
_Noreturn void basic_error(Firmware *fw, unsigned code);

/* Raises the code, unless it is 0. */
static inline void basic_check(Firmware *fw, unsigned code)
{
    if (code != ERR_NONE)
        basic_error(fw, code);
}

/* Illegal function call, unless the condition holds. */
static inline void basic_require(Firmware *fw, bool condition)
{
    if (!condition)
        basic_error(fw, ERR_ILLEGAL_CALL);
}

#endif
