/* The Unicode variation sequences in lib.plist. */
#include <stdio.h>

#include "write/ufo/ufo.h"

void rcv_ufo_add_sequences(const rcv_draft *draft, rcv_plist *lib) {
  const rcv_charmap *charmap = rcv_ufo_charmap(draft);
  const rcv_variation_sequences *sequences = &charmap->sequences;
  const size_t depth = lib->depth;
  uint32_t selector = 0;
  for (size_t i = 0; i < sequences->count; i++) {
    const rcv_variation_sequence own = sequences->items[i];
    const uint32_t glyph = own.glyph ? own.glyph : rcv_charmap_find(charmap, own.code_point);
    if (glyph == 0) continue;
    char key[sizeof "FFFFFFFF"];
    if (own.selector != selector) {
      if (selector == 0)
        rcv_plist_open(lib, "public.unicodeVariationSequences", RCV_PLIST_DICTIONARY);
      else
        rcv_plist_close(lib);
      selector = own.selector;
      (void)snprintf(key, sizeof key, "%04X", selector);
      rcv_plist_open(lib, key, RCV_PLIST_DICTIONARY);
    }
    (void)snprintf(key, sizeof key, "%04X", own.code_point);
    rcv_plist_string(lib, key, rcv_font_get_glyph_name(draft->source, glyph));
  }
  while (lib->depth > depth) rcv_plist_close(lib);
}
