/* Repeatable runs: save states, runs that are cut into pieces, and machines on threads. */
#include <pthread.h>
#include <ttymsx/files.h>

#include "formats/buffer.h"
#include "formats/fat12.h"
#include "rig.h"

enum { LENGTH = 4 * RIG_SECOND, MOMENTS = 12, DISK_SIZE = 720 * 1024, HEADER = 12 };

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
static Run *start(const Scene *scene, const Run *from)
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

static void end(Run *run)
{
    ttymsx_destroy(run->rig.msx);
    free(run);
}

typedef struct {
    uLong text, sound, memory, vram;
    uint64_t time;
} Outcome;

static Outcome finish(Run *run)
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

static bool check_same(Outcome got, Outcome want)
{
    unsigned failures = check_failures;
    CHECK_EQUAL(got.text, want.text);
    CHECK_EQUAL(got.sound, want.sound);
    CHECK_EQUAL(got.memory, want.memory);
    CHECK_EQUAL(got.vram, want.vram);
    CHECK_EQUAL(got.time, want.time);
    return failures == check_failures;
}

static Outcome unbroken[SCENES];

static void the_scenes_run_cleanly(void)
{
    for (size_t i = 0; i < SCENES; i++) {
        Run *run = start(&scenes[i], NULL);
        CHECK_EQUAL(ttymsx_run_until(run->rig.msx, LENGTH).reason, TTYMSX_STOP_DEADLINE);
        CHECK_TEXT(run->rig.record.errors, "");
        CHECK_TEXT(run->rig.record.keys, "");
        unbroken[i] = finish(run);
    }
}

static void pausing_and_looking_change_nothing(void)
{
    uint64_t seed = 5;
    for (size_t i = 0; i < SCENES; i++) {
        Run *run = start(&scenes[i], NULL);
        Ttymsx *msx = run->rig.msx;
        for (uint64_t time = 0; time < LENGTH - RIG_SECOND; time += check_random(&seed) % 100000) {
            ttymsx_run_until(msx, time);
            if (seed % 16 == 0)
                ttymsx_watch_picture(msx, seed & 16);
            if (seed % 16 == 1)
                ttymsx_picture(msx);
            if (seed % 16 == 2)
                ttymsx_run_to_savable(msx, LENGTH);
        }
        if (!check_same(finish(run), unbroken[i]))
            printf("# in %s\n", scenes[i].name);
    }
}

static TtymsxBytes save(Run *run, uint8_t **owned)
{
    size_t size = 0;
    ttymsx_run_to_savable(run->rig.msx, LENGTH);
    *owned = ttymsx_save_state(run->rig.msx, &size, NULL);
    CHECK(*owned);
    return (TtymsxBytes){*owned, size};
}

static void a_loaded_state_goes_on_as_the_unbroken_run(void)
{
    uint64_t seed = 9;
    for (size_t i = 0; i < SCENES; i++) {
        Run *first = start(&scenes[i], NULL);
        for (unsigned moment = 0; moment < MOMENTS; moment++) {
            uint8_t *owned;
            TtymsxError error = {""};
            rig_run(&first->rig, check_random(&seed) % (moment * LENGTH / MOMENTS / MOMENTS + 100000));
            TtymsxBytes state = save(first, &owned);
            Run *second = start(&scenes[i], first);
            second->rig.record = first->rig.record;
            ttymsx_load_state(second->rig.msx, state, &error);
            CHECK_TEXT(error.text, "");
            if (!check_same(finish(second), unbroken[i]))
                printf("# in %s at %llu\n", scenes[i].name,
                       (unsigned long long)ttymsx_now(first->rig.msx).cycles);
            free(owned);
        }
        check_same(finish(first), unbroken[i]);
    }
}

static void check_refused(Run *run, TtymsxBytes state, const char *reason)
{
    TtymsxError error = {""};
    CHECK(!ttymsx_load_state(run->rig.msx, state, &error));
    if (!strstr(error.text, reason))
        CHECK_TEXT(error.text, reason);
}

/* The state's blocks, and back again. */
static size_t unpack(TtymsxBytes state, uint8_t *blocks, uLongf room)
{
    CHECK_EQUAL(uncompress(blocks, &room, state.data + HEADER, state.size - HEADER), Z_OK);
    return room;
}

static TtymsxBytes pack(const uint8_t *blocks, size_t size)
{
    static uint8_t file[1 << 20] = "TTYMSXST";
    uLongf packed = sizeof file - HEADER;
    write_le(file + 8, size, 4);
    CHECK_EQUAL(compress2(file + HEADER, &packed, blocks, size, Z_NO_COMPRESSION), Z_OK);
    return (TtymsxBytes){file, HEADER + packed};
}

static uint8_t blocks[1 << 19];

static void a_refused_state_changes_nothing(void)
{
    uint8_t *owned, *owned_game;
    Run *source = start(&scenes[0], NULL), *player = start(&scenes[SCENES - 1], NULL),
        *run = start(&scenes[2], NULL);
    TtymsxBytes state = save(source, &owned), game_state = save(player, &owned_game);
    rig_run(&run->rig, LENGTH / 2);
    check_refused(run, (TtymsxBytes){game, 100}, "not a ttymsx state");
    check_refused(run, (TtymsxBytes){state.data, state.size - 1}, "damaged");
    check_refused(run, game_state, "needs the cartridge");
    check_refused(player, state, "without that cartridge");
    check_refused(run, pack(blocks, unpack(state, blocks, sizeof blocks) - 1), "");
    owned[state.size - 1] ^= 1;
    check_refused(run, state, "damaged");
    check_same(finish(run), unbroken[2]);
    end(source), end(player);
    free(owned), free(owned_game);
}

/* Every byte near the start and end of every block is a field; the bulk between is only memory. */
static void no_field_of_a_state_can_harm_the_host(void)
{
    enum { BLOCK_HEADER = 10, FIELDS = 300, ROUNDS = 12 };
    uint64_t seed = 13;
    unsigned taken = 0, refused = 0;
    for (size_t scene = SCENES - 3; scene < SCENES; scene++) {
        uint8_t *owned;
        Run *run = start(&scenes[scene], NULL);
        rig_run(&run->rig, LENGTH / 2);
        size_t size = unpack(save(run, &owned), blocks, sizeof blocks);
        for (size_t block = 0, length; block < size; block += BLOCK_HEADER + length) {
            length = read_le(blocks + block + BLOCK_HEADER - 4, 4);
            for (int round = 0; round < ROUNDS && length; round++) {
                size_t place = check_random(&seed) % (length < FIELDS ? length : FIELDS);
                uint8_t *byte = blocks + block + BLOCK_HEADER + (round & 1 ? place : length - 1 - place),
                        kept = *byte;
                *byte ^= (uint8_t)(1U << check_random(&seed) % 8);
                if (ttymsx_load_state(run->rig.msx, pack(blocks, size), NULL))
                    taken++, rig_run(&run->rig, RIG_SECOND / 30);
                else
                    refused++;
                *byte = kept;
            }
        }
        end(run);
        free(owned);
    }
    CHECK(taken > 0 && refused > 0);
}

typedef struct {
    pthread_t thread;
    const Scene *scene;
    Outcome outcome;
} Job;

static void *run_job(void *context)
{
    Job *job = context;
    job->outcome = finish(start(job->scene, NULL));
    return NULL;
}

static void machines_on_threads_do_not_meet(void)
{
    Job jobs[SCENES];
    for (size_t i = 0; i < SCENES; i++) {
        jobs[i].scene = &scenes[i];
        CHECK_EQUAL(pthread_create(&jobs[i].thread, NULL, run_job, &jobs[i]), 0);
    }
    for (size_t i = 0; i < SCENES; i++) {
        pthread_join(jobs[i].thread, NULL);
        check_same(jobs[i].outcome, unbroken[i]);
    }
}

int main(void)
{
    RUN(the_scenes_run_cleanly);
    RUN(pausing_and_looking_change_nothing);
    RUN(a_loaded_state_goes_on_as_the_unbroken_run);
    RUN(a_refused_state_changes_nothing);
    RUN(no_field_of_a_state_can_harm_the_host);
    RUN(machines_on_threads_do_not_meet);
    return check_status();
}
