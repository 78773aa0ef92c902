/* The program's own messages. Each is one line, and nothing in it can act as a control sequence. */
#ifndef TTYMSX_APP_REPORT_H
#define TTYMSX_APP_REPORT_H

#include <stdbool.h>

enum { STATUS_DONE, STATUS_FAILED, STATUS_BAD_USE, STATUS_NOT_BUILT };

typedef void ReportSink(void *context, const char *message);

/* Writes "ttymsx: " and the message to standard error. Gives false, for `return report(...)`. */
bool report(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* The same in the shape of a callback; `subject` is NULL or text to put before the message. */
void report_about(void *subject, const char *message);
/* Sends messages to `sink` instead, while the terminal shows the machine. NULL ends that. */
void report_redirect(ReportSink *sink, void *context);

#endif
