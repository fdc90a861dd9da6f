/* A copy of a `name` table with fewer names. */
#ifndef RCV_LOAD_NAMES_NAME_SUBSET_H
#define RCV_LOAD_NAMES_NAME_SUBSET_H

#include "load/names/name_table.h"

/* A bit for each name id. A zeroed set is empty. */
typedef struct rcv_name_id_set {
  uint8_t bits[(UINT16_MAX + 1) / 8];
} rcv_name_id_set;

static inline void rcv_name_id_set_add(rcv_name_id_set *set, uint16_t id) {
  set->bits[id / 8] |= (uint8_t)(1U << id % 8);
}

static inline void rcv_name_id_set_remove(rcv_name_id_set *set, uint16_t id) {
  set->bits[id / 8] &= (uint8_t) ~(1U << id % 8);
}

static inline bool rcv_name_id_set_has(const rcv_name_id_set *set, uint16_t id) {
  return set->bits[id / 8] >> id % 8 & 1;
}

/* Fills the empty `copy` with the table less these names and their texts. It stays empty if what is
 * to be kept is damaged, and is marked as failed if memory runs out. */
void rcv_name_table_without(const rcv_name_table *table, const rcv_name_id_set *dropped,
                            rcv_buffer *copy);

/* The same, less the English names for Mac OS that only repeat those for Windows. */
void rcv_name_table_without_repeats(const rcv_name_table *table, rcv_buffer *copy);

#endif
