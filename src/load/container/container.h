/* The file around the font: its signature, and whether all of it is there. */
#ifndef RCV_LOAD_CONTAINER_CONTAINER_H
#define RCV_LOAD_CONTAINER_CONTAINER_H

#include <recurve/font.h>

#include "base/reader.h"

/* Refuses a file that is cut short or would unpack past the limit, before FreeType sees it. */
rcv_status rcv_check_container(rcv_bytes file, rcv_error *error);

bool rcv_has_font_signature(rcv_bytes file);
bool rcv_has_sfnt_signature(rcv_bytes file); /* of one face or of a collection */

/* What a file counts as, given the font that was found in it. */
rcv_font_container rcv_container_of(rcv_bytes file, rcv_font_kind kind, bool has_tables);

/* Whether it is a WOFF or WOFF2 with metadata or private data, which lie outside the tables. */
bool rcv_has_woff_extras(rcv_bytes file);

#endif
