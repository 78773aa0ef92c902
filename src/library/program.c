/* A program from the host, kept until BASIC reaches its prompt. The built-in firmware then loads it as LOAD
 * would. For a user's ROMs it is tokenised beforehand and laid in RAM, in the documented form. */
#include <stdlib.h>
#include <ttymsx/listing.h>

#include "firmware/basic/basic.h"
#include "firmware/files/program_file.h"
#include "formats/listing.h"
#include "library/instance.h"

bool ttymsx_load_program(Ttymsx *msx, TtymsxBytes program, bool run, TtymsxError *error)
{
    uint8_t *tokenised = NULL;
    if (msx->is_cbios)
        return library_fail(error, "C-BIOS has no BASIC");
    if (program.size > LISTING_MAX_SIZE)
        return library_fail(error, "a program has at most 4 MiB");
    if (!msx->firmware) {
        program.data = tokenised = ttymsx_tokenize(program, msx->config.region, NULL, &program.size, error);
        if (!tokenised)
            return false;
    }
    buffer_free(&msx->program);
    buffer_append(&msx->program, program.data, program.size);
    free(tokenised);
    msx->program_runs = run;
    msx->program_waits = !msx->program.out_of_memory;
    /* An empty line brings a prompt that is already waiting round to H.MAIN again. */
    if (ttymsx_at_empty_prompt(msx) && console_buffered_keys(msx) == 0)
        console_buffer_key(msx, '\r');
    return msx->program_waits || library_fail(error, "out of memory");
}

/* The links of a file that ttymsx_tokenize made are those for the usual TXTTAB. */
static void lay_in_ram(Ttymsx *msx, const uint8_t *text, size_t size)
{
    enum { USUAL_TXTTAB = 0x8001 };
    uint16_t start = library_peek16(msx, TXTTAB);
    if (start + size + STACK_RESERVE > msx->machine->cpu.sp) {
        library_warn(msx, "the program does not fit in BASIC's memory");
        return;
    }
    for (size_t i = 0; i < size; i++)
        ttymsx_poke(msx, (uint16_t)(start + i), text[i]);
    for (size_t line = 0, next; line + LINE_HEADER_SIZE <= size; line = next) {
        next = (uint16_t)(read_le(text + line, LINK_SIZE) - USUAL_TXTTAB);
        if (next <= line || next >= size)
            break;
        library_poke16(msx, (uint16_t)(start + line), (uint16_t)(start + next));
    }
    static const uint16_t ends[] = {VARTAB, ARYTAB, STREND};
    for (size_t i = 0; i < sizeof ends / sizeof *ends; i++)
        library_poke16(msx, ends[i], (uint16_t)(start + size));
    for (const char *key = "RUN\r"; msx->program_runs && *key; key++)
        console_buffer_key(msx, (uint8_t)*key);
}

void program_deliver(Ttymsx *msx)
{
    msx->program_waits = false;
    if (!msx->firmware) {
        if (msx->program.size)
            lay_in_ram(msx, msx->program.bytes + 1, msx->program.size - 1);
        return;
    }
    program_load_bytes(msx->firmware, msx->program.bytes, msx->program.size);
    if (msx->program_runs)
        basic_run(msx->firmware);
    basic_await_line(msx->firmware);
}
