/* When the guest last read the keyboard in each way. Nothing in the machine depends on it, so it is not
 * saved. */
#ifndef TTYMSX_LIBRARY_KEY_READS_H
#define TTYMSX_LIBRARY_KEY_READS_H

#include <ttymsx/ttymsx.h>

/* 0 is never. */
typedef struct {
    uint64_t waited, polled, rows[TTYMSX_KEY_ROWS];
} KeyReads;

void key_reads_end_frame(Ttymsx *msx);

#endif
