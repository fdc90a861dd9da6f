/* The font program: a clear-text dictionary, the encrypted Private dictionary and charstrings, and
 * a trailer of zeros. TeX's drivers and most other readers match lines instead of interpreting
 * PostScript, so the layout keeps to the customary one, an entry to a line. */
#include <string.h>

#include "spec/type1_cipher.h"
#include "write/numbers.h"
#include "write/type1/charstring.h"
#include "write/type1/text.h"
#include "write/type1/type1.h"

typedef enum segment_kind { SEGMENT_TEXT = 1, SEGMENT_BINARY = 2, SEGMENT_END = 3 } segment_kind;

enum { SEGMENT_MARK = 0x80, HEX_BYTES_PER_LINE = 32, TRAILER_LINES = 8, TRAILER_LINE_LENGTH = 64 };

static void define_text(rcv_buffer *out, const char *key, const char *text) {
  if (!*text) return;
  rcv_buffer_printf(out, "/%s ", key);
  rcv_type1_add_string(out, text);
  rcv_buffer_text(out, " readonly def\n");
}

static void define_number(rcv_buffer *out, const char *key, double value) {
  rcv_buffer_printf(out, "/%s ", key);
  rcv_buffer_decimal(out, value, RCV_TYPE1_PLACES);
  rcv_buffer_text(out, " def\n");
}

static void define_array(rcv_buffer *out, const char *key, const double *values, size_t count) {
  if (count == 0) return;
  rcv_buffer_printf(out, "/%s [", key);
  for (size_t i = 0; i < count; i++) {
    if (i > 0) rcv_buffer_u8(out, ' ');
    rcv_buffer_decimal(out, values[i], RCV_TYPE1_PLACES);
  }
  rcv_buffer_text(out, "] def\n");
}

static void add_font_info(const rcv_draft *draft, rcv_buffer *out) {
  const rcv_font_metadata *metadata = rcv_font_get_metadata(draft->source);
  rcv_buffer_text(out, "/FontInfo 12 dict dup begin\n");
  define_text(out, "version", rcv_version_number(metadata->version).text);
  define_text(out, "Notice", metadata->copyright);
  define_text(out, "Trademark", metadata->trademark);
  define_text(out, "FullName", metadata->full_name);
  define_text(out, "FamilyName", rcv_font_get_info(draft->source)->family_name);
  define_text(out, "Weight", metadata->weight_name);
  define_number(out, "FSType", metadata->embedding_flags);
  define_number(out, "ItalicAngle", metadata->italic_angle);
  rcv_buffer_printf(out, "/isFixedPitch %s def\n", metadata->is_fixed_pitch ? "true" : "false");
  define_number(out, "UnderlinePosition", rcv_type1_underline_position(draft));
  define_number(out, "UnderlineThickness", rcv_round(metadata->underline_thickness * draft->scale));
  rcv_buffer_text(out, "end readonly def\n");
}

static void add_encoding(const rcv_type1_encoding *encoding, rcv_buffer *out) {
  if (encoding->is_standard) {
    rcv_buffer_text(out, "/Encoding StandardEncoding def\n");
    return;
  }
  rcv_buffer_text(out, "/Encoding 256 array\n0 1 255 {1 index exch /.notdef put} for\n");
  for (size_t code = 0; code < RCV_CODE_COUNT; code++)
    if (encoding->glyphs[code])
      rcv_buffer_printf(out, "dup %zu /%s put\n", code,
                        encoding->names.of_glyph[encoding->entries[code]]);
  rcv_buffer_text(out, "readonly def\n");
}

static void add_clear_text(const rcv_draft *draft, rcv_buffer *out) {
  const char *name = draft->encoding->names.font_name;
  const rcv_version_text version =
      rcv_version_number(rcv_font_get_metadata(draft->source)->version);
  rcv_buffer_printf(out, "%%!PS-AdobeFont-1.0: %s %s\n%%%%Creator: Recurve\n%%%%EndComments\n",
                    name, *version.text ? version.text : "001.000");
  rcv_buffer_text(out, "12 dict begin\n");
  add_font_info(draft, out);
  rcv_buffer_printf(out, "/FontName /%s def\n", name);
  add_encoding(draft->encoding, out);
  rcv_buffer_text(out, "/PaintType 0 def\n/FontType 1 def\n"
                       "/FontMatrix [0.001 0 0 0.001 0 0] readonly def\n/FontBBox {");
  rcv_type1_add_box(out, draft->bounds);
  rcv_buffer_text(out, " } readonly def\ncurrentdict end\ncurrentfile eexec\n");
}

static void add_font_hints(const rcv_font_hints *hints, rcv_buffer *out) {
  if (!hints || hints->blue_values.count == 0) rcv_buffer_text(out, "/BlueValues [] def\n");
  if (!hints) return;
  define_array(out, "BlueValues", hints->blue_values.values, hints->blue_values.count);
  define_array(out, "OtherBlues", hints->other_blues.values, hints->other_blues.count);
  define_array(out, "FamilyBlues", hints->family_blues.values, hints->family_blues.count);
  define_array(out, "FamilyOtherBlues", hints->family_other_blues.values,
               hints->family_other_blues.count);
  define_number(out, "BlueScale", hints->blue_scale);
  define_number(out, "BlueShift", hints->blue_shift);
  define_number(out, "BlueFuzz", hints->blue_fuzz);
  define_array(out, "StdHW", &hints->std_hw, hints->std_hw > 0);
  define_array(out, "StdVW", &hints->std_vw, hints->std_vw > 0);
  define_array(out, "StemSnapH", hints->stem_snap_h.values, hints->stem_snap_h.count);
  define_array(out, "StemSnapV", hints->stem_snap_v.values, hints->stem_snap_v.count);
  if (hints->force_bold) rcv_buffer_text(out, "/ForceBold true def\n");
  if (hints->expansion_factor != rcv_default_font_hints().expansion_factor)
    define_number(out, "ExpansionFactor", hints->expansion_factor);
  if (hints->language_group == 0) return;
  define_number(out, "LanguageGroup", hints->language_group);
  rcv_buffer_text(out, "/RndStemUp false def\n");
}

/* These serve interpreters that do not know OtherSubrs by their numbers. 0 to 2 collect the seven
 * points of a flex on the stack and draw its two curves. 3 asks the interpreter to drop its hints,
 * by whichever name it has for that, and answers with subroutine 3, which does nothing, where it
 * cannot. 13 discards the counter groups of both directions, each up to its negative width. */
static void add_other_subroutines(rcv_buffer *out) {
  rcv_buffer_text(out, "/OtherSubrs [\n"
                       "{pop grestore 16 2 roll 12 6 roll curveto curveto pop pop} executeonly\n"
                       "{gsave} executeonly {currentpoint} executeonly {\n"
                       "systemdict /internaldict known {\n"
                       "1183615869 systemdict /internaldict get exec\n"
                       "dup /startlock known {/startlock} {/strtlck} ifelse\n"
                       "2 copy known {get exec} {pop pop pop 3} ifelse\n"
                       "} {pop 3} ifelse\n"
                       "} executeonly {} {} {} {} {} {} {} {} {}\n"
                       "{2 {cvi {{pop 0 lt {exit} if} loop} repeat} repeat} executeonly] |-\n");
}

static void add_subroutines(rcv_buffer *out) {
  rcv_buffer_printf(out, "/Subrs %d array\n", RCV_TYPE1_SUBROUTINE_COUNT);
  rcv_buffer subroutine = {0};
  for (size_t i = 0; i < RCV_TYPE1_SUBROUTINE_COUNT; i++) {
    subroutine.size = 0;
    rcv_type1_add_subroutine(i, &subroutine);
    rcv_buffer_printf(out, "dup %zu %zu -| ", i, subroutine.size);
    rcv_buffer_bytes(out, subroutine.data, subroutine.size);
    rcv_buffer_text(out, " |\n");
  }
  rcv_buffer_text(out, "|-\n");
  out->failed |= subroutine.failed;
  rcv_buffer_free(&subroutine);
}

static void add_charstrings(const rcv_draft *draft, const rcv_type1_names *names, rcv_buffer *out) {
  rcv_buffer_printf(out, "2 index /CharStrings %u dict dup begin\n", names->entry_count);
  for (uint32_t entry = 0; entry < names->entry_count; entry++) {
    const rcv_bytes bytes = draft->glyphs[rcv_type1_entry_glyph(names, entry)].bytes;
    rcv_buffer_u8(out, '/');
    rcv_buffer_text(out, names->of_glyph[entry]);
    rcv_buffer_u8(out, ' ');
    rcv_buffer_decimal(out, (double)bytes.size, 0);
    rcv_buffer_text(out, " -| ");
    rcv_buffer_bytes(out, bytes.data, bytes.size);
    rcv_buffer_text(out, " |-\n");
  }
}

/* While CharStrings is being filled, a glyph's name hides any operator or procedure of that name.
 * So the procedures are bound, and have names that no glyph can have. A glyph named "end" is pushed
 * where the dictionary should close, and one more procedure makes up for that. */
static void add_private_part(const rcv_draft *draft, rcv_buffer *out) {
  const rcv_type1_names *names = &draft->encoding->names;
  bool hides_end = false;
  for (uint32_t entry = 0; entry < names->entry_count; entry++)
    hides_end |= strcmp(names->of_glyph[entry], "end") == 0;
  const size_t start = out->size;
  rcv_buffer_zeros(out, RCV_TYPE1_LEAD_BYTES);
  rcv_buffer_text(out, "dup /Private 24 dict dup begin\n"
                       "/-| {string currentfile exch readstring pop} bind executeonly def\n"
                       "/|- {noaccess def} bind executeonly def\n"
                       "/| {noaccess put} bind executeonly def\n");
  if (hides_end) rcv_buffer_text(out, "/-end {pop end} bind executeonly def\n");
  add_font_hints(draft->hints, out);
  rcv_buffer_text(out, "/MinFeature {16 16} def\n/password 5839 def\n");
  add_other_subroutines(out);
  add_subroutines(out);
  add_charstrings(draft, names, out);
  rcv_buffer_text(out, hides_end ? "end\n-end\n" : "end\n");
  rcv_buffer_text(out, "end\nreadonly put\nnoaccess put\n"
                       "dup /FontName get exch definefont pop\nmark currentfile closefile\n");
  rcv_type1_encrypt(out, start, RCV_EEXEC_KEY);
}

static void add_trailer(rcv_buffer *out) {
  for (int line = 0; line < TRAILER_LINES; line++)
    rcv_buffer_printf(out, "%0*d\n", TRAILER_LINE_LENGTH, 0);
  rcv_buffer_text(out, "cleartomark\n");
}

/* Returns where the segment's contents start. */
static size_t start_segment(rcv_buffer *out, segment_kind kind) {
  rcv_buffer_u8(out, SEGMENT_MARK);
  rcv_buffer_u8(out, (uint8_t)kind);
  if (kind != SEGMENT_END) rcv_buffer_u32(out, 0);
  return out->size;
}

/* The length is little-endian. 65,535 glyphs of 65,535 bytes would pass its 32 bits. */
static rcv_status end_segment(rcv_buffer *out, size_t start, rcv_error *error) {
  if (out->size - start > INT32_MAX)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the glyphs take more than the 2 GB that a PFB holds");
  rcv_buffer_set_u32(out, start - 4, __builtin_bswap32((uint32_t)(out->size - start)));
  return rcv_buffer_status(out, error);
}

rcv_status rcv_type1_add_pfb(const rcv_draft *draft, rcv_buffer *out, rcv_error *error) {
  size_t start = start_segment(out, SEGMENT_TEXT);
  add_clear_text(draft, out);
  RCV_TRY(end_segment(out, start, error));
  start = start_segment(out, SEGMENT_BINARY);
  add_private_part(draft, out);
  RCV_TRY(end_segment(out, start, error));
  start = start_segment(out, SEGMENT_TEXT);
  add_trailer(out);
  RCV_TRY(end_segment(out, start, error));
  start_segment(out, SEGMENT_END);
  return rcv_buffer_status(out, error);
}

static void add_hexadecimal(const rcv_buffer *bytes, rcv_buffer *out) {
  static const uint8_t digits[] = "0123456789abcdef";
  uint8_t *at = rcv_buffer_reserve(out, 2 * bytes->size + bytes->size / HEX_BYTES_PER_LINE + 1);
  if (!at) return;
  for (size_t i = 0; i < bytes->size; i++) {
    *at++ = digits[bytes->data[i] >> 4];
    *at++ = digits[bytes->data[i] & 15];
    if ((i + 1) % HEX_BYTES_PER_LINE == 0 || i + 1 == bytes->size) *at++ = '\n';
  }
  out->size = (size_t)(at - out->data);
}

rcv_status rcv_type1_add_pfa(const rcv_draft *draft, rcv_buffer *out, rcv_error *error) {
  rcv_buffer binary = {0};
  add_clear_text(draft, out);
  add_private_part(draft, &binary);
  add_hexadecimal(&binary, out);
  add_trailer(out);
  out->failed |= binary.failed;
  rcv_buffer_free(&binary);
  return rcv_buffer_status(out, error);
}
