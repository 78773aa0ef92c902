#include "app/media/start_plan.h"

#include <stdlib.h>
#include <string.h>

#include "app/media/demo.h"
#include "app/media/picture_files.h"
#include "app/media/tape_files.h"
#include "app/report.h"
#include "formats/listing.h"

enum {
    LONGEST_DOS_LINE = 127,
    LARGEST_COM_PROGRAM = 0xF000,
    LARGEST_TOKENIZED = 0x8000 + 0x4000 /* BASIC's RAM, and room for padding */
};

static void warn_about_listing(void *context, const char *message)
{
    report("%s: %s", *(const char **)context, message);
}

static bool plan_listing(StartPlan *plan, const char *name, TtymsxBytes file, Charset charset)
{
    if (listing_kind(file.data, file.size) == LISTING_TOKENIZED) {
        buffer_append(&plan->program, file.data, file.size);
        return file.size <= LARGEST_TOKENIZED || report("%s: too large for a tokenised program", name);
    }
    Listing listing;
    if (!listing_clean(&listing, file.data, file.size, charset, warn_about_listing, &name))
        return report("%s: %s", name, listing.refusal);
    buffer_append(&plan->program, listing.text, listing.size);
    free(listing.text);
    return plan->program.size > 0 || report("%s: there is no program line in it", name);
}

/* Appends UTF-8 text in the MSX's characters, with each line end as CR. */
static void append_decoded(Buffer *buffer, const char *text, Charset charset, const char *subject)
{
    size_t size = strlen(text), room = 2 * TEXT_DECODER_ROOM(size);
    uint8_t *decoded = buffer_extend(buffer, room);
    if (!decoded)
        return;
    TextDecoder decoder;
    text_decoder_init(&decoder, charset, warn_about_listing, &subject);
    size_t used = size ? text_decoder_feed(&decoder, (const uint8_t *)text, size, decoded) : 0;
    used += text_decoder_feed(&decoder, NULL, 0, decoded + used);
    buffer->size -= room - used;
}

static bool plan_dos_line(StartPlan *plan, const Content *program, const char *name, WordList arguments,
                          Charset charset)
{
    if (program->file.size > LARGEST_COM_PROGRAM)
        return report("%s: too large for the DOS's memory", program->path);
    buffer_append_text(&plan->dos_line, name);
    size_t tail_at = plan->dos_line.size;
    for (size_t i = 0; i < arguments.count; i++) {
        buffer_append_byte(&plan->dos_line, ' ');
        append_decoded(&plan->dos_line, arguments.words[i], charset, "the command line");
    }
    buffer_append_byte(&plan->dos_line, 0);
    return plan->dos_line.size - tail_at <= LONGEST_DOS_LINE ||
           report("%s: its command line is over the limit of %d characters", program->path,
                  LONGEST_DOS_LINE - 1);
}

static bool plan_file(StartPlan *plan, const Content *file, const char *name, WordList arguments,
                      Charset charset)
{
    switch (file->kind) {
    case CONTENT_BASIC:
        return plan_listing(plan, file->path, content_bytes(file), charset);
    case CONTENT_COMMAND:
        return plan_dos_line(plan, file, name, arguments, charset);
    case CONTENT_BINARY:
        return binary_commands(&plan->commands, name, content_bytes(file));
    case CONTENT_PICTURE:
        return picture_commands(&plan->commands, file->name, name, content_bytes(file));
    default:
        return tape_commands(&plan->commands, file->path, content_bytes(file));
    }
}

bool start_plan_make(StartPlan *plan, const Options *options, const Content *started, const char *guest_name,
                     WordList arguments)
{
    Charset charset = charset_of_region(options->machine.region);
    if (started && options->demo)
        return report("%s: only one program can be started, and --demo is one", started->path);
    if (started && started->kind != CONTENT_COMMAND && options->dos)
        return report("%s: --dos cannot start it", started->path);
    if (started && started->kind == CONTENT_COMMAND && options->lines.count)
        return report("%s: -e cannot be given with a DOS program", started->path);
    if (started && !options->load_state && !plan_file(plan, started, guest_name, arguments, charset))
        return false;
    if (options->demo && !plan_listing(plan, "--demo", demo_listing(), charset))
        return false;
    for (size_t i = 0; i < options->lines.count; i++) {
        append_decoded(&plan->commands, options->lines.words[i], charset, "-e");
        buffer_append_byte(&plan->commands, '\r');
    }
    plan->has_program = plan->program.size || plan->commands.size || plan->dos_line.size;
    plan->show_files &= !plan->has_program && !options->dos && !options->load_state;
    return !(plan->program.out_of_memory || plan->commands.out_of_memory || plan->dos_line.out_of_memory) ||
           report("out of memory");
}

void start_plan_free(StartPlan *plan)
{
    buffer_free(&plan->program);
    buffer_free(&plan->commands);
    buffer_free(&plan->dos_line);
}
