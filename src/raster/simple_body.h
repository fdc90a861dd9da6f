/* The quick proof that a polyline needs no sweep, which holds for most glyphs. Each set of kernels
 * includes it, having defined LANES, TARGET, lanes and compare_chains.
 *
 * The chains' ends cut the plane into vertical slabs. If no two chains cross, the winding is only
 * ever 0 and 1, or 0 and -1, if and only if their headings alternate down every slab. A bit stands
 * for each slab, so an exclusive or over the chains above a chain gives the parity of its place in
 * all slabs at once. Bounding boxes tell which is above for most pairs of chains, and
 * compare_chains does for the rest.
 *
 * The test is exact, but it gives up on chains that touch and on more chains than a word has bits.
 * The caller then runs the sweep. */
#include "raster/kernels.h"

enum { MAX_SIMPLE_CHAINS = 32, MIDDLE_HEIGHT = 1 << 29 /* keeps doubled heights in range */ };

typedef uint32_t bit_lanes __attribute__((vector_size(sizeof(lanes))));

/* `is_set` is a comparison's result: all ones or all zeros. */
TARGET static inline lanes push_bit(lanes bits, lanes is_set) {
  return (lanes)((bit_lanes)bits + (bit_lanes)bits - (bit_lanes)is_set);
}

typedef union chain_column {
  lanes vectors[MAX_SIMPLE_CHAINS / LANES];
  int32_t items[MAX_SIMPLE_CHAINS];
} chain_column;

typedef struct chain_table {
  chain_column left, right, start, heading;
  chain_column top, bottom; /* doubled and drawn in, so that boxes that only touch are apart */
  chain_column slabs;       /* bit k: it spans the slab to the right of where chain k starts */
  chain_column parity;      /* the slabs with an odd number of chains above it */
  chain_column unordered;   /* the earlier chains whose boxes overlap its own */
} chain_table;

TARGET static inline void tabulate(const rcv_chord_chain *chains, size_t count,
                                   chain_table *table) {
  const size_t last = (count - 1) / LANES;
  table->left.vectors[last] = table->right.vectors[last] = (lanes){0};
  table->top.vectors[last] = table->bottom.vectors[last] = table->heading.vectors[last] =
      (lanes){0};
  for (size_t i = 0; i < count; i++) {
    const rcv_chord_chain *chain = &chains[i];
    const int32_t has_height = chain->top < chain->bottom;
    table->left.items[i] = chain->left;
    table->right.items[i] = chain->right;
    table->heading.items[i] = chain->heading;
    table->start.items[i] = chain->left + ((chain->right - chain->left) & (chain->heading >> 1));
    table->top.items[i] = 2 * (chain->top - MIDDLE_HEIGHT) + has_height;
    table->bottom.items[i] = 2 * (chain->bottom - MIDDLE_HEIGHT) - has_height;
  }
}

TARGET static inline uint32_t any_lane(lanes bits) {
  int32_t all = 0;
  for (size_t i = 0; i < LANES; i++) all |= bits[i];
  return (uint32_t)all;
}

TARGET static inline void find_slabs(chain_table *table, size_t count) {
  for (size_t v = 0; v * LANES < count; v++) {
    const lanes left = table->left.vectors[v], right = table->right.vectors[v];
    lanes slabs = {0};
    for (size_t k = count; k-- > 0;) {
      const int32_t x = table->start.items[k];
      slabs = push_bit(slabs, ~(left > x) & (right > x));
    }
    table->slabs.vectors[v] = slabs;
  }
}

/* Returns a bit for each chain that is left unordered with an earlier one. */
TARGET static inline uint32_t order_boxes(chain_table *table, size_t count) {
  bit_lanes own_bit, waiting = {0};
  for (size_t i = 0; i < LANES; i++) own_bit[i] = 1U << i;
  for (size_t v = 0; v * LANES < count; v++, own_bit <<= LANES) {
    const lanes top = table->top.vectors[v], bottom = table->bottom.vectors[v];
    const lanes slabs = table->slabs.vectors[v];
    lanes parity = {0}, ordered = {0};
    for (size_t k = count; k-- > 0;) {
      const lanes shared = slabs & table->slabs.items[k];
      const lanes is_above = top > table->bottom.items[k];
      parity ^= shared & is_above;
      ordered = push_bit(ordered, is_above | (bottom < table->top.items[k]) | (shared == 0));
    }
    table->parity.vectors[v] = parity;
    table->unordered.vectors[v] = ~ordered & (lanes)(own_bit - 1) & (slabs != 0);
    waiting |= own_bit & (bit_lanes)(table->unordered.vectors[v] != 0);
  }
  return any_lane((lanes)waiting);
}

/* False if any two cross. No branch here waits for a comparison, so several are under way at once.
 */
TARGET static inline bool order_the_rest(const rcv_polyline *line, const rcv_chord_chain *chains,
                                         uint32_t waiting, chain_table *table) {
  uint32_t *partners = (uint32_t *)table->unordered.items;
  int32_t are_apart = 1;
  while (waiting) {
    const int32_t i = __builtin_ctz(waiting), k = __builtin_ctz(partners[i]);
    partners[i] &= partners[i] - 1;
    waiting &= waiting - (partners[i] == 0);
    const int32_t side = compare_chains(line, &chains[i], &chains[k]);
    const int32_t shared = table->slabs.items[i] & table->slabs.items[k];
    table->parity.items[i] ^= shared & ~(side >> 1);
    table->parity.items[k] ^= shared & (side >> 1);
    are_apart &= side;
  }
  return are_apart;
}

TARGET static bool is_simple(const rcv_polyline *line, const rcv_chord_chain *chains,
                             size_t count) {
  if (count > MAX_SIMPLE_CHAINS) return false;
  chain_table table;
  tabulate(chains, count, &table);
  find_slabs(&table, count);
  if (!order_the_rest(line, chains, order_boxes(&table, count), &table)) return false;
  /* The chains that head one way must always be at even places, and the others at odd ones. */
  lanes against_right = {0}, against_left = {0};
  for (size_t v = 0; v * LANES < count; v++) {
    const lanes slabs = table.slabs.vectors[v];
    const lanes misplaced = table.parity.vectors[v] ^ (slabs & (table.heading.vectors[v] < 0));
    against_right |= misplaced;
    against_left |= misplaced ^ slabs;
  }
  const uint32_t right_faults = any_lane(against_right), left_faults = any_lane(against_left);
  return (right_faults < left_faults ? right_faults : left_faults) == 0;
}
