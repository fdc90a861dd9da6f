/* Adobe Font Metrics, version 4.1. The draft's em is 1000, as the format's is. */
#include "load/kerning.h"
#include "write/numbers.h"
#include "write/type1/f_ligatures.h"
#include "write/type1/text.h"
#include "write/type1/type1.h"

enum { UNENCODED = -1, MAX_LINE_LENGTH = 255 };

static void add_number(rcv_buffer *out, const char *key, double value) {
  rcv_buffer_printf(out, "%s ", key);
  rcv_buffer_decimal(out, value, RCV_TYPE1_PLACES);
  rcv_buffer_u8(out, '\n');
}

/* The format defines its heights by certain letters; `stated` serves a font without them. */
static void add_height(const rcv_draft *draft, const char *key, char letter, double stated,
                       rcv_buffer *out) {
  const uint32_t id = rcv_font_map_character(draft->source, (uint32_t)letter);
  const rcv_encoded_glyph *glyph = &draft->glyphs[id];
  double height = stated * draft->scale;
  if (id != 0 && !glyph->is_blank && !rcv_font_get_metadata(draft->source)->is_symbol)
    height = letter == 'p' ? glyph->bounds.min.y : glyph->bounds.max.y;
  if (height != 0) add_number(out, key, rcv_round(height));
}

static void add_header(const rcv_draft *draft, rcv_buffer *out) {
  const rcv_font_info *info = rcv_font_get_info(draft->source);
  const rcv_font_metadata *metadata = rcv_font_get_metadata(draft->source);
  rcv_buffer_text(out, "StartFontMetrics 4.1\nComment Written by Recurve\n");
  rcv_afm_add_text(out, "FontName", info->postscript_name);
  rcv_afm_add_text(out, "FullName", metadata->full_name);
  rcv_afm_add_text(out, "FamilyName", info->family_name);
  rcv_afm_add_text(out, "Weight", metadata->weight_name);
  add_number(out, "ItalicAngle", metadata->italic_angle);
  rcv_afm_add_text(out, "IsFixedPitch", metadata->is_fixed_pitch ? "true" : "false");
  rcv_buffer_text(out, "FontBBox");
  rcv_type1_add_box(out, draft->bounds);
  rcv_buffer_u8(out, '\n');
  add_number(out, "UnderlinePosition", rcv_type1_underline_position(draft));
  add_number(out, "UnderlineThickness", rcv_round(metadata->underline_thickness * draft->scale));
  rcv_afm_add_text(out, "Version", rcv_version_number(metadata->version).text);
  rcv_afm_add_text(out, "Notice", metadata->copyright);
  rcv_afm_add_text(out, "EncodingScheme", draft->encoding->scheme);
  add_height(draft, "CapHeight", 'H', metadata->cap_height, out);
  add_height(draft, "XHeight", 'x', metadata->x_height, out);
  add_height(draft, "Ascender", 'd', info->ascender, out);
  add_height(draft, "Descender", 'p', info->descender, out);
  if (draft->hints && draft->hints->std_hw > 0) add_number(out, "StdHW", draft->hints->std_hw);
  if (draft->hints && draft->hints->std_vw > 0) add_number(out, "StdVW", draft->hints->std_vw);
}

static void add_name(const rcv_type1_names *names, uint32_t entry, rcv_buffer *out) {
  rcv_buffer_u8(out, ' ');
  rcv_buffer_text(out, names->of_glyph[entry]);
}

static bool is_essential(const rcv_type1_encoding *encoding, rcv_ligature ligature) {
  for (size_t i = 0; i < RCV_F_LIGATURE_COUNT; i++)
    if (encoding->names.f_ligatures[i] == ligature.result) return true;
  return encoding->is_encoded[ligature.second] && encoding->is_encoded[ligature.result];
}

/* A line may not have room for all ligatures, so those whose glyphs are encoded come first.
 * Returns how many are left out. */
static size_t add_ligatures(const rcv_type1_encoding *encoding, uint32_t glyph,
                            const rcv_ligatures *ligatures, size_t line_start, rcv_buffer *out) {
  size_t left_out = 0;
  for (int essential = 1; essential >= 0; essential--)
    for (size_t i = 0; i < ligatures->count; i++) {
      const rcv_ligature ligature = ligatures->items[i];
      if (ligature.first != glyph || is_essential(encoding, ligature) != essential) continue;
      const size_t before = out->size;
      rcv_buffer_text(out, " L");
      add_name(&encoding->names, ligature.second, out);
      add_name(&encoding->names, ligature.result, out);
      rcv_buffer_text(out, " ;");
      if (out->size - line_start <= MAX_LINE_LENGTH) continue;
      out->size = before;
      left_out++;
    }
  return left_out;
}

/* Returns how many ligatures are left out. */
static size_t add_character(const rcv_draft *draft, int code, uint32_t entry,
                            const rcv_ligatures *ligatures, rcv_buffer *out) {
  const rcv_type1_encoding *encoding = draft->encoding;
  const uint32_t glyph = rcv_type1_entry_glyph(&encoding->names, entry);
  const double advance = rcv_type1_advance(draft, draft->glyphs[glyph].advance);
  const size_t line_start = out->size;
  rcv_buffer_text(out, "C ");
  rcv_buffer_decimal(out, code, 0);
  rcv_buffer_text(out, " ; WX ");
  rcv_buffer_decimal(out, advance, advance == rcv_round(advance) ? 0 : RCV_ADVANCE_PLACES);
  rcv_buffer_text(out, " ; N");
  add_name(&encoding->names, entry, out);
  rcv_buffer_text(out, " ; B");
  rcv_type1_add_box(out, draft->glyphs[glyph].bounds);
  rcv_buffer_text(out, " ;");
  const size_t left_out = add_ligatures(encoding, glyph, ligatures, line_start, out);
  rcv_buffer_u8(out, '\n');
  return left_out;
}

/* A name with two codes is listed at the lower: a second line makes afm2tfm lose ligatures. */
static bool is_listed_at(const rcv_type1_encoding *encoding, int code) {
  for (int lower = 0; lower < code; lower++)
    if (encoding->entries[lower] == encoding->entries[code]) return false;
  return encoding->entries[code] != 0;
}

static rcv_status add_characters(const rcv_draft *draft, rcv_buffer *out, rcv_output *notes,
                                 rcv_error *error) {
  const rcv_type1_encoding *encoding = draft->encoding;
  size_t left_out = 0;
  rcv_ligatures ligatures = {0};
  const rcv_status status =
      rcv_afm_ligatures(draft->source, encoding->is_encoded, &ligatures, error);
  rcv_buffer_printf(out, "StartCharMetrics %u\n", encoding->names.entry_count);
  for (int code = 0; code < RCV_CODE_COUNT; code++)
    if (is_listed_at(encoding, code))
      left_out += add_character(draft, code, encoding->entries[code], &ligatures, out);
  for (uint32_t entry = 0; entry < encoding->names.entry_count; entry++)
    if (!encoding->is_encoded[entry])
      left_out += add_character(draft, UNENCODED, entry, &ligatures, out);
  rcv_buffer_text(out, "EndCharMetrics\n");
  if (left_out > 0)
    RCV_NOTE(rcv_output_notes(notes), RCV_NOTE_FORMAT_LIMIT,
             "ligatures left out of the AFM, whose lines hold %d characters: %zu", MAX_LINE_LENGTH,
             left_out);
  free(ligatures.items);
  return status;
}

/* Reads kerning pairs in visual order, because PostScript sets all text from left to right. */
static rcv_status read_pairs(rcv_font *font, const bool *wanted, rcv_kerning_pairs *pairs,
                             rcv_error *error) {
  bool *right_to_left = rcv_font_right_to_left_glyphs(font);
  if (!right_to_left) return RCV_FAIL_MEMORY(error);
  rcv_kerning kerning;
  rcv_status status = rcv_font_kerning(font, wanted, &kerning, error);
  if (status == RCV_OK) status = rcv_kerning_flatten(&kerning, pairs, error);
  if (status == RCV_OK) rcv_kerning_mirror(pairs, right_to_left);
  rcv_kerning_free(&kerning);
  free(right_to_left);
  return status;
}

static size_t count_names(const rcv_type1_names *names, uint32_t glyph) {
  size_t count = 1;
  for (uint32_t entry = glyph; (entry = names->next_alias[entry]) != 0;) count++;
  return count;
}

/* Writes the pair under all names of its two glyphs. */
static void add_pair(const rcv_type1_names *names, rcv_kerning_pair pair, rcv_buffer *out) {
  uint32_t left = pair.left;
  do {
    uint32_t right = pair.right;
    do {
      rcv_buffer_text(out, "KPX");
      add_name(names, left, out);
      add_name(names, right, out);
      rcv_buffer_u8(out, ' ');
      rcv_buffer_decimal(out, pair.amount, 0);
      rcv_buffer_u8(out, '\n');
    } while ((right = names->next_alias[right]) != 0);
  } while ((left = names->next_alias[left]) != 0);
}

static void add_pairs(const rcv_draft *draft, const rcv_type1_names *names,
                      rcv_kerning_pairs *pairs, rcv_buffer *out) {
  size_t count = 0, lines = 0;
  for (size_t i = 0; i < pairs->count; i++) {
    rcv_kerning_pair pair = pairs->items[i];
    pair.amount = round(pair.amount * draft->scale);
    if (pair.amount == 0) continue;
    pairs->items[count++] = pair;
    lines += count_names(names, pair.left) * count_names(names, pair.right);
  }
  if (count == 0) return;
  rcv_buffer_printf(out, "StartKernData\nStartKernPairs %zu\n", lines);
  for (size_t i = 0; i < count; i++) add_pair(names, pairs->items[i], out);
  rcv_buffer_text(out, "EndKernPairs\nEndKernData\n");
}

rcv_status rcv_type1_add_metrics(const rcv_draft *draft, rcv_buffer *out, rcv_output *notes,
                                 rcv_error *error) {
  const rcv_type1_encoding *encoding = draft->encoding;
  add_header(draft, out);
  RCV_TRY(add_characters(draft, out, notes, error));
  rcv_kerning_pairs pairs = {0};
  const bool *wanted = draft->options->all_kerning ? NULL : encoding->is_encoded;
  const rcv_status status = read_pairs(draft->source, wanted, &pairs, error);
  if (status == RCV_OK) add_pairs(draft, &encoding->names, &pairs, out);
  free(pairs.items);
  RCV_TRY(status);
  rcv_buffer_text(out, "EndFontMetrics\n");
  return rcv_buffer_status(out, error);
}
