/* The BIOS entries for sound. */
#include "firmware/bios/entries.h"
#include "firmware/costs.h"
#include "firmware/sound/player.h"
#include "firmware/sound/queue.h"
#include "firmware/sound/sound.h"
#include "firmware/sound/statements.h"
#include "firmware/sound/voice.h"

enum {
    BIOS_GICINI = 0x0090,
    BIOS_STRTMS = 0x0099,
    BIOS_BEEP = 0x00C0,
    BIOS_LFTQ = 0x00F6,
    BIOS_PUTQ = 0x00F9,
    BIOS_GETVCP = 0x0150,
    BIOS_GETVC2 = 0x0153,
    SUB_BEEP = 0x017D,
};

static void gicini(Firmware *fw)
{
    sound_reset(fw);
    fw_enable_interrupts(fw);
}

static void wrtpsg(Firmware *fw)
{
    sound_write_psg(fw, fw->cpu->a, fw->cpu->e);
    fw_charge(fw, COST_WRTPSG);
    fw_enable_interrupts(fw);
}

static void rdpsg(Firmware *fw)
{
    fw->cpu->a = sound_read_psg(fw, fw->cpu->a);
    fw_charge(fw, COST_RDPSG);
}

static void strtms(Firmware *fw)
{
    player_start(fw);
    fw_charge(fw, COST_SOUND_CALL);
}

static void lftq(Firmware *fw)
{
    fw->cpu->hl = (uint16_t)queue_room(fw, fw->cpu->a);
    fw->cpu->a = fw->cpu->l;
    fw_set_flags(fw, Z80_ZERO, fw->cpu->a == 0);
    fw_charge(fw, COST_SOUND_CALL);
}

static void putq(Firmware *fw)
{
    fw_set_flags(fw, Z80_ZERO, !queue_put(fw, fw->cpu->a, fw->cpu->e));
    fw_charge(fw, COST_SOUND_CALL);
}

static void chgsnd(Firmware *fw)
{
    sound_set_click(fw, fw->cpu->a != 0);
    fw_charge(fw, COST_RDPSG);
}

static void getvcp(Firmware *fw)
{
    fw->cpu->hl = voice_field(fw->cpu->a, VOICE_STRING_LENGTH);
    fw_charge(fw, COST_SOUND_CALL);
}

/* Field L of the voice being translated. */
static void getvc2(Firmware *fw)
{
    fw->cpu->hl = voice_field(fw_peek(fw, VOICEN), fw->cpu->l);
    fw_charge(fw, COST_SOUND_CALL);
}

void sound_install(Firmware *fw)
{
    fw_bind_jump(fw, ROM_MAIN, BIOS_GICINI, gicini);
    fw_bind_jump(fw, ROM_MAIN, BIOS_WRTPSG, wrtpsg);
    fw_bind_jump(fw, ROM_MAIN, BIOS_RDPSG, rdpsg);
    fw_bind_jump(fw, ROM_MAIN, BIOS_STRTMS, strtms);
    fw_bind_jump(fw, ROM_MAIN, BIOS_BEEP, sound_beep);
    fw_bind_jump(fw, ROM_MAIN, BIOS_LFTQ, lftq);
    fw_bind_jump(fw, ROM_MAIN, BIOS_PUTQ, putq);
    fw_bind_jump(fw, ROM_MAIN, BIOS_CHGSND, chgsnd);
    fw_bind_jump(fw, ROM_MAIN, BIOS_GETVCP, getvcp);
    fw_bind_jump(fw, ROM_MAIN, BIOS_GETVC2, getvc2);
    fw_bind_jump(fw, ROM_SUB, SUB_BEEP, sound_beep);
    play_install(fw);
}
