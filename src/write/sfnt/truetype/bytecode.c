#include "write/sfnt/truetype/truetype.h"

#include "load/glyphs/gvar.h"
#include "write/sfnt/container/woff2_glyf.h"

enum { GASP_VERSION = 1, GASP_DOGRAY = 0x2, GASP_SYMMETRIC_SMOOTHING = 0x8 };

/* Without this table, Windows draws an unhinted font in black and white at text sizes. */
static void ask_for_smoothing(const rcv_sfnt *sfnt) {
  const uint16_t one_range[] = {GASP_VERSION, 1, UINT16_MAX,
                                GASP_DOGRAY | GASP_SYMMETRIC_SMOOTHING};
  rcv_buffer gasp = {0};
  rcv_buffer_u16s(&gasp, one_range, RCV_COUNT_OF(one_range));
  rcv_table_set_take(sfnt->tables, RCV_TAG_GASP, &gasp);
}

/* Applies cvar to the control values of an instance. */
static rcv_status vary_control_values(const rcv_sfnt *sfnt, rcv_error *error) {
  const rcv_bytes cvar = rcv_font_table(sfnt->source, RCV_TAG_CVAR);
  const size_t count = rcv_table_set_get(sfnt->tables, RCV_TAG_CVT).size / 2;
  if (!rcv_font_is_varied(sfnt->source) || cvar.size == 0 || count == 0) return RCV_OK;
  rcv_point *changes = calloc(count, sizeof *changes);
  if (!changes) return RCV_FAIL_MEMORY(error);
  rcv_tuple_variations variations = {0};
  const rcv_status status =
      rcv_cvar_read(cvar, rcv_font_get_info(sfnt->source)->axis_count, count, &variations, error);
  if (status == RCV_OK)
    rcv_tuple_variations_apply(&variations, rcv_font_position(sfnt->source), changes);
  for (size_t i = 0; i < count; i++) {
    const int16_t value = (int16_t)rcv_table_set_read(sfnt->tables, RCV_TAG_CVT, 2 * i);
    rcv_table_set_write(sfnt->tables, RCV_TAG_CVT, 2 * i, rcv_fword(value + changes[i].x));
  }
  rcv_tuple_variations_free(&variations);
  free(changes);
  return status;
}

rcv_status rcv_sfnt_make_bytecode(const rcv_sfnt *sfnt, rcv_error *error) {
  if (rcv_sfnt_keeps_bytecode(sfnt)) return vary_control_values(sfnt, error);
  ask_for_smoothing(sfnt);
  /* ttfautohint 1.8 frees memory twice if every glyph is blank. */
  if (!sfnt->draft->options->hints || !rcv_has_glyf_outlines(sfnt->tables)) return RCV_OK;
  rcv_error refusal = {RCV_OK, "ttfautohint hints only static fonts"};
  if (!sfnt->draft->options->variable) RCV_TRY(rcv_sfnt_autohint(sfnt, &refusal, error));
  if (*refusal.message)
    RCV_NOTE(rcv_output_notes(sfnt->output), RCV_NOTE_GENERAL, "the font is unhinted: %s",
             refusal.message);
  return RCV_OK;
}
