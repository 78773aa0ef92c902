/* CALL: the name goes to PROCNM, and each cartridge with a STATEMENT routine is asked in turn. */
#include <string.h>

#include "firmware/basic/interpreter.h"
#include "firmware/bios/entries.h"
#include "firmware/bios/slots.h"
#include "firmware/disk/system.h"
#include "firmware/serial/serial.h"

enum { NAME_MAX_LENGTH = 15, STATEMENT_PAGE_INDEX = 1 };

typedef struct {
    char text[NAME_MAX_LENGTH + 1];
} CallName;

static CallName read_name(Firmware *fw)
{
    CallName name = {{0}};
    size_t length = 0;
    basic_peek(fw);
    for (unsigned i = 0; i < STRING_MAX && length < NAME_MAX_LENGTH; i++, fw->basic.text++) {
        uint8_t code = fw_peek(fw, fw->basic.text);
        if (code == 0 || code == ':' || code == '(')
            break;
        if (code == ' ' || code >= '0')
            name.text[length++] = (char)code;
    }
    while (length > 0 && name.text[length - 1] == ' ')
        name.text[--length] = '\0';
    if (length == 0)
        basic_error(fw, ERR_SYNTAX);
    return name;
}

static bool is_named(const CallName *name, const char *word)
{
    for (const char *at = name->text; *at; at++) {
        if (*at != ' ' && *at != *word++)
            return false;
    }
    return *word == '\0';
}

/* The BASIC-kun compiler's words. They come before any cartridge, because the compiler itself, which programs
 * load first, needs the inside of the original ROM. */
static bool call_compiler(Firmware *fw, const CallName *name)
{
    if (is_named(name, "RUN")) {
        fw->turbo = true;
        basic_run(fw);
    }
    if (is_named(name, "TURBOON"))
        fw->turbo = true;
    else if (is_named(name, "TURBOOFF"))
        fw->turbo = false;
    else if (!is_named(name, "BC"))
        return false;
    /* The list of variables to share with the block means nothing here, where all are shared. */
    text_skip_statement(fw);
    return true;
}

static void call_built_in(Firmware *fw)
{
    CallName name = {{0}};
    fw_read(fw, PROCNM, name.text, NAME_MAX_LENGTH);
    if (strcmp(name.text, "EXIT") == 0) {
        fw_exit(fw, basic_at_end(fw) ? 0 : basic_byte_argument(fw));
        stmt_end(fw);
    } else if (!serial_call(fw, name.text) && !disk_call(fw, name.text)) {
        basic_error(fw, ERR_SYNTAX);
    }
}

/* Leaves C for the next cartridge from this entry of SLTATR on. With none left, the name is ours or wrong. */
static void ask_from(Firmware *fw, unsigned index)
{
    for (; index < SLOT_ATTRIBUTES; index += SLOT_PAGES) {
        if (!(fw_peek(fw, (uint16_t)(SLTATR + index)) & SLOT_HAS_STATEMENT))
            continue;
        Z80 *cpu = fw->cpu;
        cpu->iyh = slot_of_attribute(fw, index);
        cpu->ix = slot_read_word(fw, cpu->iyh, SLOT_PAGE_1 + HEADER_STATEMENT);
        cpu->hl = fw->basic.text;
        if (cpu->ix == 0)
            continue;
        fw_push(fw, (uint16_t)index);
        basic_suspend(fw, BIOS_CALSLT, BASIC_AFTER_CARTRIDGE);
    }
    call_built_in(fw);
}

static void after_cartridge(Firmware *fw)
{
    basic_resume(fw);
    unsigned index = fw_pop(fw);
    if (fw->cpu->f & Z80_CARRY)
        ask_from(fw, index + SLOT_PAGES);
    else
        fw->basic.text = fw->cpu->hl;
    basic_next_statement(fw);
}

void stmt_call(Firmware *fw)
{
    CallName name = read_name(fw);
    fw_write(fw, PROCNM, name.text, sizeof name.text);
    fw_charge(fw, COST_OTHER_STATEMENT);
    if (!call_compiler(fw, &name))
        ask_from(fw, STATEMENT_PAGE_INDEX);
}

void call_install(Firmware *fw)
{
    fw_bind(fw, ROM_MAIN, BASIC_AFTER_CARTRIDGE, after_cartridge);
}
