#include "base/decimal.h"

#include <math.h>

bool rcv_parse_decimal(const char *text, size_t length, double *value) {
  const bool is_signed = length > 0 && (text[0] == '-' || text[0] == '+');
  double digits = 0, divisor = 1;
  bool has_digit = false, has_point = false;
  for (size_t i = is_signed; i < length; i++) {
    if (text[i] == '.' && !has_point) {
      has_point = true;
      continue;
    }
    if (text[i] < '0' || text[i] > '9') return false;
    has_digit = true;
    digits = digits * 10 + (text[i] - '0');
    if (has_point) divisor *= 10;
  }
  *value = (is_signed && text[0] == '-' ? -digits : digits) / divisor;
  return has_digit && isfinite(*value);
}
