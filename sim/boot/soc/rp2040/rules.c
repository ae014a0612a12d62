#include "sim/boot/soc/rp2040/rp2040.h"

const vit_rule rp_rules[RP_RULE_COUNT] = {
    [RP_RULE_NO_CLOCK] = {"rp2040-no-clock", VIT_SIM_WARNING,
                          "An SPI port is given a word while it has no clock.",
                          "The word is never sent.",
                          "Enable clk_peri, and set the port's prescaler."},
    [RP_RULE_USB_BOOT] = {"rp2040-usb-boot", VIT_SIM_NOTE,
                          "The firmware restarts the chip as a USB drive.",
                          "Both cores stop, and the panel keeps its picture.",
                          "Nothing needs to change if this is intended."},
    [RP_RULE_WATCHDOG] = {"rp2040-watchdog", VIT_SIM_NOTE, "The watchdog resets the chip.",
                          "The firmware starts again.",
                          "If that is not intended, call watchdog_update more often."},
    [RP_RULE_DMA_ERROR] = {"rp2040-dma-error", VIT_SIM_WARNING,
                           "A DMA channel reads or writes an unmapped address.",
                           "The channel stops with a bus error.",
                           "Check its addresses, its count, and which address it increments."},
};

const vit_rule_set rp_rule_set = {"Firmware on the RP2040", rp_rules, RP_RULE_COUNT};
