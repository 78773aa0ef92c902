/* Roots, powers, logarithms, trigonometry and random numbers, with the original's digits. */
#ifndef TTYMSX_FIRMWARE_MATH_FUNCTIONS_H
#define TTYMSX_FIRMWARE_MATH_FUNCTIONS_H

#include "firmware/math/bcd.h"

typedef Bcd BcdFunction(Bcd x, MathStatus *status);

BcdFunction bcd_sqr, bcd_sin, bcd_cos, bcd_tan, bcd_atn, bcd_log, bcd_exp;

Bcd bcd_power(Bcd base, Bcd exponent, MathStatus *status);

/* RND's state at power-on and after RUN, NEW and CLEAR: store it at RNDX as a double. */
#define BCD_RANDOM_SEED ((Bcd){UINT64_C(0x0040649651372358)})

/* RND(x). Only the digits of *state count. */
Bcd bcd_random(Bcd x, Bcd *state);

#endif
