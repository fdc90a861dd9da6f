/* Chooses the subroutine calls that make a charstring or a subroutine cheapest, given a price
 * for each call. The method is dynamic programming from the last token to the first. */
#ifndef RCV_WRITE_CFF_SUBROUTINES_CALLS_H
#define RCV_WRITE_CFF_SUBROUTINES_CALLS_H

#include "write/cff/subroutines/tokens.h"

/* Prices and gains are counted in 1/256 of a byte. */
enum { RCV_PRICE_PER_BYTE = 256 };

/* A candidate subroutine that may be called. Offers are numbered from 1, and 0 means none. */
typedef struct rcv_offer {
  uint32_t length; /* tokens */
  uint32_t prefix; /* the longest offer with a gain that it starts with */
  int32_t gain;    /* of a call over the tokens themselves */
} rcv_offer;

typedef struct rcv_offers {
  rcv_offer *items;           /* the first is zeroed */
  const uint32_t *longest_at; /* as in rcv_repeats */
  uint32_t *of_repeat;        /* by key, the longest offer with a gain that it starts with */
} rcv_offers;

typedef struct rcv_call {
  uint32_t position, offer;
} rcv_call;

/* A charstring or a subroutine's body, with the calls that were last chosen for it. */
typedef struct rcv_piece {
  uint32_t first, length; /* tokens */
  uint32_t first_call, call_count, chooser;
  int32_t gain;
} rcv_piece;

/* Holds the calls that one thread has chosen. Starts zeroed. */
typedef struct rcv_call_chooser {
  RCV_ARRAY(rcv_call) calls;
  RCV_ARRAY(rcv_call) sites;        /* the tokens of a piece at which a call would gain */
  RCV_ARRAY(uint32_t) sites_before; /* by token */
  RCV_ARRAY(int32_t) gains;         /* the maximum from each site to the end */
  char gap[128];                    /* keeps the next thread's writes off these cache lines */
} rcv_call_chooser;

/* Chooses the calls in `piece`. `own_offer` is the piece itself if it is a subroutine, which must
 * not call itself. Returns false when memory runs out. */
bool rcv_choose_calls(rcv_call_chooser *chooser, const rcv_offers *offers, rcv_piece *piece,
                      uint32_t own_offer);
void rcv_call_chooser_free(rcv_call_chooser *chooser);

#endif
