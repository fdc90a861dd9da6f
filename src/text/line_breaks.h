/* Where a paragraph may be broken into lines, by Unicode's annex 14, and where it is best broken.
 * A place counts the characters before it. */
#ifndef RCV_TEXT_LINE_BREAKS_H
#define RCV_TEXT_LINE_BREAKS_H

#include <stdint.h>

#include "base/array.h"

enum { RCV_SOFT_HYPHEN = 0xAD };

/* What the shaping of the whole paragraph made of one character. */
typedef struct rcv_shaped_character {
  double advance; /* of the cluster that it starts */
  bool starts_cluster;
} rcv_shaped_character;

/* Starts zeroed, and serves paragraph after paragraph. */
typedef struct rcv_line_breaker {
  const uint32_t *text;
  uint32_t count;
  RCV_ARRAY(rcv_shaped_character) characters; /* for the caller to fill in */
  RCV_ARRAY(char) breaks;                     /* libunibreak's verdict after each character */
} rcv_line_breaker;

/* `language` is a BCP 47 tag or NULL. Returns false when memory runs out. */
bool rcv_line_breaker_start(rcv_line_breaker *breaker, const uint32_t *text, uint32_t count,
                            const char *language);
void rcv_line_breaker_free(rcv_line_breaker *breaker);

bool rcv_can_break_at(const rcv_line_breaker *breaker, uint32_t place);

/* The end of the longest line from `start` that fits in `width` and ends by `limit`. A word that is
 * too long is broken between clusters, and a line holds at least one, even past the limit. */
uint32_t rcv_find_line_end(const rcv_line_breaker *breaker, uint32_t start, uint32_t limit,
                           double width);

/* The end of that line without the spaces that the break swallows. */
uint32_t rcv_trim_line(const rcv_line_breaker *breaker, uint32_t start, uint32_t end);

/* Whether justification may widen the gap between the clusters that start at these characters,
 * which stand side by side in this order. */
bool rcv_gap_can_stretch(const rcv_line_breaker *breaker, uint32_t left, uint32_t right);

#endif
