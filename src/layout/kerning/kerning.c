#include "layout/kerning/kerning.h"

void rcv_kerning_free(rcv_kerning *kerning) {
  free(kerning->left_class);
  free(kerning->right_class);
  free(kerning->class_pairs.items);
  free(kerning->glyph_pairs.items);
  *kerning = (rcv_kerning){0};
}

rcv_status rcv_kerning_add(rcv_kerning_pairs *pairs, rcv_kerning_pair pair, rcv_error *error) {
  if (pairs->count >= RCV_MAX_KERNING_PAIRS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the kerning comes to more than %d pairs",
                    RCV_MAX_KERNING_PAIRS);
  return RCV_PUSH(*pairs, pair) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

int rcv_kerning_compare(const void *a, const void *b) {
  const rcv_kerning_pair *first = a, *second = b;
  if (first->left != second->left) return first->left < second->left ? -1 : 1;
  return (first->right > second->right) - (first->right < second->right);
}

void rcv_kerning_sort(rcv_kerning_pairs *pairs) {
  for (size_t i = 1; i < pairs->count; i++)
    if (rcv_kerning_compare(&pairs->items[i - 1], &pairs->items[i]) > 0) {
      qsort(pairs->items, pairs->count, sizeof *pairs->items, rcv_kerning_compare);
      return;
    }
}

void rcv_kerning_mirror(rcv_kerning_pairs *pairs, const bool *right_to_left) {
  for (size_t i = 0; right_to_left && i < pairs->count; i++) {
    const rcv_kerning_pair pair = pairs->items[i];
    if (right_to_left[pair.left] || right_to_left[pair.right])
      pairs->items[i] = (rcv_kerning_pair){pair.right, pair.left, pair.amount};
  }
  rcv_kerning_sort(pairs);
}

bool rcv_kerning_holds(const rcv_kerning_pairs *pairs, uint32_t left, uint32_t right) {
  const rcv_kerning_pair key = {left, right, 0};
  return pairs->count > 0 &&
         bsearch(&key, pairs->items, pairs->count, sizeof key, rcv_kerning_compare);
}

/* Chains and indices that let a row of pairs be listed in time proportional to its length. */
typedef struct flattener {
  const rcv_kerning *kerning;
  uint32_t *first_pair;   /* for each left class, its first class pair */
  uint32_t *first_member; /* for each right class, 1 + its first glyph, or 0 */
  uint32_t *next_member;  /* for each glyph, likewise */
  uint32_t *overridden;   /* for each right glyph, 1 + the last left glyph with a pair of its own */
} flattener;

static void index_classes(flattener *work) {
  const rcv_kerning *kerning = work->kerning;
  if (kerning->class_pairs.count == 0) return;
  for (size_t i = kerning->class_pairs.count; i-- > 0;)
    work->first_pair[kerning->class_pairs.items[i].left] = (uint32_t)i;
  for (uint32_t glyph = kerning->glyph_count; glyph-- > 0;) {
    work->next_member[glyph] = work->first_member[kerning->right_class[glyph]];
    work->first_member[kerning->right_class[glyph]] = glyph + 1;
  }
}

static rcv_status add_class_row(const flattener *work, uint32_t left, rcv_kerning_pairs *pairs,
                                rcv_error *error) {
  const rcv_kerning_pairs *classes = &work->kerning->class_pairs;
  if (classes->count == 0) return RCV_OK;
  const uint32_t left_class = work->kerning->left_class[left];
  for (size_t i = work->first_pair[left_class];
       i < classes->count && classes->items[i].left == left_class; i++) {
    const rcv_kerning_pair pair = classes->items[i];
    for (uint32_t link = work->first_member[pair.right]; link; link = work->next_member[link - 1])
      if (work->overridden[link - 1] != left + 1)
        RCV_TRY(rcv_kerning_add(pairs, (rcv_kerning_pair){left, link - 1, pair.amount}, error));
  }
  return RCV_OK;
}

static rcv_status add_rows(flattener *work, rcv_kerning_pairs *pairs, rcv_error *error) {
  const rcv_kerning_pairs *own = &work->kerning->glyph_pairs;
  size_t next = 0;
  for (uint32_t left = 0; left < work->kerning->glyph_count; left++) {
    const size_t start = pairs->count;
    for (; next < own->count && own->items[next].left == left; next++) {
      work->overridden[own->items[next].right] = left + 1;
      if (own->items[next].amount != 0) RCV_TRY(rcv_kerning_add(pairs, own->items[next], error));
    }
    RCV_TRY(add_class_row(work, left, pairs, error));
    if (pairs->count > start)
      rcv_kerning_sort(&(rcv_kerning_pairs){pairs->items + start, pairs->count - start, 0});
  }
  return RCV_OK;
}

rcv_status rcv_kerning_flatten(const rcv_kerning *kerning, rcv_kerning_pairs *pairs,
                               rcv_error *error) {
  const size_t length = (size_t)kerning->glyph_count + 1;
  uint32_t *space = calloc(4 * length, sizeof *space);
  if (!space) return RCV_FAIL_MEMORY(error);
  flattener work = {kerning, space, space + length, space + 2 * length, space + 3 * length};
  index_classes(&work);
  const rcv_status status = add_rows(&work, pairs, error);
  free(space);
  return status;
}
