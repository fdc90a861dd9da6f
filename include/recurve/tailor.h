/* Fitting an open font to a job: fewer glyphs, features that are on by default, another name. */
#ifndef RECURVE_TAILOR_H
#define RECURVE_TAILOR_H

#include "font.h"

RCV_BEGIN_DECLS

/* Each field may be NULL. Text is UTF-8, and commas or spaces separate the items of a list. */
typedef struct rcv_tailor_options {
  size_t size;
  /* If any of these three is set, the font keeps only what they name together, and the glyphs that
   * its features make of that. */
  const char *unicodes; /* hexadecimal: "20-7E, U+00A0-00FF, U+4??" */
  const char *text;
  const char *glyphs; /* as for rcv_font_find_glyph, or ranges such as "gid10-20" */
  const char *freeze; /* the tags of features to turn on for good: "smcp,onum" */
  const char *family; /* the new family name */
} rcv_tailor_options;

RCV_API void rcv_tailor_options_init(rcv_tailor_options *options, size_t size);

/* Checks what does not depend on a font: the spelling of the lists, and the name. */
RCV_API rcv_status rcv_tailor_options_check(const rcv_tailor_options *options, rcv_error *error);

/* Changes the open font, and never its file. Every later call sees the result, at any position,
 * and rcv_convert reports the notes. A subset has new glyph ids, and results that refer to the
 * font must not be used any more. A font can be tailored once. After RCV_ERROR_ARGUMENT it is as
 * it was; after any other error, destroy it. */
RCV_API rcv_status rcv_font_tailor(rcv_font *font, const rcv_tailor_options *options,
                                   rcv_error *error);

/* Reads a file or pipe in UTF-8, UTF-16 or UTF-32, of at most 256 MiB, as a value for `text`. The
 * caller releases `*text` with free(). */
RCV_API rcv_status rcv_read_text_file(const char *path, char **text, rcv_error *error);

RCV_END_DECLS
#endif
