/* The readers of each kind of subtable. Each adds the rules of the subtable at `start`. */
#ifndef RCV_LAYOUT_RULES_READERS_H
#define RCV_LAYOUT_RULES_READERS_H

#include "layout/rules/rule_reader.h"

void rcv_read_single_subst(rcv_rule_reader *reader, size_t start);
void rcv_read_multiple_subst(rcv_rule_reader *reader, size_t start);
void rcv_read_alternate_subst(rcv_rule_reader *reader, size_t start);
void rcv_read_ligature_subst(rcv_rule_reader *reader, size_t start);

void rcv_read_context(rcv_rule_reader *reader, size_t start);
void rcv_read_chained_context(rcv_rule_reader *reader, size_t start);
void rcv_read_reverse_subst(rcv_rule_reader *reader, size_t start);

void rcv_read_single_pos(rcv_rule_reader *reader, size_t start);
void rcv_read_pair_pos(rcv_rule_reader *reader, size_t start);
void rcv_read_cursive_pos(rcv_rule_reader *reader, size_t start);
void rcv_read_mark_pos(rcv_rule_reader *reader, size_t start); /* to a base or to a mark */
void rcv_read_mark_ligature_pos(rcv_rule_reader *reader, size_t start);

#endif
