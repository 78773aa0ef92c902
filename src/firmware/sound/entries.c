/* The BIOS entries for sound. */
#include "firmware/bios/entries.h"
#include "firmware/bios/install.h"
#include "firmware/costs.h"
#include "firmware/sound/player.h"
#include "firmware/sound/queue.h"
#include "firmware/sound/sound.h"
#include "firmware/sound/voice.h"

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
    static const BiosEntry entries[] = {
        {BIOS_GICINI, NO_ENTRY, gicini},
        {BIOS_WRTPSG, NO_ENTRY, wrtpsg},
        {BIOS_RDPSG, NO_ENTRY, rdpsg},
        {BIOS_STRTMS, NO_ENTRY, strtms},
        {BIOS_BEEP, SUB_BEEP, sound_beep},
        {BIOS_LFTQ, NO_ENTRY, lftq},
        {BIOS_PUTQ, NO_ENTRY, putq},
        {BIOS_CHGSND, NO_ENTRY, chgsnd},
        {BIOS_GETVCP, NO_ENTRY, getvcp},
        {BIOS_GETVC2, NO_ENTRY, getvc2},
        {0},
    };
    bios_bind(fw, entries);
    play_install(fw);
}
