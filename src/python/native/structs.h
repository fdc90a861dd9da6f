/* The fields of the public structs that cross into Python. A new option needs a row in structs.c
 * and a keyword in the function that takes it; tests/python/test_binding.py asks for both. */
#ifndef PYTHON_STRUCTS_H
#define PYTHON_STRUCTS_H

#include "python/native/fields.h"

extern const bind_field bind_font_options[], bind_tailor_options[], bind_convert_options[],
    bind_save_options[], bind_refit_options[], bind_render_options[], bind_diff_options[],
    bind_diff_picture_options[], bind_proof_options[];

extern const bind_field bind_convert_report[], bind_note[], bind_output_part[], bind_diff_report[],
    bind_glyph_diff[], bind_finding[], bind_position_diff[];

const char *bind_overlap_result_name(uint32_t value);

#endif
