/* Noting when the guest reads the keyboard, and telling the host. */
#include "library/instance.h"

void key_reads_end_frame(Ttymsx *msx)
{
    Ppi *ppi = &msx->machine->ppi;
    for (unsigned row = 0; ppi->rows_asked; row++, ppi->rows_asked >>= 1)
        if ((ppi->rows_asked & 1) && row < TTYMSX_KEY_ROWS)
            msx->key_reads.rows[row] = msx->machine->now;
}

/* Loading a state can turn the clock back. */
static uint64_t since(const Ttymsx *msx, uint64_t time)
{
    return time == 0 || time > msx->machine->now ? UINT64_MAX : msx->machine->now - time;
}

TtymsxKeyInterest ttymsx_key_interest(const Ttymsx *msx)
{
    const KeyReads *reads = &msx->key_reads;
    TtymsxKeyInterest interest = {.editing = msx->console.editing,
                                  .since_wait = since(msx, reads->waited),
                                  .since_poll = since(msx, reads->polled)};
    for (unsigned row = 0; row < TTYMSX_KEY_ROWS; row++)
        interest.since_row_read[row] = since(msx, reads->rows[row]);
    return interest;
}
