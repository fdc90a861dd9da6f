#include "write/type1/writer.h"

#include "write/losses.h"
#include "write/numbers.h"
#include "write/type1/charstring.h"
#include "write/type1/type1.h"

rcv_status rcv_type1_encode_glyph(const rcv_draft *draft, const rcv_glyph *glyph,
                                  rcv_buffer *encoded, rcv_error *error) {
  return rcv_type1_add_charstring(glyph, rcv_type1_advance(draft, glyph->masters[0].advance),
                                  encoded, error);
}

static rcv_status add_notes(const rcv_draft *draft, rcv_output *output, rcv_error *error) {
  const rcv_type1_encoding *encoding = draft->encoding;
  if (encoding->names.renamed_count > 0)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_RENAMED,
             "glyphs renamed so that PostScript encodings find them: %u",
             encoding->names.renamed_count);
  uint32_t unencoded = 0, wrapped = 0;
  for (uint32_t glyph = 0; glyph < draft->glyph_count; glyph++)
    wrapped += rcv_is_advance_wrapped(draft, draft->glyphs[glyph].advance);
  if (wrapped > 0)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_REPAIRED,
             "advances just under 65,536 units, written as negative ones: %u", wrapped);
  for (uint32_t glyph = 1; glyph < draft->glyph_count; glyph++)
    unencoded += !encoding->is_encoded[glyph];
  rcv_buffer note = {0};
  rcv_buffer_text(&note, "Type 1 cannot carry ");
  const bool loses_tables = rcv_list_losses(draft->source, &note);
  if (unencoded > 0)
    rcv_buffer_printf(
        &note, "%smore than 256 codes: %u of the glyphs can be reached only by name%s",
        loses_tables ? " or " : "", unencoded,
        draft->options->all_kerning ? "" : ", and the AFM kerns those only with --all-kerning");
  const rcv_status status = rcv_buffer_status(&note, error);
  if (status == RCV_OK && (loses_tables || unencoded > 0))
    RCV_NOTE(rcv_output_notes(output), loses_tables ? RCV_NOTE_DATA_LOST : RCV_NOTE_FORMAT_LIMIT,
             "%.*s", (int)note.size, (const char *)note.data);
  rcv_buffer_free(&note);
  return status;
}

rcv_status rcv_assemble_afm(const rcv_draft *draft, rcv_output *output, rcv_error *error) {
  rcv_buffer file = {0};
  const char *companion = draft->format->info.companion;
  const rcv_status status = rcv_type1_add_metrics(draft, &file, output, error);
  rcv_output_add_part(output, companion ? RCV_PART_COMPANION : RCV_PART_MAIN,
                      companion ? companion : "", &file);
  RCV_TRY(status);
  return add_notes(draft, output, error);
}

static rcv_status add_program(const rcv_draft *draft, rcv_type1_program_writer *write,
                              rcv_output *output, rcv_error *error) {
  rcv_buffer file = {0};
  const rcv_status status = write(draft, &file, error);
  rcv_output_add_part(output, RCV_PART_MAIN, "", &file);
  return status;
}

rcv_status rcv_assemble_pfb(const rcv_draft *draft, rcv_output *output, rcv_error *error) {
  RCV_TRY(add_program(draft, rcv_type1_add_pfb, output, error));
  return rcv_assemble_afm(draft, output, error);
}

rcv_status rcv_assemble_pfa(const rcv_draft *draft, rcv_output *output, rcv_error *error) {
  RCV_TRY(add_program(draft, rcv_type1_add_pfa, output, error));
  return rcv_assemble_afm(draft, output, error);
}
