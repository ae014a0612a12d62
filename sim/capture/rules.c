#include "sim/capture/capture.h"

const vit_rule file_rules[FILE_RULE_COUNT] = {
    VIT_NOTE(RULE_SAME_TICK, "capture-same-tick",
             "In an HDL simulator's VCD, MOSI or D/C changes in the same tick as the clock rises.",
             "The level before the edge is used, as in a flip-flop. On a board, this would leave "
             "no hold time.",
             "Change MOSI and D/C on the falling edge."),
    VIT_NOTE(RULE_PAUSES, "capture-split-at-pauses",
             "An I2C analyser's table gives every byte the same packet id.",
             "Transactions are separated at the pauses between bytes, which may be wrong.",
             "If the picture is wrong, export the data table or the raw channels instead."),
    VIT_RULE(RULE_BINARY_LITERAL, "trace-binary-literal", VIT_MIX_UP,
             "A word in a trace looks like a binary literal, on a line with no commas.",
             "It is read as five hexadecimal bytes.",
             "Put commas between the bytes, as in C. If it is hexadecimal, write 0B."),
};

const vit_rule_set file_rule_set = {"Captures and traces", file_rules, FILE_RULE_COUNT};
