/* Machines busy in various ways, and a way to tell whether two runs of one came to the same end. */
#ifndef TTYMSX_TESTS_SCENES_H
#define TTYMSX_TESTS_SCENES_H

#include <ttymsx/files.h>

#include "formats/fat12.h"
#include "rig.h"

enum { LENGTH = 4 * RIG_SECOND, DISK_SIZE = 720 * 1024 };

typedef struct {
    const char *name, *keys;
    bool game, disk;
} Scene;

static const Scene scenes[] = {
    {"prompt", .keys = "10 A=1\rLIST\rPRINT 2\rPRI"},
    {"input", .keys = "10 FOR I=1 TO 5:INPUT \"N\";A,B$:PRINT A;B$;INPUT$(2):NEXT\rRUN\r1,x\rab2\ryz\rcd3,"},
    {"loop", .keys =
                 "10 ON INTERVAL=7 GOSUB 40:INTERVAL ON\r20 A$=STR$(RND(1))+LEFT$(A$,40):GOSUB 30:GOTO 20\r"
                 "30 FOR I=1 TO 3:S=S+SQR(I):NEXT:RETURN\r40 PRINT LEN(A$);TIME:RETURN\rRUN\r"},
    /* H.TIMI counts at D000h, and USR calls CHPUT: each is Z80 code that C has called. */
    {"calls", .keys = "10 DEFUSR=&HD010:FOR I=0 TO 9:READ B:POKE &HD010+I,B:NEXT\r"
                      "20 POKE &HFDA0,&H15:POKE &HFDA1,&HD0:POKE &HFD9F,&HC3\r"
                      "30 PRINT USR(1)+PEEK(&HD000);:A=USR(2):GOTO 30\r"
                      "40 DATA 62,42,195,162,0,33,0,208,52,201\rRUN\r"},
    {"music", .keys =
                  "10 PLAY \"T200S0M900L16CDEFGAB\",\"O2V9C8G8\":SOUND 6,9:BEEP:PLAY \"EDC\":PRINT PLAY(0)\r"
                  "20 IF PLAY(0) THEN 20 ELSE 10\rRUN\r"},
    {"drawing",
     .keys =
         "10 SCREEN 5:SPRITE$(0)=\"abcdefgh\"\r20 C=C+1 AND 15:LINE(C,C)-(250,200),C,BF:CIRCLE(99,99),C*3\r"
         "30 COPY(0,0)-(99,99)TO(120,C),,XOR:PUT SPRITE C,(C,C),C,0:GOTO 20\rRUN\r"},
    {"files", .disk = true,
     .keys = "10 OPEN \"A\" FOR OUTPUT AS 1:FOR I=1 TO 150:PRINT#1,I:NEXT:CLOSE\r"
             "20 OPEN \"A\" FOR INPUT AS 1\r30 INPUT#1,A:S=S+A:IF NOT EOF(1) THEN 30\r40 CLOSE:PRINT S:GOTO "
             "10\rRUN\r"},
    {"game", .keys = "", .game = true},
};
enum { SCENES = sizeof scenes / sizeof *scenes };

/* With interrupts on, sends R to the SCC, a bank register, the mapper, the PSG and VRAM, for ever. */
static const uint8_t game[0x10000] = {
    'A',  'B',  0x10, 0x40, [0x10] = 0x3E, 0xD4, 0xD3, 0xA8, 0x3E, 0x3F, 0x32, 0x00, 0x90, 0x21,
    0x00, 0x98, 0xFB, 0xED, 0x5F,          0x77, 0x2C, 0xCB, 0xB5, 0x32, 0x00, 0xB0, 0xD3, 0xFE,
    0xD3, 0x98, 0xE6, 0x0B, 0xD3,          0xA0, 0x7D, 0xD3, 0xA1, 0x10, 0xFE, 0x18, 0xE8,
};

typedef struct {
    Rig rig;
    uint8_t image[DISK_SIZE];
} Run;

/* A blank disk, or a copy of `from`'s. */
static inline Run *start(const Scene *scene, const Run *from)
{
    Run *run = calloc(1, sizeof *run);
    TtymsxDisk disk = {.image = run->image, .image_size = DISK_SIZE};
    TtymsxConfig config = {.ram_kb = 128, .drives[0] = scene->disk ? &disk : NULL, .skip_autostart = true};
    if (scene->game)
        config.cartridges[0] =
            (TtymsxCartridge){.rom = {game, sizeof game}, .mapper = TTYMSX_MAPPER_KONAMI_SCC};
    if (from)
        memcpy(run->image, from->image, DISK_SIZE);
    else
        fat12_format(run->image, DISK_SIZE);
    rig_start(&run->rig, &config, scene->keys);
    return run;
}

static inline void end(Run *run)
{
    ttymsx_destroy(run->rig.msx);
    free(run);
}

typedef struct {
    uLong text, sound, memory, vram;
    uint64_t time;
} Outcome;

static inline Outcome finish(Run *run)
{
    Ttymsx *msx = run->rig.msx;
    const RigRecord *record = &run->rig.record;
    ttymsx_run_until(msx, LENGTH);
    Outcome outcome = {.sound = record->sound, .time = ttymsx_now(msx).cycles, .vram = ttymsx_activity(msx)};
    outcome.text =
        crc32(crc32(0, (const Bytef *)record->output, RIG_TEXT), (const Bytef *)record->errors, RIG_TEXT);
    for (unsigned address = 0x8000; address <= UINT16_MAX; address++)
        outcome.memory = outcome.memory * 31 + ttymsx_peek(msx, (uint16_t)address);
    end(run);
    return outcome;
}

static inline bool check_same(Outcome got, Outcome want)
{
    unsigned failures = check_failures;
    CHECK_EQUAL(got.text, want.text);
    CHECK_EQUAL(got.sound, want.sound);
    CHECK_EQUAL(got.memory, want.memory);
    CHECK_EQUAL(got.vram, want.vram);
    CHECK_EQUAL(got.time, want.time);
    return failures == check_failures;
}

#endif
