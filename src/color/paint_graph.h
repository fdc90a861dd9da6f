/* Unrolls a glyph's COLR paint graph, or its version 0 layers, into a painting. */
#ifndef RCV_COLOR_PAINT_GRAPH_H
#define RCV_COLOR_PAINT_GRAPH_H

#include "color/paint_values.h"
#include "load/font.h"

typedef struct rcv_paint_source {
  rcv_colr_table table;
  rcv_paint_values values;
  rcv_glyph_reader *outlines; /* NULL if the font has none */
  uint32_t glyph_count;
} rcv_paint_source;

/* Each fills an empty painting, for a glyph that has that form. The first fails with
 * RCV_ERROR_DAMAGED or RCV_ERROR_LIMIT for a graph that is cyclic, unbounded or too large. */
rcv_status rcv_unroll_paint_graph(rcv_paint_source *source, uint32_t glyph, rcv_painting *painting,
                                  rcv_error *error);
rcv_status rcv_unroll_layers(rcv_paint_source *source, uint32_t glyph, rcv_painting *painting,
                             rcv_error *error);

#endif
