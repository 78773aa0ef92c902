/* The dumps and the screenshot. They are taken at one moment and written as the run ends. */
#ifndef TTYMSX_APP_SESSION_RESULTS_H
#define TTYMSX_APP_SESSION_RESULTS_H

#include <ttymsx/ttymsx.h>

#include "app/options.h"
#include "formats/buffer.h"

typedef struct {
    bool has_picture, has_dumps;
    TtymsxPicture picture;
    Buffer pixels, screen, vram, memory;
} Results;

/* These copy only what the options ask for. */
void results_take_picture(Results *results, const Options *options, Ttymsx *msx);
void results_take_dumps(Results *results, const Options *options, Ttymsx *msx);
/* Takes whatever has not been taken, and writes it all. */
bool results_write(Results *results, const Options *options, Ttymsx *msx);
void results_free(Results *results);

/* Says now, rather than after a long run, if a result could not be written. */
bool results_check_paths(const Options *options);
/* Replaces a file, or writes standard output for "-". Reports a failure. */
bool result_write(const char *path, const uint8_t *bytes, size_t size);
bool screenshot_write(const char *path, TtymsxPicture picture);
/* Appends the rows of the name table as UTF-8 lines, without trailing blanks. */
void screen_text(Ttymsx *msx, Buffer *text);
bool screen_shows(Ttymsx *msx, const char *text);
bool screen_is_graphic(Ttymsx *msx);

#endif
