/* --list and --tokenize. */
#include "app/convert.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ttymsx/listing.h>

#include "app/media/content.h"
#include "app/report.h"

static void warn(void *content, const char *text)
{
    report("%s: %s", ((const Content *)content)->path, text);
}

static bool write_result(const void *bytes, size_t size)
{
    return (fwrite(bytes, 1, size, stdout) == size && fflush(stdout) == 0) ||
           report("standard output: %s", strerror(errno));
}

int convert_program(const Options *options)
{
    Content content;
    if (!content_open(&content, options->list ? options->list : options->tokenize, CONTENT_BASIC))
        return STATUS_BAD_USE;
    TtymsxHost host = {.context = &content, .warning = warn};
    TtymsxBytes program = content_bytes(&content);
    TtymsxRegion region = options->machine.region;
    TtymsxError error;
    size_t size;
    void *result = options->list ? (void *)ttymsx_list(program, region, &host, &size, &error)
                                 : ttymsx_tokenize(program, region, &host, &size, &error);
    bool done = result ? write_result(result, size) : report("%s: %s", content.path, error.text);
    free(result);
    content_close(&content);
    return done ? STATUS_DONE : STATUS_BAD_USE;
}
