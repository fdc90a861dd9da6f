/* The cheapest way to spell charstrings and subroutines with calls, at given prices. */
#ifndef RCV_WRITE_CFF_CALLS_H
#define RCV_WRITE_CFF_CALLS_H

#include "write/cff/tokens.h"

/* Prices and gains are in these parts of a byte. */
enum { RCV_PRICE_PER_BYTE = 256 };

/* A subroutine on offer. They are numbered from 1; 0 means none. */
typedef struct rcv_offer {
  uint32_t length; /* tokens */
  uint32_t prefix; /* the longest offer that it starts with */
  int32_t gain;    /* of a call over the tokens themselves */
} rcv_offer;

typedef struct rcv_call {
  uint32_t position, offer;
} rcv_call;

/* A charstring or a subroutine's body, and how it was last spelled. */
typedef struct rcv_piece {
  uint32_t first, length; /* tokens */
  uint32_t first_call, call_count, speller;
  int32_t gain;
} rcv_piece;

/* Holds the calls that one thread has chosen. Starts zeroed. */
typedef struct rcv_speller {
  RCV_ARRAY(rcv_call) calls;
  RCV_ARRAY(int32_t) gains;
  RCV_ARRAY(uint32_t) choices;
  char gap[128]; /* keeps the next thread's writes off these cache lines */
} rcv_speller;

/* `longest_at` has the longest offer at each token. A body is not spelled with itself: `own_offer`.
 * False when memory runs out. */
bool rcv_spell(rcv_speller *speller, const rcv_offer *offers, const uint32_t *longest_at,
               rcv_piece *piece, uint32_t own_offer);
void rcv_speller_free(rcv_speller *speller);

#endif
