/* Running the machine, driven by the built-in firmware or by its Z80 alone, and saying why it stopped. */
#include <zlib.h>

#include "library/instance.h"

/* Z80 code that C called, and that has not come back in this time, is taken never to do so. */
enum { LONGEST_NESTING = TTYMSX_CYCLES_PER_SECOND / 2 };

static void ask_stop(Ttymsx *msx, TtymsxStopReason reason)
{
    if (msx->stop.reason == TTYMSX_STOP_DEADLINE)
        msx->stop.reason = reason;
    if (msx->firmware)
        fw_ask_stop(msx->firmware);
    else
        machine_ask_stop(msx->machine);
}

void ttymsx_stop(Ttymsx *msx)
{
    ask_stop(msx, TTYMSX_STOP_HOST);
}

void running_end_frame(void *context)
{
    Ttymsx *msx = context;
    if (msx->machine->frames_seen == msx->last_frame)
        msx->machine->deadline = msx->machine->now;
    typist_end_frame(msx);
    key_reads_end_frame(msx);
    media_look_for_crash(msx);
    if (msx->machine->floppy.store_failed)
        library_warn(msx, "a disk image could not be stored");
    msx->machine->floppy.store_failed = false;
    if (msx->firmware)
        return;
    rom_watch_end_frame(msx);
    profile_enter_line(msx, library_peek16(msx, CURLIN));
}

void running_hear_firmware(void *context, FirmwareEvent event, unsigned value)
{
    Ttymsx *msx = context;
    if (event == FW_EVENT_IDLE_LINE)
        ask_stop(msx, TTYMSX_STOP_IDLE);
    else if (event == FW_EVENT_LINE_STARTS)
        profile_enter_line(msx, (uint16_t)value);
    else
        console_hear(msx, event, value);
}

static void note_firmware_stop(Ttymsx *msx, FirmwareStop stop)
{
    if (stop.reason == FW_STOP_EXIT) {
        msx->stop = (TtymsxStop){.reason = TTYMSX_STOP_EXIT, .status = stop.status};
    } else if (stop.reason == FW_STOP_MISSING) {
        msx->stop =
            (TtymsxStop){.reason = TTYMSX_STOP_MISSING_ENTRY, .address = stop.address, .caller = stop.caller};
        media_report_crash(msx);
    }
}

static TtymsxStop run(Ttymsx *msx, uint64_t deadline, FirmwareStop (*drive)(Firmware *, uint64_t))
{
    Machine *machine = msx->machine;
    msx->stop = machine->debugger.hit = (TtymsxStop){0};
    msx->given_up_waiting_to_save = machine->stop_asked = false;
    if (msx->firmware) {
        note_firmware_stop(msx, drive(msx->firmware, deadline));
    } else {
        machine->deadline = deadline;
        machine_run(machine);
    }
    machine_flush_audio(machine);
    return msx->stop.reason != TTYMSX_STOP_DEADLINE ? msx->stop : machine->debugger.hit;
}

TtymsxStop ttymsx_run_until(Ttymsx *msx, uint64_t cycles)
{
    return run(msx, cycles, fw_run);
}

TtymsxStop ttymsx_run_frame(Ttymsx *msx)
{
    msx->last_frame = vdp_frames(&msx->machine->vdp) + 1;
    TtymsxStop stop = ttymsx_run_until(msx, NEVER);
    msx->last_frame = 0;
    return stop;
}

TtymsxStop ttymsx_run_to_savable(Ttymsx *msx, uint64_t deadline)
{
    TtymsxStop stop = {0};
    while (!ttymsx_savable(msx) && stop.reason == TTYMSX_STOP_DEADLINE && msx->machine->now < deadline) {
        uint64_t patience = msx->machine->now + LONGEST_NESTING;
        stop = run(msx, earlier(patience, deadline), fw_run_until_savable);
        msx->given_up_waiting_to_save = msx->machine->now >= patience && fw_is_in_called_code(msx->firmware);
    }
    return stop;
}

bool ttymsx_savable(const Ttymsx *msx)
{
    return !msx->firmware || fw_is_savable(msx->firmware) || msx->given_up_waiting_to_save;
}

TtymsxMoment ttymsx_now(const Ttymsx *msx)
{
    return (TtymsxMoment){msx->machine->now, vdp_frames(&msx->machine->vdp)};
}

uint64_t ttymsx_next_retrace(const Ttymsx *msx)
{
    return vdp_next_retrace(&msx->machine->vdp);
}

bool ttymsx_music_playing(const Ttymsx *msx)
{
    return ttymsx_peek(msx, MUSICF) != 0 || ttymsx_peek(msx, PLYCNT) != 0;
}

static uLong sum_memory(const Ttymsx *msx, uLong sum, unsigned from, unsigned to)
{
    while (from < to) {
        unsigned offset = from & Z80_PAGE_MASK, left_in_page = Z80_PAGE_SIZE - offset;
        unsigned count = to - from < left_in_page ? to - from : left_in_page;
        sum = crc32(sum, msx->machine->slots.read_pages[from >> Z80_PAGE_BITS] + offset, count);
        from += count;
    }
    return sum;
}

uint32_t ttymsx_activity(Ttymsx *msx)
{
    Vdp *vdp = &msx->machine->vdp;
    vdp_sync(vdp, msx->machine->now);
    uLong sum = crc32(0, vdp->vram, sizeof vdp->vram);
    return (uint32_t)sum_memory(msx, sum, library_peek16(msx, VARTAB), library_peek16(msx, STREND));
}
