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

/* FNV-1a. */
static uint32_t hash_text(const char *text, size_t length) {
  uint32_t hash = 2166136261U;
  for (size_t i = 0; i < length; i++) hash = (hash ^ (uint8_t)text[i]) * 16777619U;
  return hash;
}

uint32_t *rcv_find_namesakes(const rcv_variation *variation) {
  const uint32_t count = variation->space.instance_count, slot_count = 2 * count + 1;
  /* A hash table follows the results. Its slots hold an instance's index plus 1, or 0. */
  uint32_t *first = calloc((size_t)count + slot_count, sizeof *first);
  for (uint32_t i = 0; first && i < count; i++) {
    const char *name = variation->instances[i].name;
    uint32_t *slots = first + count, slot = hash_text(name, strlen(name)) % slot_count;
    while (slots[slot] && strcmp(variation->instances[slots[slot] - 1].name, name) != 0)
      slot = (slot + 1) % slot_count;
    if (!slots[slot]) slots[slot] = i + 1;
    first[i] = slots[slot] - 1;
  }
  return first;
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

/* The instances that have the first claim to a name: those before the chosen one, or all. */
static size_t count_rivals(const rcv_variation *variation) {
  return variation->instance ? (size_t)(variation->instance - variation->instances)
                             : variation->space.instance_count;
}

static bool stands_elsewhere(const rcv_variation *variation, size_t instance) {
  return !rcv_design_space_same_place(
      &variation->space, variation->space.instances[instance].coordinates, variation->coordinates);
}

bool rcv_style_name_is_taken(const rcv_variation *variation, const char *style) {
  for (size_t i = 0; i < count_rivals(variation); i++)
    if (have_same_alphanumerics(variation->instances[i].name, style) &&
        stands_elsewhere(variation, i))
      return true;
  return false;
}

static bool is_given_to_rival(const rcv_variation *variation, const char *name) {
  for (size_t i = 0; i < count_rivals(variation); i++)
    if (strcmp(variation->instances[i].postscript_name, name) == 0 &&
        stands_elsewhere(variation, i))
      return true;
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
