/* Telling a user who gives a font's sources that they must be built first. */
#ifndef RCV_LOAD_CONTAINER_EDITABLE_SOURCE_H
#define RCV_LOAD_CONTAINER_EDITABLE_SOURCE_H

#include "base/error.h"
#include "base/reader.h"

/* Fails if the path is a UFO. */
rcv_status rcv_refuse_source_folder(const char *path, rcv_error *error);

/* The error for a file with no font's signature. It names a designspace or a zipped UFO. */
rcv_status rcv_fail_not_a_font(rcv_bytes file, rcv_error *error);

#endif
