#include "app/session/stdin_text.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "app/progress.h"
#include "app/report.h"
#include "app/signals.h"

enum { PIECE = 4096, TELLING_LENGTH = 4 };

static void warn(void *context, const char *message)
{
    (void)context;
    report("standard input: %s", message);
}

void stdin_text_init(StdinText *input, Charset charset)
{
    *input = (StdinText){.is_terminal = isatty(STDIN_FILENO), .may_be_program = true};
    text_decoder_init(&input->decoder, charset, warn, NULL);
}

void stdin_text_free(StdinText *input)
{
    buffer_free(&input->text.buffer);
    buffer_free(&input->program);
}

void stdin_text_end(StdinText *input)
{
    queue_drop(&input->text, queue_size(&input->text));
    input->ended = true;
}

/* The number of bytes read, 0 at the end, or -1 if there are none now. */
static ssize_t read_piece(uint8_t piece[PIECE], bool may_block)
{
    struct pollfd watch = {STDIN_FILENO, POLLIN, 0};
    while (poll(&watch, 1, 0) <= 0) {
        if (!may_block)
            return -1;
        progress_clear();
        fflush(NULL);
        /* The limit covers a signal that comes just before the wait. */
        if (signals_caught() || (poll(&watch, 1, 1000) < 0 && errno != EINTR))
            return -1;
    }
    ssize_t count = read(STDIN_FILENO, piece, PIECE);
    return count < 0 && errno != EINTR && errno != EAGAIN ? 0 : count;
}

static void decode(StdinText *input, const uint8_t *bytes, size_t size)
{
    ByteQueue *text = &input->text;
    if (text->taken) {
        memmove(text->buffer.bytes, queue_front(text), queue_size(text));
        text->buffer.size -= text->taken;
        text->taken = 0;
    }
    uint8_t *room = buffer_extend(&text->buffer, TEXT_DECODER_ROOM(size));
    if (room)
        text->buffer.size -= TEXT_DECODER_ROOM(size) - text_decoder_feed(&input->decoder, bytes, size, room);
    input->ended = !room || size == 0;
}

/* For input that starts with FFh: enough is read to tell UTF-16 from a program, and then all of a program. */
static void read_marked_input(StdinText *input, uint8_t piece[PIECE], ssize_t count)
{
    Buffer *all = &input->program;
    for (; count > 0 && all->size <= LISTING_MAX_SIZE; count = read_piece(piece, true)) {
        buffer_append(all, piece, (size_t)count);
        if (all->size >= TELLING_LENGTH && listing_kind(all->bytes, all->size) != LISTING_TOKENIZED)
            break;
    }
    if (listing_kind(all->bytes, all->size) == LISTING_TOKENIZED) {
        input->ended = true;
        return;
    }
    decode(input, all->bytes, all->size);
    buffer_free(all);
}

bool stdin_text_read(StdinText *input, bool may_block)
{
    size_t before = queue_size(&input->text);
    while (!input->ended && queue_size(&input->text) == before) {
        uint8_t piece[PIECE];
        ssize_t count = read_piece(piece, may_block);
        if (count < 0)
            return false;
        if (input->may_be_program && count > 0 && piece[0] == LISTING_TOKENIZED_MARK)
            read_marked_input(input, piece, count);
        else
            decode(input, piece, (size_t)count);
        input->may_be_program = false;
    }
    return queue_size(&input->text) > before;
}

int stdin_text_file_byte(StdinText *input, bool take)
{
    input->may_be_program = false;
    if (input->line_feed_due) {
        input->line_feed_due = !take;
        return '\n';
    }
    if (!queue_size(&input->text) && !stdin_text_read(input, true))
        return -1;
    uint8_t code = *queue_front(&input->text);
    if (take) {
        queue_drop(&input->text, 1);
        input->line_feed_due = code == '\r';
    }
    return code;
}
