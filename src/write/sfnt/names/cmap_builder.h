/* Writes a 'cmap' table from a font's characters and variation sequences. */
#ifndef RCV_WRITE_SFNT_NAMES_CMAP_BUILDER_H
#define RCV_WRITE_SFNT_NAMES_CMAP_BUILDER_H

#include "base/buffer.h"
#include "load/names/charmap.h"

/* Fills an empty buffer. Returns false if the map takes more groups than browsers allow. */
bool rcv_cmap_build(const rcv_charmap *map, rcv_buffer *cmap);

#endif
