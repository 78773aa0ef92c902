/* BASIC's part of power-on: its memory, H.STKE, a cartridge's program or the banner. */
#include <stdio.h>

#include "firmware/basic/interpreter.h"
#include "firmware/bios/console.h"
#include "firmware/bios/slots.h"
#include "firmware/bios/startup.h"
#include "firmware/disk/system.h"

enum {
    FIRST_STRING_SPACE = 200,
    FIRST_MAX_FILES = 1,
    FIRST_FRE_STACK_USE = 14,
    TEXT_PAGE_INDEX = 2,
};

void basic_initialize(Firmware *fw)
{
    uint16_t bottom = fw_peek16(fw, BOTTOM);
    fw_poke(fw, bottom, 0);
    fw_poke16(fw, TXTTAB, (uint16_t)(bottom + 1));
    fw_poke16(fw, CURLIN, DIRECT_LINE);
    fw->basic = (BasicState){0};
    fw->turbo = false;
    memory_lay_out(fw, fw_peek16(fw, HIMEM), FIRST_MAX_FILES, FIRST_STRING_SPACE);
    memory_empty_program(fw);
    memory_forget(fw);
}

void basic_show_banner(Firmware *fw)
{
    char banner[96];
    snprintf(banner, sizeof banner, "MSX BASIC version %s\r\nttymsx firmware\r\n%u Bytes free\r\n%s",
             fw->msx2 ? "2.0" : "1.0",
             (uint16_t)(fw_peek16(fw, STKTOP) - fw_peek16(fw, STREND) - FIRST_FRE_STACK_USE),
             fw->has_disk ? "Disk BASIC version 1.0\r\n" : "");
    startup_text_screen(fw);
    fw_notify(fw, FW_EVENT_BANNER, 1);
    console_print(fw, banner);
    fw_notify(fw, FW_EVENT_BANNER, 0);
}

/* Runs the first cartridge that holds a BASIC program, if there is one. */
static void run_cartridge_text(Firmware *fw)
{
    for (unsigned index = TEXT_PAGE_INDEX; index < SLOT_ATTRIBUTES; index += SLOT_PAGES) {
        if (!(fw_peek(fw, (uint16_t)(SLTATR + index)) & SLOT_HAS_TEXT))
            continue;
        slot_enable(fw, slot_of_attribute(fw, index), SLOT_PAGE_2);
        fw_poke16(fw, TXTTAB, (uint16_t)(fw_peek16(fw, SLOT_PAGE_2 + HEADER_TEXT) + 1));
        if (fw_peek16(fw, VARTAB) < SLOT_PAGE_3)
            fw_poke16(fw, VARTAB, SLOT_PAGE_3);
        fw_poke(fw, BASROM, UINT8_MAX);
        basic_run(fw);
    }
}

static void cold_start(Firmware *fw)
{
    basic_initialize(fw);
    disk_start(fw);
    /* Games take the machine over from this hook. */
    fw_continue_with(fw, H_STKE, BASIC_AFTER_STKE);
}

static void after_stke(Firmware *fw)
{
    stack_reset(fw);
    fw_enable_interrupts(fw);
    run_cartridge_text(fw);
    basic_show_banner(fw);
    disk_autoexec(fw);
    basic_ready(fw);
}

void startup_install(Firmware *fw)
{
    fw_bind(fw, ROM_MAIN, BASIC_COLD_START, cold_start);
    fw_bind(fw, ROM_MAIN, BASIC_AFTER_STKE, after_stke);
}
