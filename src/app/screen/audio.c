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

#include <fcntl.h>
#include <portaudio.h>
#include <setjmp.h>
#include <signal.h>
#include <ttymsx/types.h>
#include <unistd.h>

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
    PaStreamParameters mono = {Pa_GetDefaultOutputDevice(), 1, paInt16, latency, NULL};
    return mono.device != paNoDevice &&
           Pa_OpenStream(&audio->stream, NULL, &mono, TTYMSX_SAMPLE_RATE, SAMPLES_AT_ONCE, paDitherOff,
                         supply_samples, &audio->queue) == paNoError &&
           Pa_StartStream(audio->stream) == paNoError;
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
        initialized = Pa_Initialize() == paNoError;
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
        Pa_Terminate();
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

Audio *audio_open(void)
{
    Audio *audio = calloc(1, sizeof *audio);
    setenv("JACK_NO_START_SERVER", "1", 0);
    int errors = mute_errors();
    if (audio && !start_without_signals(audio)) {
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
    Pa_Terminate();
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
