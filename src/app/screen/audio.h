/* The sound card, through PortAudio. Having none, or losing it, means silence and no message. */
#ifndef TTYMSX_APP_SCREEN_AUDIO_H
#define TTYMSX_APP_SCREEN_AUDIO_H

#include <stddef.h>
#include <stdint.h>

typedef struct Audio Audio;

/* NULL if there is no device, or no PortAudio in this build. */
Audio *audio_open(void);
/* Takes NULL. */
void audio_close(Audio *audio);
/* `speed` is the machine's. */
void audio_play(Audio *audio, const int16_t *samples, size_t count, double speed);

#endif
