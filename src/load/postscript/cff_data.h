/* The two structures that CFF and CFF2 are made of, INDEX and DICT, read in place. */
#ifndef RCV_LOAD_POSTSCRIPT_CFF_DATA_H
#define RCV_LOAD_POSTSCRIPT_CFF_DATA_H

#include "load/postscript/operand_stack.h"
#include "spec/cff_keys.h"

/* An INDEX. A zeroed one is empty. */
typedef struct rcv_cff_items {
  size_t count, offset_size;
  rcv_bytes offsets, data;
  size_t end; /* where it ends in the table */
} rcv_cff_items;

/* Leaves `items` empty, and returns false, if the INDEX at `offset` is damaged. */
bool rcv_cff_items_open(rcv_cff_items *items, rcv_bytes table, size_t offset, bool is_cff2);

/* Returns false if there is no such item, or its offsets are damaged. */
bool rcv_cff_items_get(const rcv_cff_items *items, size_t index, rcv_bytes *item);

/* Steps through the entries of a DICT. */
typedef struct rcv_dict_cursor {
  rcv_reader dict;
  size_t at;
  rcv_cff_key key;
  rcv_operand_stack stack; /* the entry's operands, after any blend */
  rcv_blend_state blend;
} rcv_dict_cursor;

/* `store` is NULL for all but the Private DICT of CFF2, which alone may blend. */
void rcv_dict_start(rcv_dict_cursor *cursor, rcv_bytes dict, const rcv_variation_store *store,
                    const rcv_position *position);

/* Returns false after the last entry, or at damage, which sets `stack.fault`. */
bool rcv_dict_next(rcv_dict_cursor *cursor);

/* Returns false, and leaves `operands` alone, unless the key is there with `count` of them. */
bool rcv_dict_find(rcv_bytes dict, rcv_cff_key key, double *operands, size_t count);

#endif
