/* A run in full screen: at true speed, with the terminal as display and keyboard, and with sound. */
#ifndef TTYMSX_APP_SCREEN_FULLSCREEN_H
#define TTYMSX_APP_SCREEN_FULLSCREEN_H

#include "app/session/session.h"

/* Runs until the user quits or the run ends, on /dev/tty unless standard input and output are both the
 * terminal. False, having reported why, if there is no terminal. */
bool fullscreen_run(Session *session);

#endif
