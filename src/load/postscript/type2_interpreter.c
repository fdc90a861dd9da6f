/* Runs the charstrings of CFF (Adobe technical note 5177) and of CFF2 in floating point. Other
 * readers round coordinates, or stop without a word after some number of steps. */
#include <string.h>

#include "load/postscript/cff_font.h"
#include "load/postscript/type2_path.h"
#include "spec/type1_code.h"

/* The specification allows 10, and FreeType 16, on which some fonts rely. */
enum { MAX_CALL_DEPTH = 16 };

enum { SEAC_OPERANDS = 4 };

typedef struct type2_interpreter {
  rcv_charstring_run *run;
  const rcv_cff_font *font;
  const rcv_font_dict *dict;
  bool may_have_width;
  size_t stem_count;
  uint8_t stem_bits[RCV_MAX_STEMS]; /* of each declared stem, in the recorder's masks */
  rcv_blend_state blend;
  size_t blended_end; /* no operand from here up came from a blend */
} type2_interpreter;

/* The first operator that clears the stack may find the width below its own operands. */
static void take_width(type2_interpreter *self, bool has_extra_operand) {
  if (self->may_have_width && has_extra_operand)
    self->run->facts.advance = self->dict->nominal_width + self->run->stack.values[0];
  self->may_have_width = false;
}

static void declare_stems(type2_interpreter *self, bool is_vertical) {
  rcv_operand_stack *stack = &self->run->stack;
  rcv_hint_recorder *recorder = self->run->pen.recorder;
  take_width(self, stack->count % 2 == 1);
  double end = is_vertical ? self->run->origin.x : self->run->origin.y;
  for (size_t i = stack->count % 2; i < stack->count; i += 2, self->stem_count++) {
    const rcv_stem stem = {end + stack->values[i], stack->values[i + 1]};
    end = stem.edge + stem.width;
    recorder->is_unusable |= self->stem_count >= RCV_MAX_STEMS;
    if (recorder->is_unusable) continue;
    const size_t bit = rcv_record_stem(recorder, is_vertical, stem);
    self->stem_bits[self->stem_count] = (uint8_t)bit;
    rcv_mask_add_stem(recorder->active, bit);
  }
  stack->count = 0;
}

/* Reads the mask that follows a hintmask or a cntrmask, and returns its size. */
static size_t read_mask(type2_interpreter *self, rcv_reader *code, size_t at, bool is_counter) {
  rcv_hint_recorder *recorder = self->run->pen.recorder;
  declare_stems(self, true);
  const size_t size = (self->stem_count + 7) / 8;
  if (!rcv_reader_has(code, at, size) || recorder->is_unusable || size == 0) return size;
  rcv_counter_mask mask = {{0}};
  for (size_t i = 0; i < self->stem_count; i++)
    if (rcv_mask_has_stem(code->bytes.data + at, i))
      rcv_mask_add_stem(mask.stems, self->stem_bits[i]);
  if (is_counter)
    rcv_record_counter_mask(recorder, &mask);
  else
    memcpy(recorder->active, mask.stems, sizeof mask.stems);
  self->run->stack.steps += size;
  return size;
}

static void move(type2_interpreter *self, bool has_x, bool has_y) {
  rcv_operand_stack *stack = &self->run->stack;
  const double y = has_y ? rcv_stack_pop(stack) : 0, x = has_x ? rcv_stack_pop(stack) : 0;
  take_width(self, stack->count > 0);
  rcv_charstring_pen_move(&self->run->pen, x, y);
  stack->count = 0;
}

static void end_glyph(type2_interpreter *self) {
  rcv_charstring_run *run = self->run;
  const size_t count = run->stack.count;
  take_width(self, count % 2 == 1);
  run->is_over = true;
  if (count < SEAC_OPERANDS || self->font->is_cff2) return;
  const double *operands = run->stack.values + count - SEAC_OPERANDS;
  rcv_charstring_end_as_seac(run, &self->font->standard_glyphs,
                             (rcv_point){operands[0], operands[1]});
}

/* For an operator that has taken numbers off the stack, and drawn nothing with them. */
static bool took_blended_operand(const type2_interpreter *self) {
  return self->run->stack.count < self->blended_end;
}

static void run_blend(type2_interpreter *self) {
  rcv_stack_run_blend(&self->run->stack, &self->blend);
  self->run->facts.calculates_with_blend |= took_blended_operand(self);
  self->blended_end = self->run->stack.count;
}

static bool calculate(type2_interpreter *self, rcv_type2_operator code) {
  self->run->facts.calculates_with_blend |= self->blended_end > 0;
  return rcv_stack_calculate(&self->run->stack, code);
}

static bool run_variation_operator(type2_interpreter *self, rcv_type2_operator code) {
  if (!self->font->is_cff2 || (code != RCV_T2_BLEND && code != RCV_T2_VSINDEX)) return false;
  if (code == RCV_T2_BLEND)
    run_blend(self);
  else
    rcv_stack_run_vsindex(&self->run->stack, &self->blend);
  return true;
}

static void run_operator(type2_interpreter *self, rcv_type2_operator code) {
  rcv_operand_stack *stack = &self->run->stack;
  switch (code) {
  case RCV_T2_HSTEM:
  case RCV_T2_HSTEMHM: declare_stems(self, false); break;
  case RCV_T2_VSTEM:
  case RCV_T2_VSTEMHM: declare_stems(self, true); break;
  case RCV_T2_RMOVETO: move(self, true, true); break;
  case RCV_T2_HMOVETO: move(self, true, false); break;
  case RCV_T2_VMOVETO: move(self, false, true); break;
  case RCV_T2_ENDCHAR: end_glyph(self); break;
  case RCV_T2_DOTSECTION: break;
  default:
    rcv_stack_require(stack,
                      rcv_run_type2_path(&self->run->pen, stack, code) ||
                          run_variation_operator(self, code) || calculate(self, code),
                      "it has an unknown operator");
  }
}

static double read_number(rcv_reader *code, size_t *at, int first) {
  if (first == RCV_T2_SHORT) return rcv_read_i16(code, (*at += 2) - 2);
  if (first == RCV_T2_FIXED)
    return (double)(int32_t)rcv_read_u32(code, (*at += 4) - 4) / RCV_T2_ONE;
  return rcv_read_short_operand(code, at, first);
}

static rcv_bytes pop_subroutine(type2_interpreter *self, const rcv_cff_items *subroutines) {
  rcv_operand_stack *stack = &self->run->stack;
  const double index = rcv_stack_pop(stack) + rcv_type2_bias(subroutines->count);
  self->run->facts.has_blended_call |= took_blended_operand(self);
  self->run->facts.calculates_with_blend |= took_blended_operand(self);
  rcv_bytes program = {0};
  rcv_stack_require(stack,
                    index >= 0 && index < (double)subroutines->count &&
                        rcv_cff_items_get(subroutines, (size_t)index, &program),
                    "it calls a subroutine that the font lacks");
  return program;
}

static void execute(type2_interpreter *self, rcv_bytes program, int depth) {
  rcv_operand_stack *stack = &self->run->stack;
  rcv_reader code = {program, false};
  rcv_stack_require(stack, depth <= MAX_CALL_DEPTH, "its subroutines nest too deeply");
  for (size_t at = 0; at < program.size && rcv_charstring_goes_on(self->run);) {
    int next = program.data[at++];
    if (next == RCV_T2_ESCAPE) next = RCV_T2_ESCAPE << 8 | rcv_read_u8(&code, at++);
    if (next == RCV_T2_RETURN) break;
    if (next == RCV_T2_SHORT || (next >= RCV_T2_FIRST_ONE_BYTE && next <= RCV_T2_FIXED))
      rcv_stack_push(stack, read_number(&code, &at, next));
    else if (next == RCV_T2_CALLSUBR)
      execute(self, pop_subroutine(self, &self->dict->subroutines), depth + 1);
    else if (next == RCV_T2_CALLGSUBR)
      execute(self, pop_subroutine(self, &self->font->global_subroutines), depth + 1);
    else if (next == RCV_T2_HINTMASK || next == RCV_T2_CNTRMASK)
      at += read_mask(self, &code, at, next == RCV_T2_CNTRMASK);
    else
      run_operator(self, (rcv_type2_operator)next);
    if (stack->count == 0) self->blended_end = 0;
  }
  rcv_stack_require(stack, !code.failed, "it is cut short");
}

void rcv_run_type2_charstring(rcv_charstring_run *run, const rcv_cff_font *font, uint32_t glyph,
                              const rcv_position *position) {
  const size_t dict = rcv_cff_font_dict_of(font, glyph);
  rcv_bytes program;
  if (!rcv_stack_require(&run->stack, dict < font->font_dicts.count,
                         "FDSelect gives it no Font DICT") ||
      !rcv_stack_require(&run->stack, rcv_cff_items_get(&font->charstrings, glyph, &program),
                         "it lies outside the CharStrings INDEX"))
    return;
  type2_interpreter self; /* Its arrays are too large to clear for each glyph. */
  self.run = run;
  self.font = font;
  self.dict = &font->font_dicts.items[dict];
  self.may_have_width = !font->is_cff2;
  self.stem_count = self.blended_end = 0;
  self.blend.store = &font->store;
  self.blend.position = position;
  self.blend.vsindex = self.dict->vsindex;
  self.blend.has_scalars = false;
  run->facts.advance = self.dict->default_width;
  execute(&self, program, 0);
  /* CFF2 has no endchar, and readers pass over operands that are left at its end. */
  rcv_stack_require(&run->stack, run->is_over || run->stack.count == 0 || font->is_cff2,
                    "it is cut short");
  run->facts.has_blend = self.blend.has_scalars;
  run->facts.vsindex = (uint16_t)self.blend.vsindex;
}
