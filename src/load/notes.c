#include "load/notes.h"

#include "load/edits.h"
#include "load/font.h"
#include "load/names/reserved_names.h"
#include "load/open_font.h"
#include "spec/sfnt.h"

/* Where several of the low bits are set, the most generous one holds. */
const char *rcv_embedding_limit(uint16_t flags) {
  if (flags & RCV_FS_TYPE_BITMAPS_ONLY) return "only bitmaps may be embedded";
  if (!(flags & RCV_FS_TYPE_EDITABLE)) {
    if (flags & RCV_FS_TYPE_PREVIEW_AND_PRINT) return "embedding only for preview and print";
    if (flags & RCV_FS_TYPE_RESTRICTED) return "no embedding or changes without permission";
  }
  if (flags & RCV_FS_TYPE_NO_SUBSETTING) return "no embedding of subsets";
  return flags & RCV_FS_TYPE_EDITABLE ? "no installing from documents that embed it" : "";
}

void rcv_font_add_notes(const rcv_font *font, bool stays_variable, rcv_output *output) {
  rcv_notes_append(rcv_output_notes(output), &font->notes);
  if (!stays_variable) rcv_notes_append(rcv_output_notes(output), &font->position_notes);
  /* Editable embedding alone is the mark of most retail fonts, and hinders no document. */
  const uint32_t flags = font->description.info.embedding_flags;
  const bool is_editable =
      (flags & ~(uint32_t)(RCV_FS_TYPE_RESTRICTED | RCV_FS_TYPE_PREVIEW_AND_PRINT)) ==
      RCV_FS_TYPE_EDITABLE;
  if (*font->description.info.embedding_limit && !is_editable)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_LICENSE,
             "the font restricts its use (fsType 0x%04X: %s); check that its licence "
             "allows conversion",
             flags, font->description.info.embedding_limit);
  rcv_note_reserved_names(&font->description, rcv_font_is_renamed(font), rcv_output_notes(output));
  if (font->face.has_woff_extras)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_DATA_LOST,
             "dropped the metadata and private blocks of the WOFF wrapper");
}
