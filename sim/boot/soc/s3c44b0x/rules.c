#include "sim/boot/soc/s3c44b0x/s3c44b0x.h"

const vit_rule ev40_rules[EV40_RULE_COUNT] = {
    [EV40_RULE_SDRAM] = {"s3cev40-sdram", VIT_SIM_WARNING,
                         "A program that starts from flash never sets up the SDRAM.",
                         "Nothing that it stores there can be read back, including the picture.",
                         "Write the thirteen memory controller registers from BWSCON first."},
    [EV40_RULE_STUB] = {"s3cev40-vector-stub", VIT_SIM_WARNING,
                        "A vectored interrupt goes through the factory flash to a stub in SDRAM "
                        "that the program has overwritten.",
                        "The CPU jumps into the middle of the program.",
                        "Link at 0x0C100000, or set bit 2 of INTCON and put a dispatcher's address "
                        "at 0x0C7FFF18."},
    [EV40_RULE_HANDLER] = {"s3cev40-no-handler", VIT_SIM_WARNING,
                           "An interrupt is taken whose pointer in the factory flash's table was "
                           "never set.",
                           "The program crashes.",
                           "Store the handler's address at 0x0C7FFF20 + 4 x the source's bit "
                           "before unmasking it."},
};

const vit_rule_set ev40_rule_set = {"Firmware on the S3CEV40", ev40_rules, EV40_RULE_COUNT};
