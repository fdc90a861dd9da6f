/* Chooses among GPOS, `kern` and an AFM as a shaper does. */
#include "layout/kerning/readers.h"

static bool is_kerned(const rcv_kerning *kerning, rcv_kerning_pair pair) {
  return rcv_kerning_holds(&kerning->glyph_pairs, pair.left, pair.right) ||
         (kerning->class_pairs.count > 0 &&
          rcv_kerning_holds(&kerning->class_pairs, kerning->left_class[pair.left],
                            kerning->right_class[pair.right]));
}

static bool is_chosen(const rcv_kerning_source *source, rcv_kerning_pair pair) {
  const bool *glyphs = source->choice.plain_glyphs;
  return !glyphs || (glyphs[pair.left] && glyphs[pair.right]);
}

static rcv_status read_plain_pairs(const rcv_kerning_source *source, rcv_kerning_pairs *pairs,
                                   rcv_error *error) {
  if (source->kern.size > 0) return rcv_kerning_parse_kern(source, pairs, error);
  for (size_t i = 0; i < source->afm_pair_count; i++) {
    const rcv_kerning_pair pair = source->afm_pairs[i];
    const bool repeats = i > 0 && rcv_kerning_compare(&source->afm_pairs[i - 1], &pair) == 0;
    if (!repeats && rcv_kerning_wants(source, pair.left) && rcv_kerning_wants(source, pair.right))
      RCV_TRY(rcv_kerning_add(pairs, pair, error));
  }
  return RCV_OK;
}

/* GPOS may still kern other scripts, and wins where it does. */
static rcv_status add_plain_pairs(const rcv_kerning_source *source, rcv_kerning *kerning,
                                  rcv_error *error) {
  rcv_kerning_pairs pairs = {0};
  rcv_status status = read_plain_pairs(source, &pairs, error);
  rcv_kerning_mirror(&pairs, source->right_to_left);
  size_t kept = 0;
  for (size_t i = 0; i < pairs.count; i++)
    if (pairs.items[i].amount != 0 && is_chosen(source, pairs.items[i]) &&
        !is_kerned(kerning, pairs.items[i]))
      pairs.items[kept++] = pairs.items[i];
  for (size_t i = 0; i < kept && status == RCV_OK; i++)
    status = rcv_kerning_add(&kerning->glyph_pairs, pairs.items[i], error);
  rcv_kerning_sort(&kerning->glyph_pairs);
  free(pairs.items);
  return status;
}

rcv_status rcv_kerning_parse(const rcv_kerning_source *source, rcv_kerning *kerning,
                             rcv_error *error) {
  *kerning = (rcv_kerning){.glyph_count = source->glyph_count};
  bool kerns_latin = false;
  RCV_TRY(rcv_kerning_parse_gpos(source, kerning, &kerns_latin, error));
  return kerns_latin ? RCV_OK : add_plain_pairs(source, kerning, error);
}
