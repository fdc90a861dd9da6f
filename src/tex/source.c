#include "tex/source.h"

#include <stdio.h>
#include <string.h>

enum { MACRON = 0xAF, MODIFIER_MACRON = 0x2C9 };

/* In ems, for a font with nothing to measure: about those of Times. */
static const double usual_x_height = 0.45, usual_cap_height = 0.66, usual_space = 0.25;

/* A stated height is believed within this share of the measured one, which overshoot stays under.
 */
static const double height_doubt = 0.05;

static rcv_tex_run shape(rcv_tex_source *source, const uint32_t *text, int length,
                         rcv_tex_variant variant) {
  static const hb_tag_t tags[] = {HB_TAG('s', 'm', 'c', 'p'), HB_TAG('o', 'n', 'u', 'm'),
                                  HB_TAG('l', 'n', 'u', 'm')};
  hb_feature_t features[RCV_COUNT_OF(tags)];
  unsigned count = 0;
  for (size_t i = 0; i < RCV_COUNT_OF(tags); i++)
    if (variant >> i & 1) features[count++] = (hb_feature_t){tags[i], 1, 0, HB_FEATURE_GLOBAL_END};
  rcv_tex_run run = {0};
  if (source->status != RCV_OK) return run;
  hb_buffer_t *buffer = source->buffer;
  hb_buffer_clear_contents(buffer);
  hb_buffer_set_direction(buffer, HB_DIRECTION_LTR);
  hb_buffer_set_script(buffer, HB_SCRIPT_LATIN);
  hb_buffer_add_codepoints(buffer, text, length, 0, length);
  if (!hb_shape_full(source->shaper, buffer, features, count, NULL) ||
      !hb_buffer_allocation_successful(buffer)) {
    source->status = RCV_FAIL(source->error, RCV_ERROR_LIMIT,
                              "its features cannot be applied: they ask for too much memory");
    return run;
  }
  const hb_glyph_info_t *shaped = hb_buffer_get_glyph_infos(buffer, &count);
  for (unsigned i = 0; i < count; i++) {
    const uint32_t glyph = shaped[i].codepoint;
    if (i == RCV_TEX_LONGEST_RUN || glyph == 0 || glyph >= source->names.glyph_count)
      return (rcv_tex_run){0};
    run.glyphs[i] = glyph;
  }
  return run;
}

rcv_tex_run rcv_tex_shape(rcv_tex_source *source, const char *text) {
  uint32_t characters[RCV_TEX_LONGEST_RUN];
  int length = 0;
  for (; length < RCV_TEX_LONGEST_RUN && text[length]; length++)
    characters[length] = (uint8_t)text[length];
  return shape(source, characters, length, 0);
}

bool rcv_tex_load(rcv_tex_source *source, uint32_t glyph, rcv_outline *outline, double *advance) {
  if (glyph == 0 || source->status != RCV_OK) return false;
  source->status = rcv_font_load_glyph(source->font, glyph, outline, advance, source->error);
  return source->status == RCV_OK;
}

uint32_t rcv_tex_own_glyph(rcv_tex_source *source, uint32_t character) {
  /* U+00AF is often drawn as an overline, which is too wide and too high for an accent. */
  uint32_t glyph = character == MACRON ? rcv_font_map_character(source->font, MODIFIER_MACRON) : 0;
  if (!glyph) glyph = rcv_type1_find_character(&source->names, character);
  return glyph ? glyph : rcv_type1_find_name(&source->names, rcv_tex_name_of(character).text);
}

/* A PostScript font has no features, and tells its variants by their names: a.sc, Asmall,
 * oneoldstyle. */
static uint32_t find_named_variant(const rcv_tex_source *source, uint32_t character,
                                   rcv_tex_variant variant) {
  if (character >= '0' && character <= '9') {
    const rcv_tex_glyph_name name = rcv_tex_name_of(RCV_TEX_OLDSTYLE_ZERO + character - '0');
    return variant & RCV_TEX_OLDSTYLE ? rcv_type1_find_name(&source->names, name.text) : 0;
  }
  rcv_tex_glyph_name base = rcv_tex_name_of(character);
  if (!(variant & RCV_TEX_SMALL_CAPS) || *base.text < 'a') return 0;
  char name[sizeof base.text + sizeof "small"];
  (void)snprintf(name, sizeof name, "%s.sc", base.text);
  const uint32_t glyph = rcv_type1_find_name(&source->names, name);
  (void)snprintf(name, sizeof name, "%c%ssmall", *base.text - 'a' + 'A', base.text + 1);
  return glyph ? glyph : rcv_type1_find_name(&source->names, name);
}

uint32_t rcv_tex_variant_glyph(rcv_tex_source *source, uint32_t character,
                               rcv_tex_variant variant) {
  if (variant == 0 || !rcv_font_map_character(source->font, character)) return 0;
  if (rcv_font_get_info(source->font)->kind == RCV_FONT_TYPE1)
    return find_named_variant(source, character, variant);
  const rcv_tex_run run = shape(source, &character, 1, variant);
  const bool is_changed = run.glyphs[1] == 0 &&
                          run.glyphs[0] != rcv_font_map_character(source->font, character) &&
                          run.glyphs[0] != shape(source, &character, 1, 0).glyphs[0];
  return is_changed ? run.glyphs[0] : 0;
}

rcv_status rcv_tex_read_pairs(rcv_font *font, const bool *wanted, rcv_kerning_pairs *pairs,
                              rcv_error *error) {
  rcv_kerning kerning;
  rcv_status status = rcv_font_kerning(font, wanted, &kerning, error);
  if (status == RCV_OK) status = rcv_kerning_flatten(&kerning, pairs, error);
  rcv_kerning_free(&kerning);
  return status;
}

double rcv_tex_kerning_between(rcv_tex_source *source, uint32_t left, uint32_t right) {
  if (!left || !right || source->status != RCV_OK) return 0;
  bool *wanted = calloc(source->names.glyph_count, sizeof *wanted);
  if (!wanted) {
    source->status = RCV_FAIL_MEMORY(source->error);
    return 0;
  }
  wanted[left] = wanted[right] = true;
  rcv_kerning_pairs pairs = {0};
  source->status = rcv_tex_read_pairs(source->font, wanted, &pairs, source->error);
  double amount = 0;
  for (size_t i = 0; i < pairs.count; i++)
    if (pairs.items[i].left == left && pairs.items[i].right == right)
      amount = pairs.items[i].amount;
  free(pairs.items);
  free(wanted);
  return amount;
}

/* A feature that reaches only a few of its characters would give a font of mixed forms. */
static rcv_tex_variant find_feature(rcv_tex_source *source, rcv_tex_variant feature, uint32_t first,
                                    uint32_t last) {
  uint32_t changed = 0;
  for (uint32_t character = first; character <= last; character++)
    changed += rcv_tex_variant_glyph(source, character, feature) != 0;
  return 2 * changed > last - first + 1 ? feature : 0;
}

static double measure_height(rcv_tex_source *source, uint32_t letter, double stated, double usual) {
  double top = 0;
  if (rcv_tex_load(source, rcv_tex_own_glyph(source, letter), &source->scratch, NULL))
    top = rcv_outline_bounds(&source->scratch).max.y;
  if (top <= 0) return stated > 0 ? stated : usual * source->em;
  return fabs(stated - top) <= height_doubt * top ? stated : top;
}

/* 0 if the font lacks the character. */
static double advance_of(rcv_tex_source *source, uint32_t character) {
  double advance = 0;
  rcv_tex_load(source, rcv_tex_own_glyph(source, character), &source->scratch, &advance);
  return advance;
}

static void measure(rcv_tex_source *source) {
  static const double radians_per_degree = 0.017453292519943295, steepest_angle = 60;
  const rcv_font_metadata *metadata = rcv_font_get_metadata(source->font);
  source->em = rcv_font_get_info(source->font)->units_per_em;
  source->x_height = measure_height(source, 'x', metadata->x_height, usual_x_height);
  source->cap_height = measure_height(source, 'H', metadata->cap_height, usual_cap_height);
  /* Rounded, so that the last digit of the system's tangent changes nothing. */
  if (fabs(metadata->italic_angle) <= steepest_angle)
    source->slant = rcv_round(-1000 * tan(metadata->italic_angle * radians_per_degree)) / 1000;
  /* Many monospaced fonts do not say that they are. */
  const double cell = advance_of(source, 'm');
  source->is_monospaced = cell > 0 && advance_of(source, 'i') == cell &&
                          advance_of(source, 'W') == cell && advance_of(source, '.') == cell;
  source->space = advance_of(source, ' ');
  if (source->space <= 0) source->space = source->is_monospaced ? cell : usual_space * source->em;
}

static bool has_latin_letters(rcv_tex_source *source) {
  for (uint32_t letter = 'A'; letter <= 'Z'; letter++)
    if (rcv_font_map_character(source->font, letter) ||
        rcv_font_map_character(source->font, letter - 'A' + 'a'))
      return true;
  return false;
}

rcv_status rcv_tex_source_open(rcv_tex_source *source, rcv_font *font, rcv_error *error) {
  *source = (rcv_tex_source){.font = font, .buffer = hb_buffer_create(), .error = error};
  if (!hb_buffer_allocation_successful(source->buffer)) return RCV_FAIL_MEMORY(error);
  if (!has_latin_letters(source))
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "it has no Latin letters, which LaTeX's text encodings are for; convert it to "
                    "Type 1 with an encoding file of your own");
  RCV_TRY(rcv_type1_names_start(font, &source->names, error));
  RCV_TRY(rcv_font_shaper(font, &source->shaper, error));
  measure(source);
  source->features = find_feature(source, RCV_TEX_SMALL_CAPS, 'a', 'z');
  source->features |= find_feature(source, RCV_TEX_OLDSTYLE, '0', '9');
  source->features |= find_feature(source, RCV_TEX_LINING, '0', '9');
  return source->status;
}

void rcv_tex_source_close(rcv_tex_source *source) {
  rcv_type1_names_free(&source->names);
  hb_buffer_destroy(source->buffer);
  rcv_outline_free(&source->scratch);
}
