#include "convert/hint_notes.h"

static void note_zones(const rcv_hint_sets *sets, const rcv_glyph_set *glyphs, rcv_notes *notes) {
  if (sets->left_out_count > 0)
    RCV_NOTE(notes, RCV_NOTE_FORMAT_LIMIT,
             "the source has %zu sets of zones and stem widths and the output %zu; that "
             "of the most glyphs stands in for the rest",
             sets->left_out_count + sets->list.count, sets->list.count);
  if (sets->list.count > 1 && sets->is_from_source)
    RCV_NOTE(notes, RCV_NOTE_GENERAL,
             "the font is CID-keyed, to keep the source's %zu sets of zones and stem widths",
             sets->list.count);
  if (!sets->is_from_source && glyphs->hints_kept.count > 0)
    RCV_NOTE(notes, RCV_NOTE_GENERAL,
             "the source has no zones or stem widths that can be used, so they were derived");
}

static void note_glyph_hints(const rcv_draft *draft, const rcv_glyph_set *glyphs,
                             rcv_notes *notes) {
  const bool has_zones = draft->hint_sets->is_from_source;
  const rcv_glyph_tally replaced = glyphs->hints_replaced;
  if (replaced.count > 0)
    RCV_NOTE_GLYPH(notes, RCV_NOTE_SUPERSEDED, replaced.first,
                   "kept the source's %shints in %u of its %u hinted glyphs; the others, such as "
                   "'%s', changed in outline and got derived hints",
                   has_zones ? "zones, and its " : "", glyphs->hints_kept.count,
                   glyphs->hints_kept.count + replaced.count,
                   rcv_font_get_glyph_name(draft->source, replaced.first));
  else if (glyphs->hints_kept.count > 0)
    RCV_NOTE(notes, RCV_NOTE_GENERAL, "kept the source's %shints in every glyph that has them",
             has_zones ? "zones, and its " : "");
  else if (has_zones && draft->format->hinting != RCV_HINTING_OF_GLYPHS)
    RCV_NOTE(notes, RCV_NOTE_FORMAT_LIMIT,
             "kept the source's zones and stem widths; any hints of its glyphs are dropped");
  else if (has_zones)
    RCV_NOTE(notes, RCV_NOTE_GENERAL, "kept the source's zones, and derived hints for its glyphs");
}

void rcv_note_source_hints(const rcv_draft *draft, const rcv_glyph_set *glyphs, rcv_notes *notes) {
  if (!rcv_font_postscript(draft->source) || !draft->format->encode_glyph) return;
  if (draft->copies_outlines) {
    RCV_NOTE(notes, RCV_NOTE_GENERAL, "copied the source's CFF2 table, with any hints that it has");
    return;
  }
  if (draft->hint_sets && draft->options->variable) {
    RCV_NOTE(notes, RCV_NOTE_SUPERSEDED,
             "the outlines are written anew, so derived hints replace any of the source's");
    return;
  }
  if (!draft->hint_sets) {
    RCV_NOTE(notes, RCV_NOTE_SUPERSEDED,
             "the source's own PostScript hints, if it has any, are dropped");
    return;
  }
  note_glyph_hints(draft, glyphs, notes);
  note_zones(draft->hint_sets, glyphs, notes);
}
