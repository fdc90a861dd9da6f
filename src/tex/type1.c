#include "tex/type1.h"

#include "convert/draft.h"
#include "write/type1/type1.h"

/* What the draft points to. Starts zeroed. */
typedef struct type1_job {
  rcv_draft draft;
  rcv_glyph_origin *origins;
  rcv_type1_encoding encoding;
  rcv_hint_sets hint_sets;
  rcv_glyph_set glyphs;
} type1_job;

/* The font's own encoding is T1, though the map always names one. */
static rcv_status select_glyphs(type1_job *job, const rcv_tex_repertoire *repertoire,
                                rcv_error *error) {
  const size_t count = repertoire->glyphs.count;
  rcv_type1_names *names = &job->encoding.names;
  job->origins = calloc(count, sizeof *job->origins);
  names->of_glyph = calloc(count, sizeof *names->of_glyph);
  if (!job->origins || !names->of_glyph) return RCV_FAIL_MEMORY(error);
  job->draft.glyph_count = names->glyph_count = names->entry_count = (uint32_t)count;
  for (size_t i = 0; i < count; i++) {
    const rcv_sketch *sketch = &repertoire->glyphs.items[i].sketch;
    job->origins[i] = sketch->glyph
                          ? (rcv_glyph_origin){.glyph = sketch->glyph}
                          : (rcv_glyph_origin){sketch->left, &sketch->outline, sketch->advance};
    names->of_glyph[i] = repertoire->glyphs.items[i].name.text;
  }
  for (size_t code = 0; code < RCV_CODE_COUNT; code++)
    job->encoding.glyphs[code] = job->encoding.entries[code] =
        repertoire->fonts.items[0].glyphs[code];
  return RCV_OK;
}

static void add_notes(const type1_job *job, rcv_notes *notes) {
  const char *const *names = job->encoding.names.of_glyph;
  const rcv_glyph_set *glyphs = &job->glyphs;
  if (glyphs->report.error_bound > rcv_draft_tolerance(&job->draft))
    RCV_NOTE(notes, RCV_NOTE_TOLERANCE_MISSED,
             "the tolerance is finer than glyph '%s' can be read and written",
             names[glyphs->report.error_bound_glyph]);
  if (glyphs->overlaps_kept.count > 0)
    RCV_NOTE(notes, RCV_NOTE_OVERLAPS_KEPT,
             "overlaps could not be removed safely, and stay, in '%s' (%zu in all)",
             names[glyphs->overlaps_kept.items[0]], glyphs->overlaps_kept.count);
}

static rcv_status write_font(type1_job *job, rcv_tex_repertoire *repertoire, rcv_buffer *out,
                             rcv_notes *notes, rcv_error *error) {
  rcv_draft *draft = &job->draft;
  RCV_TRY(select_glyphs(job, repertoire, error));
  draft->encoding = &job->encoding;
  RCV_TRY(rcv_draft_add_glyphs(draft, job->origins, &job->hint_sets, &job->glyphs, error));
  for (size_t i = 0; i < repertoire->glyphs.count; i++) {
    repertoire->glyphs.items[i].advance = rcv_type1_advance(draft, draft->glyphs[i].advance);
    repertoire->glyphs.items[i].bounds = draft->glyphs[i].bounds;
  }
  add_notes(job, notes);
  return rcv_type1_add_pfb(draft, out, error);
}

rcv_status rcv_tex_write_type1(rcv_font *font, const char *font_name,
                               rcv_tex_repertoire *repertoire, const rcv_convert_options *options,
                               rcv_buffer *out, rcv_notes *notes, rcv_error *error) {
  type1_job job = {.encoding.names.font_name = font_name};
  RCV_TRY(rcv_draft_start(&job.draft, font, options, error));
  const rcv_status status = write_font(&job, repertoire, out, notes, error);
  rcv_glyph_set_free(&job.glyphs);
  rcv_hint_sets_free(&job.hint_sets);
  rcv_type1_encoding_free(&job.encoding);
  free(job.origins);
  return status;
}
