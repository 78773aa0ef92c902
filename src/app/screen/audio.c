#include "app/screen/audio.h"

#include <stdlib.h>

#include "app/screen/audio_queue.h"

struct Audio {
    AudioQueue queue;
    void *stream;
};

void audio_play(Audio *audio, const int16_t *samples, size_t count, double speed)
{
    audio_queue_push(&audio->queue, samples, count, speed);
}

#ifdef HAVE_PORTAUDIO

#include <dlfcn.h>
#include <fcntl.h>
#include <portaudio.h>
#include <setjmp.h>
#include <signal.h>
#include <string.h>
#include <ttymsx/types.h>
#include <unistd.h>

/* PortAudio is loaded only when there is sound to play: with ALSA and JACK behind it, linking it would double
 * the time that a batch run takes to start. */
static struct {
    __typeof__(Pa_Initialize) *initialize;
    __typeof__(Pa_GetDefaultOutputDevice) *default_output;
    __typeof__(Pa_OpenStream) *open_stream;
    __typeof__(Pa_StartStream) *start_stream;
    __typeof__(Pa_Terminate) *terminate;
} portaudio;

static bool find_function(void *program, const char *name, void *function)
{
    void *address = dlsym(program, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

/* Names are looked up as the linker would, so a preloaded library still takes precedence. */
static bool load_portaudio(void)
{
    void *program = dlopen("libportaudio.so.2", RTLD_LAZY | RTLD_GLOBAL) ? dlopen(NULL, RTLD_LAZY) : NULL;
    return program && find_function(program, "Pa_Initialize", &portaudio.initialize) &&
           find_function(program, "Pa_GetDefaultOutputDevice", &portaudio.default_output) &&
           find_function(program, "Pa_OpenStream", &portaudio.open_stream) &&
           find_function(program, "Pa_StartStream", &portaudio.start_stream) &&
           find_function(program, "Pa_Terminate", &portaudio.terminate);
}

/* ALSA and JACK write dozens of lines while PortAudio looks for devices. Gives what unmute_errors needs. */
static int mute_errors(void)
{
    int saved = dup(STDERR_FILENO), nowhere = open("/dev/null", O_WRONLY);
    if (saved >= 0 && nowhere >= 0)
        dup2(nowhere, STDERR_FILENO);
    if (nowhere >= 0)
        close(nowhere);
    return saved;
}

static void unmute_errors(int saved)
{
    if (saved >= 0) {
        dup2(saved, STDERR_FILENO);
        close(saved);
    }
}

static int supply_samples(const void *input, void *output, unsigned long count,
                          const PaStreamCallbackTimeInfo *time, PaStreamCallbackFlags flags, void *queue)
{
    (void)input, (void)time, (void)flags;
    audio_queue_pull(queue, output, count);
    return paContinue;
}

static bool start_stream(Audio *audio)
{
    enum { SAMPLES_AT_ONCE = 256 };
    const PaTime latency = 0.02;
    PaStreamParameters mono = {portaudio.default_output(), 1, paInt16, latency, NULL};
    return mono.device != paNoDevice &&
           portaudio.open_stream(&audio->stream, NULL, &mono, TTYMSX_SAMPLE_RATE, SAMPLES_AT_ONCE,
                                 paDitherOff, supply_samples, &audio->queue) == paNoError &&
           portaudio.start_stream(audio->stream) == paNoError;
}

static sigjmp_buf before_initializing;

static void give_up_initializing(int number)
{
    siglongjmp(before_initializing, number);
}

/* PortAudio 19.6 fails an assertion if ALSA's configuration is missing or defines no device. */
static bool initialize(void)
{
    struct sigaction before;
    volatile bool initialized = false;
    sigaction(SIGABRT, &(struct sigaction){.sa_handler = give_up_initializing}, &before);
    if (sigsetjmp(before_initializing, true) == 0)
        initialized = portaudio.initialize() == paNoError;
    sigaction(SIGABRT, &before, NULL);
    return initialized;
}

/* PortAudio's threads inherit the mask. A write to a device that has gone must not end the run by SIGPIPE. */
static bool start_without_signals(Audio *audio)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    bool initialized = initialize(), started = initialized && start_stream(audio);
    if (initialized && !started)
        portaudio.terminate();
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

Audio *audio_open(void)
{
    Audio *audio = calloc(1, sizeof *audio);
    setenv("JACK_NO_START_SERVER", "1", 0);
    int errors = mute_errors();
    if (audio && !(load_portaudio() && start_without_signals(audio))) {
        free(audio);
        audio = NULL;
    }
    unmute_errors(errors);
    return audio;
}

void audio_close(Audio *audio)
{
    if (!audio)
        return;
    /* Closing may flush what is left into a device that has gone. */
    struct sigaction before;
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_IGN}, &before);
    int errors = mute_errors();
    portaudio.terminate();
    unmute_errors(errors);
    sigaction(SIGPIPE, &before, NULL);
    free(audio);
}

#else

Audio *audio_open(void)
{
    return NULL;
}

void audio_close(Audio *audio)
{
    free(audio);
}

#endif
