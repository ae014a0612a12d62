/* Diagnostics in words. */
#ifndef VITRINE_SIM_SESSION_MESSAGES_H
#define VITRINE_SIM_SESSION_MESSAGES_H

#include "hal/sim/chip.h"
#include "sim/session/session.h"

typedef struct place_text {
    char text[1200];
} place_text;

const char *severity_name(vit_sim_severity severity);
place_text message_place(const session_source *source, const vit_sim_diagnostic *diagnostic);

/* "PLACE: warning: TEXT [id]", with the effect, the fix and the count below it. */
void message_print(const session_source *source, const vit_sim_diagnostic *diagnostic);

/* For one that was printed when it first arose. */
void message_print_repeats(const vit_sim_diagnostic *diagnostic);

/* The last line of a run, which says what to change. Takes NULL too. */
void message_print_closing(const vit_sim_diagnostic *cause);

/* Diagnostics about the app and its script, as opposed to the panel. */

typedef enum session_rule {
    RULE_APP_STOPPED,
    RULE_MID_FRAME,
    RULE_NEVER_READ,
    RULE_VALUE_NEVER_READ,
    RULE_FAULT_NOT_REACHED,
    SESSION_RULE_COUNT
} session_rule;

extern const vit_rule session_rules[SESSION_RULE_COUNT];
extern const vit_rule_set session_rule_set;

#endif
