/* Sprites. Mode 1 is the TMS9918A's; mode 2 has twice as many to a row, and a colour for each line. */
#include "video/sprites.h"

#include <string.h>

#include "video/vram.h"

enum {
    MOST_IN_ROW = 8,
    MOST_IN_ROW_MODE_1 = 4,
    END_OF_LIST = 216,
    END_OF_LIST_MODE_1 = 208,
    MAX_DOTS = 32, /* 16, magnified */
    ROWS = 256,
};

/* Mode 2's colours and attributes are halves of one table. */
enum { TABLE_BITS_MODE_1 = 7, TABLE_BITS = 10, ATTRIBUTES_OFFSET = 512, COLOURS_PER_SPRITE = 16 };
enum { COLLISION_X_OFFSET = 12, COLLISION_Y_OFFSET = 7 };

/* What one sprite has in one row. */
typedef struct {
    int x;
    uint32_t dots; /* from the top bit down */
    uint8_t colour;
} Slice;

static bool in_mode_2(const Vdp *vdp)
{
    return vdp->mode >= VDP_GRAPHIC_3;
}

static bool sprites_enabled(const Vdp *vdp)
{
    return vdp->mode <= VDP_GRAPHIC_7 && vdp_displaying(vdp) && !(vdp->registers[R_MODE_2] & R8_SPD);
}

static unsigned most_in_row(const Vdp *vdp)
{
    return in_mode_2(vdp) ? MOST_IN_ROW : MOST_IN_ROW_MODE_1;
}

static unsigned sprite_height(const Vdp *vdp)
{
    uint8_t bits = vdp->registers[R_MODE_1];
    return (bits & R1_SI ? 16U : 8U) << (bits & R1_MAG);
}

static uint32_t attributes_address(const Vdp *vdp)
{
    return in_mode_2(vdp) ? sprite_attribute_address(vdp, ATTRIBUTES_OFFSET, TABLE_BITS)
                          : sprite_attribute_address(vdp, 0, TABLE_BITS_MODE_1);
}

/* The sprites before the one that ends the list. */
typedef struct {
    unsigned count, height;
    uint32_t attributes;
    uint8_t top[SPRITES]; /* as a row of the picture, modulo 256 */
} SpriteList;

static void read_list(const Vdp *vdp, SpriteList *list)
{
    uint8_t end = in_mode_2(vdp) ? END_OF_LIST : END_OF_LIST_MODE_1;
    uint8_t offset = (uint8_t)(1 - vdp->registers[R_SCROLL]);
    uint32_t attributes = attributes_address(vdp);
    unsigned count = 0;
    for (; count < SPRITES; count++) {
        uint8_t y = vram_read(vdp, attributes + count * ATTRIBUTE_SIZE + ATTRIBUTE_Y);
        if (y == end)
            break;
        list->top[count] = (uint8_t)(y + offset);
    }
    list->count = count;
    list->attributes = attributes;
    list->height = sprite_height(vdp);
}

static uint32_t double_bits(uint32_t bits)
{
    bits = (bits | bits << 8) & 0x00FF00FF;
    bits = (bits | bits << 4) & 0x0F0F0F0F;
    bits = (bits | bits << 2) & 0x33333333;
    bits = (bits | bits << 1) & 0x55555555;
    return bits | bits << 1;
}

static Slice read_slice(const Vdp *vdp, const SpriteList *list, unsigned sprite, unsigned row)
{
    bool large = vdp->registers[R_MODE_1] & R1_SI, magnified = vdp->registers[R_MODE_1] & R1_MAG;
    unsigned line = (uint8_t)(row - list->top[sprite]) >> magnified;
    uint32_t attributes = list->attributes + sprite * ATTRIBUTE_SIZE;
    unsigned pattern = vram_read(vdp, attributes + ATTRIBUTE_PATTERN) & (large ? 0xFC : 0xFF);
    uint32_t left_half = sprite_pattern_address(vdp, pattern * 8 + line);
    uint32_t dots = (uint32_t)vram_read(vdp, left_half) << 8 | (large ? vram_read(vdp, left_half + 16) : 0);

    Slice slice = {.x = vram_read(vdp, attributes + ATTRIBUTE_X),
                   .dots = magnified ? double_bits(dots) : dots << 16};
    if (in_mode_2(vdp))
        slice.colour =
            vram_read(vdp, sprite_attribute_address(vdp, sprite * COLOURS_PER_SPRITE + line, TABLE_BITS));
    else
        slice.colour = vram_read(vdp, attributes + ATTRIBUTE_COLOUR) & (COLOUR_EC | COLOUR_CODE);
    if (slice.colour & COLOUR_EC)
        slice.x -= MAX_DOTS;
    return slice;
}

/* Reads the slices of those in `present`, a set of sprites, that the row has room for. */
static unsigned read_row(const Vdp *vdp, const SpriteList *list, uint32_t present, unsigned row,
                         Slice *slices)
{
    unsigned count = 0, most = most_in_row(vdp);
    for (; present && count < most; present &= present - 1)
        slices[count++] = read_slice(vdp, list, (unsigned)__builtin_ctz(present), row);
    return count;
}

static bool can_collide(const Vdp *vdp, const Slice *slice)
{
    return slice->dots && !(slice->colour & (COLOUR_CC | COLOUR_IC)) &&
           (slice->colour & COLOUR_CODE || vdp_is_tms(vdp) || !vdp_zero_is_clear(vdp));
}

/* The leftmost dot in the picture that two slices share; VDP_WIDTH or more if there is none. */
static int first_shared_dot(const Slice *a, const Slice *b)
{
    const Slice *left = a->x <= b->x ? a : b, *right = left == a ? b : a;
    int gap = right->x - left->x;
    uint64_t shared = gap < MAX_DOTS ? (uint32_t)(left->dots << gap) & right->dots : 0;
    if (right->x < 0)
        shared &= (uint64_t)UINT32_MAX >> -right->x;
    return shared ? right->x + __builtin_clz((uint32_t)shared) : VDP_WIDTH;
}

static void check_collision(Vdp *vdp, const SpriteList *list, uint32_t present, unsigned row)
{
    Slice slices[MOST_IN_ROW];
    unsigned count = read_row(vdp, list, present, row, slices);
    int x = VDP_WIDTH;
    for (unsigned i = 0; i < count; i++) {
        if (!can_collide(vdp, &slices[i]))
            continue;
        for (unsigned j = i + 1; j < count; j++) {
            int shared = first_shared_dot(&slices[i], &slices[j]);
            if (shared < x && can_collide(vdp, &slices[j]))
                x = shared;
        }
    }
    if (x < VDP_WIDTH) {
        vdp->status |= S0_C;
        vdp->collision_x = (uint16_t)(x + COLLISION_X_OFFSET);
        vdp->collision_y = (uint16_t)(row + COLLISION_Y_OFFSET);
    }
}

static void check_overflow(Vdp *vdp, uint32_t present)
{
    for (unsigned room = most_in_row(vdp); room > 0 && present; room--)
        present &= present - 1;
    if (present)
        vdp->status = (uint8_t)((vdp->status & S0_C) | S0_5S | __builtin_ctz(present));
}

/* Gives each row from `first` to `end` its set of sprites. False if no row can have two. */
static bool find_rows(const SpriteList *list, unsigned first, unsigned end, uint32_t present[ROWS])
{
    unsigned found = 0;
    for (unsigned sprite = 0; sprite < list->count; sprite++) {
        /* Counted from the lowest row that the sprite could have, its bottom does not wrap round. */
        int bottom = (uint8_t)(list->top[sprite] + list->height - 1 - first) + (int)first;
        int top = bottom - (int)list->height + 1;
        if (top >= (int)end)
            continue;
        if (found++ == 0)
            memset(present + first, 0, (end - first) * sizeof *present);
        for (int row = top > (int)first ? top : (int)first; row <= bottom && row < (int)end; row++)
            present[row] |= UINT32_C(1) << sprite;
    }
    return found > 1;
}

void sprites_check(Vdp *vdp, unsigned first, unsigned end)
{
    if (!sprites_enabled(vdp))
        return;
    SpriteList list;
    read_list(vdp, &list);
    if (!(vdp->status & S0_5S))
        vdp->status =
            (uint8_t)((vdp->status & ~S0_NUMBER) | (list.count < SPRITES ? list.count : SPRITES - 1));

    uint32_t present[ROWS];
    if (!find_rows(&list, first, end, present))
        return;
    for (unsigned row = first; row < end; row++) {
        if (!(present[row] & (present[row] - 1)))
            continue;
        if (!(vdp->status & (S0_F | S0_5S)))
            check_overflow(vdp, present[row]);
        if (!(vdp->status & S0_C))
            check_collision(vdp, &list, present[row], row);
    }
}

/* A sprite and the CC sprites that follow it have one priority, and their colours are ORed. */
static void draw_group(const Vdp *vdp, const Slice *slices, unsigned count, uint8_t dots[VDP_WIDTH])
{
    uint8_t taken[VDP_WIDTH];
    memcpy(taken, dots, sizeof taken);
    for (const Slice *slice = slices; slice < slices + count; slice++) {
        uint8_t code = slice->colour & COLOUR_CODE;
        if (code == 0 && vdp_zero_is_clear(vdp))
            continue;
        int x = slice->x;
        for (uint32_t bits = slice->dots; bits && x < VDP_WIDTH; bits <<= 1, x++) {
            if (bits >> (MAX_DOTS - 1) && x >= 0 && !taken[x])
                dots[x] |= SPRITE_DOT | code;
        }
    }
}

bool sprites_draw(const Vdp *vdp, unsigned row, uint8_t dots[VDP_WIDTH])
{
    if (!sprites_enabled(vdp))
        return false;
    SpriteList list;
    read_list(vdp, &list);
    uint32_t present = 0;
    for (unsigned sprite = 0; sprite < list.count; sprite++)
        present |= (uint32_t)((uint8_t)(row - list.top[sprite]) < list.height) << sprite;
    if (!present)
        return false;

    Slice slices[MOST_IN_ROW];
    unsigned count = read_row(vdp, &list, present, row, slices);
    memset(dots, 0, VDP_WIDTH);
    for (unsigned first = 0, end; first < count; first = end) {
        for (end = first + 1; end < count && slices[end].colour & COLOUR_CC;)
            end++;
        if (!(slices[first].colour & COLOUR_CC))
            draw_group(vdp, slices + first, end - first, dots);
    }
    return true;
}

bool sprites_at_risk(const Vdp *vdp)
{
    return sprites_enabled(vdp) &&
           (command_may_write(vdp, sprite_attribute_address(vdp, 0, TABLE_BITS), 1 << TABLE_BITS) ||
            command_may_write(vdp, sprite_pattern_address(vdp, 0), SPRITE_PATTERNS_SIZE));
}
