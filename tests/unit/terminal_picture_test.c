/* From pictures and text screens to cells, and from cells to bytes. */
#include <stdlib.h>

#include "check.h"
#include "terminal/ansi.h"
#include "terminal/scale.h"
#include "terminal/scene.h"

enum { WIDTH = 256, HEIGHT = 192, BLUE = 0x2424FF, RED = 0xFF2424, UPPER_HALF = 0x2580 };

static uint32_t dots[HEIGHT][WIDTH];
static const TtymsxPicture picture = {&dots[0][0], WIDTH, HEIGHT, RED};
static Ttymsx *msx;
static Scene scene;
static Grid grid;

static void fill(int left, int top, int width, int height, uint32_t color)
{
    for (int y = top; y < top + height; y++)
        for (int x = left; x < left + width; x++)
            dots[y][x] = color;
}

static void write_text(int left, int top, int pitch, const char *text, uint32_t color)
{
    for (; *text; text++, left += pitch)
        for (int dot = 0; dot < 64; dot++)
            if (ttymsx_font(msx)[*text * 8 + dot / 8] << dot % 8 & 0x80)
                dots[top + dot / 8][left + dot % 8] = color;
}

static void set_up(PixelStyle pixels, PaletteKind colors, int columns, int rows)
{
    scene_free(&scene);
    CHECK(scene_init(&scene, msx, &(TerminalSettings){.pixels = pixels}, colors));
    CHECK(grid_resize(&grid, columns, rows));
    fill(0, 0, WIDTH, HEIGHT, BLUE);
}

/* Without its margins, and with '#' for what is not ASCII. */
static const char *row_text(int row)
{
    static char text[GRID_MOST_COLUMNS + 1];
    int length = 0;
    for (int column = 0; column < grid.columns; column++) {
        uint32_t character = grid_cell(&grid, column, row)->character;
        if (character != CELL_COVERED && (length > 0 || character != ' '))
            text[length++] = (char)(character <= '~' ? character : '#');
    }
    while (length > 0 && text[length - 1] == ' ')
        length--;
    text[length] = '\0';
    return text;
}

static int cells_unlike(Area area, Cell cell)
{
    int count = 0;
    for (int row = area.row; row < area.row + area.rows; row++)
        for (int column = area.column; column < area.column + area.columns; column++)
            count += !cells_equal(*grid_cell(&grid, column, row), cell);
    return count;
}

static void pictures_fit_any_window_at_their_shape(void)
{
    Area small = scale_fit(picture, 80, 24), wide = scale_fit((TtymsxPicture){NULL, 512, 212, 0}, 256, 106);
    CHECK(small.column == 8 && small.row == 0 && small.columns == 64 && small.rows == 24);
    CHECK(wide.columns == 256 && wide.rows == 106);
    for (int columns = 1; columns < 600; columns += 7) {
        for (int rows = 1; rows < 220; rows += 3) {
            Area area = scale_fit(picture, columns, rows);
            CHECK(area.column >= 0 && area.column + area.columns <= columns && area.columns > 0);
            CHECK(area.row >= 0 && area.row + area.rows <= rows && area.rows > 0);
            CHECK(abs(area.columns * 3 - area.rows * 8) <= 6);
            CHECK(area.columns >= columns * 0.9 - 1 || area.rows >= rows * 0.9 - 1);
        }
    }
}

static void a_large_window_shows_every_dot_and_the_border(void)
{
    set_up(PIXELS_HALF, PALETTE_RGB, 256, 106);
    dots[0][3] = RGB_WHITE;
    Area area = scene_draw_picture(&scene, &grid, picture);
    CHECK(cells_equal(*grid_cell(&grid, 3, 5), (Cell){UPPER_HALF, RGB_WHITE, BLUE}));
    CHECK_EQUAL(cells_unlike(area, blank_cell(BLUE)), 1);
    CHECK(cells_equal(*grid_cell(&grid, 0, 4), blank_cell(RED)));
}

static void dots_are_averaged_in_linear_light(void)
{
    set_up(PIXELS_HALF, PALETTE_RGB, 80, 24);
    for (int y = 0; y < HEIGHT; y++)
        fill(0, y, WIDTH, 1, y % 2 ? RGB_WHITE : RGB_BLACK);
    CHECK_EQUAL(cells_unlike(scene_draw_picture(&scene, &grid, picture), blank_cell(0xBCBCBC)), 0);
}

static void colours_keep_clear_of_the_first_sixteen(void)
{
    set_up(PIXELS_HALF, PALETTE_256, 1, 1);
    uint64_t seed = 3;
    for (int i = 0; i < 2000; i++) {
        Ink ink = palette_nearest(scene.palette, check_random(&seed) & RGB_WHITE);
        CHECK(ink >= 16 && ink <= 255);
    }
    CHECK_EQUAL(palette_nearest(scene.palette, RGB_BLACK), 16);
    CHECK_EQUAL(palette_nearest(scene.palette, RGB_WHITE), 231);
    CHECK_EQUAL(palette_nearest(scene.palette, 0xFF8700), 208);
    CHECK_EQUAL(palette_nearest(scene.palette, 0x6C6C6C), 242);
    CHECK(palette_legible(scene.palette, 0xFEFEFE, RGB_WHITE) != 231);
}

static void a_single_dot_shows_wherever_it_is(void)
{
    static const uint32_t colors[] = {RGB_BLACK, RGB_WHITE, BLUE, RED, 0x24DB24, 0xDBDB92};
    enum { COLORS = sizeof colors / sizeof *colors };
    for (PaletteKind kind = PALETTE_16; kind <= PALETTE_256; kind++) {
        set_up(PIXELS_HALF, kind, 80, 24);
        for (int pair = 0; pair < COLORS * COLORS; pair++) {
            Ink ground = palette_nearest(scene.palette, colors[pair / COLORS]);
            fill(0, 0, WIDTH, HEIGHT, colors[pair / COLORS]);
            for (int i = 0; i < 16; i++)
                dots[17 * (i / 4)][17 * (i % 4)] = colors[pair % COLORS];
            bool distinct = ground != palette_nearest(scene.palette, colors[pair % COLORS]);
            CHECK_EQUAL(cells_unlike(scene_draw_picture(&scene, &grid, picture), blank_cell(ground)),
                        16 * distinct);
        }
    }
}

static void a_moving_line_keeps_its_colour(void)
{
    set_up(PIXELS_HALF, PALETTE_256, 80, 24);
    Cell first = {0};
    for (int x = 0; x < 16; x++) {
        fill(0, 0, WIDTH, HEIGHT, BLUE);
        fill(x, 0, 1, HEIGHT, RGB_WHITE);
        Area area = scene_draw_picture(&scene, &grid, picture);
        Cell cell = *grid_cell(&grid, area.column + x / 4, 0);
        first = x == 0 ? cell : first;
        CHECK(cells_equal(cell, first));
        CHECK_EQUAL(cells_unlike(area, blank_cell(palette_nearest(scene.palette, BLUE))), 24);
    }
}

static uint32_t corner_character(PixelStyle pixels, PaletteKind colors, int rows, int width, int height)
{
    set_up(pixels, colors, 128, rows);
    fill(0, 0, width, height, RGB_WHITE);
    Area area = scene_draw_picture(&scene, &grid, picture);
    return grid_cell(&grid, area.column, area.row)->character;
}

static void every_style_draws_a_corner(void)
{
    CHECK_EQUAL(corner_character(PIXELS_HALF, PALETTE_256, 48, 2, 2), UPPER_HALF);
    CHECK_EQUAL(corner_character(PIXELS_QUADRANT, PALETTE_256, 48, 1, 2), 0x2598);
    CHECK_EQUAL(corner_character(PIXELS_SEXTANT, PALETTE_256, 48, 1, 1), 0x1FB00);
    CHECK_EQUAL(corner_character(PIXELS_SEXTANT, PALETTE_256, 48, 1, 4), 0x258C);
    CHECK_EQUAL(corner_character(PIXELS_SEXTANT, PALETTE_256, 48, 2, 3), 0x1FB0E);
    CHECK_EQUAL(corner_character(PIXELS_ASCII, PALETTE_256, 48, 2, 2), '"');
    CHECK_EQUAL(corner_character(PIXELS_HALF, PALETTE_MONO, 48, 2, 4), 0x2588);
    CHECK_EQUAL(corner_character(PIXELS_ASCII, PALETTE_MONO, 48, 2, 4), '@');
    CHECK_EQUAL(character_as_ascii(0xE9), 'e');
    CHECK_EQUAL(character_as_ascii(0xFF), 'y');
}

static void lettering_becomes_characters(void)
{
    set_up(PIXELS_HALF, PALETTE_RGB, 80, 24);
    write_text(64, 0, 8, "PRESS SPACE KEY!", RGB_WHITE);
    write_text(13, 19, 6, "...at any dot, 6 apart.", RED);
    write_text(40, 32, 8, "Bold 42", RGB_BLACK);
    write_text(41, 32, 8, "Bold 42", RGB_BLACK);
    for (int pitch = 6, row = 10; pitch <= 8; pitch += 2)
        for (int first = '!'; first <= '~'; first += 24, row++) {
            char line[26] = "M";
            for (int i = 0; i < 24 && first + i <= '~'; i++)
                line[i + 1] = (char)(first + i);
            write_text(8, 8 * row, pitch, line, RGB_WHITE);
            scene_draw_picture(&scene, &grid, picture);
            CHECK_TEXT(row_text(row), line);
        }
    CHECK_TEXT(row_text(0), "PRESS SPACE KEY!");
    CHECK(cells_equal(*grid_cell(&grid, 32, 0), (Cell){'P', RGB_WHITE, BLUE}));
    CHECK_TEXT(row_text(2), "...at any dot, 6 apart.");
    CHECK_TEXT(row_text(3), "");
    CHECK_TEXT(row_text(4), "Bold 42");
}

static void a_phrase_runs_on_over_a_patterned_ground(void)
{
    set_up(PIXELS_HALF, PALETTE_256, 80, 24);
    for (int x = 16; x < 40; x += 2)
        fill(x, 0, 1, 8, RGB_BLACK);
    write_text(0, 0, 8, "SCORE", RGB_WHITE);
    scene_draw_picture(&scene, &grid, picture);
    CHECK(strstr(row_text(0), "SCORE"));
}

static void noise_holds_no_letters_and_any_window_will_do(void)
{
    uint64_t seed = 9;
    for (int round = 0; round < 40; round++) {
        set_up(round % 4, round % 5, 1 + (int)(check_random(&seed) % 90),
               1 + (int)(check_random(&seed) % 30));
        for (int i = 0; i < WIDTH * HEIGHT; i++)
            dots[i / WIDTH][i % WIDTH] = check_random(&seed) % 3 ? BLUE : RGB_WHITE;
        CHECK_EQUAL(lettering_read(scene.lettering, picture).count, 0);
        fill(0, HEIGHT - 16, WIDTH, 16, BLUE);
        write_text(0, HEIGHT - 16, 8, "FROM ONE EDGE TO THE OTHER EDGE.", RED);
        write_text(WIDTH - 24, HEIGHT - 8, 8, "END", RED);
        CHECK_EQUAL(lettering_read(scene.lettering, picture).count, 2);
        scene_draw_picture(&scene, &grid, picture);
    }
}

static TtymsxTextView *text_screen(const char *top_row)
{
    static TtymsxTextView view;
    view = (TtymsxTextView){.columns = 40, .rows = 24, .border = BLUE, .cursor_shown = true};
    for (size_t row = 0; row < view.rows; row++)
        for (size_t column = 0; column < view.columns; column++)
            view.cells[row][column] = (TtymsxCell){
                row == 0 && column < strlen(top_row) ? top_row[column] : ' ', false, RGB_WHITE, BLUE};
    return &view;
}

static void text_stays_text_unless_it_cannot(void)
{
    TtymsxTextView *view = text_screen("A");
    set_up(PIXELS_HALF, PALETTE_256, 256, 106);
    CHECK(scene_is_text(&scene, &grid, view));
    view->cells[0][0].redefined = true;
    CHECK(!scene_is_text(&scene, &grid, view));
    set_up(PIXELS_HALF, PALETTE_256, 80, 24);
    CHECK(scene_is_text(&scene, &grid, view));
    view->sprites = true;
    CHECK(!scene_is_text(&scene, &grid, view));
    scene.text = TEXT_CELLS;
    CHECK(scene_is_text(&scene, &grid, view));
}

static void a_small_window_follows_the_cursor(void)
{
    TtymsxTextView *view = text_screen("");
    set_up(PIXELS_HALF, PALETTE_256, 15, 5);
    for (unsigned place = 0; place < 40 * 24; place++) {
        view->cursor_column = place % 40;
        view->cursor_row = place / 40;
        view->cells[place / 40][place % 40].code = 'x';
        scene_draw_text(&scene, &grid, view);
        CHECK_EQUAL(grid.cursor.shape, CURSOR_BLOCK);
        CHECK_EQUAL(grid_cell(&grid, grid.cursor.column, grid.cursor.row)->character, 'x');
        view->cells[place / 40][place % 40].code = ' ';
    }
}

static void kana_take_two_cells_until_spaces_make_up_for_it(void)
{
    set_up(PIXELS_HALF, PALETTE_256, 40, 24);
    scene.font.characters['a'] = 0x3042;
    scene_draw_text(&scene, &grid, text_screen("aaB C    D"));
    CHECK_TEXT(row_text(0), "##B C  D");
    CHECK_EQUAL(grid_cell(&grid, 9, 0)->character, 'D');
}

static void check_painting(Grid *shown, PaletteKind colors, size_t budget, const char *expected)
{
    static int row;
    Buffer out = {0};
    CHECK_EQUAL(ansi_paint(&out, &grid, shown, colors, &row, budget), budget == SIZE_MAX);
    buffer_append_byte(&out, 0);
    CHECK_TEXT((const char *)out.bytes, expected);
    buffer_free(&out);
}

static void only_changes_are_painted_and_in_parts_if_need_be(void)
{
    Grid shown = {0};
    set_up(PIXELS_HALF, PALETTE_256, 20, 2);
    CHECK(grid_resize(&shown, 20, 2));
    grid_clear(&grid, 1);
    grid_clear(&shown, 1);
    grid_put(&grid, 2, 1, (Cell){'a', 12, 1});
    grid_put(&grid, 4, 1, (Cell){'b', 12, 1});
    grid_put(&grid, 15, 1, (Cell){'c', 12, 2});
    check_painting(&shown, PALETTE_256, SIZE_MAX,
                   "\033[2;3H\033[38;5;12;48;5;1ma b\033[10C\033[48;5;2mc\033[0m");
    check_painting(&shown, PALETTE_256, SIZE_MAX, "");

    grid_put(&grid, 0, 0, (Cell){'x', 12, 1});
    grid_put(&grid, 0, 1, (Cell){'y', 12, 1});
    check_painting(&shown, PALETTE_16, 1, "\033[1;1H\033[94;41mx\033[0m");
    grid_put(&grid, 0, 0, (Cell){'z', 12, 1});
    check_painting(&shown, PALETTE_16, SIZE_MAX, "\033[2;1H\033[94;41my\033[1;1Hz\033[0m");
    grid_free(&shown);
}

int main(void)
{
    msx = ttymsx_create(NULL, NULL, NULL);
    RUN(pictures_fit_any_window_at_their_shape);
    RUN(a_large_window_shows_every_dot_and_the_border);
    RUN(dots_are_averaged_in_linear_light);
    RUN(colours_keep_clear_of_the_first_sixteen);
    RUN(a_single_dot_shows_wherever_it_is);
    RUN(a_moving_line_keeps_its_colour);
    RUN(every_style_draws_a_corner);
    RUN(lettering_becomes_characters);
    RUN(a_phrase_runs_on_over_a_patterned_ground);
    RUN(noise_holds_no_letters_and_any_window_will_do);
    RUN(text_stays_text_unless_it_cannot);
    RUN(a_small_window_follows_the_cursor);
    RUN(kana_take_two_cells_until_spaces_make_up_for_it);
    RUN(only_changes_are_painted_and_in_parts_if_need_be);
    scene_free(&scene);
    grid_free(&grid);
    ttymsx_destroy(msx);
    return check_status();
}
