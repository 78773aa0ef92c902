/* Save states. A file is "TTYMSXST", its blocks' size in four bytes, and the blocks as one zlib stream. */
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "formats/listing.h"
#include "library/instance.h"

static const char magic[] = "TTYMSXST";
enum { MAGIC_SIZE = sizeof magic - 1, SIZE_SIZE = 4, HEADER_SIZE = MAGIC_SIZE + SIZE_SIZE };
enum { MOST_BLOCK_BYTES = 32 << 20 };

/* What a state must have in common with the machine that takes it. */
typedef struct {
    uint32_t model, region, ram_kb, vram_kb;
    bool serial, disk_system;
    uint32_t system_roms; /* a checksum; 0 for the built-in firmware */
    uint32_t cartridges[TTYMSX_CARTRIDGES], mappers[TTYMSX_CARTRIDGES];
} Identity;

static Identity identity_of(const Ttymsx *msx)
{
    const TtymsxConfig *config = &msx->config;
    const TtymsxSystemRoms *roms = &config->roms;
    Identity identity = {.model = config->model,
                         .region = config->region,
                         .ram_kb = config->ram_kb,
                         .vram_kb = config->vram_kb,
                         .serial = config->serial,
                         .disk_system = config->drives[0]};
    if (msx->user_roms)
        identity.system_roms = (uint32_t)crc32(
            0, msx->user_roms, (uInt)(roms->main.size + roms->sub.size + roms->disk.size + roms->logo.size));
    for (unsigned slot = 0; slot < TTYMSX_CARTRIDGES; slot++) {
        identity.cartridges[slot] = msx->machine->cartridges[slot].checksum;
        identity.mappers[slot] = msx->machine->cartridges[slot].mapper;
    }
    return identity;
}

static void serialize_identity(Identity *identity, StateIo *io)
{
    state_begin_block(io, "MSX ", 1);
    STATE_RANGED(io, identity->model, 0, TTYMSX_MSX1);
    STATE_RANGED(io, identity->region, 0, TTYMSX_REGION_JP);
    state_u32(io, &identity->ram_kb);
    state_u32(io, &identity->vram_kb);
    state_bool(io, &identity->serial);
    state_bool(io, &identity->disk_system);
    state_u32(io, &identity->system_roms);
    for (unsigned slot = 0; slot < TTYMSX_CARTRIDGES; slot++) {
        state_u32(io, &identity->cartridges[slot]);
        state_u32(io, &identity->mappers[slot]);
    }
    state_end_block(io);
}

/* Why the state cannot be this machine's, or NULL. */
static const char *mismatch(const Identity *saved, const Identity *own)
{
    if (saved->system_roms != own->system_roms)
        return "it was saved with other firmware";
    if (saved->model != own->model || saved->region != own->region)
        return "it is for another model or region";
    if (saved->ram_kb != own->ram_kb || saved->vram_kb != own->vram_kb)
        return "it is for another size of RAM or VRAM";
    for (unsigned slot = 0; slot < TTYMSX_CARTRIDGES; slot++) {
        if (saved->mappers[slot] && !own->mappers[slot])
            return "it needs the cartridge that it was saved with";
        if (saved->cartridges[slot] != own->cartridges[slot])
            return saved->mappers[slot] ? "it is for another cartridge"
                                        : "it was saved without that cartridge";
        if (saved->mappers[slot] != own->mappers[slot])
            return "it was saved with another mapper";
    }
    if (saved->disk_system != own->disk_system)
        return saved->disk_system ? "it needs a disk drive" : "it was saved without a disk drive";
    if (saved->serial != own->serial)
        return saved->serial ? "it needs the serial port" : "it was saved without a serial port";
    return NULL;
}

static void serialize_host(Ttymsx *msx, StateIo *io)
{
    size_t size = msx->program_waits ? msx->program.size : 0;
    state_begin_block(io, "HOST", 2);
    state_u64(io, &msx->mark.cycles);
    state_u64(io, &msx->mark.frames);
    state_bool(io, &msx->program_waits);
    state_bool(io, &msx->program_runs);
    STATE_RANGED(io, size, 0, LISTING_MAX_SIZE);
    if (io->loading) {
        buffer_free(&msx->program);
        state_require(io, size == 0 || buffer_extend(&msx->program, size), "out of memory");
    }
    if (size)
        state_bytes(io, msx->program.bytes, size);
    for (unsigned drive = 0; io->version >= 2 && drive < TTYMSX_DRIVES; drive++)
        media_serialize_disk(msx, drive, io);
    state_end_block(io);
}

static void serialize(Ttymsx *msx, StateIo *io)
{
    Identity own = identity_of(msx), saved = own;
    serialize_identity(&saved, io);
    const char *reason = mismatch(&saved, &own);
    state_require(io, !reason, reason);
    if (!state_ok(io))
        return;
    machine_serialize(msx->machine, io);
    console_serialize(&msx->console, io);
    typist_serialize(&msx->typist, io);
    serialize_host(msx, io);
    if (msx->firmware)
        fw_serialize(msx->firmware, io);
    else
        rom_watch_serialize(msx, io);
}

static uint8_t *pack(const Buffer *blocks, size_t *size)
{
    uLongf packed = compressBound(blocks->size);
    uint8_t *file = blocks->out_of_memory ? NULL : malloc(HEADER_SIZE + packed);
    if (!file || compress2(file + HEADER_SIZE, &packed, blocks->bytes, blocks->size, Z_BEST_SPEED) != Z_OK) {
        free(file);
        return NULL;
    }
    memcpy(file, magic, MAGIC_SIZE);
    write_le(file + MAGIC_SIZE, blocks->size, SIZE_SIZE);
    *size = HEADER_SIZE + packed;
    return file;
}

static bool unpack(TtymsxBytes file, Buffer *blocks, TtymsxError *error)
{
    if (file.size < HEADER_SIZE || memcmp(file.data, magic, MAGIC_SIZE) != 0)
        return library_fail(error, "it is not a ttymsx state");
    uLongf stated = (uLongf)read_le(file.data + MAGIC_SIZE, SIZE_SIZE), size = stated;
    if (size == 0 || size > MOST_BLOCK_BYTES)
        return library_fail(error, "it is damaged: its size is impossible");
    if (!buffer_extend(blocks, size))
        return library_fail(error, "out of memory");
    if (uncompress(blocks->bytes, &size, file.data + HEADER_SIZE, file.size - HEADER_SIZE) != Z_OK ||
        size != stated)
        return library_fail(error, "it is damaged or cut short");
    return true;
}

uint8_t *ttymsx_save_state(Ttymsx *msx, size_t *size, TtymsxError *error)
{
    if (!ttymsx_savable(msx)) {
        library_fail(error, "the machine is in the middle of something that cannot be saved");
        return NULL;
    }
    StateIo io = state_saver();
    machine_flush_audio(msx->machine);
    serialize(msx, &io);
    uint8_t *file = pack(&io.saved, size);
    buffer_free(&io.saved);
    if (!file)
        library_fail(error, "out of memory");
    return file;
}

static bool load(Ttymsx *msx, const Buffer *blocks, TtymsxError *error)
{
    StateIo io = state_loader(blocks->bytes, blocks->size);
    if (msx->firmware)
        fw_abandon(msx->firmware);
    serialize(msx, &io);
    msx->profiled_since = msx->machine->now;
    msx->crash_if_restarted_before = 0;
    return state_ok(&io) || library_fail(error, "%s", io.error);
}

/* A load that fails leaves its machine in pieces, so it is first tried on a twin with the same media. */
static bool rehearse(const Ttymsx *msx, const Buffer *blocks, TtymsxError *error)
{
    Ttymsx *twin = ttymsx_create(&msx->config, NULL, error);
    for (unsigned drive = 0; twin && drive < TTYMSX_DRIVES; drive++) {
        TtymsxDisk disk = msx->disks[drive];
        disk.write_protected = true;
        disk.refused = NULL;
        ttymsx_insert_disk(twin, drive, disk.folder || disk.image ? &disk : NULL);
    }
    bool loaded = twin && load(twin, blocks, error);
    ttymsx_destroy(twin);
    return loaded;
}

bool ttymsx_load_state(Ttymsx *msx, TtymsxBytes state, TtymsxError *error)
{
    Buffer blocks = {0};
    bool loaded = unpack(state, &blocks, error) && rehearse(msx, &blocks, error) && load(msx, &blocks, error);
    buffer_free(&blocks);
    return loaded;
}

bool ttymsx_state_config(TtymsxBytes state, TtymsxConfig *config, TtymsxError *error)
{
    Buffer blocks = {0};
    Identity saved = {0};
    bool read = unpack(state, &blocks, error);
    if (read) {
        StateIo io = state_loader(blocks.bytes, blocks.size);
        serialize_identity(&saved, &io);
        read = state_ok(&io) || library_fail(error, "%s", io.error);
    }
    buffer_free(&blocks);
    if (!read)
        return false;
    config->model = (TtymsxModel)saved.model;
    config->region = (TtymsxRegion)saved.region;
    config->ram_kb = saved.ram_kb;
    config->vram_kb = saved.vram_kb;
    config->serial = saved.serial;
    return true;
}

void ttymsx_set_mark(Ttymsx *msx, TtymsxMoment mark)
{
    msx->mark = mark;
}

TtymsxMoment ttymsx_mark(const Ttymsx *msx)
{
    return msx->mark;
}
