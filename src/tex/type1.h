/* The Type 1 font of a style, which holds only its repertoire. */
#ifndef RCV_TEX_TYPE1_H
#define RCV_TEX_TYPE1_H

#include <recurve/convert.h>

#include "base/buffer.h"
#include "base/notes.h"
#include "tex/repertoire.h"

/* Appends the PFB, and sets the written measures of the repertoire's glyphs. */
rcv_status rcv_tex_write_type1(rcv_font *font, const char *font_name,
                               rcv_tex_repertoire *repertoire, const rcv_convert_options *options,
                               rcv_buffer *out, rcv_notes *notes, rcv_error *error);

#endif
