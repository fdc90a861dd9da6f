/* Names that are sound already are claimed first, so a repair never displaces one. The work waits
 * for the first question, which rendering never asks; its memory is set aside on opening, so the
 * answer cannot fail. HarfBuzz reads 'post', where one long name makes FreeType lose them all. */
#include "load/names/glyph_names.h"

#include "spec/glyph_list.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

enum {
  MAX_NAME = 63,
  SOURCE_NAME_SIZE = 256, /* 'post' holds no longer name */
  LAST_BMP_CODE_POINT = 0xFFFF
};

struct rcv_glyph_names {
  rcv_glyph_name_source source;
  pthread_mutex_t lock;
  atomic_bool is_built;
  char *pool; /* starts with a zero, so that 0 is no name's offset */
  uint32_t pool_size;
  uint32_t *offsets;     /* by glyph */
  uint32_t *code_points; /* by glyph: the lowest that maps to it */
  uint16_t *slots;       /* an open hash table of glyph + 1 */
  uint32_t slot_mask;
  rcv_renumbering ids; /* borrowed; everything above goes by the whole font's ids */
};

rcv_status rcv_glyph_names_create(rcv_glyph_name_source source, rcv_glyph_names **created,
                                  rcv_error *error) {
  const size_t count = source.face->glyph_count;
  rcv_glyph_names *names = calloc(1, sizeof *names);
  if (!names || pthread_mutex_init(&names->lock, NULL) != 0) {
    free(names);
    return RCV_FAIL_MEMORY(error);
  }
  *created = names;
  names->source = source;
  hb_font_reference(source.harfbuzz);
  uint32_t slot_count = 4;
  while (slot_count < 2 * count) slot_count *= 2;
  names->slot_mask = slot_count - 1;
  names->pool = malloc(1 + count * (MAX_NAME + 1));
  names->offsets = calloc(count, sizeof *names->offsets);
  names->code_points = calloc(count, sizeof *names->code_points);
  names->slots = calloc(slot_count, sizeof *names->slots);
  if (!names->pool || !names->offsets || !names->code_points || !names->slots)
    return RCV_FAIL_MEMORY(error);
  return RCV_OK;
}

void rcv_glyph_names_destroy(rcv_glyph_names *names) {
  if (!names) return;
  pthread_mutex_destroy(&names->lock);
  hb_font_destroy(names->source.harfbuzz);
  free(names->pool);
  free(names->offsets);
  free(names->code_points);
  free(names->slots);
  free(names);
}

/* The slot that holds `name`, or the empty one where it belongs. The hash is FNV-1a. */
static uint16_t *find_slot(const rcv_glyph_names *names, const char *name) {
  uint32_t hash = 2166136261u;
  for (const char *at = name; *at; at++) hash = (hash ^ (uint8_t)*at) * 16777619u;
  for (hash ^= hash >> 16;; hash++) {
    uint16_t *slot = &names->slots[hash & names->slot_mask];
    if (*slot == 0 || strcmp(names->pool + names->offsets[*slot - 1], name) == 0) return slot;
  }
}

static bool claim(rcv_glyph_names *names, uint32_t glyph, const char *name) {
  uint16_t *slot = find_slot(names, name);
  if (*slot != 0) return false;
  const size_t size = strlen(name) + 1;
  *slot = (uint16_t)(glyph + 1);
  names->offsets[glyph] = names->pool_size;
  memcpy(names->pool + names->pool_size, name, size);
  names->pool_size += (uint32_t)size;
  return true;
}

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

static bool is_name_character(char c) {
  return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || is_digit(c) || c == '.' || c == '_';
}

static bool is_sound(const char *name) {
  size_t length = 0;
  while (is_name_character(name[length])) length++;
  return name[length] == '\0' && length > 0 && length <= MAX_NAME && !is_digit(name[0]);
}

static void read_source_name(const rcv_glyph_names *names, uint32_t glyph,
                             char name[SOURCE_NAME_SIZE]) {
  const rcv_face *face = names->source.face;
  const bool found =
      face->kind == RCV_FONT_TYPE1
          ? FT_Get_Glyph_Name(face->freetype, glyph, name, SOURCE_NAME_SIZE) == 0
          : hb_font_get_glyph_name(names->source.harfbuzz, glyph, name, SOURCE_NAME_SIZE);
  if (!found) name[0] = '\0';
}

static void derive_name(uint32_t glyph, uint32_t code_point, char name[MAX_NAME + 1]) {
  const char *conventional = rcv_glyph_list_name(code_point);
  if (code_point == 0)
    snprintf(name, MAX_NAME + 1, "glyph%05u", glyph);
  else if (conventional)
    snprintf(name, MAX_NAME + 1, "%s", conventional);
  else
    snprintf(name, MAX_NAME + 1, code_point <= LAST_BMP_CODE_POINT ? "uni%04X" : "u%X", code_point);
}

static void repair_name(const char *source, char name[MAX_NAME + 1]) {
  size_t length = 0;
  if (is_digit(source[0])) name[length++] = '_';
  for (; *source && length < MAX_NAME; source++)
    name[length++] = (char)(is_name_character(*source) ? *source : '_');
  name[length] = '\0';
}

/* A name that is taken gets the glyph's number as a suffix, which keeps its meaning to readers
 * that derive characters from names. */
static void claim_or_number(rcv_glyph_names *names, uint32_t glyph, const char *name) {
  if (claim(names, glyph, name)) return;
  for (uint32_t number = glyph;; number += UINT16_MAX) {
    char suffix[16], numbered[MAX_NAME + 1];
    const size_t suffix_length = (size_t)snprintf(suffix, sizeof suffix, ".%u", number);
    const size_t kept = strnlen(name, MAX_NAME - suffix_length);
    memcpy(numbered, name, kept);
    memcpy(numbered + kept, suffix, suffix_length + 1);
    if (claim(names, glyph, numbered)) return;
  }
}

static void name_the_rest(rcv_glyph_names *names) {
  const rcv_mappings *mappings = &names->source.charmap->mappings;
  for (size_t i = mappings->count; i-- > 0;)
    if (mappings->items[i].code_point >= ' ')
      names->code_points[mappings->items[i].glyph] = mappings->items[i].code_point;
  for (uint32_t glyph = 1; glyph < names->source.face->glyph_count; glyph++) {
    if (names->offsets[glyph] != 0) continue;
    char source[SOURCE_NAME_SIZE], name[MAX_NAME + 1];
    read_source_name(names, glyph, source);
    if (source[0] == '\0' || strcmp(source, ".notdef") == 0)
      derive_name(glyph, names->code_points[glyph], name);
    else
      repair_name(source, name);
    claim_or_number(names, glyph, name);
  }
}

static void build_names(rcv_glyph_names *names) {
  names->pool[names->pool_size++] = '\0';
  claim(names, 0, ".notdef");
  bool is_complete = true;
  for (uint32_t glyph = 1; glyph < names->source.face->glyph_count; glyph++) {
    char source[SOURCE_NAME_SIZE];
    read_source_name(names, glyph, source);
    is_complete &= is_sound(source) && claim(names, glyph, source);
  }
  if (!is_complete) name_the_rest(names);
}

static const rcv_glyph_names *build_once(rcv_glyph_names *names) {
  if (atomic_load_explicit(&names->is_built, memory_order_acquire)) return names;
  pthread_mutex_lock(&names->lock);
  if (!atomic_load(&names->is_built)) build_names(names);
  atomic_store(&names->is_built, true);
  pthread_mutex_unlock(&names->lock);
  return names;
}

void rcv_glyph_names_keep(rcv_glyph_names *names, const rcv_renumbering *ids) {
  build_once(names);
  names->ids = *ids;
}

const char *rcv_glyph_names_get(rcv_glyph_names *names, uint32_t glyph) {
  if (glyph >= names->source.face->glyph_count) return NULL;
  build_once(names);
  return names->pool + names->offsets[rcv_old_id(&names->ids, glyph)];
}

static bool find_in_whole_font(rcv_glyph_names *names, const char *name, uint32_t *glyph) {
  const uint16_t slot = *find_slot(build_once(names), name);
  *glyph = slot ? slot - 1u : 0;
  if (slot || is_sound(name)) return slot != 0;
  if (names->source.face->kind != RCV_FONT_TYPE1)
    return hb_font_get_glyph_from_name(names->source.harfbuzz, name, -1, glyph);
  *glyph = FT_Get_Name_Index(names->source.face->freetype, name);
  return *glyph != 0;
}

bool rcv_glyph_names_find(rcv_glyph_names *names, const char *name, uint32_t *glyph) {
  const bool is_found = find_in_whole_font(names, name, glyph) && rcv_is_kept(&names->ids, *glyph);
  *glyph = rcv_new_id(&names->ids, *glyph);
  return is_found && *glyph < names->source.face->glyph_count;
}
