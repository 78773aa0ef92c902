/* What an owner would load and type to start a FILE, and the lines given with -e. */
#ifndef TTYMSX_APP_MEDIA_START_PLAN_H
#define TTYMSX_APP_MEDIA_START_PLAN_H

#include "app/media/content.h"
#include "app/options.h"
#include "formats/charset.h"
#include "formats/short_name.h"

enum { GUEST_NAME_SIZE = 2 + SHORT_NAME_TEXT_SIZE }; /* with a drive */

typedef struct {
    Buffer program;   /* to be stored as LOAD would, and run */
    Buffer commands;  /* lines for the prompt after that, each ending in CR */
    Buffer dos_line;  /* a .com program and its arguments, ending in 0 */
    bool has_program; /* a program FILE or -e: standard input is only data for it */
    bool show_files;  /* a disk FILE: FILES is typed if it starts nothing */
} StartPlan;

/* `started` is the program or tape, if any, which the guest knows as `guest_name`; `arguments` are
 * those of a .com program. Reports a failure. */
bool start_plan_make(StartPlan *plan, const Options *options, const Content *started, const char *guest_name,
                     WordList arguments);
void start_plan_free(StartPlan *plan);

#endif
