/* The formats that a font can be written in. */
#ifndef RECURVE_FORMAT_H
#define RECURVE_FORMAT_H

#include "refit.h"
#include "status.h"

RCV_BEGIN_DECLS

typedef enum rcv_format {
  RCV_FORMAT_OTF = 0,
  RCV_FORMAT_CFF = 1,
  RCV_FORMAT_WOFF = 2,
  RCV_FORMAT_WOFF2 = 3,
  RCV_FORMAT_PFB = 4,
  RCV_FORMAT_PFA = 5,
  RCV_FORMAT_AFM = 6,
  RCV_FORMAT_UFO = 7,
  RCV_FORMAT_SVG = 8,
  RCV_FORMAT_DESIGNSPACE = 9,
  RCV_FORMAT_TTF = 10
} rcv_format;

typedef struct rcv_format_info {
  const char *name;        /* such as "otf"; it is also the extension */
  const char *description; /* in English */
  const char *companion; /* the extension of a file that is written beside the main one, or NULL */
  bool is_folder;
  bool is_text;
  bool takes_encoding;    /* whether the option `encoding` affects it */
  bool takes_all_kerning; /* whether the option `all_kerning` does */
  /* It describes a variable font whose masters are UFOs beside it, so it implies the options
   * `variable` and `keep_components`. */
  bool has_master_folders;
} rcv_format_info;

/* Formats are numbered from 0 without gaps, and this gives NULL past the last one. */
RCV_API const rcv_format_info *rcv_format_get_info(rcv_format format);

/* Whether the option `outlines` may ask for these curves in the format. */
RCV_API bool rcv_format_holds_curves(rcv_format format, rcv_curve_kind curves);

RCV_END_DECLS
#endif
