#include "terminal/scene.h"

#include <stdlib.h>
#include <string.h>

#include "terminal/blocks.h"
#include "terminal/scale.h"

enum { LAST_TEXT_SCREEN = 1, TEXT_DOTS_WIDE = 6, TILE_DOTS_WIDE = 8 };

bool scene_init(Scene *scene, const Ttymsx *msx, const TerminalSettings *settings, PaletteKind colors)
{
    *scene = (Scene){.pixels = settings->pixels, .text = settings->text, .palette = palette_create(colors)};
    for (unsigned code = 0; code < FONT_GLYPHS; code++) {
        uint32_t character = ttymsx_unicode(msx, (uint8_t)code);
        scene->font.characters[code] = character < ' ' ? ' ' : character;
    }
    memcpy(scene->font.patterns, ttymsx_font(msx), sizeof scene->font.patterns);
    scene->lettering = lettering_create();
    if (scene->lettering)
        lettering_learn(scene->lettering, &scene->font, &scene->tiles);
    return scene->palette && scene->lettering;
}

void scene_free(Scene *scene)
{
    free(scene->palette);
    lettering_free(scene->lettering);
    *scene = (Scene){0};
}

void scene_study_tiles(Scene *scene, Ttymsx *msx, const TtymsxTextView *view)
{
    if (tile_font_update(&scene->tiles, msx, view, &scene->font))
        lettering_learn(scene->lettering, &scene->font, &scene->tiles);
}

Cell scene_letter(const Scene *scene, uint32_t character, uint32_t foreground, uint32_t background)
{
    if (scene->pixels == PIXELS_ASCII)
        character = character_as_ascii(character);
    if (scene->palette->kind == PALETTE_MONO)
        return (Cell){foreground == background ? ' ' : character, INK_LIT, INK_UNLIT};
    return (Cell){character, palette_legible(scene->palette, foreground, background),
                  palette_nearest(scene->palette, background)};
}

Ink scene_border(const Scene *scene, uint32_t border)
{
    return scene->palette->kind == PALETTE_MONO ? INK_UNLIT : palette_nearest(scene->palette, border);
}

/* ---- Text ---- */

static bool shows_redefined_glyph(const TtymsxTextView *view)
{
    for (unsigned row = 0; row < view->rows; row++)
        for (unsigned column = 0; column < view->columns; column++)
            if (view->cells[row][column].redefined)
                return true;
    return false;
}

static bool has_room_for_dots(const Scene *scene, const Grid *grid, const TtymsxTextView *view)
{
    if (scene->pixels == PIXELS_SIXEL || scene->pixels == PIXELS_KITTY)
        return true;
    int width = (int)view->columns * (view->screen == 0 ? TEXT_DOTS_WIDE : TILE_DOTS_WIDE);
    int across = scene->pixels == PIXELS_QUADRANT || scene->pixels == PIXELS_SEXTANT ? 2 : 1;
    int down = scene->pixels == PIXELS_SEXTANT ? 3 : 2;
    return grid->columns * across >= width && grid->rows * down >= (int)view->rows * TTYMSX_GLYPH_ROWS;
}

bool scene_is_text(const Scene *scene, const Grid *grid, const TtymsxTextView *view)
{
    if (view->columns == 0 || view->screen > LAST_TEXT_SCREEN || scene->text == TEXT_PIXELS)
        return false;
    if (scene->text == TEXT_CELLS)
        return true;
    return !view->sprites && !(has_room_for_dots(scene, grid, view) && shows_redefined_glyph(view));
}

/* Centres what fits. What does not is moved, half a window at a time, to keep the cursor in view. */
static int text_origin(int size, int room, int cursor)
{
    if (size <= room)
        return (room - size) / 2;
    int step = (room + 1) / 2, hidden = cursor < room ? 0 : (cursor - room + step) / step * step;
    return -(hidden < size - room ? hidden : size - room);
}

/* A graphic that has taken the place of a symbol or a blank is shown as a shade of its weight. */
static uint32_t character_of(const Scene *scene, TtymsxCell cell)
{
    static const uint32_t shades[] = {' ', 0x2591, 0x2592, 0x2593, 0x2588};
    const Font *tiles = &scene->tiles.banks[0];
    if (!cell.redefined || (cell.code > ' ' && cell.code <= '~'))
        return scene->font.characters[cell.code];
    if (tiles->characters[cell.code])
        return tiles->characters[cell.code];
    int dots = 0;
    for (int row = 0; row < TTYMSX_GLYPH_ROWS; row++)
        dots += __builtin_popcount(tiles->patterns[cell.code][row]);
    return shades[(dots + 15) / 16];
}

static Cell text_cell(const Scene *scene, const TtymsxTextView *view, TtymsxCell from)
{
    Cell cell = scene_letter(scene, character_of(scene, from), from.foreground, from.background);
    bool highlighted = view->screen == 0 && from.background != view->border; /* TEXT 2's blink */
    if (scene->palette->kind == PALETTE_MONO && highlighted)
        return (Cell){cell.character, INK_UNLIT, INK_LIT};
    return cell;
}

/* Kana take two cells and push the rest of their row along; later runs of spaces make up for that. */
static void draw_text_row(const Scene *scene, Grid *grid, const TtymsxTextView *view, Area area, unsigned row)
{
    int place = area.column, spaces = 0;
    for (unsigned column = 0; column < view->columns; column++) {
        Cell cell = text_cell(scene, view, view->cells[row][column]);
        bool has_cursor = view->cursor_shown && view->cursor_row == row && view->cursor_column == column;
        spaces = cell.character == ' ' ? spaces + 1 : 0;
        if (has_cursor && place >= 0 && place < grid->columns)
            grid->cursor =
                (Cursor){view->cursor_inserts ? CURSOR_UNDERLINE : CURSOR_BLOCK, place, area.row + (int)row};
        else if (spaces > 1 && place > area.column + (int)column)
            continue;
        place += grid_put(grid, place, area.row + (int)row, cell);
    }
}

Area scene_draw_text(const Scene *scene, Grid *grid, const TtymsxTextView *view)
{
    Area area = {text_origin((int)view->columns, grid->columns, (int)view->cursor_column),
                 text_origin((int)view->rows, grid->rows, (int)view->cursor_row), (int)view->columns,
                 (int)view->rows};
    grid_clear(grid, scene_border(scene, view->border));
    for (int row = 0; row < area.rows && !view->blanked; row++)
        if (area.row + row >= 0 && area.row + row < grid->rows)
            draw_text_row(scene, grid, view, area, (unsigned)row);
    return area;
}

/* ---- Pictures ---- */

/* Whether a phrase starts where one of another length does, close above or below: a paragraph or a list. */
static bool is_flush_left(const Reading *reading, const Phrase *phrase)
{
    enum { NEARBY_DOTS = 3 * TTYMSX_GLYPH_ROWS };
    for (int i = 0; i < reading->count; i++) {
        const Phrase *other = &reading->phrases[i];
        if (other->x == phrase->x && abs(other->y - phrase->y) <= NEARBY_DOTS &&
            other->length != phrase->length)
            return true;
    }
    return false;
}

/* Characters are narrower than the glyphs were, and are easier to read kept together than spread out. */
static Area place_phrase(const Reading *reading, const Phrase *phrase, Area area)
{
    int width = (int)reading->picture.width, height = (int)reading->picture.height;
    int room = phrase->length * phrase->pitch * area.columns / width;
    Area place = {area.column + (phrase->x * area.columns + width / 2) / width,
                  area.row + (phrase->y + TTYMSX_GLYPH_ROWS / 2 - 1) * area.rows / height, 0, 1};
    for (int i = 0; i < phrase->length; i++)
        place.columns += character_width(phrase->characters[i]);
    if (room < place.columns || !is_flush_left(reading, phrase))
        place.column += (room - place.columns) / 2;
    return place;
}

/* A window may have fewer rows or columns than the picture has letters. Later phrases then give way. */
static Area avoid_earlier(const Grid *grid, Area place, const Area *earlier, int count)
{
    if (place.column + place.columns > grid->columns)
        place.column = grid->columns - place.columns;
    place.column = place.column < 0 ? 0 : place.column;
    for (const Area *other = earlier; other < earlier + count; other++)
        if (other->row == place.row && other->column < place.column + place.columns &&
            place.column < other->column + other->columns)
            place.row++;
    return place;
}

static void draw_phrases(const Scene *scene, Grid *grid, const Reading *reading, Area area)
{
    Area places[LETTERING_MOST_PHRASES];
    for (int i = 0; i < reading->count; i++) {
        const Phrase *phrase = &reading->phrases[i];
        const uint32_t *paper = reading->picture.pixels + phrase->x +
                                (phrase->y + TTYMSX_GLYPH_ROWS / 2) * (int)reading->picture.width;
        places[i] = avoid_earlier(grid, place_phrase(reading, phrase, area), places, i);
        for (int letter = 0, column = places[i].column; letter < phrase->length; letter++)
            column += grid_put(grid, column, places[i].row,
                               scene_letter(scene, phrase->characters[letter], phrase->color,
                                            paper[letter * phrase->pitch]));
    }
}

Area scene_draw_picture(const Scene *scene, Grid *grid, TtymsxPicture picture)
{
    Area area = scale_fit(picture, grid->columns, grid->rows);
    Reading reading = {.picture = picture};
    if (scene->text == TEXT_CELLS || (scene->text == TEXT_AUTO && area.columns < (int)picture.width))
        reading = lettering_read(scene->lettering, picture);
    grid_clear(grid, scene_border(scene, picture.border));
    if (blocks_draw(grid, area, reading.picture, scene->pixels, scene->palette))
        draw_phrases(scene, grid, &reading, area);
    return area;
}
