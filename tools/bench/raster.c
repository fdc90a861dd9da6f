/* bench_raster FONT [SIZE...]: time and error from outline in memory to bitmap, over every glyph,
 * beside FreeType and stb_truetype.
 *
 * All get the same outlines, already in their own form (FreeType's are scaled too), and fill the
 * same tight bitmap. A first drawing is timed on outlines that have just been read, as they are
 * after loading (warm), and on outlines that must come from wherever the last pass over the font
 * left them (cold). A repeated one is the time that drawing each glyph twice adds to the warm pass.
 * No contender keeps anything about an outline, so that gains only from the processor's memory of
 * the first.
 *
 * Times are processor time, the best of several passes for each group of glyphs. Errors are out of
 * 255, against tests/support/exact_coverage.c. */
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H
#include <recurve/font.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#define STB_TRUETYPE_IMPLEMENTATION
#include <stb/stb_truetype.h>

#include "raster/rasterizer.h"
#include "support/exact_coverage.h"

enum { PASSES = 10, GROUP_SIZE = 256, CACHE_LINE = 64, FREETYPE_PIXEL = 64, LARGEST_SIZE = 2000 };
#define STB_FLATNESS 0.35f /* pixels; what stb_truetype's own calls pass */

typedef struct glyph {
  rcv_outline outline;
  rcv_point origin;
  uint32_t width, height;
  FT_Outline freetype;
  RCV_ARRAY(stbtt_vertex) stb;
  double stb_zoom; /* its points are 16-bit, so they are magnified to keep their fractions */
} glyph;

typedef struct bench {
  glyph *glyphs;
  size_t count;
  double scale;
  uint8_t *pixels;
  rcv_rasterizer *best, *portable;
  FT_Library freetype;
} bench;

static void require(bool holds, const char *problem) {
  if (holds) return;
  (void)fprintf(stderr, "bench_raster: %s\n", problem);
  exit(2);
}

static rcv_bitmap bitmap_for(const bench *b, const glyph *g) {
  return (rcv_bitmap){b->pixels, g->width, g->height, g->width};
}

static void draw_with(rcv_rasterizer *rasterizer, const bench *b, const glyph *g) {
  const rcv_bitmap bitmap = bitmap_for(b, g);
  require(rcv_rasterize(rasterizer, &g->outline, b->scale, g->origin, &bitmap, NULL) == RCV_OK,
          "Recurve failed");
}

static void draw_best(const bench *b, glyph *g) { draw_with(b->best, b, g); }
static void draw_portable(const bench *b, glyph *g) { draw_with(b->portable, b, g); }

static void draw_freetype(const bench *b, glyph *g) {
  const FT_Bitmap bitmap = {.rows = g->height,
                            .width = g->width,
                            .pitch = (int)g->width,
                            .buffer = b->pixels,
                            .num_grays = 256,
                            .pixel_mode = FT_PIXEL_MODE_GRAY};
  memset(b->pixels, 0, (size_t)g->width * g->height);
  require(FT_Outline_Get_Bitmap(b->freetype, &g->freetype, &bitmap) == 0, "FreeType failed");
}

static void draw_stb(const bench *b, glyph *g) {
  stbtt__bitmap bitmap = {(int)g->width, (int)g->height, (int)g->width, b->pixels};
  const float scale = (float)(b->scale / g->stb_zoom);
  stbtt_Rasterize(&bitmap, STB_FLATNESS, g->stb.items, (int)g->stb.count, scale, scale, 0, 0,
                  (int)-g->origin.x, (int)-g->origin.y, 1, NULL);
}

static void touch(const void *data, size_t size) {
  for (size_t at = 0; at < size; at += CACHE_LINE) (void)((const volatile char *)data)[at];
}

static void read_recurve(const glyph *g) {
  touch(g->outline.segments.items, g->outline.segments.count * sizeof(rcv_segment));
  touch(g->outline.contours.items, g->outline.contours.count * sizeof(rcv_contour));
}

static void read_freetype(const glyph *g) {
  touch(g->freetype.points, (size_t)g->freetype.n_points * sizeof(FT_Vector));
  touch(g->freetype.tags, (size_t)g->freetype.n_points);
  touch(g->freetype.contours, (size_t)g->freetype.n_contours * sizeof(short));
}

static void read_stb(const glyph *g) { touch(g->stb.items, g->stb.count * sizeof(stbtt_vertex)); }

typedef struct contender {
  const char *name;
  void (*read)(const glyph *g);
  void (*draw)(const bench *b, glyph *g);
} contender;

static const contender contenders[] = {{"FreeType", read_freetype, draw_freetype},
                                       {"stb_truetype", read_stb, draw_stb},
                                       {"Recurve", read_recurve, draw_best},
                                       {"Recurve, 128 bits", read_recurve, draw_portable}};
enum { CONTENDER_COUNT = RCV_COUNT_OF(contenders) };

static void add_stb_vertex(glyph *g, uint8_t type, rcv_point end, rcv_point first,
                           rcv_point second) {
  const double values[] = {end.x, end.y, first.x, first.y, second.x, second.y};
  short v[RCV_COUNT_OF(values)];
  for (size_t i = 0; i < RCV_COUNT_OF(values); i++)
    v[i] = (short)rcv_round(values[i] * g->stb_zoom);
  require(RCV_PUSH(g->stb, (stbtt_vertex){v[0], v[1], v[2], v[3], v[4], v[5], type, 0}),
          "out of memory");
}

static void prepare_stb(glyph *g) {
  static const uint8_t types[] = {STBTT_vmove, STBTT_vline, STBTT_vcurve, STBTT_vcubic};
  double reach = 1;
  for (size_t i = 0; i < g->outline.segments.count; i++) {
    const rcv_box box = rcv_segment_control_box(&g->outline.segments.items[i]);
    reach = fmax(reach, fmax(fmax(-box.min.x, -box.min.y), fmax(box.max.x, box.max.y)));
  }
  g->stb_zoom = exp2(floor(log2(INT16_MAX / reach)));
  for (size_t c = 0; c < g->outline.contours.count; c++) {
    size_t count;
    const rcv_segment *s = rcv_outline_get_contour(&g->outline, c, &count);
    add_stb_vertex(g, STBTT_vmove, s->p[0], s->p[0], s->p[0]);
    for (; count > 0; count--, s++)
      add_stb_vertex(g, types[s->degree], rcv_segment_end(s), s->p[1], s->p[s->degree - 1]);
  }
}

static void prepare_freetype(const bench *b, glyph *g) {
  static const char handle_tags[] = {0, 0, FT_CURVE_TAG_CONIC, FT_CURVE_TAG_CUBIC};
  FT_Outline *out = &g->freetype;
  unsigned point_count = 0;
  for (size_t i = 0; i < g->outline.segments.count; i++)
    point_count += g->outline.segments.items[i].degree;
  if (out->points) FT_Outline_Done(b->freetype, out);
  require(FT_Outline_New(b->freetype, point_count, (int)g->outline.contours.count, out) == 0,
          "a glyph is too large for FreeType");
  short at = 0;
  for (size_t c = 0; c < g->outline.contours.count; c++) {
    size_t count;
    for (const rcv_segment *s = rcv_outline_get_contour(&g->outline, c, &count); count--; s++)
      for (uint32_t i = 0; i < s->degree; i++, at++) {
        out->points[at].x = lround((g->origin.x + s->p[i].x * b->scale) * FREETYPE_PIXEL);
        out->points[at].y =
            lround((g->height - g->origin.y + s->p[i].y * b->scale) * FREETYPE_PIXEL);
        out->tags[at] = handle_tags[s->degree];
        if (i == 0) out->tags[at] = FT_CURVE_TAG_ON;
      }
    out->contours[c] = (short)(at - 1);
  }
}

/* With no room to grow, so that each contender's outlines lie equally close together in memory. */
static rcv_outline tight_copy(const rcv_outline *outline) {
  const size_t segments = outline->segments.count, contours = outline->contours.count;
  rcv_outline copy = {.segments = {malloc(segments * sizeof(rcv_segment)), segments, segments},
                      .contours = {malloc(contours * sizeof(rcv_contour)), contours, contours}};
  require(copy.segments.items && copy.contours.items, "out of memory");
  memcpy(copy.segments.items, outline->segments.items, segments * sizeof(rcv_segment));
  memcpy(copy.contours.items, outline->contours.items, contours * sizeof(rcv_contour));
  copy.open_first = outline->open_first;
  return copy;
}

static void load_glyphs(bench *b, rcv_font *font) {
  const uint32_t count = rcv_font_get_info(font)->glyph_count;
  require((b->glyphs = calloc(count, sizeof *b->glyphs)), "out of memory");
  rcv_outline outline = {0};
  for (uint32_t i = 0; i < count; i++) {
    rcv_error error;
    require(rcv_font_load_glyph(font, i, &outline, NULL, &error) == RCV_OK, error.message);
    if (outline.contours.count > 0) b->glyphs[b->count++].outline = tight_copy(&outline);
  }
  rcv_outline_free(&outline);
  require(b->count > 0, "the font has no outlines");
  for (size_t i = 0; i < b->count; i++) prepare_stb(&b->glyphs[i]);
}

static void place_glyphs(bench *b) {
  size_t most_pixels = 1;
  for (glyph *g = b->glyphs; g < b->glyphs + b->count; g++) {
    const rcv_box box = rcv_outline_bounds(&g->outline);
    g->origin = (rcv_point){-floor(box.min.x * b->scale), ceil(box.max.y * b->scale)};
    g->width = (uint32_t)fmax(1, ceil(box.max.x * b->scale) + g->origin.x);
    g->height = (uint32_t)fmax(1, g->origin.y - floor(box.min.y * b->scale));
    if ((size_t)g->width * g->height > most_pixels) most_pixels = (size_t)g->width * g->height;
    prepare_freetype(b, g);
  }
  free(b->pixels);
  require((b->pixels = calloc(most_pixels, 1)), "out of memory");
}

static double microseconds(void) {
  struct timespec now;
  require(clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now) == 0, "no processor clock");
  return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

typedef enum pass_kind { WARM, COLD, TWICE, PASS_KINDS } pass_kind;

typedef struct score {
  double times[PASS_KINDS]; /* microseconds a glyph */
  double worst_error;
} score;

/* Lowers each group's best time. */
static void run_pass(const bench *b, const contender *who, pass_kind kind, double *best) {
  for (size_t first = 0; first < b->count; first += GROUP_SIZE, best++) {
    const size_t end = first + GROUP_SIZE < b->count ? first + GROUP_SIZE : b->count;
    for (size_t i = first; kind != COLD && i < end; i++) who->read(&b->glyphs[i]);
    const double start = microseconds();
    for (size_t i = first; i < end; i++) {
      who->draw(b, &b->glyphs[i]);
      if (kind == TWICE) who->draw(b, &b->glyphs[i]);
    }
    const double time = microseconds() - start;
    if (*best == 0 || time < *best) *best = time;
  }
}

static void measure_times(const bench *b, score *scores) {
  enum { MAX_GROUPS = UINT16_MAX / GROUP_SIZE + 1 };
  double best[PASS_KINDS][CONTENDER_COUNT][MAX_GROUPS] = {{{0}}};
  for (size_t pass = 0; pass < PASSES; pass++)
    for (pass_kind kind = 0; kind < PASS_KINDS; kind++)
      for (size_t c = 0; c < CONTENDER_COUNT; c++) run_pass(b, &contenders[c], kind, best[kind][c]);
  for (pass_kind kind = 0; kind < PASS_KINDS; kind++)
    for (size_t c = 0; c < CONTENDER_COUNT; c++)
      for (size_t group = 0; group < MAX_GROUPS; group++)
        scores[c].times[kind] += best[kind][c][group] / (double)b->count;
  for (size_t c = 0; c < CONTENDER_COUNT; c++) scores[c].times[TWICE] -= scores[c].times[WARM];
}

static void measure_errors(const bench *b, score *scores) {
  for (glyph *g = b->glyphs; g < b->glyphs + b->count; g++) {
    double *exact = exact_coverage(&g->outline, b->scale, g->origin, g->width, g->height);
    const rcv_bitmap bitmap = bitmap_for(b, g);
    for (size_t c = 0; c < CONTENDER_COUNT; c++) {
      contenders[c].draw(b, g);
      scores[c].worst_error = fmax(scores[c].worst_error, worst_pixel_error(&bitmap, exact));
    }
    free(exact);
  }
}

static void run_size(bench *b, const rcv_font *font, double size) {
  require(size > 0 && size <= LARGEST_SIZE, "a size must be above 0 and at most 2000");
  b->scale = size / rcv_font_get_info(font)->units_per_em;
  place_glyphs(b);
  score scores[CONTENDER_COUNT] = {0};
  measure_times(b, scores);
  measure_errors(b, scores);
  for (size_t c = 0; c < CONTENDER_COUNT; c++) {
    printf("| %4g | %-17s ", size, contenders[c].name);
    for (pass_kind kind = 0; kind < PASS_KINDS; kind++)
      printf("| %9.2f | %5.2f ", scores[c].times[kind],
             scores[0].times[kind] / scores[c].times[kind]);
    printf("| %11.2f |\n", scores[c].worst_error);
  }
}

static void release(bench *b) {
  for (glyph *g = b->glyphs; g < b->glyphs + b->count; g++) {
    rcv_outline_free(&g->outline);
    free(g->stb.items);
    FT_Outline_Done(b->freetype, &g->freetype);
  }
  free(b->glyphs);
  free(b->pixels);
  rcv_rasterizer_destroy(b->best);
  rcv_rasterizer_destroy(b->portable);
  FT_Done_FreeType(b->freetype);
}

int main(int argc, char **argv) {
  static const double usual_sizes[] = {16, 64, 256};
  require(argc >= 2, "usage: bench_raster FONT [SIZE...]");
  rcv_font *font;
  rcv_error error;
  require(rcv_font_open(argv[1], NULL, &font, &error) == RCV_OK, error.message);
  bench b = {.best = rcv_rasterizer_create(),
             .portable = rcv_rasterizer_create_for(RCV_VECTOR_PORTABLE)};
  require(b.best && b.portable && FT_Init_FreeType(&b.freetype) == 0, "out of memory");
  load_glyphs(&b, font);
  printf(
      "%s, %zu glyphs with ink. Times are for one glyph; speeds are FreeType's time over that.\n\n",
      rcv_font_get_info(font)->postscript_name, b.count);
  puts("|   px | rasterizer        |  warm, µs | speed |  cold, µs | speed | again, µs | speed "
       "| worst pixel |\n"
       "|-----:|-------------------|----------:|------:|----------:|------:|----------:|------:"
       "|------------:|");
  for (int i = 2; i < argc; i++) run_size(&b, font, strtod(argv[i], NULL));
  for (size_t i = 0; argc == 2 && i < RCV_COUNT_OF(usual_sizes); i++)
    run_size(&b, font, usual_sizes[i]);
  release(&b);
  rcv_font_destroy(font);
  return 0;
}
