#include "app/options.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/option_values.h"
#include "app/report.h"

/* Stores an option's value in `field`. If it is bad, gives false and says in `wanted` what would do. */
typedef bool ValueReader(const char *text, void *field, Wanted *wanted);

typedef struct {
    const char *name; /* NULL in a heading of the help */
    const char *value;
    ValueReader *read;
    size_t field;
    const char *help;
} Option;

#define HEADING(text)                                                                                        \
    {                                                                                                        \
        NULL, NULL, NULL, 0, text                                                                            \
    }
#define FLAG(name, field, help)                                                                              \
    {                                                                                                        \
        name, NULL, read_flag, offsetof(Options, field), help                                                \
    }
#define VALUE(name, value, read, field, help)                                                                \
    {                                                                                                        \
        name, value, read, offsetof(Options, field), help                                                    \
    }
#define FILE_NAME(name, field, help) VALUE(name, "FILE", read_name, field, help)

static const Option table[] = {
    HEADING("What to run"),
    VALUE("execute", "LINE", read_another, lines, "type a BASIC line, also as -e; repeatable"),
    FLAG("demo", demo, "run a built-in program with text, a picture and a tune"),
    FLAG("dos", dos, "start at the DOS prompt"),
    FLAG("batch", batch, "use no screen and no audio device, and run flat out"),
    FLAG("tui", tui, "use the full screen, on /dev/tty if need be"),
    FILE_NAME("list", list, "write a BASIC program as UTF-8 text"),
    FILE_NAME("tokenize", tokenize, "write a BASIC program in the tokenised form"),
    HEADING("The machine"),
    VALUE("machine", "MODEL", read_model, machine.model, "msx2 or msx1"),
    VALUE("region", "NAME", read_region, machine.region, "us, eu (50 Hz) or jp"),
    VALUE("ram", "KB", read_kilobytes, machine.ram_kb, "512 on the MSX2, 64 on the MSX1"),
    VALUE("vram", "KB", read_kilobytes, machine.vram_kb, "128, 64 or 16"),
    VALUE("width", "N", read_width, machine.width, "columns of SCREEN 0 at the start (37)"),
    VALUE("firmware", "WHICH", read_name, firmware, "builtin, cbios, or a folder of your own ROM images"),
    VALUE("clock", "TIME", read_clock, machine.clock, "now, or \"YYYY-MM-DD hh:mm:ss\""),
    FILE_NAME("cmos", cmos, "keep the battery RAM in this file"),
    HEADING("Media and peripherals"),
    VALUE("cart", "FILE", read_another, cartridges, "insert a cartridge: slot 1, then slot 2"),
    VALUE("mapper", "TYPE", read_mapper, mappers, "plain, konami, konami-scc, ascii8, ascii16..."),
    VALUE("disk", "IMAGE|DIR", read_another, disks, "drive A:, then B:"),
    FLAG("no-disk", no_disk, "leave the disk system out"),
    FLAG("read-only", read_only, "write-protect every disk"),
    FILE_NAME("tape", tape, "insert a CAS or WAV tape"),
    FILE_NAME("tape-out", tape_out, "record a tape: WAV if the name ends so, else CAS"),
    FILE_NAME("printer", printer, "take the printer's raw bytes"),
    VALUE("serial", "PATH", read_name, serial, "connect RS-232C to a tty, pty or FIFO"),
    FILE_NAME("kanji", kanji, "fit a Kanji ROM"),
    VALUE("port1", "DEVICE", read_device, machine.ports[0],
          "joystick, mouse, trackball, paddle, touch-pad..."),
    VALUE("port2", "DEVICE", read_device, machine.ports[1], "the same for the second port"),
    HEADING("Time and automation"),
    VALUE("seconds", "N", read_seconds, seconds, "stop after this much emulated time"),
    VALUE("frames", "N", read_frames, frames, "stop at this vertical retrace"),
    VALUE("speed", "N|max", read_speed, speed, "a multiple of the real machine's speed"),
    VALUE("type", "TEXT", read_another, typed, "press these keys; \\n is RETURN"),
    FILE_NAME("script", script, "drive the machine by the commands in ttymsx(1)"),
    VALUE("until", "TEXT", read_name, until, "stop when this is printed or on the screen"),
    FILE_NAME("record", record, "write a full-screen run as a script"),
    FILE_NAME("save-state", save_state, "save the machine as the run ends"),
    FILE_NAME("load-state", load_state, "go on from a saved state"),
    HEADING("Results (FILE may be - for standard output)"),
    FILE_NAME("screenshot", screenshot, "the last picture, as PNG"),
    FLAG("print-screen", print_screen, "the last picture, as coloured half blocks"),
    FILE_NAME("dump-screen", dump_screen, "the text on the screen"),
    FILE_NAME("dump-vram", dump_vram, "all of VRAM"),
    FILE_NAME("dump-memory", dump_memory, "the 64K that the CPU sees"),
    FILE_NAME("wav", wav, "the sound, 16-bit at 44,100 Hz"),
    FLAG("stats", stats, "times and drawing figures, on standard error"),
    HEADING("Display, sound and keys"),
    VALUE("pixels", "STYLE", read_pixels, terminal.pixels, "half, quadrant, sextant, ascii, sixel or kitty"),
    VALUE("colors", "DEPTH", read_colors, terminal.colors, "256, 24bit, 16 or none"),
    VALUE("text", "STYLE", read_text_style, terminal.text, "auto, cells or pixels"),
    VALUE("fps", "N", read_fps, terminal.fps, "draw at most this many frames a second"),
    FLAG("no-sound", no_sound, "open no audio device"),
    VALUE("key-hold", "MS", read_key_hold, terminal.key_hold_ms, "how long a key stays down after a press"),
    FLAG("joystick-keys", terminal.joystick_keys, "the cursor keys and space are joystick 1"),
    FLAG("no-kitty-keys", terminal.plain_keyboard, "leave the kitty keyboard protocol off"),
    HEADING("For developers"),
    FILE_NAME("trace", trace, "log each Z80 instruction with the registers"),
    VALUE("trace-range", "A-B", read_range, trace_range, "trace only these hexadecimal addresses"),
    FILE_NAME("symbols", symbols, "labels from pasmo or sjasm, for traces and scripts"),
    FLAG("profile", profile, "the time spent in each BASIC line, on standard error"),
    FLAG("help", help, "show this help"),
    FLAG("version", version, "show the version"),
};

enum { TABLE_SIZE = sizeof table / sizeof *table, NOT_AN_OPTION = 1, FIRST_CODE = 256, HELP_COLUMN = 24 };

static void list_for_getopt(struct option list[TABLE_SIZE])
{
    for (int i = 0; i < TABLE_SIZE; i++)
        if (table[i].name)
            *list++ = (struct option){table[i].name, table[i].value ? required_argument : no_argument, NULL,
                                      FIRST_CODE + i};
    *list = (struct option){0};
}

static bool store(Options *options, const Option *option, const char *text)
{
    Wanted wanted = {""};
    return option->read(text, (char *)options + option->field, &wanted) ||
           report("--%s: '%s' is not %s", option->name, text, wanted.text);
}

static bool take(Options *options, int code, const char *word)
{
    if (code >= FIRST_CODE)
        return store(options, &table[code - FIRST_CODE], optarg);
    switch (code) {
    case NOT_AN_OPTION:
        return word_list_add(&options->files, optarg);
    case 'e':
        return word_list_add(&options->lines, optarg);
    case 'h':
        return options->help = true;
    case ':':
        return report("%s needs a value; try --help", word);
    default:
        if (optopt >= FIRST_CODE)
            return report("--%s takes no value", table[optopt - FIRST_CODE].name);
        if (optopt)
            return report("unknown option -%c; try --help", optopt);
        return report("unknown or ambiguous option %s; try --help", word);
    }
}

static bool is_stream(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

static unsigned count_stdout_users(const Options *options)
{
    const char *const outputs[] = {options->screenshot,  options->dump_screen, options->dump_vram,
                                   options->dump_memory, options->wav,         options->printer,
                                   options->trace,       options->record,      options->save_state,
                                   options->tape_out};
    unsigned users = 0;
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++)
        users += is_stream(outputs[i]);
    return users;
}

bool options_claim_stdout(const Options *options)
{
    return count_stdout_users(options) > 0;
}

static bool check_combination(const Options *options)
{
    const struct {
        bool found;
        const char *message;
    } faults[] = {
        {options->batch && options->tui, "--batch and --tui cannot both be given"},
        {options->list && options->tokenize, "--list and --tokenize cannot both be given"},
        {options->no_disk && options->disks.count, "--disk and --no-disk cannot both be given"},
        {options->no_disk && options->dos, "--dos needs the disk system, which --no-disk leaves out"},
        {options->dos && (options->lines.count || options->demo), "--dos cannot run BASIC lines or --demo"},
        {options->load_state && options->demo, "--load-state and --demo cannot both be given"},
        {options->disks.count > TTYMSX_DRIVES, "--disk: there are only two drives"},
        {options->cartridges.count > TTYMSX_CARTRIDGES, "--cart: there are only two slots"},
        {options->trace_range.given && !options->trace, "--trace-range needs --trace"},
        {count_stdout_users(options) + options->print_screen > 1,
         "only one result can go to standard output"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        if (faults[i].found)
            return report("%s", faults[i].message);
    return true;
}

bool options_parse(Options *options, int count, char **arguments)
{
    struct option list[TABLE_SIZE];
    list_for_getopt(list);
    *options = (Options){.seconds = -1, .frames = UINT64_MAX};
    opterr = 0;
    /* The leading - keeps files and options in the order given, whatever POSIXLY_CORRECT says. */
    for (int code; (code = getopt_long(count, arguments, "-:e:h", list, NULL)) != -1;)
        if (!take(options, code, arguments[optind - 1]))
            return false;
    for (; optind < count; optind++)
        if (!word_list_add(&options->files, arguments[optind]))
            return false;
    return check_combination(options);
}

void options_free(Options *options)
{
    const WordList lists[] = {options->files,   options->lines, options->cartridges,
                              options->mappers, options->disks, options->typed};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        free(lists[i].words);
}

void options_print_help(void)
{
    puts("Usage: ttymsx [OPTION]... [FILE]...\n"
         "An MSX2 in the terminal. Each FILE is inserted and started: a BASIC program, cartridge, disk,\n"
         "tape, .bin, .com or .sc2 to .sc8 picture, also zipped or gzipped. Piped input is typed in.\n"
         "In full screen, F12 or Ctrl-] opens the menu, and Ctrl-C is CTRL+STOP.");
    for (const Option *option = table; option < table + TABLE_SIZE; option++) {
        if (!option->name) {
            printf("\n%s:\n", option->help);
            continue;
        }
        int used = printf("  --%s %s", option->name, option->value ? option->value : "");
        printf("%*s%s\n", HELP_COLUMN - used, "", option->help);
    }
    puts("\nExit status: 0 done; 1 a BASIC error, or something awaited never came; 2 a bad option or file;\n"
         "3 the built-in firmware lacks something; or n, after CALL EXIT(n).");
}
