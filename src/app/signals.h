/* Signals that end a run. They are only noted, so that files are closed and stored before the end. */
#ifndef TTYMSX_APP_SIGNALS_H
#define TTYMSX_APP_SIGNALS_H

/* Catches SIGHUP, SIGINT, SIGTERM and SIGPIPE. A blocked read or write then fails with EINTR. */
void signals_catch(void);
/* The one that has come, or 0. */
int signals_caught(void);
/* Dies by it, if one has come, as the shell expects. */
void signals_reraise(void);

#endif
