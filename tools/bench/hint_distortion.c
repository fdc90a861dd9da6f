/* bench_hint_distortion FONT...: how far FreeType's hinter bends the glyphs of hinted fonts.
 *
 * Every glyph is loaded with and without its hints at 10 to 16 px, and points along both outlines
 * are compared. Hints move points up and down only, and are meant to: what distorts a glyph is
 * neighbours that move apart.
 *   shift  the farthest that any point moves
 *   tear   the most that the moves of two points within half a pixel of each other differ
 *   ink    the change in area */
#include <ft2build.h>
#include <stdio.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H

#include "outline/outline.h"

enum { SMALLEST_SIZE = 10, LARGEST_SIZE = 16, STEPS_A_SEGMENT = 4, WORST_SHOWN = 6 };
enum { SHIFT, TEAR, INK, MEASURES };

/* In pixels. */
static const double NEIGHBOURHOOD = 0.5;
static const double SAME_X = 3.0 / 64; /* the two loads round differently */
static const double MIN_INK = 1;       /* in a smaller glyph, that rounding swamps the area */

static const struct {
  const char *name;
  double limit;
} LIMITS[MEASURES] = {
    {"shift over 1.5 px", 1.5}, {"tear over 0.75 px", 0.75}, {"ink over 25%", 0.25}};

typedef struct moved_point {
  rcv_point at;
  double shift;
} moved_point;

typedef struct finding {
  double amount;
  unsigned glyph, size;
} finding;

typedef struct tally {
  size_t over;
  double sum;
  finding worst[WORST_SHOWN];
} tally;

typedef struct gauge {
  FT_Face face;
  rcv_outline plain, hinted;
  RCV_ARRAY(moved_point) points;
} gauge;

static rcv_point in_pixels(const FT_Vector *p) {
  return (rcv_point){(double)p->x / 64, (double)p->y / 64};
}

static int move_to(const FT_Vector *to, void *outline) {
  rcv_outline_move_to(outline, in_pixels(to));
  return 0;
}

static int line_to(const FT_Vector *to, void *outline) {
  rcv_outline_line_to(outline, in_pixels(to));
  return 0;
}

static int quad_to(const FT_Vector *control, const FT_Vector *to, void *outline) {
  rcv_outline_quad_to(outline, in_pixels(control), in_pixels(to));
  return 0;
}

static int cubic_to(const FT_Vector *a, const FT_Vector *b, const FT_Vector *to, void *outline) {
  rcv_outline_cubic_to(outline, in_pixels(a), in_pixels(b), in_pixels(to));
  return 0;
}

static bool load(FT_Face face, unsigned glyph, FT_Int32 flags, rcv_outline *outline) {
  static const FT_Outline_Funcs PEN = {move_to, line_to, quad_to, cubic_to, 0, 0};
  rcv_outline_clear(outline);
  return !FT_Load_Glyph(face, glyph, flags) &&
         !FT_Outline_Decompose(&face->glyph->outline, &PEN, outline) &&
         rcv_outline_finish(outline, NULL) == RCV_OK;
}

static bool correspond(const rcv_segment *a, const rcv_segment *b) {
  if (a->degree != b->degree) return false;
  for (size_t i = 0; i <= a->degree; i++)
    if (fabs(a->p[i].x - b->p[i].x) > SAME_X || fabs(a->p[i].y - b->p[i].y) > 4) return false;
  return true;
}

/* Lines may collapse or be added, so only curves are paired, and the ends of lines that are not
 * upright. */
static bool is_comparable(const rcv_segment *segment) {
  return fabs(rcv_segment_end(segment).x - segment->p[0].x) > 2 * SAME_X;
}

static bool pair_points(gauge *g) {
  g->points.count = 0;
  size_t next = 0;
  for (size_t i = 0; i < g->plain.segments.count; i++) {
    const rcv_segment *plain = &g->plain.segments.items[i];
    if (!is_comparable(plain)) continue;
    size_t at = next;
    while (at < g->hinted.segments.count && !correspond(plain, &g->hinted.segments.items[at])) at++;
    if (at == g->hinted.segments.count) continue;
    next = at + 1;
    for (int step = 0; step <= STEPS_A_SEGMENT; step++) {
      const double t = (double)step / STEPS_A_SEGMENT;
      const rcv_point from = rcv_segment_point(plain, t);
      const rcv_point to = rcv_segment_point(&g->hinted.segments.items[at], t);
      if (!RCV_PUSH(g->points, (moved_point){from, to.y - from.y})) return false;
    }
  }
  return true;
}

static double area_of(const rcv_outline *outline) {
  double area = 0;
  for (size_t i = 0; i < outline->contours.count; i++) area += rcv_outline_contour_area(outline, i);
  return fabs(area);
}

static int leftmost_first(const void *first, const void *second) {
  const moved_point *a = first, *b = second;
  return (a->at.x > b->at.x) - (a->at.x < b->at.x);
}

static bool measure(gauge *g, unsigned glyph, double amounts[MEASURES]) {
  if (!load(g->face, glyph, FT_LOAD_NO_HINTING, &g->plain) ||
      !load(g->face, glyph, FT_LOAD_NO_AUTOHINT, &g->hinted) || !pair_points(g))
    return false;
  const double ink = area_of(&g->plain);
  amounts[INK] = ink < MIN_INK ? 0 : fabs(area_of(&g->hinted) / ink - 1);
  amounts[SHIFT] = amounts[TEAR] = 0;
  if (!g->points.count) return true;
  qsort(g->points.items, g->points.count, sizeof *g->points.items, leftmost_first);
  const moved_point *end = g->points.items + g->points.count;
  for (const moved_point *a = g->points.items; a < end; a++) {
    amounts[SHIFT] = rcv_max(amounts[SHIFT], fabs(a->shift));
    for (const moved_point *b = a + 1; b < end && b->at.x - a->at.x <= NEIGHBOURHOOD; b++)
      if (rcv_distance(a->at, b->at) <= NEIGHBOURHOOD)
        amounts[TEAR] = rcv_max(amounts[TEAR], fabs(a->shift - b->shift));
  }
  return true;
}

/* Keeps each glyph's worst size. */
static void note(tally *t, finding found, double limit) {
  t->over += found.amount > limit;
  t->sum += found.amount;
  size_t at = 0;
  while (at + 1 < WORST_SHOWN && t->worst[at].glyph != found.glyph) at++;
  if (found.amount <= t->worst[at].amount) return;
  for (; at > 0 && t->worst[at - 1].amount < found.amount; at--) t->worst[at] = t->worst[at - 1];
  t->worst[at] = found;
}

static bool report(gauge *g, const char *path) {
  tally tallies[MEASURES] = {0};
  size_t loads = 0;
  for (unsigned size = SMALLEST_SIZE; size <= LARGEST_SIZE; size++) {
    if (FT_Set_Pixel_Sizes(g->face, 0, size)) return false;
    for (unsigned glyph = 0; glyph < g->face->num_glyphs; glyph++, loads++) {
      double amounts[MEASURES];
      if (!measure(g, glyph, amounts)) return false;
      for (size_t m = 0; m < MEASURES; m++)
        note(&tallies[m], (finding){amounts[m], glyph, size}, LIMITS[m].limit);
    }
  }
  printf("%s: %zu glyph sizes\n", path, loads);
  for (size_t m = 0; m < MEASURES; m++) {
    const tally *t = &tallies[m];
    printf("  %-18s %5zu  mean %.3f  worst (glyph@size)", LIMITS[m].name, t->over,
           t->sum / (double)loads);
    for (const finding *f = t->worst; f < t->worst + WORST_SHOWN && f->amount > 0; f++)
      printf(" %u@%u=%.2f", f->glyph, f->size, f->amount);
    printf("\n");
  }
  return true;
}

int main(int argc, char **argv) {
  FT_Library library;
  if (argc < 2 || FT_Init_FreeType(&library)) {
    (void)fprintf(stderr, "usage: bench_hint_distortion FONT...\n");
    return 2;
  }
  gauge g = {0};
  int status = 0;
  for (int i = 1; i < argc; i++) {
    g.face = NULL;
    if (FT_New_Face(library, argv[i], 0, &g.face) || !report(&g, argv[i])) {
      (void)fprintf(stderr, "%s: FreeType cannot load it\n", argv[i]);
      status = 2;
    }
    FT_Done_Face(g.face);
  }
  rcv_outline_free(&g.plain);
  rcv_outline_free(&g.hinted);
  free(g.points.items);
  FT_Done_FreeType(library);
  return status;
}
