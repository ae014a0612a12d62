#include "sim/capture/decoder.h"

const vit_rule capture_rules[CAPTURE_RULE_COUNT] = {
    [RULE_PARTIAL_WORD] =
        {"capture-partial-word", VIT_SIM_NOTE, "Chip select rises in the middle of an SPI word.",
         "The chip drops the spare bits. Drivers that pad 9-bit words rely on that.",
         "If the picture is wrong, wait for the last bit before raising chip "
         "select, and check the word size and the sample rate."},
    [RULE_NO_ACKNOWLEDGE] =
        {"capture-no-acknowledge", VIT_SIM_NOTE, "The panel's I2C address is not acknowledged.",
         "None if the module merely leaves its SDA output unwired, as some do. "
         "Bytes sent regardless are played.",
         "If the real glass is blank, check power, pull-ups and the address strap."},
};

const vit_rule_set capture_rule_set = {"Captures", capture_rules, CAPTURE_RULE_COUNT};
