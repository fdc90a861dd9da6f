#include "write/type1/encoding.h"

#include <recurve/build.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "load/edits.h"
#include "spec/encodings/tex_encodings.h"
#include "spec/glyph_list.h"

enum { NO_BREAK_SPACE = 0xA0, MAX_NAMES_IN_NOTE = 8 };

/* The character at a code of Adobe's StandardEncoding, or 0. */
static uint32_t standard_character(uint32_t code) {
  static const uint16_t from_160[] = {
      0,      0xA1,   0xA2,   0xA3,   0x2044, 0xA5,   0x192,  0xA7,   0xA4, 0x27,  0x201C, 0xAB,
      0x2039, 0x203A, 0xFB01, 0xFB02, 0,      0x2013, 0x2020, 0x2021, 0xB7, 0,     0xB6,   0x2022,
      0x201A, 0x201E, 0x201D, 0xBB,   0x2026, 0x2030, 0,      0xBF,   0,    0x60,  0xB4,   0x2C6,
      0x2DC,  0xAF,   0x2D8,  0x2D9,  0xA8,   0,      0x2DA,  0xB8,   0,    0x2DD, 0x2DB,  0x2C7,
      0x2014, 0,      0,      0,      0,      0,      0,      0,      0,    0,     0,      0,
      0,      0,      0,      0,      0,      0xC6,   0,      0xAA,   0,    0,     0,      0,
      0x141,  0xD8,   0x152,  0xBA,   0,      0,      0,      0,      0,    0xE6,  0,      0,
      0,      0x131,  0,      0,      0x142,  0xF8,   0x153,  0xDF,   0,    0,     0,      0};
  if (code >= 160) return from_160[code - 160];
  if (code == '\'') return 0x2019;
  if (code == '`') return 0x2018;
  return code >= ' ' && code <= '~' ? code : 0;
}

/* Some symbol fonts declare a Unicode map, and use nothing of it but spaces and the symbol page. */
static bool is_symbol_font(const rcv_font *font) {
  size_t count;
  const rcv_mapping *mappings = rcv_font_mappings(font, &count);
  bool has_symbols = false;
  for (size_t i = 0; i < count; i++) {
    const uint32_t code_point = mappings[i].code_point;
    if (code_point - RCV_SYMBOL_PAGE < RCV_CODE_COUNT)
      has_symbols = true;
    else if (code_point > ' ' && code_point != NO_BREAK_SPACE)
      return rcv_font_get_metadata(font)->is_symbol;
  }
  return has_symbols;
}

static void use_symbols(const rcv_font *font, rcv_type1_encoding *encoding) {
  for (uint32_t code = 0; code < RCV_CODE_COUNT; code++)
    encoding->glyphs[code] = rcv_font_map_character(font, RCV_SYMBOL_PAGE + code);
  if (!encoding->glyphs[' ']) encoding->glyphs[' '] = rcv_font_map_character(font, ' ');
}

/* Whether StandardEncoding would lose most of what the font's own encoding holds. This is the
 * only sign of a PostScript dingbat or math font, since its glyph names map to Unicode like any
 * others. */
static bool needs_own_encoding(const rcv_type1_names *names) {
  const uint16_t *own = rcv_font_own_encoding(names->font);
  if (!own) return false;
  uint32_t standard[RCV_CODE_COUNT] = {0};
  for (uint32_t code = 0; code < RCV_CODE_COUNT; code++)
    if (standard_character(code))
      standard[code] = rcv_type1_find_conventional(names, standard_character(code));
  size_t kept = 0, lost = 0;
  for (size_t code = 0; code < RCV_CODE_COUNT; code++) {
    if (!own[code]) continue;
    size_t place = 0;
    while (place < RCV_CODE_COUNT && standard[place] != own[code]) place++;
    if (place < RCV_CODE_COUNT)
      kept++;
    else
      lost++;
  }
  /* A subset may have kept too few glyphs to tell. */
  return lost > (rcv_font_is_subset(names->font) ? 0 : kept);
}

/* Keeps the font's own encoding and the names in it, because documents that use such a font
 * depend on both. */
static void use_own(rcv_type1_encoding *encoding) {
  const uint16_t *own = rcv_font_own_encoding(encoding->names.font);
  for (size_t code = 0; code < RCV_CODE_COUNT; code++) {
    encoding->glyphs[code] = own[code];
    encoding->names.is_settled[own[code]] = true;
  }
}

static void use_standard(rcv_type1_encoding *encoding) {
  rcv_type1_names *names = &encoding->names;
  const char *wanted[RCV_CODE_COUNT];
  for (uint32_t code = 0; code < RCV_CODE_COUNT; code++)
    wanted[code] = rcv_glyph_list_name(standard_character(code));
  rcv_type1_adopt_names(names, wanted, RCV_CODE_COUNT);
  encoding->has_standard_codes = encoding->is_standard = true;
  for (uint32_t code = 0; code < RCV_CODE_COUNT; code++) {
    if (!wanted[code]) continue;
    const uint32_t glyph = rcv_type1_find_conventional(names, standard_character(code));
    if (glyph && strcmp(names->of_glyph[glyph], wanted[code]) != 0) encoding->is_standard = false;
    encoding->glyphs[code] = glyph;
  }
  if (encoding->is_standard) encoding->scheme = "AdobeStandardEncoding";
}

static void use_latin1(rcv_type1_encoding *encoding) {
  for (uint32_t code = ' '; code < RCV_CODE_COUNT; code++)
    if (code <= '~' || code >= NO_BREAK_SPACE)
      encoding->glyphs[code] = rcv_type1_find_character(&encoding->names, code);
  encoding->scheme = "ISO8859-1";
}

static rcv_status note_missing(const rcv_type1_encoding *encoding, const char *const *wanted,
                               rcv_output *notes, rcv_error *error) {
  rcv_buffer list = {0};
  size_t missing = 0;
  for (size_t code = 0; code < RCV_CODE_COUNT; code++)
    if (wanted[code] && !encoding->glyphs[code] && missing++ < MAX_NAMES_IN_NOTE)
      rcv_buffer_printf(&list, " %s", wanted[code]);
  const rcv_status status = rcv_buffer_status(&list, error);
  if (missing > 0 && status == RCV_OK)
    RCV_NOTE(rcv_output_notes(notes), RCV_NOTE_MISSING_GLYPHS,
             "the font lacks %zu of the glyphs of %s:%.*s%s", missing, encoding->scheme,
             (int)list.size, (const char *)list.data, missing > MAX_NAMES_IN_NOTE ? " ..." : "");
  rcv_buffer_free(&list);
  return status;
}

/* Some of TeX's names are in no glyph list, so each code starts with its character's glyph. */
static void fill_tex_vector(rcv_tex_encoding tex, rcv_type1_encoding *encoding) {
  rcv_encoding_vector *vector = encoding->vector;
  (void)snprintf(vector->name, sizeof vector->name, "%sEncoding", tex == RCV_TEX_T1 ? "EC" : "TS1");
  for (uint32_t code = 0; code < RCV_CODE_COUNT; code++) {
    const uint32_t character = rcv_tex_character(tex, code);
    const rcv_tex_glyph_name name = rcv_tex_name_of(character);
    const bool is_wanted = character && (!rcv_is_only_in_tex(character) ||
                                         rcv_type1_find_name(&encoding->names, name.text));
    (void)snprintf(vector->glyph_names[code], sizeof vector->glyph_names[code], "%s",
                   is_wanted ? name.text : ".notdef");
    encoding->glyphs[code] = rcv_type1_find_character(&encoding->names, character);
  }
}

const char *rcv_encoding_get_file(const char *encoding) {
  static const char *const built_in[] = {"standard", "latin1", "t1", "ts1"};
  for (size_t i = 0; encoding && i < RCV_COUNT_OF(built_in); i++)
    if (strcasecmp(encoding, built_in[i]) == 0) return NULL;
  return encoding;
}

/* `choice` is "t1", "ts1" or the path of a file. */
static rcv_status use_vector(const char *choice, rcv_type1_encoding *encoding, rcv_output *notes,
                             rcv_error *error) {
  encoding->vector = calloc(1, sizeof *encoding->vector);
  if (!encoding->vector) return RCV_FAIL_MEMORY(error);
  if (rcv_encoding_get_file(choice))
    RCV_TRY(rcv_encoding_vector_read(choice, encoding->vector, error));
  else
    fill_tex_vector(strcasecmp(choice, "t1") == 0 ? RCV_TEX_T1 : RCV_TEX_TS1, encoding);
  encoding->scheme = encoding->vector->name;
  const char *wanted[RCV_CODE_COUNT] = {0};
  for (size_t code = 0; code < RCV_CODE_COUNT; code++) {
    const char *name = encoding->vector->glyph_names[code];
    if (strcmp(name, ".notdef") == 0) continue;
    wanted[code] = name;
    const uint32_t named = rcv_type1_find_name(&encoding->names, name);
    if (named) encoding->glyphs[code] = named;
  }
  rcv_type1_impose_names(&encoding->names, wanted, encoding->glyphs, encoding->entries);
  return note_missing(encoding, wanted, notes, error);
}

rcv_status rcv_type1_encoding_make(const rcv_font *font, const char *choice,
                                   rcv_type1_encoding *encoding, rcv_output *notes,
                                   rcv_error *error) {
  *encoding = (rcv_type1_encoding){.scheme = "FontSpecific"};
  encoding->is_encoded =
      calloc(rcv_font_get_info(font)->glyph_count + RCV_MAX_ALIASES, sizeof(bool));
  if (!encoding->is_encoded) return RCV_FAIL_MEMORY(error);
  RCV_TRY(rcv_type1_names_start(font, &encoding->names, error));
  if (choice && strcasecmp(choice, "latin1") == 0)
    use_latin1(encoding);
  else if (choice && strcasecmp(choice, "standard") != 0)
    RCV_TRY(use_vector(choice, encoding, notes, error));
  else if (is_symbol_font(font))
    use_symbols(font, encoding);
  else if (needs_own_encoding(&encoding->names))
    use_own(encoding);
  else
    use_standard(encoding);
  rcv_type1_adopt_conventional_names(&encoding->names);
  for (size_t code = 0; code < RCV_CODE_COUNT; code++) {
    if (!encoding->vector) encoding->entries[code] = encoding->glyphs[code];
    if (encoding->entries[code]) encoding->is_encoded[encoding->entries[code]] = true;
  }
  return RCV_OK;
}

void rcv_type1_encoding_free(rcv_type1_encoding *encoding) {
  rcv_type1_names_free(&encoding->names);
  free(encoding->is_encoded);
  free(encoding->vector);
}
