/* Every dot belongs to exactly one sample. A thin line that moves is therefore never shared between two, and
 * keeps its brightness. */
#include "terminal/scale.h"

#include <math.h>

enum { WIDEST_PLAIN = 256, HIGHEST_PLAIN = 256 };

/* The dots of one sample. */
typedef struct {
    const TtymsxPicture *picture;
    const uint32_t *first;
    int width, height, stride;
} Box;

int picture_shape_width(TtymsxPicture picture)
{
    return (int)(picture.width > WIDEST_PLAIN ? picture.width / 2 : picture.width);
}

int picture_shape_height(TtymsxPicture picture)
{
    return (int)(picture.height > HIGHEST_PLAIN ? picture.height / 2 : picture.height);
}

/* Whole ratios give even dots, which is worth a slightly smaller picture. */
static double prefer_whole_ratio(double scale)
{
    const double least_kept = 0.92;
    double whole = scale >= 1 ? floor(scale) : 1 / ceil(1 / scale - 1e-9);
    return whole >= scale * least_kept ? whole : scale;
}

Area scale_fit(TtymsxPicture picture, int columns, int rows)
{
    double width = picture_shape_width(picture), height = picture_shape_height(picture) / 2.0;
    double scale = prefer_whole_ratio(fmin(columns / width, rows / height));
    Area area = {.columns = (int)fmax(1, round(width * scale)), .rows = (int)fmax(1, round(height * scale))};
    area.column = (columns - area.columns) / 2;
    area.row = (rows - area.rows) / 2;
    return area;
}

static bool is_plain(Box box)
{
    uint32_t differences = 0;
    for (int y = 0; y < box.height; y++)
        for (int x = 0; x < box.width; x++)
            differences |= box.first[y * box.stride + x] ^ box.first[0];
    return differences == 0;
}

/* Specks with more specks on every side are a texture, whose true average is wanted. */
static bool adjoins_plain_ground(Box box, uint32_t ground)
{
    const int steps[] = {-box.width, box.width, -box.height * box.stride, box.height * box.stride};
    ptrdiff_t extent = (box.height - 1) * box.stride + box.width;
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
        ptrdiff_t start = box.first - box.picture->pixels + steps[i];
        if (start < 0 || start + extent > box.stride * (ptrdiff_t)box.picture->height)
            continue;
        Box neighbour = box;
        neighbour.first += steps[i];
        if (neighbour.first[0] == ground && is_plain(neighbour))
            return true;
    }
    return false;
}

/* The dot least like the ground, if the ground fills half the box or more; else the ground itself. */
static uint32_t find_detail(Box box, uint32_t ground)
{
    enum { LEAST_CONTRAST = 9 * 40 * 40 };
    uint32_t detail = ground;
    unsigned contrast = LEAST_CONTRAST;
    int ground_dots = 0;
    for (int y = 0; y < box.height; y++) {
        for (int x = 0; x < box.width; x++) {
            uint32_t dot = box.first[y * box.stride + x];
            if (dot == ground) {
                ground_dots++;
            } else if (rgb_distance(dot, ground) > contrast) {
                contrast = rgb_distance(dot, ground);
                detail = dot;
            }
        }
    }
    return 2 * ground_dots >= box.width * box.height ? detail : ground;
}

/* Where the palette would round a line or a dot away, it is given more weight until it shows. */
static uint32_t keep_detail(Box box, Palette *palette, Mix mix, uint32_t ground)
{
    enum { MOST_BOOSTS = 6 };
    uint32_t average = mix_result(&mix, palette);
    Ink ground_ink = palette_nearest(palette, ground);
    if (palette_nearest(palette, average) != ground_ink || !adjoins_plain_ground(box, ground))
        return average;
    uint32_t detail = find_detail(box, ground);
    for (int boost = 0; boost < MOST_BOOSTS && detail != ground; boost++) {
        mix_add(&mix, palette, detail, 1 + mix.weight / 8);
        uint32_t boosted = mix_result(&mix, palette);
        if (palette_nearest(palette, boosted) != ground_ink)
            return boosted;
    }
    return palette_nearest(palette, detail) != ground_ink ? detail : average;
}

static uint32_t sample(Box box, Palette *palette)
{
    if (is_plain(box))
        return box.first[0];
    Mix mix = {0};
    uint32_t ground = box.first[0];
    int votes = 0; /* Boyer and Moore's majority vote */
    for (int y = 0; y < box.height; y++) {
        for (int x = 0; x < box.width; x++) {
            uint32_t dot = box.first[y * box.stride + x];
            mix_add(&mix, palette, dot, 1);
            ground = votes == 0 ? dot : ground;
            votes += dot == ground ? 1 : -1;
        }
    }
    return palette->kind == PALETTE_MONO ? mix_result(&mix, palette) : keep_detail(box, palette, mix, ground);
}

typedef struct {
    uint16_t first, count;
} Span;

/* The dots whose centres lie in a sample, or when enlarging the dot under the sample's centre. */
static Span span_of(int index, int samples, int dots)
{
    if (samples > dots)
        return (Span){(uint16_t)((2 * index + 1) * dots / (2 * samples)), 1};
    int first = (index * dots + samples / 2) / samples, end = ((index + 1) * dots + samples / 2) / samples;
    return (Span){(uint16_t)first, (uint16_t)(end - first)};
}

void scale_picture(TtymsxPicture picture, Palette *palette, uint32_t *samples, int width, int height)
{
    Span across[2 * GRID_MOST_COLUMNS];
    int stride = (int)picture.width;
    for (int x = 0; x < width; x++)
        across[x] = span_of(x, width, stride);
    for (int y = 0; y < height; y++) {
        Span down = span_of(y, height, (int)picture.height);
        const uint32_t *line = picture.pixels + down.first * stride;
        for (int x = 0; x < width; x++)
            *samples++ =
                sample((Box){&picture, line + across[x].first, across[x].count, down.count, stride}, palette);
    }
}
