/* The scripts that glyphs belong to, as the compiler sees it: a glyph belongs with the characters
 * that the character map and substitutions lead from. */
#ifndef RCV_WRITE_FEA_SCRIPTS_H
#define RCV_WRITE_FEA_SCRIPTS_H

#include "write/fea/job.h"

static inline hb_script_t rcv_script_of(uint32_t code_point) {
  return hb_unicode_script(hb_unicode_funcs_get_default(), code_point);
}

static inline bool rcv_script_is_specific(hb_script_t script) {
  return script != HB_SCRIPT_COMMON && script != HB_SCRIPT_INHERITED;
}

bool rcv_script_is_right_to_left(hb_script_t script);

/* Whether the compiler puts the script's marks in `abvm` and `blwm`, and its kerning in `dist`. */
bool rcv_script_uses_abvm(hb_script_t script);
bool rcv_script_uses_dist(hb_script_t script);

bool rcv_fea_has_right_to_left(const rcv_fea_job *job);
bool rcv_fea_has_mark_characters(const rcv_fea_job *job);

/* Sets `reached` to whether each glyph can occur in text of the language systems that are flagged.
 */
void rcv_fea_reach_in_systems(rcv_fea_job *job, const bool *systems, bool *reached);

/* What decides the lookup that the compiler puts a kerning pair in. */
typedef enum rcv_kerning_trait {
  RCV_TRAIT_LEFT_TO_RIGHT = 1, /* by its script */
  RCV_TRAIT_RIGHT_TO_LEFT = 2,
  RCV_TRAIT_BIDI_LEFT = 4, /* by its bidirectional type, in which digits run left to right */
  RCV_TRAIT_BIDI_RIGHT = 8,
  RCV_TRAIT_MARK = 16,
  RCV_TRAIT_COMBINATIONS = 32
} rcv_kerning_trait;

/* The traits of each glyph, in the job's memory; NULL on failure. */
uint8_t *rcv_fea_kerning_traits(rcv_fea_job *job);

/* The features that the compiler attaches marks to a glyph in. */
typedef enum rcv_mark_route {
  RCV_ROUTE_MARK,   /* `mark` and `mkmk` */
  RCV_ROUTE_ABVM,   /* `abvm` and `blwm` */
  RCV_ROUTE_UNKNOWN /* that depends on script extensions, which HarfBuzz does not tell */
} rcv_mark_route;

bool rcv_fea_declares_abvm_script(const rcv_fea_job *job);

/* The route of each glyph, in the job's memory; NULL on failure. */
rcv_mark_route *rcv_fea_mark_routes(rcv_fea_job *job);

#endif
