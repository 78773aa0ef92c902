/* The keys that do not come through the matrix: start-up commands, pasted text and standard input, each
 * given to the guest when it wants one, by the rules in ttymsx(1) under BATCH. */
#ifndef TTYMSX_APP_SESSION_FEED_H
#define TTYMSX_APP_SESSION_FEED_H

#include "app/media/start_plan.h"
#include "app/session/stdin_text.h"

enum {
    FEED_NOT_NOW = -1,   /* there may be a key later */
    FEED_EXHAUSTED = -2, /* there will be no more for this request */
    FEED_PROGRAM = -3    /* standard input is a tokenised program */
};

typedef struct {
    ByteQueue commands, pasted;
    StdinText input;
    bool input_is_data;  /* it is never typed at the prompt */
    bool in_line;        /* part of the line being edited has been given */
    bool run_is_due;     /* the last line given at the prompt had a number */
    bool end_mark_given; /* the DOS has had its 1Ah */
    bool refused_a_line;
    bool was_polled; /* the last request */
    unsigned empty_polls;
    bool line_was_blank;  /* the last one at the prompt */
    bool others_may_type; /* so the end of standard input is not the end of all input */
} Feed;

void feed_init(Feed *feed, const StartPlan *plan, Charset charset);
void feed_free(Feed *feed);
/* An MSX code or a FEED_ value. Unless `may_block`, only input that has already come is used. */
int feed_key(Feed *feed, TtymsxKeyRequest request, bool may_block);
void feed_line_begins(Feed *feed);
bool feed_paste(Feed *feed, uint32_t character, Charset charset);
/* Whether some text is known to be waiting. */
bool feed_has_text(const Feed *feed);

#endif
