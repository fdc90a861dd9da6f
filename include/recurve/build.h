/* Conversions as steps of a build: several formats at once, the files that were read, and a depfile
 * that lists them. */
#ifndef RECURVE_BUILD_H
#define RECURVE_BUILD_H

#include "convert.h"

RCV_BEGIN_DECLS

/* Converts a font with each of `count` sets of options, in order, and fits and encodes its glyphs
 * once for those that agree. Each succeeds or fails, and reports its progress, as a call of
 * rcv_convert would, with the same bytes, notes and report. `outputs[i]` is NULL for a failure,
 * which `errors[i]` describes; `errors` may be NULL. Returns the status of the first failure. The
 * caller destroys the outputs in either case. */
RCV_API rcv_status rcv_convert_several(rcv_font *font, const rcv_convert_options *const *options,
                                       size_t count, rcv_output **outputs, rcv_error *errors);

/* The files that were read to open a font: its own, then any AFM or PFM beside it. The paths belong
 * to the font. NULL past the last one; a font opened from memory has none. */
RCV_API const char *rcv_font_get_file(const rcv_font *font, size_t index);

/* Finds, without reading it, the AFM or PFM that a Type 1 font at `path` would be opened with. The
 * caller frees `*metrics`, which is NULL if there is none. */
RCV_API rcv_status rcv_find_metrics_file(const char *path, char **metrics, rcv_error *error);

/* The path in this value of the option `encoding`; NULL for NULL and for a built-in encoding. Only
 * the formats that take an encoding read it. */
RCV_API const char *rcv_encoding_get_file(const char *encoding);

typedef struct rcv_depfile_rule {
  const char *target;
  const char *const *prerequisites;
  size_t prerequisite_count;
} rcv_depfile_rule;

/* Makes a depfile for Make and Ninja; the caller destroys `*output`. Each prerequisite also gets an
 * empty rule, so that a build goes on when it is removed. A path that Make's syntax cannot hold,
 * such as one with a line break, `;` or `=`, fails the call with RCV_ERROR_ARGUMENT. */
RCV_API rcv_status rcv_make_depfile(const rcv_depfile_rule *rules, size_t count,
                                    rcv_output **output, rcv_error *error);

RCV_END_DECLS
#endif
