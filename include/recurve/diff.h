/* Measuring how two fonts differ, however the fonts were made. */
#ifndef RECURVE_DIFF_H
#define RECURVE_DIFF_H

#include "convert.h"
#include "font.h"
#include "output.h"
#include "picture.h"

RCV_BEGIN_DECLS

typedef struct rcv_diff rcv_diff;

typedef struct rcv_diff_options {
  size_t size;
  double tolerance; /* thousandths of an em; 0 means 1, or a unit of either font if that is more */
  uint32_t jobs;    /* threads; 0 means one for each core */
  rcv_progress_function progress;
  void *progress_context;
  bool full; /* also compare every rcv_aspect */
} rcv_diff_options;

typedef enum rcv_pairing {
  RCV_PAIRED_BY_NAME = 0,
  RCV_PAIRED_BY_CODE_POINT = 1,
  RCV_PAIRED_BY_ID = 2,
  RCV_ONLY_IN_FIRST = 3,
  RCV_ONLY_IN_SECOND = 4
} rcv_pairing;

/* Each array has the first font's value and then the second's. Lengths are in the first font's
 * units. Of a glyph that only one font has, just that font's id and advance are set. */
typedef struct rcv_glyph_diff {
  rcv_pairing pairing;
  uint32_t glyphs[2];
  double advances[2];
  double distance;      /* two-sided, between visible outlines; infinite if only one has any */
  rcv_point places[2];  /* the two points that are that far apart */
  rcv_point fill_place; /* inked in one font alone, if `fill_differs` */
  bool outline_differs, fill_differs, advance_differs;
  bool differs; /* for any of those reasons, or because it is missing */
} rcv_glyph_diff;

/* What a full comparison looks at, beside the glyphs. More may be added. */
typedef enum rcv_aspect {
  RCV_ASPECT_CHARACTERS = 0, /* variation sequences too */
  RCV_ASPECT_LINE_METRICS = 1,
  RCV_ASPECT_VERTICAL_METRICS = 2,
  RCV_ASPECT_SUBSTITUTIONS = 3,
  RCV_ASPECT_KERNING = 4,
  RCV_ASPECT_MARKS = 5,    /* on bases, ligatures and marks */
  RCV_ASPECT_CURSIVE = 6,  /* attachment of letters to each other */
  RCV_ASPECT_POSITIONS = 7 /* all other positioning */
} rcv_aspect;

/* One difference in an aspect. Text is UTF-8, and only `text` may be NULL. */
typedef struct rcv_finding {
  rcv_aspect aspect;
  const char *subject;   /* a character, a field, or the names of glyphs in reading order */
  const char *values[2]; /* what each font makes of it, for people to read */
  /* The OpenType tags under which the subject was shaped; "" for none or the default. */
  const char *script_tag, *language_tag, *feature_tag;
  /* A text that the fonts set differently, if one was found, and how to set it. */
  const char *text;
  const char *features; /* such as "smcp,salt=2"; "" if the default ones will do */
  const char *language; /* BCP 47, or "" */
  bool is_vertical;
} rcv_finding;

typedef struct rcv_diff_report {
  uint32_t units_per_em; /* the first font's */
  double tolerance;      /* in those units, like the distance */
  double largest_distance;
  uint32_t paired;
  uint32_t only_in[2];
  uint32_t outlines_differing, fills_differing, advances_differing;
  uint32_t glyphs_differing;  /* missing ones too; 0 if the glyphs agree */
  uint32_t aspects_differing; /* 0 unless the comparison is full */
  bool is_full;
  bool is_cut_short; /* a limit or a damaged table left something unchecked; see the omissions */
  /* 0 unless rcv_diff_create_variable made the diff. The figures above are then those of the worst
   * position, but `is_cut_short` is set if any was. */
  uint32_t position_count, positions_differing;
} rcv_diff_report;

/* How two variable fonts compare at one position. */
typedef struct rcv_position_diff {
  const char *variations;    /* as in rcv_font_options, such as "wght=700"; "" for the default */
  double largest_difference; /* of any pair of glyphs, in outline or in advance */
  uint32_t glyph;            /* the first font's glyph of that pair, or RCV_NO_GLYPH if it is 0 */
  uint32_t glyphs_differing, aspects_differing;
} rcv_position_diff;

typedef struct rcv_diff_picture_options {
  size_t size;
  rcv_picture_format format;
  uint32_t glyph_count;  /* the most that are drawn; 12 by default */
  const char *labels[2]; /* UTF-8, for the key; NULL means the font's name */
} rcv_diff_picture_options;

RCV_API void rcv_diff_options_init(rcv_diff_options *options, size_t size);

/* Measures every glyph. The fonts must outlive `*diff`. An error says which of them is at fault. */
RCV_API rcv_status rcv_diff_create(rcv_font *first, rcv_font *second,
                                   const rcv_diff_options *options, rcv_diff **diff,
                                   rcv_error *error);

/* Compares two variable fonts with the same axes at their masters, named instances and axis ends,
 * and at positions between those. `*diff` is that of the worst position, where both fonts are left
 * as by rcv_font_set_position. After a failure they may stand at any position. */
RCV_API rcv_status rcv_diff_create_variable(rcv_font *first, rcv_font *second,
                                            const rcv_diff_options *options, rcv_diff **diff,
                                            rcv_error *error);
RCV_API void rcv_diff_destroy(rcv_diff *diff);

/* What these return belongs to the diff. Glyphs come worst first: pairs that differ, then missing
 * glyphs, then pairs that agree; NULL past the last. */
RCV_API const rcv_diff_report *rcv_diff_get_report(const rcv_diff *diff);
RCV_API const rcv_glyph_diff *rcv_diff_get_glyph(const rcv_diff *diff, size_t index);

/* The positions that were compared, worst first; NULL past the last. */
RCV_API const rcv_position_diff *rcv_diff_get_position(const rcv_diff *diff, size_t index);

/* How many characters, fields, glyphs or runs of glyphs differ in an aspect. */
RCV_API uint32_t rcv_diff_count_differences(const rcv_diff *diff, rcv_aspect aspect);

/* Examples of those, by aspect, and within one those with a text first; NULL past the last. Every
 * aspect that differs has at least one. */
RCV_API const rcv_finding *rcv_diff_get_finding(const rcv_diff *diff, size_t index);

/* Says in English what a full comparison left out, and why; NULL past the last. */
RCV_API const char *rcv_diff_get_omission(const rcv_diff *diff, size_t index);

/* Such as "line_metrics"; NULL past the last aspect. */
RCV_API const char *rcv_aspect_name(rcv_aspect aspect);

RCV_API void rcv_diff_picture_options_init(rcv_diff_picture_options *options, size_t size);

/* Overlays the worst glyphs and marks where they differ. The caller destroys `*output`. */
RCV_API rcv_status rcv_diff_draw(const rcv_diff *diff, const rcv_diff_picture_options *options,
                                 rcv_output **output, rcv_error *error);

RCV_END_DECLS
#endif
