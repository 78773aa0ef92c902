#include "app/report.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "app/progress.h"
#include "formats/characters.h"
#include "formats/charset.h"

enum { MESSAGE_SIZE = 1024, LAST_C1_CONTROL = 0x9F };

static ReportSink *redirected;
static void *redirected_context;

/* File names and the guest's words end up in messages. */
static void mask_controls(char *text)
{
    for (size_t left = strlen(text); left > 0;) {
        uint32_t character = 0;
        int length = utf8_decode((const uint8_t *)text, left, &character);
        size_t step = length > 0 ? (size_t)length : 1;
        if (length <= 0 || character < ' ' || (character >= CHAR_DELETE && character <= LAST_C1_CONTROL))
            memset(text, '?', step);
        text += step;
        left -= step;
    }
}

bool report(const char *format, ...)
{
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    mask_controls(message);
    if (redirected) {
        redirected(redirected_context, message);
    } else {
        progress_clear();
        fflush(stdout);
        fprintf(stderr, "ttymsx: %s\n", message);
    }
    return false;
}

void report_about(void *subject, const char *message)
{
    if (subject)
        report("%s: %s", (const char *)subject, message);
    else
        report("%s", message);
}

void report_redirect(ReportSink *sink, void *context)
{
    redirected = sink;
    redirected_context = context;
}
