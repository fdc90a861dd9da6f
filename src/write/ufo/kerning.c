/* A class of several glyphs becomes a group, named after its first; a class of one is that glyph.
 * A pair of glyphs overrides their groups, in UFO as in rcv_kerning. */
#include <stdio.h>
#include <string.h>

#include "write/ufo/features.h"

enum { KEY_SIZE = 96 };

/* A compiler makes a class of each group, as @kern1.NAME, and that may have 63 characters. */
enum { MAX_GROUP_NAME = 57 };

/* The classes on one side of the pairs. Glyphs are linked by 1 + their id, and 0 ends a chain. */
typedef struct side {
  const rcv_font *font;
  uint32_t glyph_count;
  const char *prefix;
  uint32_t *first_member; /* for each class */
  uint32_t *next_member;  /* for each glyph */
  uint32_t *is_group;     /* for each class: whether a pair refers to it as one */
} side;

static void link_members(side *classes, const uint32_t *class_of) {
  for (uint32_t glyph = classes->glyph_count; glyph-- > 0;) {
    classes->next_member[glyph] = classes->first_member[class_of[glyph]];
    classes->first_member[class_of[glyph]] = glyph + 1;
  }
}

/* A key is a glyph, or the glyph count plus a group's first glyph. */
static uint32_t key_of_class(side *classes, uint32_t number) {
  const uint32_t first = classes->first_member[number] - 1;
  classes->is_group[number] = classes->next_member[first] != 0;
  return classes->is_group[number] ? classes->glyph_count + first : first;
}

static const char *key_text(const side *classes, uint32_t key, char text[KEY_SIZE]) {
  if (key < classes->glyph_count) return rcv_font_get_glyph_name(classes->font, key);
  const uint32_t first = key - classes->glyph_count;
  const char *name = rcv_font_get_glyph_name(classes->font, first);
  if (strlen(name) <= MAX_GROUP_NAME)
    (void)snprintf(text, KEY_SIZE, "%s%s", classes->prefix, name);
  else /* No glyph's name starts with a digit. */
    (void)snprintf(text, KEY_SIZE, "%s%u.%.50s", classes->prefix, first, name);
  return text;
}

static void add_groups(const side *classes, rcv_plist *groups) {
  for (uint32_t number = 1; number <= classes->glyph_count; number++) {
    if (!classes->is_group[number]) continue;
    char key[KEY_SIZE];
    uint32_t link = classes->first_member[number];
    rcv_plist_open(groups, key_text(classes, classes->glyph_count + link - 1, key),
                   RCV_PLIST_ARRAY);
    for (; link; link = classes->next_member[link - 1])
      rcv_plist_string(groups, NULL, rcv_font_get_glyph_name(classes->font, link - 1));
    rcv_plist_close(groups);
  }
}

/* Adds the class pairs to the glyph pairs, as pairs of keys. */
static rcv_status merge_classes(rcv_kerning *kerning, side *left, side *right, rcv_error *error) {
  link_members(left, kerning->left_class);
  link_members(right, kerning->right_class);
  rcv_kerning_pairs *pairs = &kerning->glyph_pairs;
  if (!RCV_RESERVE(*pairs, pairs->count + kerning->class_pairs.count))
    return RCV_FAIL_MEMORY(error);
  const rcv_kerning_pairs own = *pairs;
  for (size_t i = 0; i < kerning->class_pairs.count; i++) {
    rcv_kerning_pair pair = kerning->class_pairs.items[i];
    pair.left = key_of_class(left, pair.left);
    pair.right = key_of_class(right, pair.right);
    if (!rcv_kerning_holds(&own, pair.left, pair.right)) pairs->items[pairs->count++] = pair;
  }
  rcv_kerning_sort(pairs);
  return RCV_OK;
}

static void add_pairs(const rcv_kerning_pairs *pairs, const side *left, const side *right,
                      rcv_output *output) {
  rcv_plist plist = rcv_plist_start(RCV_PLIST_DICTIONARY);
  for (size_t i = 0; i < pairs->count; i++) {
    const rcv_kerning_pair pair = pairs->items[i];
    char key[KEY_SIZE];
    if (i == 0 || pair.left != pairs->items[i - 1].left) {
      if (i > 0) rcv_plist_close(&plist);
      rcv_plist_open(&plist, key_text(left, pair.left, key), RCV_PLIST_DICTIONARY);
    }
    rcv_plist_number(&plist, key_text(right, pair.right, key), pair.amount);
  }
  rcv_plist_finish(&plist, "kerning.plist", output);
}

rcv_status rcv_ufo_add_kerning(const rcv_font *font, rcv_kerning *kerning, rcv_output *output,
                               rcv_error *error) {
  const size_t length = (size_t)kerning->glyph_count + 1;
  uint32_t *space = calloc(6 * length, sizeof *space);
  if (!space) return RCV_FAIL_MEMORY(error);
  side left = {font,  kerning->glyph_count, "public.kern1.",
               space, space + length,       space + 2 * length};
  side right = {font,
                kerning->glyph_count,
                "public.kern2.",
                space + 3 * length,
                space + 4 * length,
                space + 5 * length};
  rcv_status status = RCV_OK;
  if (kerning->class_pairs.count > 0) {
    status = merge_classes(kerning, &left, &right, error);
    rcv_plist groups = rcv_plist_start(RCV_PLIST_DICTIONARY);
    add_groups(&left, &groups);
    add_groups(&right, &groups);
    rcv_plist_finish(&groups, "groups.plist", output);
  }
  if (kerning->glyph_pairs.count > 0) add_pairs(&kerning->glyph_pairs, &left, &right, output);
  free(space);
  return status;
}
