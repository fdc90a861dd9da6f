/* One row describes each format. The pipeline, the report, the progress bar and the command read
 * that row, and name no format themselves. */
#include "write/formats.h"

#include "write/cff/bare.h"
#include "write/cff/cff.h"
#include "write/designspace/writer.h"
#include "write/glyf/point_glyph.h"
#include "write/sfnt/writer.h"
#include "write/svg/writer.h"
#include "write/type1/writer.h"
#include "write/ufo/writer.h"

#define CFF_OUTLINES                                                                               \
  .degree = 3, .hinting = RCV_HINTING_OF_GLYPHS, .holds_cff = true,                                \
  .encode_glyph = rcv_cff_encode_glyph

#define TRUETYPE                                                                                   \
  .degree = 2, .encode_glyph = rcv_glyf_encode_glyph, .is_sfnt = true, .holds_masters = true

#define TYPE1_OUTLINES .degree = 3, .units_per_em = 1000
#define TYPE1_OPTIONS .takes_encoding = true, .takes_all_kerning = true

static const rcv_format_row truetype_woff = {
    .info = {.name = "woff", .description = "WOFF"}, TRUETYPE, .assemble = rcv_assemble_woff};
static const rcv_format_row truetype_woff2 = {.info = {.name = "woff2", .description = "WOFF2"},
                                              TRUETYPE,
                                              .is_slow_to_pack = true,
                                              .assemble = rcv_assemble_woff2};

static const rcv_format_row formats[] = {
    [RCV_FORMAT_OTF] = {.info = {.name = "otf", .description = "OpenType with CFF outlines"},
                        CFF_OUTLINES,
                        .is_sfnt = true,
                        .holds_masters = true,
                        .assemble = rcv_assemble_opentype},
    [RCV_FORMAT_CFF] = {.info = {.name = "cff", .description = "bare CFF", .takes_encoding = true},
                        CFF_OUTLINES,
                        .assemble = rcv_assemble_bare_cff},
    [RCV_FORMAT_WOFF] = {.info = {.name = "woff", .description = "WOFF"},
                         CFF_OUTLINES,
                         .is_sfnt = true,
                         .holds_masters = true,
                         .assemble = rcv_assemble_woff,
                         .with_quadratics = &truetype_woff},
    [RCV_FORMAT_WOFF2] = {.info = {.name = "woff2", .description = "WOFF2"},
                          CFF_OUTLINES,
                          .is_sfnt = true,
                          .holds_masters = true,
                          .is_slow_to_pack = true,
                          .assemble = rcv_assemble_woff2,
                          .with_quadratics = &truetype_woff2},
    [RCV_FORMAT_PFB] =
        {.info = {.name = "pfb", .description = "binary Type 1", .companion = "afm", TYPE1_OPTIONS},
         TYPE1_OUTLINES,
         .hinting = RCV_HINTING_OF_GLYPHS,
         .encode_glyph = rcv_type1_encode_glyph,
         .assemble = rcv_assemble_pfb},
    [RCV_FORMAT_PFA] = {.info = {.name = "pfa",
                                 .description = "hexadecimal Type 1",
                                 .companion = "afm",
                                 .is_text = true,
                                 TYPE1_OPTIONS},
                        TYPE1_OUTLINES,
                        .hinting = RCV_HINTING_OF_GLYPHS,
                        .encode_glyph = rcv_type1_encode_glyph,
                        .assemble = rcv_assemble_pfa},
    [RCV_FORMAT_AFM] = {.info = {.name = "afm",
                                 .description = "Adobe Font Metrics",
                                 .is_text = true,
                                 TYPE1_OPTIONS},
                        TYPE1_OUTLINES,
                        .hinting = RCV_HINTING_OF_FONT,
                        .assemble = rcv_assemble_afm},
    [RCV_FORMAT_UFO] = {.info = {.name = "ufo", .description = "UFO 3", .is_folder = true},
                        .degree = 3,
                        .hinting = RCV_HINTING_OF_FONT,
                        .holds_components = true,
                        .encode_glyph = rcv_ufo_encode_glyph,
                        .assemble = rcv_assemble_ufo},
    [RCV_FORMAT_SVG] = {.info = {.name = "svg", .description = "an SVG drawing", .is_text = true},
                        .degree = 3,
                        .encode_glyph = rcv_svg_encode_glyph,
                        .assemble = rcv_assemble_svg},
    [RCV_FORMAT_DESIGNSPACE] = {.info = {.name = "designspace",
                                         .description = "a designspace",
                                         .is_text = true,
                                         .has_master_folders = true},
                                .degree = 3,
                                .holds_components = true,
                                .holds_masters = true,
                                .encode_glyph = rcv_store_glyph,
                                .assemble = rcv_assemble_designspace},
    [RCV_FORMAT_TTF] = {.info = {.name = "ttf", .description = "TrueType"},
                        TRUETYPE,
                        .assemble = rcv_assemble_opentype}};

const rcv_format_row *rcv_find_format(rcv_format format) {
  return (size_t)format < RCV_COUNT_OF(formats) ? &formats[format] : NULL;
}

const rcv_format_info *rcv_format_get_info(rcv_format format) {
  const rcv_format_row *row = rcv_find_format(format);
  return row ? &row->info : NULL;
}

const rcv_format_row *rcv_row_for_curves(const rcv_format_row *row, rcv_curve_kind curves) {
  if (curves == RCV_CURVES_QUADRATIC && row->degree != 2) return row->with_quadratics;
  return curves == RCV_CURVES_CUBIC && row->degree != 3 ? NULL : row;
}

bool rcv_format_holds_curves(rcv_format format, rcv_curve_kind curves) {
  const rcv_format_row *row = rcv_find_format(format);
  return row && (unsigned)curves <= RCV_CURVES_QUADRATIC && rcv_row_for_curves(row, curves);
}
