/* What a user should know about the source, whatever it is converted to. */
#include "load/face.h"

enum {
  EMBEDDING_RESTRICTED = 0x2,
  EMBEDDING_PREVIEW_AND_PRINT = 0x4,
  EMBEDDING_EDITABLE = 0x8,
  EMBEDDING_NO_SUBSETS = 0x100,
  EMBEDDING_BITMAPS_ONLY = 0x200
};

/* Where several of the low bits are set, the most generous one holds. */
const char *rcv_embedding_limit(uint16_t flags) {
  if (flags & EMBEDDING_BITMAPS_ONLY) return "only bitmaps may be embedded";
  if (!(flags & EMBEDDING_EDITABLE)) {
    if (flags & EMBEDDING_PREVIEW_AND_PRINT) return "embedding only for preview and print";
    if (flags & EMBEDDING_RESTRICTED) return "no embedding or changes without permission";
  }
  if (flags & EMBEDDING_NO_SUBSETS) return "no embedding of subsets";
  return flags & EMBEDDING_EDITABLE ? "no installing from documents that embed it" : "";
}

void rcv_font_add_notes(const rcv_font *font, rcv_output *output) {
  rcv_notes_append(rcv_output_notes(output), &font->notes);
  /* Editable embedding alone is the mark of most retail fonts, and hinders no document. */
  const uint32_t flags = font->info.embedding_flags;
  const bool is_editable =
      (flags & ~(uint32_t)(EMBEDDING_RESTRICTED | EMBEDDING_PREVIEW_AND_PRINT)) ==
      EMBEDDING_EDITABLE;
  if (*font->info.embedding_limit && !is_editable)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_LICENSE,
             "the font restricts its use (fsType 0x%04X: %s); check that its licence "
             "allows conversion",
             flags, font->info.embedding_limit);
  if (font->has_woff_extras)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_DATA_LOST,
             "dropped the metadata and private blocks of the WOFF wrapper");
}
