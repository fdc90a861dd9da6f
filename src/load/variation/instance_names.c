#include "load/variation/instance_names.h"

#include <string.h>

enum { MAX_POSTSCRIPT_NAME = 63, HASH_LENGTH = 9 /* "-" and eight digits */ };

void rcv_add_name_word(rcv_buffer *name, const char *word) {
  if (name->size > 0 && *word) rcv_buffer_u8(name, ' ');
  rcv_buffer_text(name, word);
}

void rcv_add_coordinate_words(rcv_buffer *name, const rcv_variation *variation,
                              const int32_t *coordinates, const int32_t *base) {
  for (uint32_t i = 0; i < variation->space.axis_count; i++) {
    if (coordinates[i] == (base ? base[i] : variation->space.axes[i].default_value)) continue;
    rcv_add_name_word(name, variation->axes[i].tag);
    rcv_buffer_coordinate(name, coordinates[i]);
  }
}

static bool is_alphanumeric(char c) {
  return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
}

static const char *next_alphanumeric(const char *text) {
  while (*text && !is_alphanumeric(*text)) text++;
  return text;
}

/* Letter case is ignored, since fonts are saved under these names on systems that ignore it. */
static bool have_same_alphanumerics(const char *a, const char *b) {
  for (;; a++, b++) {
    a = next_alphanumeric(a);
    b = next_alphanumeric(b);
    if (!*a || !*b) return *a == *b;
    if ((*a | 0x20) != (*b | 0x20)) return false;
  }
}

/* Texts that have the same alphanumerics have the same hash. */
static uint32_t hash_alphanumerics(const char *text) {
  uint32_t hash = 0;
  for (; *(text = next_alphanumeric(text)); text++) hash = hash * 37 + (uint8_t)(*text | 0x20);
  return hash;
}

bool rcv_index_instances(rcv_variation *variation) {
  const rcv_design_space *space = &variation->space;
  variation->index.count = 0;
  for (uint32_t i = 0; i < space->instance_count; i++) {
    const rcv_named_instance *named = &variation->instances[i];
    const uint32_t hashes[] = {rcv_hash_name(named->name), hash_alphanumerics(named->name),
                               rcv_hash_name(named->postscript_name),
                               rcv_hash_place(space, space->instances[i].coordinates)};
    for (size_t key = 0; key < RCV_COUNT_OF(hashes); key++)
      if (!rcv_instance_index_add(&variation->index, hashes[key], i)) return false;
  }
  rcv_instance_index_sort(&variation->index);
  return true;
}

/* The instances that have the first claim to a name: those before the chosen one, or all. */
static size_t count_rivals(const rcv_variation *variation) {
  return variation->instance ? (size_t)(variation->instance - variation->instances)
                             : variation->space.instance_count;
}

static bool stands_elsewhere(const rcv_variation *variation, size_t instance) {
  return !rcv_design_space_same_place(
      &variation->space, variation->space.instances[instance].coordinates, variation->coordinates);
}

static bool next_rival(const rcv_variation *variation, rcv_instance_search *search) {
  while (rcv_instance_search_next(search) && search->instance < count_rivals(variation))
    if (stands_elsewhere(variation, search->instance)) return true;
  return false;
}

bool rcv_style_name_is_taken(const rcv_variation *variation, const char *style) {
  rcv_instance_search search =
      rcv_instance_search_start(&variation->index, hash_alphanumerics(style));
  while (next_rival(variation, &search))
    if (have_same_alphanumerics(variation->instances[search.instance].name, style)) return true;
  return false;
}

static bool is_given_to_rival(const rcv_variation *variation, const char *name) {
  rcv_instance_search search = rcv_instance_search_start(&variation->index, rcv_hash_name(name));
  while (next_rival(variation, &search))
    if (strcmp(variation->instances[search.instance].postscript_name, name) == 0) return true;
  return false;
}

const char *rcv_given_postscript_name(const rcv_variation *variation) {
  const char *name = variation->instance ? variation->instance->postscript_name : "";
  return *name && strlen(name) <= MAX_POSTSCRIPT_NAME && !is_given_to_rival(variation, name) ? name
                                                                                             : "";
}

static void add_alphanumerics(rcv_buffer *name, const char *text) {
  for (; *(text = next_alphanumeric(text)); text++) rcv_buffer_u8(name, (uint8_t)*text);
}

/* Cutting a long name short could give two instances one name, so it ends in a hash instead. */
static void shorten(rcv_buffer *name) {
  if (name->size <= MAX_POSTSCRIPT_NAME) return;
  uint32_t hash = 0;
  for (size_t i = 0; i < name->size; i++) hash = hash * 31 + name->data[i];
  name->size = MAX_POSTSCRIPT_NAME - HASH_LENGTH;
  rcv_buffer_printf(name, "-%08X", hash);
}

/* Appends "-Style", unless the result would not be this place's alone. */
static bool add_style(rcv_buffer *name, const rcv_variation *variation, const char *style) {
  if (!*next_alphanumeric(style) || rcv_style_name_is_taken(variation, style)) return false;
  const size_t family_length = name->size;
  rcv_buffer_u8(name, '-');
  add_alphanumerics(name, style);
  rcv_buffer_u8(name, 0);
  const bool is_free = !name->failed && !is_given_to_rival(variation, (const char *)name->data);
  name->size = is_free ? name->size - 1 : family_length;
  return is_free;
}

static void add_coordinates(rcv_buffer *name, const rcv_variation *variation) {
  for (uint32_t i = 0; i < variation->space.axis_count; i++) {
    if (variation->coordinates[i] == variation->space.axes[i].default_value) continue;
    rcv_buffer_u8(name, '_');
    rcv_buffer_coordinate(name, variation->coordinates[i]);
    add_alphanumerics(name, variation->axes[i].tag);
  }
}

void rcv_add_postscript_name(rcv_buffer *name, const rcv_variation *variation, const char *prefix,
                             const char *family, const char *style) {
  add_alphanumerics(name, prefix);
  if (name->size == 0) add_alphanumerics(name, family);
  if (name->size == 0) rcv_buffer_text(name, "Untitled");
  if (!add_style(name, variation, style)) add_coordinates(name, variation);
  shorten(name);
}
