#include "tex/coverage.h"

#include "base/buffer.h"

/* In bytes. A longer list goes on in another note, since a note's length has a limit. */
enum { LONGEST_LIST = 700 };

/* The code of a ligature that the font does not form is never reached by typing. */
static bool is_expected(uint32_t character) {
  return character != 0 && character - RCV_FIRST_F_LIGATURE >= RCV_F_LIGATURE_COUNT &&
         !rcv_is_only_in_tex(character);
}

static bool is_in_t1(uint32_t character) {
  for (uint32_t code = 0; code < RCV_CODE_COUNT; code++)
    if (rcv_tex_character(RCV_TEX_T1, code) == character) return true;
  return false;
}

static void count_style(rcv_style_tally *tally, const char *style_name) {
  if (tally->count++ == 0) tally->first = style_name;
}

static void add_font(rcv_tex_coverage *coverage, const rcv_tex_repertoire *repertoire,
                     const rcv_tex_font *font, const char *style_name) {
  const rcv_tex_glyph *glyphs = repertoire->glyphs.items;
  for (uint32_t code = 0; code < RCV_CODE_COUNT; code++) {
    const uint32_t character = rcv_tex_character(font->encoding, code);
    const bool is_supplied =
        glyphs[font->glyphs[code]].sketch.is_supplied && is_expected(character);
    if (font->variant == 0) {
      if (character && !font->glyphs[code])
        count_style(&coverage->missing[font->encoding][code], style_name);
      if (is_supplied) count_style(&coverage->supplied[font->encoding][code], style_name);
    } else if (font->variant == RCV_TEX_SMALL_CAPS && font->encoding == RCV_TEX_T1) {
      const rcv_tex_glyph *plain = &glyphs[repertoire->fonts.items[0].glyphs[code]];
      if (is_supplied && !plain->sketch.is_supplied)
        count_style(&coverage->supplied_small_caps[code], style_name);
    }
  }
}

void rcv_tex_coverage_add(rcv_tex_coverage *coverage, const rcv_tex_repertoire *repertoire,
                          const char *style_name) {
  coverage->style_count++;
  for (size_t i = 0; i < repertoire->fonts.count; i++)
    add_font(coverage, repertoire, &repertoire->fonts.items[i], style_name);
}

/* Nothing in LaTeX sets the small zero, and what T1 has too is listed there. */
static bool is_listed(rcv_tex_encoding encoding, uint32_t code) {
  const uint32_t character = rcv_tex_character(encoding, code);
  if (encoding == RCV_TEX_T1) return character != RCV_TEX_PER_MILLE_ZERO;
  return !is_in_t1(character) && (encoding != RCV_TEX_TS1 || rcv_ts1_command(code));
}

typedef struct name_list {
  rcv_note_code code;
  rcv_tex_encoding encoding;
  const char *heading;
  const rcv_style_tally *tallies; /* by code */
} name_list;

/* Lists the characters that concern all styles, or those that concern only some. */
static void note_list(const name_list *list, size_t style_count, bool for_all, rcv_notes *notes) {
  rcv_buffer names = {0};
  const char *style = NULL;
  bool has_other_styles = false;
  for (uint32_t code = 0; code < RCV_CODE_COUNT; code++) {
    const rcv_style_tally tally = list->tallies[code];
    if (tally.count > 0 && (tally.count == style_count) == for_all &&
        is_listed(list->encoding, code)) {
      if (!style) style = tally.first;
      has_other_styles |= tally.count > 1 || tally.first != style;
      if (list->encoding == RCV_TEX_TS1)
        rcv_buffer_printf(&names, " \\%s", rcv_ts1_command(code));
      else
        rcv_buffer_printf(&names, " %s",
                          rcv_tex_name_of(rcv_tex_character(list->encoding, code)).text);
    }
    if (names.size == 0 || (names.size < LONGEST_LIST && code + 1 < RCV_CODE_COUNT)) continue;
    RCV_NOTE(notes, list->code, "%s%s%.100s%s, %s:%.*s", rcv_tex_encoding_name(list->encoding),
             for_all ? "" : " in ", for_all ? "" : style,
             !for_all && has_other_styles ? " or other styles" : "", list->heading, (int)names.size,
             (const char *)names.data);
    names.size = 0;
  }
  notes->failed |= names.failed;
  rcv_buffer_free(&names);
}

/* Hardly a font has all of TS1, and OT1's Greek serves formulas, which keep their own fonts. */
void rcv_tex_coverage_note(const rcv_tex_coverage *coverage, rcv_notes *notes) {
  static const char supplied[] = "made from other glyphs";
  const name_list lists[] = {
      {RCV_NOTE_GENERAL, RCV_TEX_T1, supplied, coverage->supplied[RCV_TEX_T1]},
      {RCV_NOTE_GENERAL, RCV_TEX_T1, "small capitals made from other glyphs",
       coverage->supplied_small_caps},
      {RCV_NOTE_GENERAL, RCV_TEX_TS1, supplied, coverage->supplied[RCV_TEX_TS1]},
      {RCV_NOTE_GENERAL, RCV_TEX_TS1, "missing, so LaTeX takes Computer Modern's",
       coverage->missing[RCV_TEX_TS1]},
      {RCV_NOTE_GENERAL, RCV_TEX_OT1, "missing", coverage->missing[RCV_TEX_OT1]},
      {RCV_NOTE_GENERAL, RCV_TEX_OT1_TYPEWRITER, "missing",
       coverage->missing[RCV_TEX_OT1_TYPEWRITER]},
      {RCV_NOTE_MISSING_GLYPHS, RCV_TEX_T1, "missing", coverage->missing[RCV_TEX_T1]}};
  for (size_t i = 0; i < RCV_COUNT_OF(lists); i++) {
    note_list(&lists[i], coverage->style_count, true, notes);
    note_list(&lists[i], coverage->style_count, false, notes);
  }
}
