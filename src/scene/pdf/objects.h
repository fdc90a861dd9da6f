/* The objects of a PDF file, and its cross-reference table. A failure sticks in `bytes`. */
#ifndef RCV_SCENE_PDF_OBJECTS_H
#define RCV_SCENE_PDF_OBJECTS_H

#include <zlib.h>

#include "base/array.h"
#include "base/buffer.h"

typedef struct rcv_pdf_file {
  rcv_buffer bytes;
  RCV_ARRAY(size_t) offsets; /* of object 1 and on */
  z_stream compressor;
  rcv_buffer packed;
} rcv_pdf_file;

/* Starts a zeroed file. The caller frees it, also after a failure. */
void rcv_pdf_start(rcv_pdf_file *file);
void rcv_pdf_file_free(rcv_pdf_file *file);

/* The number of an object that will be written later. */
uint32_t rcv_pdf_reserve(rcv_pdf_file *file);

/* Every object is a dictionary, whose entries the caller adds to `bytes` between a begin and an
 * end. Objects do not nest. */
void rcv_pdf_begin_reserved(rcv_pdf_file *file, uint32_t object);
uint32_t rcv_pdf_begin(rcv_pdf_file *file);
void rcv_pdf_end(rcv_pdf_file *file);
void rcv_pdf_end_with_stream(rcv_pdf_file *file, const rcv_buffer *stream);

/* Adds `before`, the numbers with a space after each, and `after`. */
void rcv_pdf_add_numbers(rcv_buffer *text, const char *before, const double *numbers, size_t count,
                         int places, const char *after);

/* Adds UTF-8 text as a string that holds nothing but hexadecimal digits. */
void rcv_pdf_add_string(rcv_buffer *text, const char *utf8);

/* Fails if memory has run out, or the file has grown too large. */
rcv_status rcv_pdf_file_status(const rcv_pdf_file *file, rcv_error *error);

/* Ends the file. Every reserved object must have been written. */
rcv_status rcv_pdf_finish(rcv_pdf_file *file, uint32_t catalog, uint32_t info, rcv_error *error);

#endif
