/* Readers of the options' values. Each stores the value of `text` in `field`, or gives false and
 * says what it wanted. */
#ifndef TTYMSX_APP_OPTION_VALUES_H
#define TTYMSX_APP_OPTION_VALUES_H

#include "app/options.h"

typedef struct {
    char text[256];
} Wanted;

bool read_flag(const char *text, void *field, Wanted *wanted);
bool read_name(const char *text, void *field, Wanted *wanted);
bool read_another(const char *text, void *field, Wanted *wanted);
bool read_model(const char *text, void *field, Wanted *wanted);
bool read_region(const char *text, void *field, Wanted *wanted);
bool read_kilobytes(const char *text, void *field, Wanted *wanted);
bool read_width(const char *text, void *field, Wanted *wanted);
bool read_clock(const char *text, void *field, Wanted *wanted);
bool read_mapper(const char *text, void *field, Wanted *wanted);
bool read_device(const char *text, void *field, Wanted *wanted);
bool read_seconds(const char *text, void *field, Wanted *wanted);
bool read_frames(const char *text, void *field, Wanted *wanted);
bool read_speed(const char *text, void *field, Wanted *wanted);
bool read_pixels(const char *text, void *field, Wanted *wanted);
bool read_colors(const char *text, void *field, Wanted *wanted);
bool read_text_style(const char *text, void *field, Wanted *wanted);
bool read_fps(const char *text, void *field, Wanted *wanted);
bool read_key_hold(const char *text, void *field, Wanted *wanted);
bool read_range(const char *text, void *field, Wanted *wanted);

bool word_list_add(WordList *list, const char *word);
/* TTYMSX_MAPPER_COUNT for a name that is none. */
TtymsxMapper mapper_named(const char *name);

#endif
