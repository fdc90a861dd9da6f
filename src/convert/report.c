#include "convert/report.h"

#include "convert/hint_notes.h"

enum { MAX_NAMED_GLYPHS = 10 };

typedef struct stored_report {
  rcv_convert_report report;
  uint32_t overlaps_kept[];
} stored_report;

const rcv_convert_report *rcv_output_get_convert_report(const rcv_output *output) {
  return rcv_output_get_report(output);
}

static rcv_status note_kept_overlaps(const rcv_font *font, const rcv_convert_report *report,
                                     rcv_output *output, rcv_error *error) {
  const uint32_t count = report->overlaps_kept;
  if (count == 0) return RCV_OK;
  rcv_buffer list = {0};
  for (uint32_t i = 0; i < count && i < MAX_NAMED_GLYPHS; i++)
    rcv_buffer_printf(&list, "%s%s", i ? ", " : "",
                      rcv_font_get_glyph_name(font, report->overlaps_kept_glyphs[i]));
  if (count > MAX_NAMED_GLYPHS) rcv_buffer_printf(&list, " and %u more", count - MAX_NAMED_GLYPHS);
  const rcv_status status = rcv_buffer_status(&list, error);
  if (status == RCV_OK)
    RCV_NOTE_GLYPH(rcv_output_notes(output), RCV_NOTE_OVERLAPS_KEPT,
                   report->overlaps_kept_glyphs[0],
                   "overlaps could not be removed safely, and stay, in: %.*s", (int)list.size,
                   (const char *)list.data);
  rcv_buffer_free(&list);
  return status;
}

static void note_losses(const rcv_draft *draft, const rcv_glyph_set *glyphs, rcv_output *output) {
  rcv_font_add_notes(draft->source, draft->options->variable, output);
  rcv_note_source_hints(draft, glyphs, rcv_output_notes(output));
  rcv_notes_append(rcv_output_notes(output), &glyphs->components.notes);
  if (rcv_draft_keeps_points(draft))
    RCV_NOTE(
        rcv_output_notes(output), RCV_NOTE_GENERAL,
        "kept the source's points and components, with any overlaps%s; --fit fewest redraws them",
        draft->options->hints ? " and bytecode" : "");
  /* TrueType has components whether or not they are asked for. */
  if (draft->options->keep_components && !draft->format->holds_components &&
      draft->format->degree != 2)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_FORMAT_LIMIT,
             "%s holds no components, so any composite glyphs are flattened",
             draft->format->info.description);
  const rcv_glyph_tally raised = glyphs->advances_raised;
  if (raised.count > 0)
    RCV_NOTE_GLYPH(rcv_output_notes(output), RCV_NOTE_REPAIRED, raised.first,
                   "OpenType holds no negative advance, so that of '%s' is now 0 (%u in all)",
                   rcv_font_get_glyph_name(draft->source, raised.first), raised.count);
}

static void note_tolerance(const rcv_draft *draft, const rcv_convert_report *report,
                           rcv_notes *notes) {
  const bool is_missed = report->error_bound > report->tolerance;
  if (draft->format->degree == 2 && report->error_bound > 0 &&
      report->tolerance < RCV_WHOLE_GRID_HOLDS)
    RCV_NOTE_GLYPH(
        notes, is_missed ? RCV_NOTE_TOLERANCE_MISSED : RCV_NOTE_GENERAL, report->error_bound_glyph,
        "TrueType has only whole numbers, so a tolerance under 0.71 units cannot be promised; %s",
        is_missed ? "the error bound says what holds" : "in this font it holds");
  else if (is_missed && rcv_draft_keeps_points(draft))
    RCV_NOTE_GLYPH(notes, RCV_NOTE_TOLERANCE_MISSED, report->error_bound_glyph,
                   "the roundings of components and of their offsets add up to more than the "
                   "tolerance; the error bound says what holds, and --fit fewest stays within it");
  else if (is_missed)
    RCV_NOTE_GLYPH(notes, RCV_NOTE_TOLERANCE_MISSED, report->error_bound_glyph,
                   "the tolerance is finer than this font can be read and written; "
                   "the error bound says what holds");
}

rcv_status rcv_add_convert_report(const rcv_draft *draft, const rcv_glyph_set *glyphs,
                                  double tolerance, rcv_output *output, rcv_error *error) {
  const size_t kept = glyphs->overlaps_kept.count;
  stored_report *stored = malloc(sizeof *stored + kept * sizeof *stored->overlaps_kept);
  if (!stored) return RCV_FAIL_MEMORY(error);
  rcv_output_set_report(output, stored);
  for (size_t i = 0; i < kept; i++) stored->overlaps_kept[i] = glyphs->overlaps_kept.items[i];
  rcv_convert_report *report = &stored->report;
  *report = glyphs->report;
  report->glyph_count = draft->glyph_count;
  report->units_per_em = draft->units_per_em;
  report->tolerance = tolerance;
  report->overlaps_kept = (uint32_t)kept;
  report->overlaps_kept_glyphs = stored->overlaps_kept;

  note_losses(draft, glyphs, output);
  note_tolerance(draft, report, rcv_output_notes(output));
  return note_kept_overlaps(draft->source, report, output, error);
}
