/* PFB and PFA, each with its AFM, and AFM alone. */
#include "write/losses.h"
#include "write/numbers.h"
#include "write/type1/charstring.h"
#include "write/type1/type1.h"

static rcv_status encode_glyph(const rcv_draft *draft, const rcv_glyph *glyph, rcv_buffer *encoded,
                               rcv_error *error) {
  if (draft->options->format == RCV_FORMAT_AFM) return RCV_OK;
  return rcv_type1_add_charstring(glyph, rcv_written_advance(draft, glyph->advance), encoded,
                                  error);
}

static rcv_status note_losses(const rcv_draft *draft, const rcv_type1_encoding *encoding,
                              rcv_output *output, rcv_error *error) {
  uint32_t unencoded = 0;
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
    rcv_output_add_note(output, "%.*s", (int)note.size, (const char *)note.data);
  rcv_buffer_free(&note);
  return status;
}

static rcv_status add_files(const rcv_draft *draft, const rcv_type1_encoding *encoding,
                            rcv_output *output, rcv_error *error) {
  rcv_buffer file = {0};
  const bool has_program = draft->options->format != RCV_FORMAT_AFM;
  if (has_program) {
    const rcv_status status = rcv_type1_add_program(draft, encoding, &file, error);
    rcv_output_add_part(output, RCV_PART_MAIN, "", &file);
    RCV_TRY(status);
  }
  const rcv_status status = rcv_type1_add_metrics(draft, encoding, &file, error);
  rcv_output_add_part(output, has_program ? RCV_PART_COMPANION : RCV_PART_MAIN,
                      has_program ? "afm" : "", &file);
  RCV_TRY(status);
  return note_losses(draft, encoding, output, error);
}

static rcv_status assemble(const rcv_draft *draft, rcv_output *output, rcv_error *error) {
  rcv_type1_encoding encoding;
  rcv_status status =
      rcv_type1_encoding_make(draft->source, draft->options->encoding, &encoding, output, error);
  if (status == RCV_OK) status = add_files(draft, &encoding, output, error);
  rcv_type1_encoding_free(&encoding);
  return status;
}

const rcv_writer rcv_type1_writer = {
    .units_per_em = 1000, .takes_hints = true, .encode_glyph = encode_glyph, .assemble = assemble};
