/* The statements of every lookup but the contextual ones. */
#ifndef RCV_WRITE_FEA_TEXT_RULE_TEXT_H
#define RCV_WRITE_FEA_TEXT_RULE_TEXT_H

#include "write/fea/text/printer.h"

/* The syntax has no breaks between subtables of attachments, and no ligature of one glyph. Such a
 * lookup becomes several, its parts, that have the same effect when they are applied in turn. */
size_t rcv_fea_part_count(const rcv_rule_lookup *lookup);
bool rcv_fea_part_has_rules(const rcv_fea_job *job, const rcv_rules *rules,
                            const rcv_rule_lookup *lookup, size_t part);

/* The part's mark classes get names that start with `name`. */
void rcv_fea_print_rules(rcv_fea_printer *printer, const rcv_rules *rules,
                         const rcv_rule_lookup *lookup, size_t part, const char *name);

/* Prints the rule's sets from `first` to before `end`. */
void rcv_fea_print_sets(rcv_fea_printer *printer, const rcv_rules *rules, const rcv_rule *rule,
                        size_t first, size_t end);

#endif
