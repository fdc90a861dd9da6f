/* A face's characters: from its `cmap` table, or else from its glyph names and its PostScript
 * encoding, which FreeType reads. */
#ifndef RCV_LOAD_NAMES_FACE_CHARMAP_H
#define RCV_LOAD_NAMES_FACE_CHARMAP_H

#include "load/face.h"
#include "load/names/charmap.h"

/* Fills an empty map. Free it after a failure too. */
rcv_status rcv_charmap_from_face(rcv_charmap *map, const rcv_face *face, rcv_notes *notes,
                                 rcv_error *error);

#endif
