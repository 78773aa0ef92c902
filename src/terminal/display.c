#include "terminal/display.h"

#include <math.h>
#include <zlib.h>

#include "terminal/ansi.h"
#include "terminal/raster.h"
#include "terminal/scale.h"

void display_init(Display *display, Terminal *terminal, Ttymsx *msx, const TerminalSettings *settings)
{
    *display = (Display){
        .terminal = terminal, .msx = msx, .settings = settings, .outdated = true, .sprites_seen = -INFINITY};
}

void display_free(Display *display)
{
    scene_free(&display->scene);
    grid_free(&display->grid);
    grid_free(&display->shown);
    buffer_free(&display->drawing);
}

void display_outdate(Display *display)
{
    display->outdated = true;
}

PixelStyle display_pixel_style(const Display *display)
{
    const Terminal *terminal = display->terminal;
    PixelStyle chosen = display->settings->pixels;
    if ((chosen == PIXELS_SIXEL && !terminal->lacks_sixels) ||
        (chosen == PIXELS_KITTY && !terminal->lacks_kitty_graphics))
        return chosen;
    if (terminal->lacks_unicode)
        return PIXELS_ASCII;
    return chosen == PIXELS_SIXEL || chosen == PIXELS_KITTY ? PIXELS_HALF : chosen;
}

/* Looking at a picture that is not being watched would cost a drawing of it. */
bool display_is_due(const Display *display)
{
    return display->outdated || display->hurried || display->generation != display->terminal->generation ||
           display->scene.pixels != display_pixel_style(display) ||
           display->picture_changes != ttymsx_picture_changes(display->msx);
}

/* Brings the scene and the grid in line with the settings and the window. False if memory runs out. */
static bool prepare(Display *display)
{
    const Terminal *terminal = display->terminal;
    Scene *scene = &display->scene;
    int available = terminal->capabilities.colors;
    PaletteKind colors =
        palette_kind(terminal->capabilities.is_ansi ? display->settings->colors : COLORS_NONE, available);
    if (!scene->palette || scene->palette->kind != colors) {
        scene_free(scene);
        display->drawn_by = DRAWN_BY_NOTHING;
        display->study_owed = true;
        if (!scene_init(scene, display->msx, display->settings, colors)) {
            scene_free(scene);
            return false;
        }
    }
    if (display->generation != terminal->generation || scene->pixels != display_pixel_style(display))
        display->drawn_by = DRAWN_BY_NOTHING;
    scene->pixels = display_pixel_style(display);
    scene->text = display->settings->text;
    display->generation = terminal->generation;
    return grid_resize(&display->grid, terminal->window.columns, terminal->window.rows) &&
           grid_resize(&display->shown, terminal->window.columns, terminal->window.rows);
}

/* A game's sprites come and go; its screen should not turn into text and back each time. */
static bool wants_text(Display *display, double now)
{
    const double linger = 1;
    TtymsxTextView *view = &display->view;
    ttymsx_text_view(display->msx, view);
    if (view->screen != 1 || view->cursor_shown)
        display->sprites_seen = -INFINITY;
    else if (view->sprites)
        display->sprites_seen = now;
    if (!view->sprites && now < display->sprites_seen + linger)
        view->sprites = display->outdated = true;
    return scene_is_text(&display->scene, &display->grid, view);
}

/* Some games rewrite their tiles in every frame, which is too often to look for a font in them. */
static void study_tiles(Display *display, double now)
{
    const double interval = 0.2;
    if (display->study_owed && now >= display->next_study) {
        scene_study_tiles(&display->scene, display->msx, &display->view);
        display->study_owed = false;
        display->next_study = now + interval;
    }
    display->outdated |= display->study_owed;
}

/* A picture that would occupy a slow link for long goes a part at a time, each part as fresh as can be. */
static void paint_directly(Display *display, bool afresh, bool may_divide)
{
    const double longest_frame = 0.1;
    const Ink no_ink = UINT32_MAX;
    const Grid *grid = &display->grid;
    if (afresh) {
        buffer_append_text(&display->drawing, display->terminal->capabilities.clear_all);
        grid_clear(&display->shown, no_ink);
        display->next_row = 0;
    }
    size_t budget = may_divide ? link_bytes_in(&display->terminal->link, longest_frame) : SIZE_MAX;
    if (!ansi_paint(&display->drawing, grid, &display->shown, display->scene.palette->kind,
                    &display->next_row, budget))
        display->outdated = true;
    if (grid->cursor.shape != CURSOR_HIDDEN)
        ansi_move(&display->drawing, grid->cursor.column, grid->cursor.row);
    display->shown.cursor = grid->cursor;
}

/* Appends the grid's changes to the drawing. */
static void paint(Display *display, DrawnBy painter)
{
    bool afresh = painter != display->drawn_by;
    display->drawn_by = painter;
    if (!afresh && grid_equal(&display->grid, &display->shown))
        return;
    if (painter == DRAWN_BY_CURSES) {
        curses_paint(display->terminal->curses, &display->drawing, &display->grid,
                     display->scene.palette->kind, afresh);
        grid_copy(&display->shown, &display->grid);
    } else {
        paint_directly(display, afresh, painter != DRAWN_AS_RASTER);
    }
}

/* ncurses knows every terminal and can scroll text. But it has too few colour pairs for 24 bits, takes twice
 * the time over a moving picture, and cannot send a part of one. */
static DrawnBy choose_painter(const Display *display, bool is_text)
{
    PaletteKind colors = display->scene.palette->kind;
    bool direct = colors == PALETTE_RGB || (colors == PALETTE_256 && !is_text);
    return direct || !display->terminal->curses ? DRAWN_BY_ANSI : DRAWN_BY_CURSES;
}

/* In pixels, with the cells that it covers. The last row is for notices; a sixel there would scroll. */
static Area fit_raster(const Display *display, TtymsxPicture picture, int *width, int *height)
{
    enum { SMALL_CELL_WIDTH = 6, SMALL_CELL_HEIGHT = 12, LARGEST_SCALE = 8 };
    WindowSize window = display->terminal->window;
    bool known = window.cell_width > 0 && window.cell_height > 0;
    double cell_width = known ? window.cell_width : SMALL_CELL_WIDTH;
    double cell_height = known ? window.cell_height : SMALL_CELL_HEIGHT;
    int rows = window.rows > 1 ? window.rows - 1 : 1;
    double scale = fmin(window.columns * cell_width / picture_shape_width(picture),
                        rows * cell_height / picture_shape_height(picture));
    if (display->scene.pixels == PIXELS_SIXEL && scale >= 2)
        scale = fmin(floor(scale), LARGEST_SCALE);
    *width = (int)fmax(1, picture_shape_width(picture) * scale);
    *height = (int)fmax(1, picture_shape_height(picture) * scale);
    Area area = {.columns = (int)ceil(*width / cell_width), .rows = (int)ceil(*height / cell_height)};
    area.column = (window.columns - area.columns) / 2;
    area.row = (rows - area.rows) / 2;
    return area;
}

static void draw_raster(Display *display, const Overlay *overlay, TtymsxPicture picture)
{
    int width, height;
    Area area = fit_raster(display, picture, &width, &height), before = display->active_area;
    if (area.columns != before.columns || area.rows != before.rows)
        display->drawn_by = DRAWN_BY_NOTHING;
    display->active_area = area;
    grid_clear(&display->grid, scene_border(&display->scene, picture.border));
    overlay_draw(overlay, &display->scene, &display->grid);
    paint(display, DRAWN_AS_RASTER);
    uint64_t checksum =
        crc32(0, (const Bytef *)picture.pixels, sizeof *picture.pixels * picture.width * picture.height);
    if (checksum == display->raster_checksum && display->drawing.size == 0)
        return;
    display->raster_checksum = checksum;
    ansi_move(&display->drawing, area.column, area.row);
    if (display->scene.pixels == PIXELS_SIXEL)
        raster_sixel(&display->drawing, picture, width, height);
    else
        raster_kitty(&display->drawing, picture, area.columns, area.rows, true);
}

static void draw_screen(Display *display, const Overlay *overlay, bool is_text)
{
    enum { TEXT_DOTS_WIDE = 256 };
    Scene *scene = &display->scene;
    if (is_text) {
        display->active_area = scene_draw_text(scene, &display->grid, &display->view);
        display->dots_wide = TEXT_DOTS_WIDE;
        display->dots_high = (int)display->view.rows * TTYMSX_GLYPH_ROWS;
    } else {
        TtymsxPicture picture = ttymsx_picture(display->msx);
        display->dots_wide = picture_shape_width(picture);
        display->dots_high = picture_shape_height(picture);
        /* A panel cannot be put over real pixels, so blocks stand in for them meanwhile. */
        if ((scene->pixels == PIXELS_SIXEL || scene->pixels == PIXELS_KITTY) && overlay->line_count == 0) {
            draw_raster(display, overlay, picture);
            return;
        }
        display->active_area = scene_draw_picture(scene, &display->grid, picture);
    }
    overlay_draw(overlay, scene, &display->grid);
    paint(display, choose_painter(display, is_text));
}

/* Frames keep to a steady beat under --fps, though they can only be drawn when the machine has made one. */
static double next_frame_time(const Display *display, double now)
{
    enum { HURRIED_FPS = 30 };
    unsigned fps = display->settings->fps ? display->settings->fps : display->hurried ? HURRIED_FPS : 0;
    return fps ? fmax(display->next_frame + 1.0 / fps, now + 0.5 / fps) : now;
}

static void send_frame(Display *display, double now, bool is_text)
{
    bool has_image = display->drawn_by == DRAWN_AS_RASTER && display->scene.pixels == PIXELS_KITTY;
    terminal_send_frame(display->terminal, &display->drawing, display->grid.cursor.shape, has_image);
    display->next_frame = next_frame_time(display, now);
    /* Text is read as it now is, and may have been caught in a state that the picture never shows. */
    display->outdated |= is_text;
}

void display_update(Display *display, const Overlay *overlay, double now, bool hurried)
{
    display->outdated |= hurried != display->hurried;
    display->hurried = hurried;
    ttymsx_watch_picture(display->msx, !hurried);
    if (now < display->next_frame || !display_is_due(display) || !terminal_is_ready(display->terminal, now) ||
        !prepare(display))
        return;
    CursorShape cursor_before = display->shown.cursor.shape;
    display->outdated = false;
    display->drawing.size = 0;
    uint64_t changes = hurried ? display->picture_changes + 1 : ttymsx_picture_changes(display->msx);
    display->study_owed |= changes != display->picture_changes;
    display->picture_changes = changes;
    bool is_text = wants_text(display, now);
    study_tiles(display, now);
    draw_screen(display, overlay, is_text);
    if (display->drawing.size > 0 || display->grid.cursor.shape != cursor_before)
        send_frame(display, now, is_text);
}
