/* The program that --demo runs. */
#ifndef TTYMSX_APP_MEDIA_DEMO_H
#define TTYMSX_APP_MEDIA_DEMO_H

#include <ttymsx/types.h>

TtymsxBytes demo_listing(void);

#endif
