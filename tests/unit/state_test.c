/* Repeatable runs: save states, and runs that are cut into pieces. */
#include "formats/buffer.h"
#include "scenes.h"

enum { MOMENTS = 12, HEADER = 12 };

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

/* USR inside an expression is called from C, which waits for ever for this one. */
static void a_call_that_never_returns_can_be_saved(void)
{
    static const Scene scene = {"stuck",
                                .keys = "DEFUSR=&HD000:POKE &HD000,24:POKE &HD001,254:PRINT 1+USR(0)\r"};
    uint8_t *owned;
    Run *first = start(&scene, NULL), *second = start(&scene, NULL);
    rig_run(&first->rig, LENGTH / 2);
    CHECK(!ttymsx_savable(first->rig.msx));
    TtymsxBytes state = save(first, &owned);
    second->rig.record = first->rig.record;
    CHECK(ttymsx_load_state(second->rig.msx, state, NULL));
    check_same(finish(second), finish(first));
    free(owned);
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

int main(void)
{
    RUN(the_scenes_run_cleanly);
    RUN(pausing_and_looking_change_nothing);
    RUN(a_loaded_state_goes_on_as_the_unbroken_run);
    RUN(a_call_that_never_returns_can_be_saved);
    RUN(a_refused_state_changes_nothing);
    RUN(no_field_of_a_state_can_harm_the_host);
    return check_status();
}
