/* What a reader says when a file can be read in more than one way. */
#ifndef VITRINE_SIM_CAPTURE_RULES_H
#define VITRINE_SIM_CAPTURE_RULES_H

#include "hal/sim/chip.h"

enum { RULE_SAME_TICK, RULE_PAUSES, RULE_BINARY_LITERAL, FILE_RULE_COUNT };

extern const vit_rule file_rules[FILE_RULE_COUNT];
extern const vit_rule_set file_rule_set;

#endif
