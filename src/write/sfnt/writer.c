/* OpenType with CFF, CFF2 or TrueType outlines, plain or wrapped for the web. */
#include "write/sfnt/writer.h"

#include "write/cff/cff.h"
#include "write/cff/cff2.h"
#include "write/sfnt/container/container.h"
#include "write/sfnt/truetype/truetype.h"
#include "write/sfnt/web.h"

static rcv_status make_cff2(const rcv_sfnt *sfnt, rcv_error *error) {
  if (!rcv_font_is_keyed_by_number(sfnt->source)) RCV_TRY(rcv_sfnt_add_glyph_names(sfnt, error));
  if (sfnt->draft->copies_outlines) {
    rcv_table_set_borrow(sfnt->tables, RCV_TAG_CFF2, rcv_font_table(sfnt->source, RCV_TAG_CFF2));
    return RCV_OK;
  }
  rcv_buffer cff2 = {0};
  const rcv_status status =
      rcv_cff2_build(sfnt->draft, &cff2, rcv_output_notes(sfnt->output), error);
  rcv_table_set_take(sfnt->tables, RCV_TAG_CFF2, &cff2);
  return status;
}

static rcv_status make_cff(const rcv_sfnt *sfnt, rcv_error *error) {
  if (sfnt->draft->options->variable) return make_cff2(sfnt, error);
  if (sfnt->draft->glyph_count == 1)
    RCV_NOTE(rcv_output_notes(sfnt->output), RCV_NOTE_INCOMPATIBLE,
             "browsers refuse a CFF font whose only glyph is .notdef; add a space");
  rcv_buffer cff = {0};
  const rcv_status status = rcv_cff_build(sfnt->draft, &cff, rcv_output_notes(sfnt->output), error);
  rcv_table_set_take(sfnt->tables, RCV_TAG_CFF, &cff);
  return status;
}

static rcv_status make_outlines(const rcv_sfnt *sfnt, rcv_error *error) {
  return sfnt->draft->format->holds_cff ? make_cff(sfnt, error)
                                        : rcv_sfnt_make_truetype(sfnt, error);
}

/* The outlines come last, so that a damaged table is reported before the longest step. */
static rcv_status (*const steps[])(const rcv_sfnt *,
                                   rcv_error *) = {rcv_sfnt_copy_tables,
                                                   rcv_sfnt_make_head,
                                                   rcv_sfnt_make_horizontal_metrics,
                                                   rcv_sfnt_make_vertical_metrics,
                                                   rcv_sfnt_make_cmap,
                                                   rcv_sfnt_make_name,
                                                   rcv_sfnt_make_os2,
                                                   rcv_sfnt_make_layout,
                                                   rcv_sfnt_make_variations,
                                                   rcv_sfnt_make_instance,
                                                   make_outlines};

/* Puts the finished tables into a file. */
typedef rcv_status packer(const rcv_sfnt *sfnt, rcv_buffer *file, rcv_error *error);

static rcv_status make_tables(const rcv_sfnt *sfnt, rcv_error *error) {
  for (size_t i = 0; i < RCV_COUNT_OF(steps); i++) {
    RCV_TRY(steps[i](sfnt, error));
    if (sfnt->tables->failed) return RCV_FAIL_MEMORY(error);
  }
  return RCV_OK;
}

static rcv_status assemble(const rcv_draft *draft, packer *pack, rcv_output *output,
                           rcv_error *error) {
  rcv_table_set tables = {0};
  rcv_buffer file = {0};
  const rcv_sfnt sfnt = {draft, draft->source, &tables, output};
  rcv_status status = make_tables(&sfnt, error);
  if (status == RCV_OK) status = pack(&sfnt, &file, error);
  if (status == RCV_OK) rcv_output_add_part(output, RCV_PART_MAIN, "", &file);
  rcv_buffer_free(&file);
  rcv_table_set_free(&tables);
  return status;
}

static rcv_status pack_plain(const rcv_sfnt *sfnt, rcv_buffer *file, rcv_error *error) {
  return rcv_write_opentype(sfnt->tables, file, error);
}

static rcv_status pack_woff(const rcv_sfnt *sfnt, rcv_buffer *file, rcv_error *error) {
  return rcv_write_woff(sfnt->tables, file, error);
}

rcv_status rcv_assemble_opentype(const rcv_draft *draft, rcv_output *output, rcv_error *error) {
  return assemble(draft, pack_plain, output, error);
}

rcv_status rcv_assemble_woff(const rcv_draft *draft, rcv_output *output, rcv_error *error) {
  return assemble(draft, pack_woff, output, error);
}

rcv_status rcv_assemble_woff2(const rcv_draft *draft, rcv_output *output, rcv_error *error) {
  return assemble(draft, rcv_sfnt_pack_for_web, output, error);
}
