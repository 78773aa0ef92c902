#include "app/session/feed.h"

#include <string.h>

#include "app/report.h"
#include "formats/characters.h"

enum {
    POLLS_BEFORE_A_KEY = 4, /* so that a loop which empties the key buffer ends before it is given one */
    LONGEST_EDIT = 4096     /* of a line with control codes, which may rub out what they follow */
};

void feed_init(Feed *feed, const StartPlan *plan, Charset charset)
{
    *feed = (Feed){.input_is_data = plan->has_program};
    buffer_append(&feed->commands.buffer, plan->commands.bytes, plan->commands.size);
    stdin_text_init(&feed->input, charset);
}

void feed_free(Feed *feed)
{
    buffer_free(&feed->commands.buffer);
    buffer_free(&feed->pasted.buffer);
    stdin_text_free(&feed->input);
}

void feed_line_begins(Feed *feed)
{
    feed->in_line = false;
}

bool feed_paste(Feed *feed, uint32_t character, Charset charset)
{
    uint8_t text[CHARSET_MAX_BYTES];
    size_t length = charset_from_unicode(charset, character == '\n' ? CHAR_RETURN : character, text);
    buffer_append(&feed->pasted.buffer, text, length);
    return length > 0;
}

bool feed_has_text(const Feed *feed)
{
    return queue_size(&feed->commands) || queue_size(&feed->pasted) || queue_size(&feed->input.text);
}

/* The length of the queue's first line, if it has all come and is not too long. */
typedef struct {
    size_t length;
    bool whole, too_long;
} LineSurvey;

static LineSurvey survey_line(const ByteQueue *queue)
{
    const uint8_t *text = queue_front(queue);
    LineSurvey line = {0};
    size_t shown = 0;
    for (; line.length < queue_size(queue) && text[line.length] != CHAR_RETURN; line.length++)
        shown += text[line.length] >= ' ';
    line.whole = line.length < queue_size(queue);
    line.too_long = shown > LISTING_MAX_LINE || line.length > LONGEST_EDIT;
    return line;
}

static void note_prompt_line(Feed *feed, const uint8_t *text, size_t length)
{
    size_t start = 0;
    while (start < length && (text[start] == ' ' || text[start] == '\t'))
        start++;
    feed->line_was_blank = start == length;
    if (start < length)
        feed->run_is_due = text[start] >= '0' && text[start] <= '9';
}

static void refuse_line(Feed *feed, ByteQueue *queue)
{
    enum { QUOTED = 20 };
    report("a line is over the limit of %d characters and was not typed: %.*s...", LISTING_MAX_LINE, QUOTED,
           (const char *)queue_front(queue));
    feed->refused_a_line = true;
    for (bool ended = false; !ended;) {
        LineSurvey line = survey_line(queue);
        queue_drop(queue, line.length + line.whole);
        ended = line.whole || queue != &feed->input.text || !stdin_text_read(&feed->input, true);
    }
}

/* Brings a line that may be typed at the prompt to the front of `queue`. False if there is none yet. */
static bool ready_line(Feed *feed, ByteQueue *queue, bool may_block)
{
    bool is_stdin = queue == &feed->input.text;
    for (;;) {
        if (is_stdin && queue_size(queue) && *queue_front(queue) == CHAR_END_MARK)
            stdin_text_end(&feed->input);
        LineSurvey line = survey_line(queue);
        if (line.too_long) {
            refuse_line(feed, queue);
        } else if (line.whole || (line.length && is_stdin && feed->input.ended)) {
            note_prompt_line(feed, queue_front(queue), line.length);
            return true;
        } else if (!is_stdin || feed->input.ended ||
                   (!stdin_text_read(&feed->input, may_block) && !feed->input.ended)) {
            return false;
        }
    }
}

static int take_from(Feed *feed, ByteQueue *queue)
{
    uint8_t code = *queue_front(queue);
    queue_drop(queue, 1);
    feed->in_line = code != CHAR_RETURN;
    feed->empty_polls = 0;
    return code;
}

static int key_at_end(Feed *feed, TtymsxKeyRequest request)
{
    /* A last line needs no line end. */
    if (feed->in_line && request.place != TTYMSX_IN_PROGRAM) {
        feed->in_line = false;
        return CHAR_RETURN;
    }
    if (request.dos && !feed->end_mark_given && !request.polled && !feed->others_may_type) {
        feed->end_mark_given = true;
        return CHAR_END_MARK;
    }
    return FEED_EXHAUSTED;
}

static int key_from_stdin(Feed *feed, TtymsxKeyRequest request, bool may_block)
{
    StdinText *input = &feed->input;
    if (queue_size(&input->text) ||
        stdin_text_read(input, may_block && !(request.polled && input->is_terminal)))
        return take_from(feed, &input->text);
    return input->ended ? key_at_end(feed, request) : FEED_NOT_NOW;
}

static int key_at_prompt(Feed *feed, TtymsxKeyRequest request, bool may_block)
{
    if (queue_size(&feed->commands) && (feed->in_line || ready_line(feed, &feed->commands, false)))
        return take_from(feed, &feed->commands);
    if (!feed->input_is_data) {
        if (feed->in_line || ready_line(feed, &feed->input.text, may_block))
            return key_from_stdin(feed, request, may_block);
        if (feed->input.program.size)
            return FEED_PROGRAM;
        if (!feed->input.ended)
            return FEED_NOT_NOW;
    }
    if (!feed->run_is_due)
        return FEED_EXHAUSTED;
    buffer_append_text(&feed->commands.buffer, "RUN\r");
    feed->run_is_due = false;
    return take_from(feed, &feed->commands);
}

int feed_key(Feed *feed, TtymsxKeyRequest request, bool may_block)
{
    feed->was_polled = request.polled;
    if (request.polled && feed->empty_polls < POLLS_BEFORE_A_KEY) {
        feed->empty_polls++;
        return FEED_NOT_NOW;
    }
    if (queue_size(&feed->pasted)) {
        int code = take_from(feed, &feed->pasted);
        feed->in_line = false; /* the user will finish the line, not the end of the input */
        return code;
    }
    if (request.place == TTYMSX_AT_PROMPT)
        return key_at_prompt(feed, request, may_block);
    feed->input.may_be_program = false;
    return key_from_stdin(feed, request, may_block);
}
