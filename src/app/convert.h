/* --list and --tokenize. */
#ifndef TTYMSX_APP_CONVERT_H
#define TTYMSX_APP_CONVERT_H

#include "app/options.h"

/* Writes the converted program to standard output, and gives the exit status. */
int convert_program(const Options *options);

#endif
