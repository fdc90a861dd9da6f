/* The files that LaTeX reads: the package, and a font definition for each encoding and each kind
 * of figures. Nothing of a font's own text goes into them but rcv_tex_words. */
#ifndef RCV_TEX_LATEX_H
#define RCV_TEX_LATEX_H

#include "tex/coverage.h"
#include "tex/tree.h"

/* The package comes first. */
void rcv_tex_add_latex_files(const rcv_tex_family *family, const rcv_tex_coverage *coverage,
                             rcv_output *output);

/* Says what there is to select, and which of LaTeX's usual styles are not there. */
void rcv_tex_note_styles(const rcv_tex_family *family, rcv_notes *notes);

#endif
