#include "diff/pairs.h"

#include "base/utf8.h"
#include "diff/probe.h"
#include "layout/kerning/readers.h"

typedef struct pair_walk {
  rcv_kerning_pairs lists[2]; /* sorted, in the first font's glyphs */
  size_t at[2];
} pair_walk;

static bool read_pairs(rcv_sides *sides, size_t font, const bool *wanted, bool in_page_order,
                       rcv_kerning_pairs *pairs) {
  const rcv_side *side = &sides->of[font];
  rcv_kerning kerning;
  rcv_error error;
  rcv_status status = rcv_font_kerning(side->font, wanted, &kerning, &error);
  if (status == RCV_OK) status = rcv_kerning_flatten(&kerning, pairs, &error);
  rcv_kerning_free(&kerning);
  rcv_findings_cut_short(sides->findings, "kerning", font, status, &error);
  if (status != RCV_OK) return false;
  if (in_page_order) rcv_kerning_mirror(pairs, side->right_to_left);
  size_t kept = 0;
  bool has_moved = false;
  for (size_t i = 0; i < pairs->count; i++) {
    const rcv_kerning_pair own = pairs->items[i];
    const rcv_kerning_pair shared = {rcv_shared_glyph(sides, font, own.left),
                                     rcv_shared_glyph(sides, font, own.right), own.amount};
    if (shared.left == RCV_NO_PARTNER || shared.right == RCV_NO_PARTNER) continue;
    has_moved |= shared.left != own.left || shared.right != own.right;
    pairs->items[kept++] = shared;
  }
  pairs->count = kept;
  if (has_moved) rcv_kerning_sort(pairs);
  return true;
}

/* The next pair that either font kerns, with the amount in each. */
static bool next_pair(pair_walk *walk, rcv_kerning_pair *pair, double amounts[2]) {
  const rcv_kerning_pair *heads[2];
  for (size_t i = 0; i < 2; i++)
    heads[i] = walk->at[i] < walk->lists[i].count ? &walk->lists[i].items[walk->at[i]] : NULL;
  const rcv_kerning_pair *next =
      !heads[0] || (heads[1] && rcv_kerning_compare(heads[1], heads[0]) < 0) ? heads[1] : heads[0];
  if (!next) return false;
  *pair = *next;
  for (size_t i = 0; i < 2; i++) {
    const bool has_it = heads[i] && rcv_kerning_compare(heads[i], pair) == 0;
    amounts[i] = has_it ? heads[i]->amount : 0;
    walk->at[i] += has_it;
  }
  return true;
}

void rcv_list_doubtful_pairs(rcv_sides *sides, rcv_kerning_pairs *pairs) {
  pair_walk walk = {.at = {0, 0}};
  const bool takes_all = sides->of[0].has_plain_pairs || sides->of[1].has_plain_pairs;
  const bool are_read = read_pairs(sides, 0, NULL, false, &walk.lists[0]) &&
                        read_pairs(sides, 1, NULL, false, &walk.lists[1]);
  rcv_kerning_pair pair;
  for (double amounts[2]; are_read && next_pair(&walk, &pair, amounts);)
    if ((takes_all || rcv_sides_differ(sides, amounts[0], amounts[1], 1)) &&
        !RCV_PUSH(*pairs, pair))
      sides->findings->out_of_memory = true;
  for (size_t i = 0; i < 2; i++) free(walk.lists[i].items);
}

/* ---- Against an AFM ---- */

static void report_pair(rcv_sides *sides, rcv_kerning_pair pair, const double amounts[2]) {
  rcv_findings *findings = sides->findings;
  if (!rcv_findings_count(findings, RCV_ASPECT_KERNING)) return;
  const rcv_side *first = &sides->of[0];
  const uint32_t left = first->glyphs[pair.left].code_point;
  const uint32_t right = first->glyphs[pair.right].code_point;
  const bool is_mirrored = first->right_to_left[pair.left] || first->right_to_left[pair.right];
  char text[2 * 4 + 1] = "";
  rcv_utf8_encode(is_mirrored ? left : right,
                  text + rcv_utf8_encode(is_mirrored ? right : left, text));
  rcv_buffer subject = {0}, values[2] = {{0}, {0}};
  rcv_buffer_printf(&subject, "%s %s",
                    rcv_side_glyph_name(first, is_mirrored ? pair.right : pair.left),
                    rcv_side_glyph_name(first, is_mirrored ? pair.left : pair.right));
  rcv_finding finding = {.aspect = RCV_ASPECT_KERNING,
                         .subject = rcv_findings_text(findings, &subject),
                         .text = left && right ? text : NULL};
  for (size_t i = 0; i < 2; i++) {
    rcv_side_write_advance(&sides->of[i], amounts[i], &values[i]);
    finding.values[i] = rcv_findings_text(findings, &values[i]);
  }
  rcv_findings_keep(findings, finding);
  rcv_buffer_free(&subject);
  for (size_t i = 0; i < 2; i++) rcv_buffer_free(&values[i]);
}

static void want_glyph(const rcv_sides *sides, uint32_t glyph, bool *wanted) {
  const uint32_t shared = rcv_shared_glyph(sides, 1, glyph);
  if (glyph != 0 && shared != RCV_NO_PARTNER) wanted[shared] = true;
}

/* An AFM has the pairs of the encoded glyphs, and may have those of others. */
static void choose_afm_glyphs(const rcv_sides *sides, bool *wanted) {
  size_t count;
  const rcv_kerning_pair *pairs = rcv_font_afm_kerning(sides->of[1].font, &count);
  const uint16_t *encoding = rcv_font_own_encoding(sides->of[1].font);
  for (size_t code = 0; encoding && code <= UINT8_MAX; code++)
    want_glyph(sides, encoding[code], wanted);
  for (size_t i = 0; i < count; i++) {
    want_glyph(sides, pairs[i].left, wanted);
    want_glyph(sides, pairs[i].right, wanted);
  }
}

void rcv_compare_afm_kerning(rcv_sides *sides) {
  size_t count;
  rcv_font_afm_kerning(sides->of[1].font, &count);
  rcv_findings_omit(sides->findings,
                    count > 0 ? "kerning was compared among the glyphs that the AFM covers"
                              : "kerning was not compared: the second font has no AFM with pairs");
  if (count == 0) return;
  bool *wanted = calloc(sides->of[0].glyph_count, sizeof *wanted);
  sides->findings->out_of_memory |= !wanted;
  if (wanted) choose_afm_glyphs(sides, wanted);
  pair_walk walk = {.at = {0, 0}};
  const bool are_read = wanted && read_pairs(sides, 0, wanted, true, &walk.lists[0]) &&
                        read_pairs(sides, 1, NULL, true, &walk.lists[1]);
  rcv_kerning_pair pair;
  for (double amounts[2]; are_read && next_pair(&walk, &pair, amounts);)
    if (rcv_sides_differ(sides, amounts[0], amounts[1], 2) && wanted[pair.left] &&
        wanted[pair.right])
      report_pair(sides, pair, amounts);
  for (size_t i = 0; i < 2; i++) free(walk.lists[i].items);
  free(wanted);
}
