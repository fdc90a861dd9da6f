#include "tex/repertoire.h"

#include <stdio.h>
#include <string.h>

#include "tex/supplies.h"

void rcv_tex_repertoire_free(rcv_tex_repertoire *repertoire) {
  for (size_t i = 0; i < repertoire->glyphs.count; i++)
    rcv_outline_free(&repertoire->glyphs.items[i].sketch.outline);
  free(repertoire->glyphs.items);
  free(repertoire->fonts.items);
}

/* The variant that a glyph is named after. One that is put together differs only in small caps. */
static rcv_tex_variant naming_variant(const rcv_tex_glyph *glyph, rcv_tex_variant variant) {
  if (glyph->sketch.glyph) return variant;
  return rcv_tex_is_lower_case(glyph->character) ? variant & RCV_TEX_SMALL_CAPS : 0;
}

static void name_glyph(rcv_tex_glyph *glyph, rcv_tex_variant variant) {
  variant = naming_variant(glyph, variant);
  glyph->name = rcv_tex_name_of(glyph->character);
  const size_t length = strlen(glyph->name.text);
  (void)snprintf(glyph->name.text + length, sizeof glyph->name.text - length, "%s%s",
                 variant & RCV_TEX_SMALL_CAPS ? ".sc" : "",
                 variant & RCV_TEX_OLDSTYLE ? ".osf"
                 : variant & RCV_TEX_LINING ? ".lf"
                                            : "");
}

static uint16_t find_equal(const rcv_tex_repertoire *repertoire, const rcv_tex_glyph *glyph) {
  for (size_t i = 1; i < repertoire->glyphs.count; i++) {
    const rcv_tex_glyph *other = &repertoire->glyphs.items[i];
    if (other->character != glyph->character) continue;
    if ((glyph->sketch.glyph && other->sketch.glyph == glyph->sketch.glyph) ||
        strcmp(other->name.text, glyph->name.text) == 0)
      return (uint16_t)i;
  }
  return 0;
}

static bool draw(const rcv_tex_repertoire *repertoire, rcv_tex_source *source,
                 rcv_tex_variant variant, rcv_tex_glyph *glyph) {
  const uint32_t ligature = glyph->character - RCV_FIRST_F_LIGATURE;
  if (ligature < RCV_F_LIGATURE_COUNT && !(variant & RCV_TEX_SMALL_CAPS) &&
      rcv_sketch_load_run(source, &repertoire->ligatures.runs[ligature], &glyph->sketch))
    return true;
  return rcv_tex_draw(source, glyph->character, variant, &glyph->sketch);
}

static rcv_status find_or_add(rcv_tex_repertoire *repertoire, rcv_tex_source *source,
                              uint32_t character, rcv_tex_variant variant, uint16_t *place) {
  rcv_tex_glyph glyph = {.character = character};
  const bool is_drawn = draw(repertoire, source, variant, &glyph);
  rcv_status status = source->status;

  name_glyph(&glyph, variant);
  *place = is_drawn ? find_equal(repertoire, &glyph) : 0;
  if (status == RCV_OK && is_drawn && !*place) {
    *place = (uint16_t)repertoire->glyphs.count;
    if (RCV_PUSH(repertoire->glyphs, glyph)) return RCV_OK;
    status = RCV_FAIL_MEMORY(source->error);
  }
  rcv_outline_free(&glyph.sketch.outline);
  return status;
}

/* What an earlier encoding of this variant has for the character, or 0. */
static uint16_t find_earlier(const rcv_tex_repertoire *repertoire, uint32_t character,
                             rcv_tex_variant variant) {
  for (size_t i = 0; i < repertoire->fonts.count; i++) {
    const rcv_tex_font *font = &repertoire->fonts.items[i];
    for (size_t code = 0; font->variant == variant && code < RCV_CODE_COUNT; code++)
      if (repertoire->glyphs.items[font->glyphs[code]].character == character)
        return font->glyphs[code];
  }
  return 0;
}

static rcv_status add_font(rcv_tex_repertoire *repertoire, rcv_tex_source *source,
                           rcv_tex_encoding encoding, rcv_tex_variant variant) {
  rcv_tex_font font = {.encoding = encoding, .variant = variant};
  for (uint32_t code = 0; code < RCV_CODE_COUNT; code++) {
    const uint32_t character = rcv_tex_character(encoding, code);
    if (!character) continue;
    font.glyphs[code] = find_earlier(repertoire, character, variant);
    if (!font.glyphs[code])
      RCV_TRY(find_or_add(repertoire, source, character, variant, &font.glyphs[code]));
  }
  return RCV_PUSH(repertoire->fonts, font) ? RCV_OK : RCV_FAIL_MEMORY(source->error);
}

rcv_status rcv_tex_repertoire_gather(rcv_tex_repertoire *repertoire, rcv_tex_source *source,
                                     rcv_error *error) {
  if (!RCV_PUSH(repertoire->glyphs, (rcv_tex_glyph){.name = {".notdef"}}))
    return RCV_FAIL_MEMORY(error);
  repertoire->ligatures = rcv_tex_find_ligatures(source);
  const rcv_tex_encoding ot1 = source->is_monospaced ? RCV_TEX_OT1_TYPEWRITER : RCV_TEX_OT1;
  for (rcv_tex_variant variant = 0; variant < RCV_TEX_VARIANT_COUNT; variant++) {
    if (variant & ~source->features) continue;
    RCV_TRY(add_font(repertoire, source, RCV_TEX_T1, variant));
    RCV_TRY(add_font(repertoire, source, ot1, variant));
    if (variant == 0) RCV_TRY(add_font(repertoire, source, RCV_TEX_TS1, variant));
  }
  return RCV_OK;
}
