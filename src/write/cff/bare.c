#include "write/cff/bare.h"

#include "load/kerning.h"
#include "write/cff/cff.h"
#include "write/losses.h"

/* A bare CFF always gets a note on what it cannot hold. This warns if the font has any of that. */
static rcv_status warn_of_losses(rcv_font *font, rcv_output *output, rcv_error *error) {
  rcv_buffer losses = {0};
  const bool has_losses = rcv_list_losses(font, &losses);
  rcv_kerning kerning;
  /* Kerning that cannot be read is lost too, and is no reason to fail. */
  const rcv_status reading = rcv_font_kerning(font, NULL, &kerning, NULL);
  if (reading != RCV_OK || kerning.glyph_pairs.count + kerning.class_pairs.count > 0)
    rcv_buffer_text(&losses, has_losses ? ", kerning" : "kerning");
  rcv_kerning_free(&kerning);
  losses.failed |= reading == RCV_ERROR_MEMORY;
  const rcv_status status = rcv_buffer_status(&losses, error);
  if (status == RCV_OK && losses.size > 0)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_DATA_LOST, "the CFF leaves out the font's %.*s",
             (int)losses.size, (const char *)losses.data);
  rcv_buffer_free(&losses);
  return status;
}

rcv_status rcv_assemble_bare_cff(const rcv_draft *draft, rcv_output *output, rcv_error *error) {
  rcv_buffer cff = {0};
  const rcv_status status = rcv_cff_build(draft, &cff, rcv_output_notes(output), error);
  rcv_output_add_part(output, RCV_PART_MAIN, "", &cff);
  RCV_TRY(status);
  RCV_NOTE(rcv_output_notes(output), RCV_NOTE_FORMAT_LIMIT,
           "bare CFF has no Unicode map, kerning or layout tables; OpenType keeps them");
  return warn_of_losses(draft->source, output, error);
}
