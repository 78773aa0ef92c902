/* The audio queue against a mock device with a clock of its own, and the pacing that feeds it. */
#include <math.h>
#include <ttymsx/types.h>

#include "app/screen/audio_queue.h"
#include "app/screen/pacing.h"
#include "check.h"

enum { FRAME = TTYMSX_SAMPLE_RATE / 60, PERIOD = 256, DEVICE_BUFFER = TTYMSX_SAMPLE_RATE / 50, SAW = 100 };

typedef struct {
    unsigned underruns, teeth, jumps;
    size_t longest;
} Hearing;

/* The machine plays a sawtooth of 441 Hz. Each of its frames comes up to 10 ms late, as on a busy host. */
static Hearing listen(double device_speed, double machine_speed, double seconds)
{
    static AudioQueue queue;
    memset(&queue, 0, sizeof queue);
    Hearing hearing = {0};
    uint64_t seed = 1;
    int16_t samples[FRAME], last = 0;
    for (long frame = 0, period = 0; (double)frame < seconds * 60 * machine_speed; frame++) {
        double now = (double)frame / 60 / machine_speed + (double)(check_random(&seed) % 10) / 1000;
        for (; (double)period * PERIOD / TTYMSX_SAMPLE_RATE / device_speed < now; period++) {
            audio_queue_pull(&queue, samples, PERIOD);
            for (int i = 0; i < PERIOD; last = samples[i++]) {
                hearing.teeth += last >= SAW / 2 && samples[i] < SAW / 2;
                hearing.jumps += samples[i] > last + 2 * machine_speed;
            }
        }
        for (int i = 0; i < FRAME; i++)
            samples[i] = (int16_t)((frame * FRAME + i) % SAW);
        audio_queue_push(&queue, samples, FRAME, machine_speed);
        if (audio_queue_length(&queue) > hearing.longest)
            hearing.longest = audio_queue_length(&queue);
    }
    hearing.underruns = queue.underruns;
    return hearing;
}

static void check_ten_minutes(double device_speed)
{
    Hearing hearing = listen(device_speed, 1, 600);
    CHECK_EQUAL(hearing.underruns, 0);
    CHECK_EQUAL(hearing.jumps, 0);
    CHECK(hearing.longest + DEVICE_BUFFER < TTYMSX_SAMPLE_RATE / 10);
    CHECK(fabs(hearing.teeth / 600.0 - 441) < 0.1);
}

static void a_device_half_a_percent_fast(void)
{
    check_ten_minutes(1.005);
}

static void a_device_half_a_percent_slow(void)
{
    check_ten_minutes(0.995);
}

static void double_speed_is_an_octave_up(void)
{
    Hearing hearing = listen(1, 2, 20);
    CHECK_EQUAL(hearing.underruns, 0);
    CHECK(fabs(hearing.teeth / 20.0 - 882) < 4);
}

static void a_device_that_stops_only_fills_the_queue(void)
{
    CHECK_EQUAL(listen(1e-9, 1, 5).longest, AUDIO_QUEUE_SIZE);
}

static void pacing_makes_up_for_a_delay_but_not_for_sleep(void)
{
    Pacing pacing = {.speed = 2};
    pacing_restart(&pacing, 100);
    pacing_advance(&pacing, TTYMSX_CYCLES_PER_SECOND, 101);
    CHECK(pacing.due == 100.5);
    pacing_advance(&pacing, TTYMSX_CYCLES_PER_SECOND, 200);
    CHECK(pacing.due == 200);
}

int main(void)
{
    RUN(a_device_half_a_percent_fast);
    RUN(a_device_half_a_percent_slow);
    RUN(double_speed_is_an_octave_up);
    RUN(a_device_that_stops_only_fills_the_queue);
    RUN(pacing_makes_up_for_a_delay_but_not_for_sleep);
    return check_status();
}
