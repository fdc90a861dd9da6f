#include "write/cff/widths.h"

#include "write/cff/type2.h"

/* `below[i]` counts the glyphs narrower than `min + i`, for i up to `span`. */
typedef struct tally {
  int32_t min, span;
  uint32_t *below;
} tally;

static rcv_status measure_range(const rcv_draft *draft, tally *widths, rcv_error *error) {
  double min = rcv_round(draft->glyphs[0].advance), max = min;
  for (uint32_t glyph = 0; glyph < draft->glyph_count; glyph++) {
    const double width = rcv_round(draft->glyphs[glyph].advance);
    min = rcv_min(min, width);
    max = rcv_max(max, width);
    if (min < INT16_MIN || max > UINT16_MAX || max - min > UINT16_MAX)
      return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                      "glyph '%s': its advance is past the 16 bits that CFF can hold",
                      rcv_font_get_glyph_name(draft->source, glyph));
  }
  widths->min = (int32_t)min;
  widths->span = (int32_t)(max - min) + 1;
  return RCV_OK;
}

static uint32_t count_near(const tally *widths, int32_t centre, int32_t reach) {
  const int32_t low = centre - reach, high = centre + reach + 1;
  return widths->below[high < widths->span ? high : widths->span] -
         widths->below[low > 0 ? low : 0];
}

/* Returns the best nominalWidthX, relative to the minimum width. A width saves one byte if its
 * difference fits a two-byte number, and another if it fits one byte. Every difference must fit
 * in 16 bits. */
static int32_t best_centre(const tally *widths) {
  const int32_t first = widths->span - 1 > INT16_MAX ? widths->span - 1 - INT16_MAX : 0;
  int32_t best = first;
  uint32_t max_saved = 0;
  for (int32_t centre = first; centre < widths->span && centre <= -INT16_MIN; centre++) {
    const uint32_t saved = count_near(widths, centre, RCV_T2_ONE_BYTE_REACH) +
                           count_near(widths, centre, RCV_T2_TWO_BYTE_REACH);
    if (saved <= max_saved) continue;
    max_saved = saved;
    best = centre;
  }
  return best;
}

rcv_status rcv_cff_choose_widths(const rcv_draft *draft, rcv_cff_widths *widths, rcv_error *error) {
  tally all;
  RCV_TRY(measure_range(draft, &all, error));
  all.below = calloc((size_t)all.span + 1, sizeof *all.below);
  if (!all.below) return RCV_FAIL_MEMORY(error);
  uint32_t *counts = all.below + 1;
  for (uint32_t glyph = 0; glyph < draft->glyph_count; glyph++)
    counts[(int32_t)rcv_round(draft->glyphs[glyph].advance) - all.min]++;
  int32_t commonest = 0;
  for (int32_t i = 1; i < all.span; i++)
    if (counts[i] > counts[commonest]) commonest = i;
  counts[commonest] = 0;
  for (int32_t i = 0; i < all.span; i++) counts[i] += all.below[i];
  *widths = (rcv_cff_widths){all.min + commonest, all.min + best_centre(&all)};
  free(all.below);
  return RCV_OK;
}

void rcv_cff_write_width(const rcv_cff_widths *widths, double advance, rcv_buffer *charstring) {
  const int32_t width = (int32_t)rcv_round(advance);
  if (width == widths->usual) return;
  uint8_t *room = rcv_buffer_reserve(charstring, RCV_T2_LONGEST_INTEGER);
  if (room)
    charstring->size += (size_t)(rcv_type2_put_integer(room, width - widths->nominal) - room);
}
