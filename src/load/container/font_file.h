/* A font file's bytes. A large regular file is mapped, since most jobs touch little of it. */
#ifndef RCV_LOAD_CONTAINER_FONT_FILE_H
#define RCV_LOAD_CONTAINER_FONT_FILE_H

#include "base/buffer.h"
#include "base/reader.h"

/* A zeroed file is empty. */
typedef struct rcv_font_file {
  rcv_bytes bytes;
  void *mapping;   /* the same bytes, or NULL */
  rcv_buffer copy; /* holds them otherwise */
} rcv_font_file;

/* The caller closes the file, also on failure. */
rcv_status rcv_font_file_open(const char *path, rcv_font_file *file, rcv_error *error);
void rcv_font_file_close(rcv_font_file *file);

#endif
