#include "cli/support/number_text.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { SHORT_DIGITS = 15, FULL_DIGITS = 17, SMALLEST_EXPONENT = -3 };

/* Exact from 1 up. The first few round up, so comparing with them is exact too. */
static const double powers_of_ten[] = {1e-3, 1e-2, 1e-1, 1e0,  1e1,  1e2,  1e3,
                                       1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10,
                                       1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17};

static double power_of_ten(int exponent) { return powers_of_ten[exponent - SMALLEST_EXPONENT]; }

/* size × 10^places, rounded exactly with ties to even. */
static uint64_t scaled(double size, int places) {
  int exponent;
  unsigned __int128 product = (uint64_t)ldexp(frexp(size, &exponent), DBL_MANT_DIG);
  for (int i = 0; i < places; i++) product *= 10;
  const int shift = DBL_MANT_DIG - exponent;
  const unsigned __int128 half = (unsigned __int128)1 << (shift - 1);
  return (uint64_t)((product + half - 1 + ((product >> shift) & 1)) >> shift);
}

static void write_plain(uint64_t digits, int places, char *text) {
  for (; places > 0 && digits % 10 == 0; places--) digits /= 10;
  char reversed[CLI_NUMBER_SIZE];
  int length = 0;
  for (int i = 0; digits > 0 || i <= places; i++, digits /= 10) {
    if (i == places && i > 0) reversed[length++] = '.';
    reversed[length++] = (char)('0' + digits % 10);
  }
  while (length > 0) *text++ = reversed[--length];
  *text = '\0';
}

void cli_number_text(double value, char text[CLI_NUMBER_SIZE]) {
  const double size = fabs(value);
  if (!(size >= power_of_ten(SMALLEST_EXPONENT) && size < power_of_ten(SHORT_DIGITS - 1))) {
    (void)snprintf(text, CLI_NUMBER_SIZE, "%.*g", SHORT_DIGITS, value);
    if (strtod(text, NULL) != value)
      (void)snprintf(text, CLI_NUMBER_SIZE, "%.*g", FULL_DIGITS, value);
    return;
  }
  int exponent = SMALLEST_EXPONENT;
  while (size >= power_of_ten(exponent + 1)) exponent++;
  int places = SHORT_DIGITS - 1 - exponent;
  /* Both operands are exact, so the quotient is what strtod would give. */
  if ((double)scaled(size, places) / power_of_ten(places) != size)
    places += FULL_DIGITS - SHORT_DIGITS;
  if (value < 0) *text++ = '-';
  write_plain(scaled(size, places), places, text);
}
