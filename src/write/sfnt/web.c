/* Brotli finds the repeats that subroutines share, and usually codes them in fewer bytes than the
 * calls take. A quick compression of both forms tells whether the one with subroutines is worth a
 * full one too. */
#include "write/sfnt/web.h"

#include "write/cff/cff.h"
#include "write/cff/cff2.h"
#include "write/sfnt/container/brotli.h"
#include "write/sfnt/container/container.h"
#include "write/sfnt/container/woff2_glyf.h"

static rcv_status build_plain(const rcv_draft *draft, rcv_buffer *table, rcv_error *error) {
  rcv_convert_options options = *draft->options;
  rcv_draft plain = *draft;
  rcv_notes repeated = {0};
  options.subroutines = false;
  options.progress = NULL;
  plain.options = &options;
  const rcv_status status = options.variable ? rcv_cff2_build(&plain, table, &repeated, error)
                                             : rcv_cff_build(&plain, table, &repeated, error);
  rcv_notes_free(&repeated);
  return status;
}

static rcv_status estimate(rcv_bytes table, size_t *size, rcv_error *error) {
  rcv_buffer packed = {0};
  const rcv_status status = rcv_brotli_compress(table, true, (rcv_progress){0}, &packed, error);
  *size = packed.size;
  rcv_buffer_free(&packed);
  return status;
}

/* `plain` goes into the set of tables, and `other` is scratch space. */
static rcv_status pack_smaller(const rcv_sfnt *sfnt, uint32_t tag, rcv_buffer *plain,
                               rcv_buffer *other, rcv_buffer *file, rcv_error *error) {
  const bool is_quick = sfnt->draft->options->quick_compression;
  rcv_progress progress = rcv_progress_of(sfnt->draft, RCV_STAGE_PACKING);
  size_t shared_size, plain_size;
  RCV_TRY(build_plain(sfnt->draft, plain, error));
  RCV_TRY(estimate(rcv_table_set_get(sfnt->tables, tag), &shared_size, error));
  RCV_TRY(estimate((rcv_bytes){plain->data, plain->size}, &plain_size, error));
  if (shared_size < plain_size) {
    progress.count /= 2;
    RCV_TRY(rcv_write_woff2(sfnt->tables, is_quick, progress, other, error));
    progress.first += progress.count;
  }
  rcv_table_set_take(sfnt->tables, tag, plain);
  if (sfnt->tables->failed) return RCV_FAIL_MEMORY(error);
  RCV_TRY(rcv_write_woff2(sfnt->tables, is_quick, progress, file, error));
  if (other->size > 0 && other->size < file->size) {
    const rcv_buffer larger = *file;
    *file = *other;
    *other = larger;
  }
  return RCV_OK;
}

static void note_overlap_flags(const rcv_sfnt *sfnt) {
  const rcv_overlap_flags flags = rcv_woff2_overlap_flags(sfnt->tables);
  rcv_notes *notes = rcv_output_notes(sfnt->output);
  if (flags == RCV_OVERLAP_FLAGS_KEPT)
    RCV_NOTE_TABLE(notes, RCV_NOTE_GENERAL, RCV_TAG_GLYF,
                   "the WOFF2 flags its overlapping glyphs, which old tools such as fontTools 4.38 "
                   "cannot read");
  if (flags == RCV_OVERLAP_FLAGS_DROPPED)
    RCV_NOTE_TABLE(
        notes, RCV_NOTE_FORMAT_LIMIT, RCV_TAG_GLYF,
        "left out the overlap flags of simple glyphs, which a variable font does not need");
}

rcv_status rcv_sfnt_pack_for_web(const rcv_sfnt *sfnt, rcv_buffer *file, rcv_error *error) {
  note_overlap_flags(sfnt);
  const rcv_draft *draft = sfnt->draft;
  const uint32_t tag = draft->options->variable ? RCV_TAG_CFF2 : RCV_TAG_CFF;
  if (!draft->options->subroutines || draft->copies_outlines ||
      rcv_table_set_get(sfnt->tables, tag).size == 0)
    return rcv_write_woff2(sfnt->tables, draft->options->quick_compression,
                           rcv_progress_of(draft, RCV_STAGE_PACKING), file, error);
  rcv_buffer plain = {0}, other = {0};
  const rcv_status status = pack_smaller(sfnt, tag, &plain, &other, file, error);
  rcv_buffer_free(&plain);
  rcv_buffer_free(&other);
  return status;
}
