/* A system call in progress, and the functions that serve one. Each gives the value for A. */
#ifndef TTYMSX_FIRMWARE_DOS_CALL_H
#define TTYMSX_FIRMWARE_DOS_CALL_H

#include "firmware/disk/drive.h"

enum { CALL_DONE = 0, CALL_STOPPED_SHORT = 1, CALL_FAILED = 0xFF };

typedef struct {
    Firmware *fw;
    /* The caller's registers. The guest code that a hook runs cannot change these. */
    Z80 registers;
    bool gives_hl; /* otherwise L is A, and H and B are 0, as in CP/M */

    /* The latest disk operation, for the disk error routine. */
    TtymsxDiskStatus status;
    unsigned drive;
    bool writing;
} SystemCall;

typedef uint8_t CallFunction(SystemCall *call);

/* Notes how a disk operation went, and tells whether it went well. */
static inline bool call_succeeds(SystemCall *call, TtymsxDiskStatus status)
{
    call->status = status;
    return status == TTYMSX_DISK_OK;
}

static inline uint8_t call_result(SystemCall *call, TtymsxDiskStatus status)
{
    return call_succeeds(call, status) ? CALL_DONE : CALL_FAILED;
}

/* The routines of TRAP_SYSTEM_CALL and TRAP_PROGRAM_CALL. */
void dos_system_call(Firmware *fw);
void dos_program_call(Firmware *fw);

/* directory_calls.c */
CallFunction call_open, call_close, call_create, call_delete, call_rename, call_file_size;
CallFunction call_search_first, call_search_next;

/* record_calls.c */
CallFunction call_read_next, call_write_next, call_read_random, call_write_random, call_set_random;
CallFunction call_read_block, call_write_block;

/* driver.c */
CallFunction call_disk_information, call_read_sectors, call_write_sectors;

/* calendar.c */
CallFunction call_get_date, call_set_date, call_get_time, call_set_time;

#endif
