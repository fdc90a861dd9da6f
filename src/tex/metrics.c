#include "tex/metrics.h"

#include <string.h>

/* T1 has a second hyphen, which babel's languages may choose for the ends of lines. */
enum { T1_LINE_END_HYPHEN = 127 };

static double thousandths(const rcv_tex_source *source, double length) {
  return round(1000 * length / source->em);
}

static rcv_status check_length(double length, const char *what, rcv_error *error) {
  if (fabs(length) < RCV_TFM_LENGTH_LIMIT) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED, "%s: a TFM holds no length of %d ems or more", what,
                  RCV_TFM_LENGTH_LIMIT / 1000);
}

static void want(rcv_tex_kerning *kerning, bool *wanted, uint32_t glyph) {
  if (glyph == 0 || wanted[glyph]) return;
  wanted[glyph] = true;
  kerning->place_of[glyph] = (uint16_t)kerning->size++;
}

static rcv_status store_pairs(rcv_tex_kerning *kerning, const rcv_tex_source *source,
                              const rcv_kerning_pairs *pairs, rcv_error *error) {
  kerning->amounts = calloc(kerning->size * kerning->size, sizeof *kerning->amounts);
  if (!kerning->amounts) return RCV_FAIL_MEMORY(error);
  for (size_t i = 0; i < pairs->count; i++) {
    const rcv_kerning_pair pair = pairs->items[i];
    const size_t row = kerning->place_of[pair.left], column = kerning->place_of[pair.right];
    const double amount = thousandths(source, pair.amount);
    RCV_TRY(check_length(amount, "kerning", error));
    if (row && column) kerning->amounts[row * kerning->size + column] = (int16_t)amount;
  }
  return RCV_OK;
}

rcv_status rcv_tex_kerning_read(rcv_tex_kerning *kerning, const rcv_tex_source *source,
                                const rcv_tex_repertoire *repertoire, rcv_error *error) {
  const uint32_t glyph_count = rcv_font_get_info(source->font)->glyph_count;
  kerning->size = 1;
  kerning->place_of = calloc(glyph_count, sizeof *kerning->place_of);
  bool *wanted = kerning->place_of ? calloc(glyph_count, sizeof *wanted) : NULL;
  if (!wanted) return RCV_FAIL_MEMORY(error);
  for (size_t i = 0; i < repertoire->glyphs.count; i++) {
    want(kerning, wanted, repertoire->glyphs.items[i].sketch.left);
    want(kerning, wanted, repertoire->glyphs.items[i].sketch.right);
  }
  rcv_kerning_pairs pairs = {0};
  rcv_status status = rcv_tex_read_pairs(source->font, wanted, &pairs, error);
  if (status == RCV_OK) status = store_pairs(kerning, source, &pairs, error);
  free(pairs.items);
  free(wanted);
  return status;
}

void rcv_tex_kerning_free(rcv_tex_kerning *kerning) {
  free(kerning->place_of);
  free(kerning->amounts);
}

static rcv_status measure_glyph(const rcv_tex_source *source, const rcv_tex_glyph *glyph,
                                size_t code, rcv_tfm *metrics, rcv_error *error) {
  const double lengths[RCV_TFM_DIMENSION_COUNT] = {
      [RCV_TFM_WIDTH] = glyph->advance,
      [RCV_TFM_HEIGHT] =
          rcv_max(thousandths(source, glyph->sketch.strut), rcv_round(glyph->bounds.max.y)),
      [RCV_TFM_DEPTH] = rcv_max(0, rcv_round(-glyph->bounds.min.y)),
      [RCV_TFM_ITALIC_CORRECTION] = rcv_max(0, rcv_round(glyph->bounds.max.x - glyph->advance))};
  metrics->exists[code] = true;
  for (size_t i = 0; i < RCV_TFM_DIMENSION_COUNT; i++) {
    RCV_TRY(check_length(lengths[i], glyph->name.text, error));
    metrics->dimensions[i][code] = lengths[i];
  }
  return RCV_OK;
}

/* The lowest code of a character that the font has, or 0. */
static uint8_t find_code(const rcv_tex_font *font, uint32_t character) {
  for (uint32_t code = 0; character && code < RCV_CODE_COUNT; code++)
    if (font->glyphs[code] && rcv_tex_character(font->encoding, code) == character)
      return (uint8_t)code;
  return 0;
}

static void find_steps(const rcv_tex_repertoire *repertoire, const rcv_tex_kerning *kerning,
                       const rcv_tex_font *font, size_t code, rcv_tfm_steps *steps) {
  const rcv_tex_glyph *glyphs = repertoire->glyphs.items, *first = &glyphs[font->glyphs[code]];
  const int16_t *row = &kerning->amounts[kerning->place_of[first->sketch.right] * kerning->size];
  const rcv_tex_ligatures *own = font->variant & RCV_TEX_SMALL_CAPS ? NULL : &repertoire->ligatures;
  const bool may_join = font->encoding != RCV_TEX_TS1 && code != T1_LINE_END_HYPHEN;
  for (size_t next = 0; next < RCV_CODE_COUNT; next++) {
    if (!font->glyphs[next]) continue;
    const rcv_tex_glyph *second = &glyphs[font->glyphs[next]];
    steps->kerns[next] = row[kerning->place_of[second->sketch.left]];
    if (may_join && next != T1_LINE_END_HYPHEN)
      steps->ligatures[next] =
          find_code(font, rcv_tex_join(own, first->character, second->character));
  }
  /* A word that breaks after its own hyphen then shows one and not two. */
  if (font->encoding == RCV_TEX_T1 && code == '-')
    steps->ligatures[T1_LINE_END_HYPHEN] = T1_LINE_END_HYPHEN;
}

/* The space gives as much as Computer Modern's does, and in a typewriter face not at all. */
static rcv_status set_parameters(const rcv_tex_source *source, rcv_tfm *metrics, rcv_error *error) {
  const double space = thousandths(source, source->space);
  metrics->slant = 1000 * source->slant;
  metrics->space = space;
  metrics->space_stretch = source->is_monospaced ? 0 : space / 2;
  metrics->space_shrink = source->is_monospaced ? 0 : space / 3;
  metrics->extra_space = source->is_monospaced ? space : space / 3;
  metrics->x_height = thousandths(source, source->x_height);
  metrics->quad = 1000;
  RCV_TRY(check_length(metrics->x_height, "the x-height", error));
  return check_length(space, "the space", error);
}

rcv_status rcv_tex_measure(const rcv_tex_source *source, const rcv_tex_repertoire *repertoire,
                           const rcv_tex_kerning *kerning, const rcv_tex_font *font,
                           rcv_tfm *metrics, rcv_error *error) {
  static const char *const schemes[] = {[RCV_TEX_T1] = "EXTENDED TEX FONT ENCODING - LATIN",
                                        [RCV_TEX_TS1] = "TEX TEXT COMPANION SYMBOLS 1---TS1",
                                        [RCV_TEX_OT1] = "TEX TEXT",
                                        [RCV_TEX_OT1_TYPEWRITER] = "TEX TYPEWRITER TEXT"};
  memset(metrics, 0, sizeof *metrics);
  metrics->coding_scheme = schemes[font->encoding];
  for (size_t code = 0; code < RCV_CODE_COUNT; code++) {
    if (!font->glyphs[code]) continue;
    RCV_TRY(
        measure_glyph(source, &repertoire->glyphs.items[font->glyphs[code]], code, metrics, error));
    find_steps(repertoire, kerning, font, code, &metrics->steps[code]);
  }
  return set_parameters(source, metrics, error);
}
