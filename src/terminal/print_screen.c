#include "terminal/print_screen.h"

#include <stdlib.h>
#include <sys/ioctl.h>

#include "terminal/ansi.h"
#include "terminal/raster.h"
#include "terminal/scale.h"
#include "terminal/scene.h"

enum { DEFAULT_COLUMNS = 80, ALL_COLORS = 256, PIXELS_PER_DOT = 2 };

static int extent(int of_window, const char *variable, int fallback, int most)
{
    const char *text = getenv(variable);
    long value = of_window > 0 ? of_window : text ? strtol(text, NULL, 10) : 0;
    return value <= 0 ? fallback : value < most ? (int)value : most;
}

static Area picture_area(FILE *out, TtymsxPicture picture)
{
    struct winsize window = {0};
    ioctl(fileno(out), TIOCGWINSZ, &window);
    /* A row is left for the shell's prompt. */
    return scale_fit(picture, extent(window.ws_col, "COLUMNS", DEFAULT_COLUMNS, GRID_MOST_COLUMNS),
                     extent(window.ws_row - 1, "LINES", GRID_MOST_ROWS, GRID_MOST_ROWS));
}

static bool print_cells(Buffer *text, const Ttymsx *msx, TtymsxPicture picture, Area area,
                        const TerminalSettings *settings)
{
    Scene scene;
    Grid grid = {0};
    PaletteKind colors = palette_kind(settings->colors, ALL_COLORS);
    bool ready = scene_init(&scene, msx, settings, colors) && grid_resize(&grid, area.columns, area.rows);
    if (ready) {
        scene_draw_picture(&scene, &grid, picture);
        ansi_print(text, &grid, colors);
    }
    grid_free(&grid);
    scene_free(&scene);
    return ready;
}

bool print_screen(FILE *out, const Ttymsx *msx, TtymsxPicture picture, const TerminalSettings *settings)
{
    Area area = picture_area(out, picture);
    Buffer text = {0};
    bool made = true;
    if (settings->pixels == PIXELS_SIXEL)
        raster_sixel(&text, picture, PIXELS_PER_DOT * picture_shape_width(picture),
                     PIXELS_PER_DOT * picture_shape_height(picture));
    else if (settings->pixels == PIXELS_KITTY)
        raster_kitty(&text, picture, area.columns, area.rows, false);
    else
        made = print_cells(&text, msx, picture, area, settings);
    if (settings->pixels == PIXELS_SIXEL || settings->pixels == PIXELS_KITTY)
        buffer_append_byte(&text, '\n');
    made =
        made && !text.out_of_memory && fwrite(text.bytes, 1, text.size, out) == text.size && fflush(out) == 0;
    buffer_free(&text);
    return made;
}
