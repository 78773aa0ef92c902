/* libttymsx: converting BASIC programs between text and the tokenised form. No machine is needed. */
#ifndef TTYMSX_LISTING_H
#define TTYMSX_LISTING_H

#include <ttymsx/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Both take a program in either form. Text may be UTF-8, UTF-16 or MSX characters, with any line ends, and is
 * stored as LOAD would store it. The region gives the character set. Only the host's `warning` is used; the
 * host and the error may be NULL. The result is for the caller to free(), or NULL if the program is refused.
 */

/* UTF-8 with LF line ends, and a terminator that *size does not count. */
char *ttymsx_list(TtymsxBytes program, TtymsxRegion region, const TtymsxHost *host, size_t *size,
                  TtymsxError *error);

/* The file that SAVE would write. */
uint8_t *ttymsx_tokenize(TtymsxBytes program, TtymsxRegion region, const TtymsxHost *host, size_t *size,
                         TtymsxError *error);

#ifdef __cplusplus
}
#endif

#endif
