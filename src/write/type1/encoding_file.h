/* dvips encoding files: "/Name [ /glyph ... ] def", with 256 glyph names and % comments. */
#ifndef RCV_WRITE_TYPE1_ENCODING_FILE_H
#define RCV_WRITE_TYPE1_ENCODING_FILE_H

#include "base/error.h"

/* A PostScript name has at most 127 characters. */
enum { RCV_CODE_COUNT = 256, RCV_POSTSCRIPT_NAME_SIZE = 128 };

/* All names are printable ASCII without PostScript's delimiters. */
typedef struct rcv_encoding_vector {
  char name[RCV_POSTSCRIPT_NAME_SIZE];
  char glyph_names[RCV_CODE_COUNT][RCV_POSTSCRIPT_NAME_SIZE];
} rcv_encoding_vector;

/* An error names the line. */
rcv_status rcv_encoding_vector_parse(const char *text, rcv_encoding_vector *vector,
                                     rcv_error *error);

/* An error names the file too. */
rcv_status rcv_encoding_vector_read(const char *path, rcv_encoding_vector *vector,
                                    rcv_error *error);

#endif
