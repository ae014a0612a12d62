#include "sim/session/rules.h"

const vit_rule session_rules[SESSION_RULE_COUNT] = {
    [RULE_APP_STOPPED] = {"app-stopped", VIT_SIM_WARNING,
                          "Vitrine's start-up code says on the console that the display did not "
                          "open, or that the app returned an error.",
                          "The picture is not the one that the app was written to show, so golden "
                          "checks fail too.",
                          "Choose a target and a panel that have what the app needs. To test the "
                          "picture of a failure, give --silence app-stopped."},
};

const vit_rule_set session_rule_set = {"Apps and scripts", session_rules, SESSION_RULE_COUNT};
