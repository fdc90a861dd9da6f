/* Runs a Type 1 charstring, which FreeType has decrypted, in floating point. Hints are ignored. */
#include "load/charstring_pen.h"
#include "load/precise_outline.h"
#include "load/type1_code.h"

#include FT_MULTIPLE_MASTERS_H
#include FT_TYPE1_TABLES_H

enum { MAX_OPERANDS = 64, MAX_CALL_DEPTH = 17, MAX_STEPS = 1 << 21, MAX_MASTERS = 16 };
enum { FLEX_POINTS = 7, FIRST_NUMBER = 32 };

enum { END_FLEX = 0, START_FLEX = 1, FLEX_POINT = 2, FIRST_BLEND = 14, LAST_BLEND = 18 };

typedef struct machine {
  FT_Face face;
  rcv_buffer *programs; /* those being run, the innermost last */
  rcv_pen pen;
  double stack[MAX_OPERANDS], results[MAX_OPERANDS];
  size_t count, result_count, flex_count, steps;
  rcv_point origin, flex[FLEX_POINTS];
  double advance;
  bool is_flexing, is_over, is_accented, failed;
} machine;

static void push(machine *run, double value) {
  if (run->count < MAX_OPERANDS)
    run->stack[run->count++] = value;
  else
    run->failed = true;
}

static double pop(machine *run) {
  run->failed |= run->count == 0;
  return run->count > 0 ? run->stack[--run->count] : 0;
}

static size_t pop_index(machine *run) {
  const double value = pop(run);
  run->failed |= !(value >= 0 && value <= INT32_MAX);
  return run->failed ? 0 : (size_t)value;
}

static void move(machine *run, double x, double y) {
  rcv_pen_step(&run->pen, x, y);
  run->pen.is_down &= run->is_flexing;
}

static void set_metrics(machine *run, rcv_point bearing, double advance) {
  run->pen.at = rcv_add(run->origin, bearing);
  run->advance = advance;
}

/* Of a multiple-master font: `count` values, and then each one's changes for the other masters. */
static void blend(machine *run, const double *arguments, size_t argument_count, size_t count) {
  FT_Fixed weights[MAX_MASTERS];
  FT_UInt masters = MAX_MASTERS;
  run->failed |= FT_Get_MM_WeightVector(run->face, &masters, weights) != 0 ||
                 argument_count != count * masters;
  if (run->failed) return;
  const double *change = arguments + count;
  for (size_t i = 0; i < count; i++) {
    double value = arguments[i];
    for (size_t master = 1; master < masters; master++)
      value += *change++ * rcv_from_fixed(weights[master]);
    run->results[count - 1 - i] = value;
  }
  run->result_count = count;
}

/* Apart from blends, the standard routines hand back their arguments or nothing that matters. */
static void call_other(machine *run) {
  const size_t routine = pop_index(run), count = pop_index(run);
  run->failed |= count > run->count || routine > LAST_BLEND;
  if (run->failed) return;
  run->count -= count;
  run->result_count = count;
  for (size_t i = 0; i < count; i++) run->results[count - 1 - i] = run->stack[run->count + i];
  if (routine >= FIRST_BLEND) {
    blend(run, run->stack + run->count, count,
          routine == LAST_BLEND ? 6 : routine - FIRST_BLEND + 1);
  } else if (routine == START_FLEX) {
    rcv_pen_lower(&run->pen);
    run->is_flexing = true;
    run->flex_count = 0;
  } else if (routine == FLEX_POINT && run->flex_count < FLEX_POINTS) {
    run->flex[run->flex_count++] = run->pen.at;
  } else if (routine == END_FLEX) {
    /* The first point is only a reference for hinting. */
    rcv_outline_cubic_to(run->pen.outline, run->flex[1], run->flex[2], run->flex[3]);
    rcv_outline_cubic_to(run->pen.outline, run->flex[4], run->flex[5], run->flex[6]);
    run->is_flexing = false;
  }
}

/* The operations that use up the whole stack. */
static void draw(machine *run, rcv_type1_operator code) {
  const double *a = run->stack;
  switch (code) {
  case RCV_T1_HSBW: set_metrics(run, (rcv_point){a[0], 0}, a[1]); break;
  case RCV_T1_SBW: set_metrics(run, (rcv_point){a[0], a[1]}, a[2]); break;
  case RCV_T1_RMOVETO: move(run, a[0], a[1]); break;
  case RCV_T1_HMOVETO: move(run, a[0], 0); break;
  case RCV_T1_VMOVETO: move(run, 0, a[0]); break;
  case RCV_T1_RLINETO: rcv_pen_line(&run->pen, a[0], a[1]); break;
  case RCV_T1_HLINETO: rcv_pen_line(&run->pen, a[0], 0); break;
  case RCV_T1_VLINETO: rcv_pen_line(&run->pen, 0, a[0]); break;
  case RCV_T1_RRCURVETO: rcv_pen_curve(&run->pen, a); break;
  case RCV_T1_VHCURVETO: rcv_pen_curve(&run->pen, (double[]){0, a[0], a[1], a[2], a[3], 0}); break;
  case RCV_T1_HVCURVETO: rcv_pen_curve(&run->pen, (double[]){a[0], 0, a[1], a[2], 0, a[3]}); break;
  case RCV_T1_SEAC: run->is_accented = run->is_over = true; break;
  case RCV_T1_ENDCHAR: run->is_over = true; break;
  default: break;
  }
  run->count = 0;
}

static double read_number(rcv_reader *code, size_t *at, int first) {
  if (first <= 254) return rcv_read_short_operand(code, at, first);
  *at += 4;
  return (int32_t)rcv_read_u32(code, *at - 4);
}

/* Appends the program to those being run, and returns its size. */
static size_t fetch(machine *run, PS_Dict_Keys kind, size_t index) {
  /* FreeType counts a terminator. */
  const FT_Long size = FT_Get_PS_Font_Value(run->face, kind, (FT_UInt)index, NULL, 0);
  uint8_t *room = size > 0 ? rcv_buffer_reserve(run->programs, (size_t)size) : NULL;
  run->failed |= !room;
  if (!room) return 0;
  FT_Get_PS_Font_Value(run->face, kind, (FT_UInt)index, room, size);
  run->programs->size += (size_t)size - 1;
  return (size_t)size - 1;
}

static void execute(machine *run, PS_Dict_Keys kind, size_t index, int depth) {
  const size_t start = run->programs->size, size = fetch(run, kind, index);
  for (size_t at = 0; at < size && !run->is_over && !run->failed;) {
    rcv_reader code = {{run->programs->data + start, size}, false};
    int next = rcv_read_u8(&code, at++);
    if (next == RCV_T1_ESCAPE) next = RCV_T1_ESCAPE << 8 | rcv_read_u8(&code, at++);
    if (next == RCV_T1_RETURN) break;
    if (next >= FIRST_NUMBER && next <= UINT8_MAX) {
      push(run, read_number(&code, &at, next));
    } else if (next == RCV_T1_DIV) {
      const double divisor = pop(run), dividend = pop(run);
      run->failed |= divisor == 0;
      push(run, divisor == 0 ? 0 : dividend / divisor);
    } else if (next == RCV_T1_CALLSUBR) {
      run->failed |= depth == MAX_CALL_DEPTH;
      if (!run->failed) execute(run, PS_DICT_SUBR, pop_index(run), depth + 1);
    } else if (next == RCV_T1_CALLOTHERSUBR) {
      call_other(run);
    } else if (next == RCV_T1_POP) {
      push(run, run->result_count > 0 ? run->results[--run->result_count] : 0);
    } else {
      draw(run, (rcv_type1_operator)next);
    }
    run->failed |= code.failed || ++run->steps > MAX_STEPS;
  }
  run->programs->size = start;
}

/* FreeType finds the letter and the accent, which are named by their standard codes. */
static bool draw_accented(const machine *whole, uint32_t glyph) {
  const double accent_bearing = whole->stack[0];
  const rcv_point origins[] = {
      {0, 0}, {whole->pen.at.x + whole->stack[1] - accent_bearing, whole->stack[2]}};
  if (FT_Load_Glyph(whole->face, glyph, FT_LOAD_NO_RECURSE) != 0) return false;
  for (FT_UInt i = 0; i < RCV_COUNT_OF(origins); i++) {
    FT_Int index, x, y;
    FT_UInt flags;
    FT_Matrix matrix;
    if (i >= whole->face->glyph->num_subglyphs) return false;
    FT_Get_SubGlyph_Info(whole->face->glyph, i, &index, &flags, &x, &y, &matrix);
    machine part = {.face = whole->face,
                    .programs = whole->programs,
                    .pen = {.outline = whole->pen.outline},
                    .origin = origins[i]};
    execute(&part, PS_DICT_CHAR_STRING, (size_t)index, 0);
    if (part.failed || part.is_accented) return false;
  }
  return true;
}

bool rcv_draw_type1_glyph(FT_Face face, uint32_t glyph, rcv_buffer *scratch, rcv_outline *outline,
                          double *advance) {
  machine run = {.face = face, .programs = scratch, .pen = {.outline = outline}};
  execute(&run, PS_DICT_CHAR_STRING, glyph, 0);
  if (run.failed || (run.is_accented && !draw_accented(&run, glyph))) return false;
  *advance = run.advance;
  return true;
}
