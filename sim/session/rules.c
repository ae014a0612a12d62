#include "sim/session/messages.h"

const vit_rule session_rules[SESSION_RULE_COUNT] = {
    [RULE_APP_STOPPED] = {"app-stopped", VIT_SIM_WARNING,
                          "Vitrine's start-up code reports on the console that the display did not "
                          "open, or that the app returned an error.",
                          "The picture is not the intended one, so golden checks fail too.",
                          "Choose a target and a panel that have what the app needs. To test the "
                          "screen after a failure, give --silence app-stopped."},
    [RULE_MID_FRAME] =
        {"golden-mid-frame", VIT_SIM_NOTE, "A golden image is checked while a frame is being sent.",
         "The picture may be half drawn, and it depends on the speed of the bus and the processor.",
         "Use golden-frame in a script. If that cannot find the end of a frame, make the app wait "
         "for at least 3 ms between frames."},
    [RULE_NEVER_READ] = {"key-never-read", VIT_SIM_NOTE,
                         "A script presses a key, and the app does not read it while it is down.",
                         "The press is lost, so later checks may see the wrong screen.",
                         "Use click, which holds the key until the app has read it."},
    [RULE_VALUE_NEVER_READ] = {"value-never-read", VIT_SIM_NOTE,
                               "A script sets a named value that the app does not read.",
                               "The value has no effect on the picture.",
                               "Use the same name in the script as in the call of vit_read_value."},
    [RULE_FAULT_NOT_REACHED] = {"fault-not-reached", VIT_SIM_NOTE,
                                "The run ends before the bus operation at which --fault begins.",
                                "No fault occurs, so the app's error handling is not tested.",
                                "Give a smaller number after the @, or run for longer."},
};

const vit_rule_set session_rule_set = {"Apps and scripts", session_rules, SESSION_RULE_COUNT};
