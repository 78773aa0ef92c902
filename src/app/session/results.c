#include "app/session/results.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "app/host/host_files.h"
#include "app/report.h"
#include "formats/charset.h"
#include "formats/png.h"
#include "terminal/print_screen.h"

enum { ADDRESS_SPACE = 0x10000, FIRST_GRAPHIC_SCREEN = 2 };

bool result_write(const char *path, const uint8_t *bytes, size_t size)
{
    bool to_stdout = strcmp(path, "-") == 0;
    int error = 0;
    if (!to_stdout)
        error = host_replace_file(path, size ? bytes : (const uint8_t *)"", size);
    else if ((size && fwrite(bytes, 1, size, stdout) != size) || fflush(stdout) != 0)
        error = errno;
    return !error || report("%s: %s", to_stdout ? "standard output" : path, strerror(error));
}

static bool write_buffer(const char *path, const Buffer *buffer)
{
    if (!path)
        return true;
    return buffer->out_of_memory ? report("%s: %s", path, strerror(ENOMEM))
                                 : result_write(path, buffer->bytes, buffer->size);
}

bool screenshot_write(const char *path, TtymsxPicture picture)
{
    Buffer file = {0};
    file.out_of_memory = !png_encode(&file, picture.pixels, picture.width, picture.height);
    bool written = write_buffer(path, &file);
    buffer_free(&file);
    return written;
}

void screen_text(Ttymsx *msx, Buffer *text)
{
    TtymsxTextView view;
    ttymsx_text_view(msx, &view);
    for (unsigned row = 0; row < view.rows; row++) {
        size_t end = text->size;
        for (unsigned column = 0; column < view.columns; column++) {
            uint32_t character = ttymsx_unicode(msx, view.cells[row][column].code);
            char encoded[UTF8_MAX_BYTES];
            buffer_append(text, encoded, utf8_encode(character, encoded));
            if (character != ' ')
                end = text->size;
        }
        text->size = end;
        buffer_append_byte(text, '\n');
    }
}

bool screen_shows(Ttymsx *msx, const char *text)
{
    Buffer screen = {0};
    screen_text(msx, &screen);
    buffer_append_byte(&screen, 0);
    bool shown = !screen.out_of_memory && strstr((const char *)screen.bytes, text);
    buffer_free(&screen);
    return shown;
}

bool screen_is_graphic(Ttymsx *msx)
{
    TtymsxTextView view;
    ttymsx_text_view(msx, &view);
    return view.screen >= FIRST_GRAPHIC_SCREEN;
}

void results_take_picture(Results *results, const Options *options, Ttymsx *msx)
{
    results->has_picture = true;
    if (!options->screenshot && !options->print_screen)
        return;
    TtymsxPicture picture = ttymsx_picture(msx);
    results->pixels.size = 0;
    buffer_append(&results->pixels, picture.pixels, sizeof *picture.pixels * picture.width * picture.height);
    picture.pixels = (const void *)results->pixels.bytes;
    results->picture = picture;
}

void results_take_dumps(Results *results, const Options *options, Ttymsx *msx)
{
    results->has_dumps = true;
    results->screen.size = results->vram.size = results->memory.size = 0;
    if (options->dump_screen)
        screen_text(msx, &results->screen);
    for (uint32_t address = 0; options->dump_vram && address < ttymsx_vram_size(msx); address++)
        buffer_append_byte(&results->vram, ttymsx_peek_vram(msx, address));
    for (uint32_t address = 0; options->dump_memory && address < ADDRESS_SPACE; address++)
        buffer_append_byte(&results->memory, ttymsx_peek(msx, (uint16_t)address));
}

bool results_write(Results *results, const Options *options, Ttymsx *msx)
{
    if (!results->has_picture)
        results_take_picture(results, options, msx);
    if (!results->has_dumps)
        results_take_dumps(results, options, msx);
    bool written = write_buffer(options->dump_screen, &results->screen);
    written &= write_buffer(options->dump_vram, &results->vram);
    written &= write_buffer(options->dump_memory, &results->memory);
    if (results->pixels.out_of_memory)
        return report("the picture: %s", strerror(ENOMEM));
    if (options->screenshot)
        written &= screenshot_write(options->screenshot, results->picture);
    if (options->print_screen && !print_screen(stdout, msx, results->picture, &options->terminal))
        return report("--print-screen: %s", strerror(errno));
    return written;
}

void results_free(Results *results)
{
    buffer_free(&results->pixels);
    buffer_free(&results->screen);
    buffer_free(&results->vram);
    buffer_free(&results->memory);
}

static bool check_path(const char *path)
{
    struct stat status;
    if (!path || strcmp(path, "-") == 0)
        return true;
    if (stat(path, &status) == 0)
        return !S_ISDIR(status.st_mode) || report("%s: %s", path, strerror(EISDIR));
    char copy[PATH_MAX];
    snprintf(copy, sizeof copy, "%s", path);
    return (errno == ENOENT && access(dirname(copy), W_OK) == 0) || report("%s: %s", path, strerror(errno));
}

bool results_check_paths(const Options *options)
{
    return check_path(options->screenshot) && check_path(options->dump_screen) &&
           check_path(options->dump_vram) && check_path(options->dump_memory) &&
           check_path(options->save_state) && check_path(options->tape_out) && check_path(options->cmos);
}
