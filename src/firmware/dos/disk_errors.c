/* Disk errors: a BASIC error under BASIC, and otherwise a question to the user. */
#include "firmware/dos/disk_errors.h"

#include "firmware/basic/errors.h"
#include "firmware/costs.h"
#include "firmware/dos/console.h"
#include "firmware/dos/layout.h"

/* A driver's codes. The error routine gets them in C, with two more bits. */
enum {
    DRIVER_WRITE_PROTECTED = 0,
    DRIVER_NOT_READY = 2,
    DRIVER_DATA_ERROR = 4,
    DRIVER_NO_SUCH_SECTOR = 8,
    DRIVER_BAD_PARAMETER = 12,
    ERROR_WRITING = 0x01,
    ERROR_BAD_FAT = 0x80,
};

enum { ANSWER_IGNORE, ANSWER_RETRY, ANSWER_ABORT };

uint8_t dos_driver_error(TtymsxDiskStatus status)
{
    switch (status) {
    case TTYMSX_DISK_PROTECTED:
        return DRIVER_WRITE_PROTECTED;
    case TTYMSX_DISK_OFFLINE:
        return DRIVER_NOT_READY;
    case TTYMSX_DISK_BAD_SECTOR:
        return DRIVER_NO_SUCH_SECTOR;
    case TTYMSX_DISK_NO_DRIVE:
        return DRIVER_BAD_PARAMETER;
    default:
        return DRIVER_DATA_ERROR;
    }
}

static bool is_disk_fault(TtymsxDiskStatus status)
{
    return status == TTYMSX_DISK_PROTECTED || status == TTYMSX_DISK_OFFLINE ||
           status == TTYMSX_DISK_BAD_SECTOR || status == TTYMSX_DISK_IO_ERROR ||
           status == TTYMSX_DISK_BAD_FAT;
}

bool dos_should_retry(Firmware *fw, TtymsxDiskStatus status, unsigned drive, bool writing)
{
    if (!is_disk_fault(status))
        return false;
    fw->cpu->a = (uint8_t)drive;
    fw->cpu->c = (status == TTYMSX_DISK_BAD_FAT ? ERROR_BAD_FAT : dos_driver_error(status)) | writing;
    fw_charge(fw, COST_SYSTEM_CALL);
    fw_call(fw, fw_peek16(fw, fw_peek16(fw, DOS_ERROR_VECTOR)));
    if (fw->cpu->c >= ANSWER_ABORT) {
        fw_poke(fw, DOS_FAILED, true);
        fw_restart(fw, TRAP_WARM_BOOT);
    }
    return fw->cpu->c == ANSWER_RETRY;
}

void dos_disk_error(Firmware *fw)
{
    unsigned drive = fw->cpu->a, code = fw->cpu->c & ~ERROR_WRITING;
    bool writing = fw->cpu->c & ERROR_WRITING;
    const char *kind = "Disk";
    BasicError error = ERR_DISK_IO;
    if (code & ERROR_BAD_FAT) {
        kind = "Bad FAT";
        error = ERR_BAD_FAT;
    } else if (code == DRIVER_WRITE_PROTECTED) {
        kind = "Write protect";
        error = ERR_WRITE_PROTECTED;
    } else if (code == DRIVER_NOT_READY) {
        kind = "Not ready";
        error = ERR_DISK_OFFLINE;
    }
    if (fw_peek(fw, DOS_STATE) == DOS_UNDER_BASIC)
        basic_error(fw, error);
    dos_fresh_line(fw);
    dos_print(fw, "%s error %s drive %c\n", kind, writing ? "writing" : "reading", 'A' + drive);
    char answer = dos_ask(fw, "Abort, Retry, Ignore? ", "ARI");
    fw->cpu->c = answer == 'A' ? ANSWER_ABORT : answer == 'R' ? ANSWER_RETRY : ANSWER_IGNORE;
}
