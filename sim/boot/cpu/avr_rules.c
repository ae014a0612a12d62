/* What can go wrong on an AVR. */
#include "sim/boot/cpu/avr.h"

const vit_rule boot_avr_rules[BOOT_AVR_RULE_COUNT] = {
    [BOOT_AVR_STACK_IN_DATA] =
        {"avr-stack-overflow", VIT_SIM_WARNING, "The stack grows into the program's variables.",
         "They overwrite each other, which garbles a frame buffer or restarts "
         "the program.",
         "Free some RAM: keep text and tables in flash with F() and PROGMEM, or "
         "draw in pages instead of a full buffer."},
    [BOOT_AVR_STACK_IN_HEAP] =
        {"avr-stack-in-heap", VIT_SIM_NOTE,
         "The stack grows into RAM that the program has used as its heap.",
         "If that memory is still in use, as a frame buffer from malloc is, it "
         "is overwritten.",
         "If the picture has noise along one edge, free some RAM."},
    [BOOT_AVR_PAST_RAM] = {"avr-past-ram", VIT_SIM_NOTE,
                           "The firmware uses an address past the RAM.",
                           "In the emulator, a store is ignored and a load returns 0.",
                           "Look for an index that is out of range, and check --target."},
    [BOOT_AVR_SPI_COLLISION] = {"avr-spi-collision", VIT_SIM_WARNING,
                                "SPDR is written while a byte is still being sent.",
                                "The AVR has no transmit buffer, so the new byte is lost.",
                                "Wait for SPIF in SPSR before each write."},
    [BOOT_AVR_SPI_OFF] =
        {"avr-spi-off", VIT_SIM_WARNING,
         "SPDR is written while the SPI port is off or is not in master mode.",
         "Nothing is sent, and a wait for SPIF never ends.",
         "Call SPI.begin(), or make SCK, MOSI and SS outputs and set SPE and MSTR in SPCR."},
    [BOOT_AVR_WATCHDOG] = {"avr-watchdog", VIT_SIM_NOTE, "The watchdog resets the chip.",
                           "The program starts again.",
                           "If that is not intended, call wdt_reset() more often."},
};

const vit_rule_set boot_avr_rule_set = {"AVR firmware", boot_avr_rules, BOOT_AVR_RULE_COUNT};
