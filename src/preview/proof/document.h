/* The pages of a proof. Each has a running head, a gutter for captions, and a column for each font.
 * Content flows down from `y`. Lengths are in points, y down. A failure sticks in `status`. */
#ifndef RCV_PREVIEW_PROOF_DOCUMENT_H
#define RCV_PREVIEW_PROOF_DOCUMENT_H

#include <recurve/proof.h>

#include "preview/captions.h"
#include "preview/glyph_drawer.h"
#include "preview/look.h"
#include "text/text_block.h"

#define RCV_PROOF_MARGIN 48.0
#define RCV_PROOF_GUTTER 84.0
#define RCV_PROOF_COLUMN_GAP 26.0
#define RCV_PROOF_CAPTION_SIZE 7.5
#define RCV_PROOF_CAPTION_LEADING 10.0
#define RCV_PROOF_RULE_WIDTH 0.4
#define RCV_PROOF_BLACK ((rcv_color){0, 0, 0, 255}) /* Type is judged in pure black. */
#define RCV_PROOF_ACCENT ((rcv_color){190, 52, 30, 255})

enum { RCV_MAX_PROOF_COLUMNS = 2 };

typedef struct rcv_proof_column {
  rcv_font *font; /* NULL leaves the column blank */
  rcv_glyph_drawer *drawer;
} rcv_proof_column;

typedef struct rcv_proof_document {
  rcv_scene *scene;
  rcv_notes *notes;
  uint32_t palette;
  rcv_status status;
  rcv_error error;

  rcv_canvas_settings page;
  double right, bottom; /* of the content */
  double y, first_y;    /* The second is where the page's content starts. */
  uint32_t page_count;
  rcv_caption title, footer;
  const char *section;

  size_t column_count;
  double column_width;
  rcv_proof_column columns[RCV_MAX_PROOF_COLUMNS];
  rcv_caption column_labels[RCV_MAX_PROOF_COLUMNS];
  rcv_text_block blocks[RCV_MAX_PROOF_COLUMNS]; /* the row last set */
} rcv_proof_document;

/* Runs a call that reports to `document->error`, unless the document has failed. True if all is
 * well afterwards. */
#define RCV_PROOF_TRY(document, call)                                                              \
  ((document)->status == RCV_OK && ((document)->status = (call)) == RCV_OK)

/* Fails the document for lack of memory unless `is_allocated`. True if all is well. */
bool rcv_proof_require(rcv_proof_document *document, bool is_allocated);

/* Starts a document whose `notes` and `palette` are set. Two columns turn the paper sideways. */
void rcv_proof_start(rcv_proof_document *document, rcv_paper paper, size_t column_count);
void rcv_proof_free(rcv_proof_document *document);

/* Gives a column a font or NULL, and a new drawer. Call it again after the font has moved. */
void rcv_proof_use_font(rcv_proof_document *document, size_t column, rcv_font *font);

double rcv_proof_column_left(const rcv_proof_document *document, size_t column);

/* The colour that stands for a column's font, where there are two. */
rcv_color rcv_proof_column_color(size_t column);

/* Starts a page of a section. The heading may be NULL, and a remark may follow it. */
void rcv_proof_begin_section(rcv_proof_document *document, const char *section, const char *heading,
                             const char *remark);

/* Turns the page unless it has that much room left. True if it did. */
bool rcv_proof_make_room(rcv_proof_document *document, double height);

/* A title within a section, kept on one page with the first `following` points under it. */
void rcv_proof_add_subheading(rcv_proof_document *document, const char *title, const char *remark,
                              double following);

void rcv_proof_draw_rule(rcv_proof_document *document, double left, double right, double y,
                         rcv_color color);

/* A line of small type in the gutter. */
void rcv_proof_draw_caption(rcv_proof_document *document, double baseline, const char *text,
                            rcv_color color);

/* These are of a column's font. The measures are all zeros after a failure. */
rcv_glyph_measures rcv_proof_measure_glyph(rcv_proof_document *document, size_t column,
                                           uint32_t glyph);
void rcv_proof_draw_glyph(rcv_proof_document *document, size_t column, uint32_t glyph,
                          rcv_point origin, double size, rcv_color ink);
double rcv_proof_em(const rcv_proof_document *document, size_t column);

#endif
