#include "terminal/tty.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

static const int noted_signals[] = {SIGWINCH, SIGTSTP, SIGCONT};
static const int fatal_signals[] = {SIGQUIT, SIGILL, SIGTRAP, SIGABRT, SIGBUS,  SIGFPE,
                                    SIGSEGV, SIGSYS, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU};
enum {
    NOTED_SIGNALS = sizeof noted_signals / sizeof *noted_signals,
    FATAL_SIGNALS = sizeof fatal_signals / sizeof *fatal_signals,
    SIGNAL_STACK_SIZE = 1 << 16
};

/* What signal handlers need. */
static struct {
    volatile sig_atomic_t entered;
    int output, standard_error; /* the latter is -1 unless it was set aside */
    struct termios cooked;
    char sequences[256];
    struct sigaction noted_before[NOTED_SIGNALS], fatal_before[FATAL_SIGNALS];
    atomic_uint noted;
} rescue;

static void note_signal(int number)
{
    rescue.noted |= number == SIGWINCH ? TTY_RESIZED : number == SIGTSTP ? TTY_STOP_ASKED : TTY_CONTINUED;
}

unsigned tty_take_signals(void)
{
    return atomic_exchange(&rescue.noted, 0);
}

/* The descriptor is shared with the shell, so it is non-blocking only for the moment. */
static ssize_t write_at_once(int descriptor, const void *bytes, size_t count)
{
    int flags = fcntl(descriptor, F_GETFL);
    fcntl(descriptor, F_SETFL, flags | O_NONBLOCK);
    ssize_t written = write(descriptor, bytes, count);
    int error = errno;
    fcntl(descriptor, F_SETFL, flags);
    errno = error;
    return written;
}

static void restore_device(void)
{
    rescue.entered = false;
    tcsetattr(rescue.output, TCSANOW, &rescue.cooked);
    if (rescue.standard_error >= 0) {
        dup2(rescue.standard_error, STDERR_FILENO);
        close(rescue.standard_error);
    }
}

static void rescue_terminal(void)
{
    enum { PATIENCE_MS = 500 };
    if (!rescue.entered)
        return;
    poll(&(struct pollfd){.fd = rescue.output, .events = POLLOUT}, 1, PATIENCE_MS);
    write_at_once(rescue.output, rescue.sequences, strlen(rescue.sequences));
    restore_device();
}

static void die_of(int number)
{
    rescue_terminal();
    for (size_t i = 0; i < FATAL_SIGNALS; i++)
        sigaction(fatal_signals[i], &rescue.fatal_before[i], NULL);
    raise(number);
}

static void catch_signals(const int *numbers, size_t count, void (*handler)(int), struct sigaction *before)
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_ONSTACK | SA_RESTART};
    for (size_t i = 0; i < count; i++)
        if (sigaction(numbers[i], NULL, &before[i]) == 0 && before[i].sa_handler != SIG_IGN)
            sigaction(numbers[i], &action, NULL);
}

/* So that the terminal is put right even when a stack has overflowed. */
static void provide_signal_stack(void)
{
    static char memory[SIGNAL_STACK_SIZE];
    stack_t stack;
    if (sigaltstack(NULL, &stack) == 0 && (stack.ss_flags & SS_DISABLE))
        sigaltstack(&(stack_t){.ss_sp = memory, .ss_size = sizeof memory}, NULL);
}

bool tty_open(Tty *tty)
{
    *tty = (Tty){.input = STDIN_FILENO, .output = STDOUT_FILENO};
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO)) {
        tty->input = tty->output = open("/dev/tty", O_RDWR | O_CLOEXEC);
        if (tty->input < 0)
            return false;
        tty->opened = true;
    }
    fflush(stdout);
    rescue.output = tty->output;
    provide_signal_stack();
    catch_signals(noted_signals, NOTED_SIGNALS, note_signal, rescue.noted_before);
    catch_signals(fatal_signals, FATAL_SIGNALS, die_of, rescue.fatal_before);
    atexit(rescue_terminal);
    return true;
}

void tty_close(Tty *tty)
{
    for (size_t i = 0; i < NOTED_SIGNALS; i++)
        sigaction(noted_signals[i], &rescue.noted_before[i], NULL);
    for (size_t i = 0; i < FATAL_SIGNALS; i++)
        sigaction(fatal_signals[i], &rescue.fatal_before[i], NULL);
    if (tty->opened)
        close(tty->input);
    buffer_free(&tty->queue);
}

void tty_set_rescue(const char *sequences)
{
    /* CAN and ST first end whatever sequence was cut off. */
    snprintf(rescue.sequences, sizeof rescue.sequences, "\030\033\\%s", sequences);
}

/* Audio libraries write there when a device goes away. */
static void set_standard_error_aside(void)
{
    rescue.standard_error = -1;
    int nowhere = isatty(STDERR_FILENO) ? open("/dev/null", O_WRONLY) : -1;
    if (nowhere < 0)
        return;
    rescue.standard_error = dup(STDERR_FILENO);
    if (rescue.standard_error >= 0)
        dup2(nowhere, STDERR_FILENO);
    close(nowhere);
}

void tty_enter(Tty *tty)
{
    if (!rescue.entered) {
        tcdrain(tty->output); /* a background job stops here, before it can take the shell's settings for its
                                 own */
        tcgetattr(tty->output, &rescue.cooked);
        set_standard_error_aside();
        rescue.entered = true;
    }
    struct termios raw = rescue.cooked;
    raw.c_iflag &= ~(tcflag_t)(BRKINT | ICRNL | IGNCR | INLCR | ISTRIP | IXON | PARMRK);
    raw.c_oflag &= ~(tcflag_t)OPOST;
    raw.c_lflag &= ~(tcflag_t)(ECHO | ECHONL | ICANON | IEXTEN | ISIG);
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    tcsetattr(tty->output, TCSANOW, &raw);
    rescue.noted &= ~(unsigned)TTY_CONTINUED;
}

void tty_leave(Tty *tty)
{
    if (tty->queue.size > 0) { /* the terminal is not reading: make room for what matters */
        tcflush(tty->output, TCOFLUSH);
        tty->queue.size = tty->queue_sent = 0;
        rescue_terminal();
    } else {
        restore_device();
    }
}

void tty_stop_job(const Tty *tty)
{
    struct sigaction before;
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &before);
    kill(tcgetpgrp(tty->input) == getpgrp() ? 0 : getpid(), SIGTSTP);
    sigaction(SIGTSTP, &before, NULL);
}

WindowSize tty_size(const Tty *tty)
{
    struct winsize size = {0};
    if (ioctl(tty->output, TIOCGWINSZ, &size) != 0 || size.ws_col == 0 || size.ws_row == 0)
        return (WindowSize){0};
    return (WindowSize){size.ws_col, size.ws_row, size.ws_xpixel / size.ws_col, size.ws_ypixel / size.ws_row};
}

static bool is_passing(int error)
{
    return error == EAGAIN || error == EINTR;
}

void tty_flush(Tty *tty)
{
    if (tty->queue.size == 0)
        return;
    ssize_t written =
        write_at_once(tty->output, tty->queue.bytes + tty->queue_sent, tty->queue.size - tty->queue_sent);
    if (written >= 0) {
        tty->queue_sent += (size_t)written;
        tty->bytes_written += (size_t)written;
    } else if (!is_passing(errno)) {
        tty->gone = true;
    }
    if (tty->gone || tty->queue_sent == tty->queue.size)
        tty->queue.size = tty->queue_sent = 0;
}

size_t tty_exchange(Tty *tty, double seconds, uint8_t *input, size_t room)
{
    struct pollfd ends[] = {{.fd = tty->input, .events = POLLIN}, {.fd = tty->output, .events = POLLOUT}};
    if (poll(ends, tty->queue.size > 0 ? 2 : 1, (int)ceil(fmax(seconds, 0) * 1000)) <= 0)
        return 0;
    if (ends[1].revents)
        tty_flush(tty);
    if (!ends[0].revents)
        return 0;
    ssize_t count = read(tty->input, input, room);
    if (count == 0 || (count < 0 && !is_passing(errno)))
        tty->gone = true;
    return count > 0 ? (size_t)count : 0;
}

double monotonic_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
