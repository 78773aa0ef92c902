/* The machine's calls to its host: the console's rules, and the way to each stream. */
#include "app/report.h"
#include "app/script/developer.h"
#include "app/session/session_state.h"

enum { BASIC_TEXT_POINTER = 0xF676, LONGEST_START_FRAMES = 300, LONGEST_LINE_FRAMES = 60 };

static void on_print(void *context, TtymsxTextKind kind, uint8_t code)
{
    Session *session = context;
    transcript_print(&session->transcript, kind, code);
    const char *until = session->options->until;
    if (until && !session->ended && transcript_ends_with(&session->transcript, until)) {
        session->until_seen = true;
        session_end(session, STATUS_DONE);
    }
}

/* BASIC is about to wipe out the picture, so the results are taken now in case this is the end. */
static void keep_results(Session *session)
{
    if (session->ended_in_graphics || session->full_screen || script_is_running(&session->script))
        return;
    const Options *options = session->options;
    if (!(options->screenshot || options->print_screen || options->dump_screen || options->dump_vram ||
          options->dump_memory))
        return;
    bool is_program =
        session->media.plan.has_program || (options->load_state && session->media.program.file.bytes);
    session->ended_in_graphics = screen_is_graphic(session->msx);
    if (is_program || session->ended_in_graphics)
        results_take_picture(&session->results, options, session->msx);
    if (is_program)
        results_take_dumps(&session->results, options, session->msx);
}

static void forget_results(Session *session)
{
    session->results.has_picture = session->results.has_dumps = session->ended_in_graphics = false;
}

static void ask_for_screen(Session *session)
{
    session->wants_screen = true;
    ttymsx_stop(session->msx);
}

static void on_event(void *context, TtymsxEvent event)
{
    Session *session = context;
    switch (event) {
    case TTYMSX_EVENT_ERROR:
        if (!session->full_screen && !session->status)
            session->status = STATUS_FAILED;
        break;
    case TTYMSX_EVENT_LINE_BEGINS:
        feed_line_begins(&session->feed);
        break;
    case TTYMSX_EVENT_LINE_ENDS:
        if (!session->feed.line_was_blank)
            forget_results(session);
        session->feed.line_was_blank = false;
        break;
    case TTYMSX_EVENT_PROGRAM_ENDS:
        keep_results(session);
        break;
    case TTYMSX_EVENT_NEEDS_TERMINAL:
        if (session->may_take_screen)
            ask_for_screen(session);
        break;
    default:
        break;
    }
}

static bool program_is_stored(const Ttymsx *msx)
{
    uint16_t text =
        (uint16_t)(ttymsx_peek(msx, BASIC_TEXT_POINTER) | ttymsx_peek(msx, BASIC_TEXT_POINTER + 1) << 8);
    return ttymsx_peek(msx, text) || ttymsx_peek(msx, (uint16_t)(text + 1));
}

static void show_files_if_nothing_started(Session *session)
{
    session->media.plan.show_files = false;
    if (!session->transcript.count && !program_is_stored(session->msx))
        buffer_append_text(&session->feed.commands.buffer, "FILES\r");
}

static void load_piped_program(Session *session)
{
    Buffer *program = &session->feed.input.program;
    TtymsxError error;
    if (!ttymsx_load_program(session->msx, (TtymsxBytes){program->bytes, program->size}, true, &error)) {
        report("standard input: %s", error.text);
        session_end(session, STATUS_BAD_USE);
    }
    buffer_free(program);
}

static void note_no_more_keys(Session *session, TtymsxKeyRequest request)
{
    if (session->full_screen || script_is_running(&session->script))
        return;
    if (session->may_take_screen && request.place != TTYMSX_AT_PROMPT) {
        ask_for_screen(session);
    } else if (request.polled) {
        session->idle.polled = true;
    } else {
        session->ended_at_prompt = request.place == TTYMSX_AT_PROMPT;
        session_end(session, STATUS_DONE);
    }
}

static int on_key(void *context, TtymsxKeyRequest request)
{
    Session *session = context;
    session->key_was_wanted = true;
    if (session->ended || session->wants_screen || ttymsx_typing_left(session->msx))
        return TTYMSX_NO_BYTE;
    if (session->media.plan.show_files && request.place == TTYMSX_AT_PROMPT)
        show_files_if_nothing_started(session);
    /* A script need not wait for someone at the terminal, and has the DOS's end of input put off. */
    bool scripted = script_is_running(&session->script);
    session->feed.others_may_type = scripted || session->full_screen;
    int key = feed_key(&session->feed, request,
                       !session->full_screen && !(scripted && session->feed.input.is_terminal));
    if (key >= 0) {
        session->last_fed_frame = ttymsx_now(session->msx).frames;
        return key;
    }
    if (key == FEED_PROGRAM)
        load_piped_program(session);
    else if (key == FEED_EXHAUSTED)
        note_no_more_keys(session, request);
    return TTYMSX_NO_BYTE;
}

bool session_is_feeding(const Session *session)
{
    uint64_t frame = ttymsx_now(session->msx).frames;
    if (session->config.cartridges[0].rom.size || session->media.plan.program.size ||
        session->options->load_state)
        return false;
    if (!session->key_was_wanted)
        return frame < LONGEST_START_FRAMES;
    return feed_has_text(&session->feed) && frame - session->last_fed_frame < LONGEST_LINE_FRAMES;
}

static int on_console_file(void *context, bool take)
{
    Session *session = context;
    return stdin_text_file_byte(&session->feed.input, take);
}

static void on_audio(void *context, const int16_t *samples, size_t count)
{
    Session *session = context;
    streams_write_samples(&session->streams, samples, count);
    if (session->speaker)
        session->speaker(session->speaker_context, samples, count);
}

static void on_printer(void *context, uint8_t byte)
{
    Session *session = context;
    putc(byte, session->streams.printer);
}

static void on_serial_send(void *context, uint8_t byte)
{
    Session *session = context;
    streams_send_serial(&session->streams, byte);
}

static int on_serial_receive(void *context)
{
    Session *session = context;
    return streams_receive_serial(&session->streams);
}

static void on_debug_text(void *context, const char *text)
{
    Session *session = context;
    transcript_debug(&session->transcript, text);
}

static void on_trace(void *context, const TtymsxRegisters *registers)
{
    Session *session = context;
    print_instruction(session->streams.trace, session->msx, &session->symbols, registers->pc);
    print_registers(session->streams.trace, registers);
}

static void on_warning(void *context, const char *text)
{
    (void)context;
    report("%s", text);
}

TtymsxHost session_host(Session *session)
{
    const Options *options = session->options;
    return (TtymsxHost){.context = session,
                        .print = on_print,
                        .event = on_event,
                        .key = on_key,
                        .console_file =
                            session->full_screen && session->feed.input.is_terminal ? NULL : on_console_file,
                        .audio = options->wav || session->speaker ? on_audio : NULL,
                        .printer = options->printer ? on_printer : NULL,
                        .serial_send = options->serial ? on_serial_send : NULL,
                        .serial_receive = options->serial ? on_serial_receive : NULL,
                        .debug_text = on_debug_text,
                        .trace = options->trace ? on_trace : NULL,
                        .warning = on_warning};
}
