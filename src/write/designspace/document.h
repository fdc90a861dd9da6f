/* The text of the .designspace file, in format 5. */
#ifndef RCV_WRITE_DESIGNSPACE_DOCUMENT_H
#define RCV_WRITE_DESIGNSPACE_DOCUMENT_H

#include "write/designspace/axes.h"

static inline bool rcv_suits_file_name(char c) {
  return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
}

/* A master. */
typedef struct rcv_design_source {
  const rcv_position *position;
  const char *name;      /* letters, digits and underscores */
  const char *file_name; /* of its UFO */
  bool is_layer;         /* the layer has the master's name */
} rcv_design_source;

rcv_status rcv_write_designspace(const rcv_source_axes *axes, const rcv_design_source *sources,
                                 size_t source_count, rcv_buffer *xml, rcv_notes *notes,
                                 rcv_error *error);

#endif
