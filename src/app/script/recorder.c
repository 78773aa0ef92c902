#include "app/script/recorder.h"

#include <inttypes.h>
#include <string.h>

#include "app/script/key_names.h"
#include "app/session/streams.h"
#include "formats/charset.h"

bool recorder_open(Recorder *recorder, const Options *options, const TtymsxConfig *config, const Ttymsx *msx)
{
    *recorder = (Recorder){.path = options->record, .msx = msx, .frame = ttymsx_now(msx).frames};
    if (!stream_open(&recorder->script, options->record))
        return false;
    FILE *out = recorder->script;
    if (!out)
        return true;
    const TtymsxDate *clock = &config->clock;
    fputs("# Replay with --script, and the same FILEs and machine options.\n", out);
    fprintf(out, "clock %04d-%02d-%02d %02d:%02d:%02d\n", clock->year, clock->month, clock->day, clock->hour,
            clock->minute, clock->second);
    for (size_t i = 0; i < config->battery.size; i++)
        fprintf(out, "%s%X%s", i ? "" : "battery ", config->battery.data[i] & 0x0F,
                i + 1 < config->battery.size ? "" : "\n");
    return true;
}

void recorder_catch_up(Recorder *recorder)
{
    if (recorder->script)
        recorder->frame = ttymsx_now(recorder->msx).frames;
}

void recorder_wait(Recorder *recorder)
{
    if (recorder->script && ttymsx_now(recorder->msx).frames > recorder->frame)
        fprintf(recorder->script, "wait frames %" PRIu64 "\n",
                ttymsx_now(recorder->msx).frames - recorder->frame);
    recorder_catch_up(recorder);
}

static void print_quoted(FILE *out, const char *text, size_t length)
{
    putc('"', out);
    for (size_t i = 0; i < length; i++) {
        uint8_t byte = (uint8_t)text[i];
        if (byte < ' ' || byte == 0x7F)
            fprintf(out, "\\x%02X", byte);
        else
            fprintf(out, byte == '"' || byte == '\\' ? "\\%c" : "%c", byte);
    }
    putc('"', out);
}

static void print_chord(FILE *out, TtymsxChord chord)
{
    for (unsigned bit = 0; bit < 8; bit++) {
        if (chord.modifiers >> bit & 1) {
            print_key_name(out, TTYMSX_KEY_SHIFT + bit);
            putc('+', out);
        }
    }
    print_key_name(out, chord.key);
}

static void print_buttons(FILE *out, Input input)
{
    fprintf(out, "joystick %u%s", input.port + 1, input.code ? "" : " none");
    for (unsigned bit = 0; button_names[bit]; bit++)
        if (input.code >> bit & 1)
            fprintf(out, " %s", button_names[bit]);
}

static void print_input(FILE *out, Input input)
{
    char text[UTF8_MAX_BYTES];
    switch (input.kind) {
    case INPUT_HOLD:
    case INPUT_RELEASE:
        fputs(input.kind == INPUT_HOLD ? "hold " : "release ", out);
        print_key_name(out, input.code);
        break;
    case INPUT_CHORD:
        fputs("queue-key ", out);
        print_chord(out, input.chord);
        break;
    case INPUT_TYPE:
    case INPUT_PASTE:
        fputs(input.kind == INPUT_TYPE ? "queue " : "paste ", out);
        print_quoted(out, text, utf8_encode(input.code, text));
        break;
    case INPUT_PLUG:
        fprintf(out, "plug %u %s", input.port + 1, ttymsx_device_name((TtymsxDevice)input.code));
        break;
    case INPUT_BUTTONS:
        print_buttons(out, input);
        break;
    case INPUT_MOVE:
    case INPUT_PLACE:
        fprintf(out, "%s %u %d %d", input.kind == INPUT_MOVE ? "mouse" : "point", input.port + 1, input.x,
                input.y);
        break;
    case INPUT_CANCEL:
    case INPUT_RESET:
        fputs(input.kind == INPUT_CANCEL ? "cancel" : "reset", out);
        break;
    }
}

void recorder_input(Recorder *recorder, Input input)
{
    if (!recorder->script)
        return;
    recorder_wait(recorder);
    print_input(recorder->script, input);
    putc('\n', recorder->script);
}

void recorder_command(Recorder *recorder, const char *command, const char *path)
{
    if (!recorder->script)
        return;
    recorder_wait(recorder);
    fprintf(recorder->script, "%s ", command);
    print_quoted(recorder->script, path, strlen(path));
    putc('\n', recorder->script);
}

bool recorder_close(Recorder *recorder, bool was_quit)
{
    FILE *script = recorder->script;
    recorder_wait(recorder);
    if (script && was_quit)
        fputs("quit 0\n", script);
    recorder->script = NULL;
    return stream_close(script, recorder->path);
}
