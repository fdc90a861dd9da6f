/* Converting a font to other outlines or another format, from memory to memory. */
#ifndef RECURVE_CONVERT_H
#define RECURVE_CONVERT_H

#include "font.h"
#include "format.h"
#include "output.h"
#include "refit.h"

RCV_BEGIN_DECLS

/* Called on the thread that started the job. `done` never falls, and equals `total` only at the
 * end; the two have no unit. Returning false cancels the job. */
typedef bool (*rcv_progress_function)(void *context, size_t done, size_t total);

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): released fields cannot move */
typedef struct rcv_convert_options {
  size_t size;
  rcv_format format;
  rcv_fit fit;
  double tolerance; /* thousandths of an em; 0 means 1, or one font unit where that is more */
  bool remove_overlaps;
  bool hints;
  bool subroutines;
  bool all_kerning; /* an AFM lists every pair, not only those of encoded glyphs */
  /* For Type 1 and bare CFF: "standard" (or NULL), "latin1", "t1", "ts1", or the path of a dvips
   * .enc file. */
  const char *encoding;
  uint32_t jobs; /* threads; 0 means one for each core */
  rcv_progress_function progress;
  void *progress_context;
  bool strict; /* any warning (see note.h) fails the call with RCV_ERROR_WARNING */
  /* A variable font stays variable, in OTF, TTF, WOFF or WOFF2, and keeps its overlaps. It must
   * be open at no chosen position. Any other font or format fails the call. */
  bool variable;
  /* Composite glyphs keep their components, in a format that holds them. The tolerance is for each
   * glyph as it is drawn. With `remove_overlaps`, those whose parts overlap are still flattened. */
  bool keep_components;
  /* A designspace's UFOs are named STEM-STYLE.ufo. Give the name that it will be saved under,
   * without the extension; NULL stands for the font's PostScript name. */
  const char *file_stem;
  /* Static CFF outlines are CID-keyed, with no glyph names, and with separate zones for ideographs.
   * Other outlines, or an `encoding`, fail the call. */
  bool cid;
  bool quick_compression; /* WOFF2 is packed many times faster, and is about a tenth larger */
  /* The default is quadratic in TTF and cubic elsewhere. WOFF and WOFF2 hold either; asking another
   * format for the other kind fails the call. */
  rcv_curve_kind outlines;
} rcv_convert_options;

/* Lengths are in the units of the written font. */
typedef struct rcv_convert_report {
  uint32_t glyph_count;
  uint32_t units_per_em;
  uint64_t source_lines, source_quadratics, source_cubics;
  uint64_t lines, cubics;
  double tolerance;
  double error_bound; /* no written outline is farther than this from its source, either way */
  uint32_t error_bound_glyph;
  uint32_t overlaps_removed;            /* glyphs whose contours were united */
  uint32_t overlaps_kept;               /* glyphs where that was asked for and failed its check */
  const uint32_t *overlaps_kept_glyphs; /* their ids, ascending */
  /* If the written font varies along more than three axes, `error_bound` is for its masters, named
   * instances and axis ends. This holds at every position. In any other font the two are equal. */
  double whole_space_bound;
  uint32_t whole_space_bound_glyph;
  uint64_t quadratics; /* written, like `lines` and `cubics` */
} rcv_convert_report;

RCV_API void rcv_convert_options_init(rcv_convert_options *options, size_t size);

/* The most threads that this value of `jobs` gives, for sharing them among several fonts. */
RCV_API uint32_t rcv_thread_count(uint32_t jobs);

/* The caller destroys `*output`. The same font and options always give the same bytes. Writing a
 * designspace moves the font to each master and back, as rcv_font_set_position does. */
RCV_API rcv_status rcv_convert(rcv_font *font, const rcv_convert_options *options,
                               rcv_output **output, rcv_error *error);

/* Belongs to the output; NULL if rcv_convert did not make it. */
RCV_API const rcv_convert_report *rcv_output_get_convert_report(const rcv_output *output);

RCV_END_DECLS
#endif
