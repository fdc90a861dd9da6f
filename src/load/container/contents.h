/* The tags of what a font holds: its tables, and the scripts and features of its layout. */
#ifndef RCV_LOAD_CONTAINER_CONTENTS_H
#define RCV_LOAD_CONTAINER_CONTENTS_H

#include <recurve/font.h>

#include "load/container/tables.h"

typedef RCV_ARRAY(rcv_tag_text) rcv_tag_texts;

typedef struct rcv_contents {
  rcv_tag_texts tags[RCV_TAGS_OF_FEATURES + 1]; /* by rcv_font_tags; each list is sorted */
} rcv_contents;

/* Fills a zeroed struct. Free it after a failure too. */
rcv_status rcv_contents_list(rcv_contents *contents, const rcv_tables *tables, rcv_error *error);
void rcv_contents_free(rcv_contents *contents);

#endif
