#include "targets.h"

#include <stdlib.h>
#include <string.h>
#include <ttymsx/files.h>
#include <ttymsx/listing.h>
#include <ttymsx/ttymsx.h>
#include <zlib.h>

#include "app/script/script.h"
#include "formats/archive.h"
#include "formats/fat12.h"
#include "formats/short_name.h"
#include "formats/tape_recording.h"
#include "terminal/decoder.h"

enum { SMALL_DISK = 24 * 1024, RUN_SECONDS = 3, SCRATCH_SIZE = 4096 };

static const char program[] =
    "10 DEFINT I:DIM A$(9):DEF FNS(X)=X*X+1.5#:ON ERROR GOTO 90\n"
    "20 OPEN \"T.DAT\" FOR OUTPUT AS 1:PLAY \"T200O4CDE\":SCREEN 5\n"
    "30 FOR I=0 TO 9:A$(I)=STR$(FNS(I))+HEX$(&H1F):PRINT #1,USING \"##.#\";I:NEXT\n"
    "40 LINE(0,0)-(200,99),3,BF,XOR:CIRCLE(50,50),9:DRAW \"U5R5\":GOSUB 80:GOTO 30\n"
    "80 READ A:POKE &HC000+A,A:RETURN:DATA 1,2\n"
    "90 RESUME NEXT\n";

/* ---- A machine with a small disk, which is typed at ---- */

typedef struct {
    uint8_t image[SMALL_DISK];
    TtymsxDisk disk;
    TtymsxBytes typed;
    Ttymsx *msx;
} Bench;

static int next_key(void *context, TtymsxKeyRequest request)
{
    Bench *bench = context;
    if (!bench->typed.size) {
        if (!request.polled)
            ttymsx_stop(bench->msx);
        return TTYMSX_NO_BYTE;
    }
    uint8_t code = *bench->typed.data++;
    bench->typed.size--;
    return code == '\n' ? '\r' : code;
}

static void bench_open(Bench *bench, const void *typed, size_t size)
{
    memset(bench, 0, sizeof *bench);
    fat12_format(bench->image, sizeof bench->image);
    bench->disk = (TtymsxDisk){.image = bench->image, .image_size = sizeof bench->image};
    bench->typed = (TtymsxBytes){typed, size};
    TtymsxConfig config = {.ram_kb = 64, .drives = {&bench->disk}};
    bench->msx = ttymsx_create(&config, &(TtymsxHost){.context = bench, .key = next_key}, NULL);
    if (!bench->msx)
        abort();
}

static bool bench_run(Bench *bench, uint64_t cycles)
{
    TtymsxStop stop = ttymsx_run_until(bench->msx, ttymsx_now(bench->msx).cycles + cycles);
    return stop.reason != TTYMSX_STOP_MISSING_ENTRY;
}

static bool bench_finish(Bench *bench)
{
    bool ran = bench_run(bench, (uint64_t)RUN_SECONDS * TTYMSX_CYCLES_PER_SECOND);
    ttymsx_destroy(bench->msx);
    return ran;
}

/* ---- BASIC ---- */

static void sample_listing(Buffer *input)
{
    buffer_append_text(input, program);
}

static bool feed_listing(const uint8_t *input, size_t size)
{
    size_t made;
    uint8_t *tokenized = ttymsx_tokenize((TtymsxBytes){input, size}, TTYMSX_REGION_US, NULL, &made, NULL);
    char *text = ttymsx_list((TtymsxBytes){input, size}, TTYMSX_REGION_JP, NULL, &made, NULL);
    bool accepted = tokenized && text;
    free(tokenized);
    free(text);
    return accepted;
}

static void sample_tokenized(Buffer *input)
{
    size_t size = 0;
    TtymsxBytes text = {(const uint8_t *)program, sizeof program - 1};
    uint8_t *tokenized = ttymsx_tokenize(text, TTYMSX_REGION_US, NULL, &size, NULL);
    buffer_append(input, tokenized, size);
    free(tokenized);
}

static bool feed_tokenized(const uint8_t *input, size_t size)
{
    static const char typed[] = "RENUM\nDELETE 10\nRUN\n";
    bool listed = feed_listing(input, size);
    Bench bench;
    bench_open(&bench, typed, sizeof typed - 1);
    bool loaded = ttymsx_load_program(bench.msx, (TtymsxBytes){input, size}, size % 2, NULL);
    return bench_finish(&bench) && loaded && listed;
}

static void sample_typing(Buffer *input)
{
    buffer_append_text(input, program);
    buffer_append_text(input, "RUN\n");
}

static bool feed_typing(const uint8_t *input, size_t size)
{
    Bench bench;
    bench_open(&bench, input, size);
    return bench_finish(&bench);
}

/* ---- Disks ---- */

static TtymsxPath path_in(TtymsxPath directory, const char *text)
{
    TtymsxName name;
    short_name_parse((const uint8_t *)text, strlen(text), &name);
    short_path_append(&directory, &name);
    return directory;
}

static void write_some_files(Fat12 *volume)
{
    static const uint8_t contents[3000];
    TtymsxPath folder = path_in((TtymsxPath){0}, "SUB"),
               files[] = {path_in((TtymsxPath){0}, "A.BAS"), path_in(folder, "B")};
    fat12_make_directory(volume, &folder, (TtymsxStamp){0});
    for (size_t i = 0; i < 2; i++) {
        fat12_create(volume, &files[i], (TtymsxStamp){0});
        fat12_write(volume, &files[i], 0, contents, sizeof contents);
    }
}

static void sample_disk(Buffer *input)
{
    uint8_t image[SMALL_DISK] = {0};
    Fat12 volume;
    fat12_format(image, sizeof image);
    fat12_mount(&volume, image, sizeof image);
    write_some_files(&volume);
    buffer_append(input, image, sizeof image);
}

static void use_every_file(Fat12 *volume, const TtymsxPath *directory)
{
    enum { MOST_FILES = 6, DEEPEST = 2 };
    TtymsxFileInfo info;
    for (unsigned index = 0, seen = 0;
         seen < MOST_FILES && fat12_next(volume, directory, index, &info) == TTYMSX_DISK_OK;
         index = info.index + 1u, seen++) {
        TtymsxPath path = *directory;
        uint8_t bytes[SCRATCH_SIZE] = {0};
        size_t count = sizeof bytes;
        short_path_append(&path, &info.name);
        if (path.depth <= DEEPEST && info.attributes & TTYMSX_FILE_DIRECTORY)
            use_every_file(volume, &path);
        fat12_read(volume, &path, info.size / 2, bytes, &count);
        fat12_write(volume, &path, info.size, bytes, 1500);
        fat12_resize(volume, &path, info.size / 3);
        if (seen % 2)
            fat12_remove(volume, &path);
    }
}

static bool feed_disk(const uint8_t *input, size_t size)
{
    uint8_t *image = malloc(size + 1);
    Fat12 volume;
    bool mounted = image && fat12_mount(&volume, memcpy(image, input, size), size);
    if (mounted) {
        use_every_file(&volume, &(TtymsxPath){0});
        write_some_files(&volume);
        fat12_free_clusters(&volume);
    }
    free(image);
    return mounted;
}

/* ---- Tapes ---- */

static void sample_cas(Buffer *input)
{
    static const char mark[] = "\x1F\xA6\xDE\xBA\xCC\x13\x7D\x74";
    buffer_append_text(input, mark);
    buffer_append_text(input, "\xEA\xEA\xEA\xEA\xEA\xEA\xEA\xEA\xEA\xEANAME  ");
    buffer_append_text(input, mark);
    buffer_append_text(input, "10 PRINT 1\r\n\x1A");
}

static void sample_wav(Buffer *input)
{
    TapeRecording recording = {0};
    recording_add_header(&recording, TAPE_FAST_BIT, false);
    for (unsigned i = 0; i < TAPE_FILE_HEADER_SIZE; i++)
        recording_add_byte(&recording, TAPE_FAST_BIT, TAPE_ASCII);
    recording_write_wav(input, &recording);
    buffer_free(&recording.bits);
}

static bool feed_tape(const uint8_t *input, size_t size)
{
    Tape tape = {0};
    bool opened = tape_open(&tape, input, size, false) == NULL;
    for (size_t i = 0; opened && i < tape_block_count(&tape); i++) {
        tape_block_kind(&tape, i);
        tape_level(&tape, tape_block(&tape, i).begins);
        tape_level(&tape, tape_block(&tape, i).ends);
    }
    tape_free(&tape);
    return opened;
}

static bool feed_cas(const uint8_t *input, size_t size)
{
    static const char *const commands[] = {"LOAD\"CAS:\"\n", "CLOAD\n", "BLOAD\"CAS:\"\n"};
    if (!feed_tape(input, size))
        return false;
    Bench bench;
    bench_open(&bench, commands[size % 3], strlen(commands[size % 3]));
    ttymsx_insert_tape(bench.msx, (TtymsxBytes){input, size}, NULL);
    bench_run(&bench, 20 * (uint64_t)TTYMSX_CYCLES_PER_SECOND);
    return bench_finish(&bench);
}

/* ---- Archives ---- */

static void append_fields(Buffer *input, const char *signature, const char *widths, const uint64_t *values)
{
    buffer_append_text(input, signature);
    for (; *widths; widths++)
        buffer_append_le(input, *values++, (unsigned)(*widths - '0'));
}

static void sample_zip(Buffer *input)
{
    /* A deflate stream of one stored block. */
    static const uint8_t packed[] = {1, 2, 0, 0xFD, 0xFF, '1', '\n'};
    uint64_t crc = crc32(0, packed + 5, 2);
    append_fields(input, "PK\3\4", "222444422",
                  (uint64_t[]){20, 0, Z_DEFLATED, 0, crc, sizeof packed, 2, 1, 0});
    buffer_append_text(input, "a");
    buffer_append(input, packed, sizeof packed);
    size_t directory = input->size;
    append_fields(input, "PK\1\2", "422444422284",
                  (uint64_t[]){20, 0, Z_DEFLATED, 0, crc, sizeof packed, 2, 1, 0, 0, 0, 0});
    buffer_append_text(input, "a");
    append_fields(input, "PK\5\6", "422442", (uint64_t[]){0, 1, 1, input->size - directory, directory, 0});
}

static bool feed_zip(const uint8_t *input, size_t size)
{
    Archive archive = {input, size, 0};
    ArchiveMember member;
    bool unpacked = false;
    while (archive_recognize(input, size) && archive_next(&archive, &member) == ARCHIVE_OK) {
        uint8_t bytes[SCRATCH_SIZE];
        unpacked |= archive_unpack(&member, bytes, member.size < sizeof bytes ? member.size : sizeof bytes) ==
                    ARCHIVE_OK;
    }
    return unpacked;
}

/* ---- States. The input is a list of changes to a sound one, under its compression. ---- */

enum {
    STATE_MAGIC_SIZE = 8,
    STATE_HEADER_SIZE = 12,
    BLOCK_HEADER_SIZE = 10,
    CHANGE_SIZE = 4,
    MOST_BLOCKS = 64
};

static void make_busy_state(Buffer *blocks)
{
    Buffer typed = {0};
    sample_typing(&typed);
    Bench bench;
    bench_open(&bench, typed.bytes, typed.size);
    bench_run(&bench, 2 * (uint64_t)TTYMSX_CYCLES_PER_SECOND);
    ttymsx_run_to_savable(bench.msx, UINT64_MAX);
    size_t size;
    uint8_t *file = ttymsx_save_state(bench.msx, &size, NULL);
    uLongf unpacked = file ? read_le(file + STATE_MAGIC_SIZE, 4) : 0;
    if (!file || uncompress(buffer_extend(blocks, unpacked), &unpacked, file + STATE_HEADER_SIZE,
                            size - STATE_HEADER_SIZE) != Z_OK)
        abort();
    free(file);
    ttymsx_destroy(bench.msx);
    buffer_free(&typed);
}

/* A change is a block's number, a signed offset from its start or its end, and a byte. */
static void change_blocks(Buffer *blocks, const uint8_t *changes, size_t size)
{
    size_t starts[MOST_BLOCKS + 1] = {0}, count = 0;
    for (; count < MOST_BLOCKS && starts[count] < blocks->size; count++)
        starts[count + 1] = starts[count] + BLOCK_HEADER_SIZE + read_le(blocks->bytes + starts[count] + 6, 4);
    for (; count && size >= CHANGE_SIZE; size -= CHANGE_SIZE, changes += CHANGE_SIZE) {
        size_t block = changes[0] % count, length = starts[block + 1] - starts[block];
        size_t offset = (size_t)read_le(changes + 1, 2) / 2 % length;
        blocks->bytes[changes[1] & 1 ? starts[block + 1] - 1 - offset : starts[block] + offset] ^= changes[3];
    }
}

static void sample_state(Buffer *input)
{
    for (uint8_t block = 0; block < 16; block++)
        buffer_append(input, (const uint8_t[]){block, 30, 0, 0}, CHANGE_SIZE);
}

static void ignore_samples(void *context, const int16_t *samples, size_t count)
{
    (void)context;
    (void)samples;
    (void)count;
}

static bool feed_state(const uint8_t *input, size_t size)
{
    static Buffer sound;
    if (!sound.size)
        make_busy_state(&sound);
    Buffer blocks = {0}, file = {0};
    buffer_append(&blocks, sound.bytes, sound.size);
    change_blocks(&blocks, input, size);
    buffer_append_text(&file, "TTYMSXST");
    buffer_append_le(&file, blocks.size, 4);
    uLongf packed = compressBound(blocks.size);
    compress2(buffer_extend(&file, packed), &packed, blocks.bytes, blocks.size, Z_NO_COMPRESSION);
    Bench bench;
    bench_open(&bench, "", 0);
    bool loaded = ttymsx_load_state(bench.msx, (TtymsxBytes){file.bytes, STATE_HEADER_SIZE + packed}, NULL);
    if (loaded) {
        ttymsx_set_host(bench.msx, &(TtymsxHost){.audio = ignore_samples});
        bench_run(&bench, TTYMSX_CYCLES_PER_SECOND / 20);
        ttymsx_picture(bench.msx);
    }
    ttymsx_destroy(bench.msx);
    buffer_free(&blocks);
    buffer_free(&file);
    return loaded;
}

/* ---- Scripts and terminals ---- */

static void sample_script(Buffer *input)
{
    buffer_append_text(
        input, "type \"RUN\\n\\x1B\"\npress ctrl+stop\njoystick 1 up a\nmouse 2 -3 $10\nplug 1 paddle\n"
               "wait screen Ok within 1.5\nassert memory &HC000 1 2\nset hl 12h\nhold 8.0\ndisk b x\n");
}

static bool feed_script(const uint8_t *input, size_t size)
{
    char *text = calloc(size + 1, 1), *rest = NULL, problem[SCRIPT_PROBLEM_SIZE];
    if (!text)
        return false;
    bool sound = true;
    Command command;
    for (char *line = strtok_r(memcpy(text, input, size), "\n", &rest); line;
         line = strtok_r(NULL, "\n", &rest))
        sound &= command_parse(&command, line, script_verbs, &(Symbols){0}, problem);
    free(text);
    return sound;
}

static void sample_keyboard(Buffer *input)
{
    buffer_append_text(input,
                       "a\xC3\xA9\x1B[A\x1BOP\x1B[97;5:3u\x1B[<0;10;20M\x1B[200~paste\r\x1B[201~\x1B[?62;4c"
                       "\x1B[0n\x1B[?2026;2$y\x1B[6;16;8t\x1B[24;2~\x1BP+q\x1B\\\x1B");
}

static void count_event(void *count, const Event *event)
{
    (void)event;
    ++*(unsigned *)count;
}

static bool feed_keyboard(const uint8_t *input, size_t size)
{
    unsigned events = 0;
    Decoder decoder = {.sink = count_event, .context = &events, .releases_reported = size % 2};
    decoder_feed(&decoder, input, size);
    decoder_give_up(&decoder);
    return events > 0;
}

const FuzzTarget fuzz_targets[] = {
    {"listing", sample_listing, feed_listing},
    {"tokenized", sample_tokenized, feed_tokenized},
    {"basic", sample_typing, feed_typing},
    {"fat12", sample_disk, feed_disk},
    {"cas", sample_cas, feed_cas},
    {"wav", sample_wav, feed_tape},
    {"zip", sample_zip, feed_zip},
    {"state", sample_state, feed_state},
    {"script", sample_script, feed_script},
    {"keyboard", sample_keyboard, feed_keyboard},
    {NULL, NULL, NULL},
};
