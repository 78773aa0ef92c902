#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "app/convert.h"
#include "app/report.h"
#include "app/screen/fullscreen.h"
#include "app/signals.h"

/* A standard stream that is closed would otherwise be taken by the first file opened. */
static void fill_closed_streams(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0 && open("/dev/null", O_RDWR) != descriptor)
            return;
}

static int run(const Options *options)
{
    signals_catch();
    Session *session = session_open(options);
    if (!session)
        return STATUS_BAD_USE;
    bool in_full_screen = session_mode(options) == RUN_FULL_SCREEN || session_run_batch(session);
    bool ran = !in_full_screen || fullscreen_run(session);
    int status = session_close(session);
    return ran ? status : STATUS_BAD_USE;
}

static int describe_program(const Options *options)
{
    if (options->help)
        options_print_help();
    else
        puts("ttymsx " PACKAGE_VERSION);
    return fflush(stdout) == 0 || report("standard output: %s", strerror(errno)) ? STATUS_DONE
                                                                                 : STATUS_BAD_USE;
}

int main(int count, char **arguments)
{
    fill_closed_streams();
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    Options options;
    int status;
    if (!options_parse(&options, count, arguments))
        status = STATUS_BAD_USE;
    else if (options.help || options.version)
        status = describe_program(&options);
    else
        status = options.list || options.tokenize ? convert_program(&options) : run(&options);
    options_free(&options);
    fflush(NULL);
    signals_reraise();
    return status;
}
