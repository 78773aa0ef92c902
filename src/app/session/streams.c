#include "app/session/streams.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "app/report.h"
#include "app/signals.h"
#include "formats/wav.h"

enum { SERIAL_PATIENCE_MS = 1000 };

bool stream_open(FILE **stream, const char *path)
{
    *stream = !path ? NULL : strcmp(path, "-") == 0 ? stdout : fopen(path, "wb");
    return !path || *stream || report("%s: %s", path, strerror(errno));
}

bool stream_close(FILE *stream, const char *path)
{
    if (!stream)
        return true;
    bool sound = fflush(stream) == 0 && !ferror(stream);
    if (stream != stdout)
        sound &= fclose(stream) == 0;
    return sound || signals_caught() || report("%s: could not be written: %s", path, strerror(errno));
}

static void write_wav_header(FILE *wav, uint64_t samples)
{
    Buffer header = {0};
    wav_write_header(&header, TTYMSX_SAMPLE_RATE, sizeof(int16_t), samples);
    if (!header.out_of_memory)
        fwrite(header.bytes, 1, header.size, wav);
    buffer_free(&header);
}

static bool open_serial(Streams *streams, const char *path)
{
    struct stat status;
    streams->serial = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK);
    if (streams->serial < 0 || fstat(streams->serial, &status) != 0)
        return report("%s: %s", path, strerror(errno));
    struct termios settings;
    if (tcgetattr(streams->serial, &settings) == 0) {
        cfmakeraw(&settings);
        tcsetattr(streams->serial, TCSANOW, &settings);
    }
    return S_ISCHR(status.st_mode) || S_ISFIFO(status.st_mode) || report("%s: not a tty, pty or FIFO", path);
}

bool streams_open(Streams *streams, const Options *options)
{
    *streams = (Streams){.options = options, .serial = -1};
    if ((options->serial && !open_serial(streams, options->serial)) ||
        !stream_open(&streams->wav, options->wav) || !stream_open(&streams->printer, options->printer) ||
        !stream_open(&streams->trace, options->trace))
        return false;
    /* The length is not known yet; players take the greatest for a stream. */
    if (streams->wav)
        write_wav_header(streams->wav, UINT32_MAX);
    return true;
}

bool streams_are_sound(const Streams *streams)
{
    return !(streams->wav && ferror(streams->wav)) && !(streams->printer && ferror(streams->printer)) &&
           !(streams->trace && ferror(streams->trace));
}

bool streams_close(Streams *streams)
{
    const Options *options = streams->options;
    if (!options)
        return true;
    if (streams->wav && streams->wav != stdout && fseek(streams->wav, 0, SEEK_SET) == 0)
        write_wav_header(streams->wav, streams->samples);
    if (streams->serial >= 0)
        close(streams->serial);
    bool sound = stream_close(streams->wav, options->wav);
    sound &= stream_close(streams->printer, options->printer);
    sound &= stream_close(streams->trace, options->trace);
    return sound;
}

void streams_write_samples(Streams *streams, const int16_t *samples, size_t count)
{
    if (!streams->wav)
        return;
    for (size_t i = 0; i < count; i++) {
        putc_unlocked(samples[i] & 0xFF, streams->wav);
        putc_unlocked((uint16_t)samples[i] >> 8, streams->wav);
    }
    streams->samples += count;
    if (streams->wav == stdout)
        fflush(stdout);
}

void streams_send_serial(Streams *streams, uint8_t byte)
{
    /* A far end that has stopped reading loses bytes, as on a real line. */
    struct pollfd line = {streams->serial, POLLOUT, 0};
    while (write(streams->serial, &byte, 1) < 0 && errno == EAGAIN)
        if (streams->serial_stalled || (streams->serial_stalled = poll(&line, 1, SERIAL_PATIENCE_MS) <= 0))
            return;
    streams->serial_stalled = false;
}

int streams_receive_serial(Streams *streams)
{
    uint8_t byte;
    return read(streams->serial, &byte, 1) == 1 ? byte : TTYMSX_NO_BYTE;
}
