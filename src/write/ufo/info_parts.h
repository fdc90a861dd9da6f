/* The parts of fontinfo.plist. */
#ifndef RCV_WRITE_UFO_INFO_PARTS_H
#define RCV_WRITE_UFO_INFO_PARTS_H

#include "load/font.h"
#include "write/ufo/plist.h"

void rcv_ufo_add_names(const rcv_font *font, bool is_master, rcv_plist *info, rcv_notes *notes);

/* The fields of 'head', 'hhea', 'vhea' and 'OS/2' that the font's metadata does not hold. */
void rcv_ufo_add_table_fields(const rcv_font *font, rcv_plist *info);

#endif
