/* Standard input, read as it arrives and turned into MSX text. */
#ifndef TTYMSX_APP_SESSION_STDIN_TEXT_H
#define TTYMSX_APP_SESSION_STDIN_TEXT_H

#include "formats/buffer.h"
#include "formats/listing.h"

typedef struct {
    Buffer buffer;
    size_t taken;
} ByteQueue;

static inline size_t queue_size(const ByteQueue *queue)
{
    return queue->buffer.size - queue->taken;
}

static inline const uint8_t *queue_front(const ByteQueue *queue)
{
    return queue->buffer.bytes ? queue->buffer.bytes + queue->taken : (const uint8_t *)"";
}

static inline void queue_drop(ByteQueue *queue, size_t count)
{
    queue->taken += count;
    if (queue->taken == queue->buffer.size)
        queue->taken = queue->buffer.size = 0;
}

typedef struct {
    ByteQueue text; /* each line ends in CR */
    TextDecoder decoder;
    bool is_terminal, ended;
    bool may_be_program; /* nothing has been read yet, and it is the prompt that asks */
    Buffer program;      /* all of it, instead of text, if it turned out to be a tokenised program */
    bool line_feed_due;
} StdinText;

void stdin_text_init(StdinText *input, Charset charset);
void stdin_text_free(StdinText *input);
/* Adds to the text. False if nothing was added: the input has ended, a signal came or, unless
 * `may_block`, nothing has arrived. All output is flushed before a wait. */
bool stdin_text_read(StdinText *input, bool may_block);
/* Drops what is left, and reads no more. */
void stdin_text_end(StdinText *input);
/* The next byte of it as a text file with CR LF line ends, or -1 at its end. */
int stdin_text_file_byte(StdinText *input, bool take);

#endif
