#include "write/cff/widths.h"

#include "write/cff/type2.h"

/* `below[i]` counts the glyphs narrower than `least + i`, for i up to `span`. */
typedef struct tally {
  int32_t least, span;
  uint32_t *below;
} tally;

static rcv_status measure_range(const rcv_draft *draft, tally *widths, rcv_error *error) {
  double least = rcv_round(draft->glyphs[0].advance), most = least;
  for (uint32_t glyph = 0; glyph < draft->glyph_count; glyph++) {
    const double width = rcv_round(draft->glyphs[glyph].advance);
    least = rcv_min(least, width);
    most = rcv_max(most, width);
    if (least < INT16_MIN || most > UINT16_MAX || most - least > UINT16_MAX)
      return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                      "glyph '%s': its advance is past the 16 bits that CFF can hold",
                      rcv_font_get_glyph_name(draft->source, glyph));
  }
  widths->least = (int32_t)least;
  widths->span = (int32_t)(most - least) + 1;
  return RCV_OK;
}

static uint32_t count_near(const tally *widths, int32_t centre, int32_t reach) {
  const int32_t low = centre - reach, high = centre + reach + 1;
  return widths->below[high < widths->span ? high : widths->span] -
         widths->below[low > 0 ? low : 0];
}

/* Each width within a reach saves a byte. All must stay within 16 bits. */
static int32_t best_centre(const tally *widths) {
  const int32_t first = widths->span - 1 > INT16_MAX ? widths->span - 1 - INT16_MAX : 0;
  int32_t best = first;
  uint32_t most_saved = 0;
  for (int32_t centre = first; centre < widths->span && centre <= -INT16_MIN; centre++) {
    const uint32_t saved = count_near(widths, centre, RCV_T2_ONE_BYTE_REACH) +
                           count_near(widths, centre, RCV_T2_TWO_BYTE_REACH);
    if (saved <= most_saved) continue;
    most_saved = saved;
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
    counts[(int32_t)rcv_round(draft->glyphs[glyph].advance) - all.least]++;
  int32_t commonest = 0;
  for (int32_t i = 1; i < all.span; i++)
    if (counts[i] > counts[commonest]) commonest = i;
  counts[commonest] = 0;
  for (int32_t i = 0; i < all.span; i++) counts[i] += all.below[i];
  *widths = (rcv_cff_widths){all.least + commonest, all.least + best_centre(&all)};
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
