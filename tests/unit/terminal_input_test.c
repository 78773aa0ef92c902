/* The decoder of terminal input, and the pacing of frames by the terminal's replies. */
#include <math.h>

#include "check.h"
#include "terminal/decoder.h"
#include "terminal/link.h"

enum { MOST_EVENTS = 64 };

static Event events[MOST_EVENTS];
static size_t event_count;
static Decoder decoder;

static void collect(void *context, const Event *event)
{
    (void)context;
    events[event_count++ % MOST_EVENTS] = *event;
}

static void feed(const char *bytes)
{
    decoder_feed(&decoder, (const uint8_t *)bytes, strlen(bytes));
}

/* One byte at a time, as the slowest link would bring them. */
static void decode(const char *bytes, bool kitty)
{
    decoder = (Decoder){.sink = collect, .releases_reported = kitty};
    event_count = 0;
    for (; *bytes; bytes++)
        decoder_feed(&decoder, (const uint8_t *)bytes, 1);
}

static const char *typed_text(void)
{
    static char text[MOST_EVENTS + 1];
    size_t length = 0;
    for (size_t i = 0; i < event_count && i < MOST_EVENTS; i++)
        text[length++] =
            (char)(events[i].kind == EVENT_KEY && events[i].stroke.key <= '~' ? events[i].stroke.key : '?');
    text[length] = '\0';
    return text;
}

typedef struct {
    const char *bytes;
    uint32_t key;
    unsigned held;
    StrokeKind kind;
} KeyCase;

static void check_keys(const KeyCase *cases, bool kitty)
{
    for (; cases->bytes; cases++) {
        decode(cases->bytes, kitty);
        CHECK_EQUAL(event_count, 1);
        CHECK_EQUAL(events[0].kind, EVENT_KEY);
        CHECK_EQUAL(events[0].stroke.key, cases->key);
        CHECK_EQUAL(events[0].stroke.held, cases->held);
        CHECK_EQUAL(events[0].stroke.kind, cases->kind);
    }
}

static void keys_of_ordinary_terminals(void)
{
    static const KeyCase cases[] = {
        {"a", 'a', 0, STROKE_TYPED},
        {"\xC3\xA9", 0xE9, 0, STROKE_TYPED},
        {"\x7F", '\b', 0, STROKE_TYPED},
        {"\r\n", '\r', 0, STROKE_TYPED},
        {"\n", '\r', 0, STROKE_TYPED},
        {"\033[A", NAMED_UP, 0, STROKE_TYPED},
        {"\033OD", NAMED_LEFT, 0, STROKE_TYPED},
        {"\033[1;2H", NAMED_HOME, HELD_SHIFT, STROKE_TYPED},
        {"\033[3;5~", NAMED_DELETE, HELD_CONTROL, STROKE_TYPED},
        {"\033OP", NAMED_F1, 0, STROKE_TYPED},
        {"\033[1;2R", NAMED_F1 + 2, HELD_SHIFT, STROKE_TYPED},
        {"\033[[E", NAMED_F1 + 4, 0, STROKE_TYPED},
        {"\033[24~", NAMED_F12, 0, STROKE_TYPED},
        {"\033[200~x\033[201~", 'x', 0, STROKE_PASTED},
        {0},
    };
    check_keys(cases, false);
}

static void keys_of_the_kitty_protocol(void)
{
    static const KeyCase cases[] = {
        {"\033[97;;97u", 'a', 0, STROKE_PRESSED},
        {"\033[97:65;2;65u", 'A', HELD_SHIFT, STROKE_PRESSED},
        {"\033[97;65;65u", 'A', 0, STROKE_PRESSED}, /* Caps Lock */
        {"\033[49:33;2u", '!', HELD_SHIFT, STROKE_PRESSED},
        {"\033[97;1:2;97u", 'a', 0, STROKE_REPEATED},
        {"\033[97;1:3u", 'a', 0, STROKE_RELEASED},
        {"\033[99;5u", CONTROL('C'), HELD_CONTROL, STROKE_PRESSED},
        {"\033[1089::99;5u", CONTROL('C'), HELD_CONTROL, STROKE_PRESSED}, /* on a Russian layout */
        {"\033[93;5u", CONTROL(']'), HELD_CONTROL, STROKE_PRESSED},
        {"\033[27u", ASCII_ESCAPE, 0, STROKE_PRESSED},
        {"\033[127u", '\b', 0, STROKE_PRESSED},
        {"\033[57414u", '\r', 0, STROKE_PRESSED},
        {"\033[57441;2u", NAMED_SHIFT, HELD_SHIFT, STROKE_PRESSED},
        {"\033[C", NAMED_RIGHT, 0, STROKE_PRESSED},
        {"\033[1;1:3C", NAMED_RIGHT, 0, STROKE_RELEASED},
        {"\033[0;;229u", 0xE5, 0, STROKE_TYPED},
        {0},
    };
    check_keys(cases, true);
}

static void replies_and_the_mouse(void)
{
    decode("\033[0n\033[?62;4;22c\033[?31u\033[?2026;0$y\033[?2026;2$y\033[6;20;10t\033[2;3R\033[O\033[I",
           false);
    const EventKind kinds[] = {EVENT_STATUS,          EVENT_ATTRIBUTES,  EVENT_KITTY_FLAGS,
                               EVENT_CAN_SYNCHRONIZE, EVENT_CELL_PIXELS, EVENT_CURSOR_PLACE,
                               EVENT_FOCUS_LOST};
    CHECK_EQUAL(event_count, sizeof kinds / sizeof *kinds);
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        CHECK_EQUAL(events[i].kind, kinds[i]);
    CHECK(events[1].value == 1 && events[2].value == 31);
    CHECK(events[4].column == 10 && events[4].row == 20 && events[5].column == 2);

    decode("\033[<2;5;7M\033[<34;6;7M\033[<64;6;7M\033[<2;6;7m", false);
    CHECK(events[0].column == 4 && events[0].row == 6 && events[0].value == MOUSE_RIGHT);
    CHECK(events[1].column == 5 && events[2].value == MOUSE_RIGHT && events[3].value == 0);
}

static void escape_is_a_key_after_a_silence_or_before_text(void)
{
    decode("\033", false);
    CHECK(event_count == 0 && decoder_patience(&decoder) < 0.1);
    decoder_give_up(&decoder);
    CHECK(isinf(decoder_patience(&decoder)));
    feed("\033x\033\033[A");
    CHECK_TEXT(typed_text(), "\033\033x\033?");
}

static void sequences_cut_off_anywhere_lose_nothing_else(void)
{
    static const char *const sequences[] = {
        "\033[97:65;2:1;65u", "\033[<35;100;20M", "\033[?2026;2$y", "\033OP", "\033[[A",
        "\033[M!!!",          "\xF0\x9F\xAC\x80"};
    for (size_t i = 0; i < sizeof sequences / sizeof *sequences; i++) {
        for (size_t length = 2; length < strlen(sequences[i]); length++) {
            decode("", false);
            decoder_feed(&decoder, (const uint8_t *)sequences[i], length);
            decoder_give_up(&decoder);
            feed("ok");
            decoder_feed(&decoder, (const uint8_t *)sequences[i], length);
            feed("\003");
            CHECK_TEXT(typed_text(), "ok\003");
        }
    }
}

static void random_bytes_leave_it_working(void)
{
    static const char likely[] = "\033\033[[[0123456789999;;::<?u~MmO";
    uint64_t seed = 5;
    for (int round = 0; round < 5000; round++) {
        decode("", round % 2);
        for (int i = 0; i < 300; i++) {
            uint64_t random = check_random(&seed);
            uint8_t byte =
                random % 8 ? (uint8_t)likely[(random >> 8) % (sizeof likely - 1)] : (uint8_t)(random >> 8);
            decoder_feed(&decoder, &byte, 1);
        }
        for (size_t i = 0; i < event_count && i < MOST_EVENTS; i++)
            CHECK(events[i].stroke.key <= NAMED_F12);
        decoder_give_up(&decoder);
        event_count = 0;
        feed("ok");
        CHECK_TEXT(typed_text(), "ok");
    }
    decode("\033[", false);
    for (int i = 0; i < 1000; i++)
        feed("9;");
    feed("uok");
    CHECK_TEXT(typed_text(), "ok");
}

typedef struct {
    int frames;
    double latest; /* the longest that a frame took to arrive, after the first second */
} Traffic;

/* Offers a frame sixty times a second, for ten seconds. */
static Traffic simulate_link(double bytes_a_second, double round_trip, size_t frame_bytes)
{
    enum { TICKS = 10000, TICKS_A_FRAME = 17 };
    static double replies[TICKS];
    Traffic traffic = {0};
    Link link = link_start();
    double free_at = 0;
    int answered = 0;
    for (int tick = 0; tick < TICKS; tick++) {
        double now = tick / 1000.0;
        for (; answered < traffic.frames && replies[answered] <= now; answered++)
            link_replied(&link, now);
        if (tick % TICKS_A_FRAME != 0 || !link_is_ready(&link, now))
            continue;
        size_t bytes = traffic.frames == 0 ? 50 : frame_bytes;
        link_sent(&link, now, bytes);
        free_at = fmax(free_at, now) + (double)bytes / bytes_a_second;
        replies[traffic.frames++] = free_at + round_trip;
        traffic.latest = now > 1 ? fmax(traffic.latest, free_at + round_trip / 2 - now) : 0;
    }
    return traffic;
}

static void a_slow_link_is_kept_full_and_nothing_queues(void)
{
    Traffic traffic = simulate_link(100e3, 0.1, 10000);
    CHECK(traffic.frames >= 90);
    CHECK(traffic.latest < 0.1 + 0.05 + 0.03);
}

static void a_fast_link_gets_every_frame_however_far(void)
{
    CHECK(simulate_link(50e6, 0.001, 50000).frames >= 580);
    CHECK(simulate_link(10e6, 0.1, 5000).frames >= 540);
}

static void silence_is_waited_out(void)
{
    Link link = link_start();
    link_sent(&link, 0, 100000);
    CHECK(!link_is_ready(&link, 0.1));
    CHECK(link_is_ready(&link, 1) && link.mute);
    link_replied(&link, 1.5);
    link_sent(&link, 2, 100);
    CHECK(!link.mute && !link_is_ready(&link, 4));
    CHECK(link_is_ready(&link, 10));
}

int main(void)
{
    RUN(keys_of_ordinary_terminals);
    RUN(keys_of_the_kitty_protocol);
    RUN(replies_and_the_mouse);
    RUN(escape_is_a_key_after_a_silence_or_before_text);
    RUN(sequences_cut_off_anywhere_lose_nothing_else);
    RUN(random_bytes_leave_it_working);
    RUN(a_slow_link_is_kept_full_and_nothing_queues);
    RUN(a_fast_link_gets_every_frame_however_far);
    RUN(silence_is_waited_out);
    return check_status();
}
