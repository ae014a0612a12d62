/* Diagnostics about the app and its script, as opposed to the panel. */
#ifndef VITRINE_SIM_SESSION_RULES_H
#define VITRINE_SIM_SESSION_RULES_H

#include "hal/sim/chip.h"

typedef enum session_rule {
    RULE_APP_STOPPED,
    RULE_MID_FRAME,
    RULE_NEVER_READ,
    RULE_VALUE_NEVER_READ,
    SESSION_RULE_COUNT
} session_rule;

extern const vit_rule session_rules[SESSION_RULE_COUNT];
extern const vit_rule_set session_rule_set;

#endif
