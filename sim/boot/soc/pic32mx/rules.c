#include "sim/boot/soc/pic32mx/pic32.h"

const vit_rule pic_rules[PIC_RULE_COUNT] = {
    [PIC_RULE_CONFIGURATION] = {.id = "pic32-configuration",
                                .kind = VIT_SIM_WARNING,
                                .cause = "The configuration words are missing, or choose a clock "
                                         "that the chip or the board cannot give.",
                                .effect = "The chip does not start, or runs at another speed.",
                                .fix = "Put DEVCFG0 to DEVCFG3 in the image: the internal "
                                       "oscillator, 4 MHz into the PLL, and at most 50 MHz out."},
    [PIC_RULE_WATCHDOG] = {.id = "pic32-watchdog",
                           .kind = VIT_SIM_NOTE,
                           .cause = "The configuration words turn the watchdog on.",
                           .effect =
                               "The watchdog is not emulated, so only a real board would reset.",
                           .fix = "Clear the watchdog regularly, or clear FWDTEN."},
    [PIC_RULE_PIN] = {.id = "pic32-pin",
                      .kind = VIT_SIM_WARNING,
                      .cause = "A display pin is used while it is an input, or belongs to JTAG or "
                               "another peripheral.",
                      .effect = "The line floats, and the display receives noise or nothing.",
                      .fix = "Clear the pin's TRIS bit, turn JTAG off for RB11, and map SDO1 to "
                             "the MOSI pin, as with RPA1R = 3."},
    [PIC_RULE_ANALOG_PIN] = {.id = "pic32-analog-pin",
                             .kind = VIT_SIM_NOTE,
                             .cause = "SPI runs with its clock or data pin still analog.",
                             .effect = "Sending works, but the pin reads as 0.",
                             .fix = "Clear ANSELA bit 1 and ANSELB bit 14."},
    [PIC_RULE_LOCKED] = {.id = "pic32-locked",
                         .kind = VIT_SIM_WARNING,
                         .cause = "A pin select register is written while IOLOCK is set, or IOLOCK "
                                  "is written without the unlock sequence.",
                         .effect = "The write is ignored.",
                         .fix = "Write 0xAA996655 and 0x556699AA to SYSKEY, then clear IOLOCK."},
    [PIC_RULE_ALIAS_READ] = {.id = "pic32-alias-read",
                             .kind = VIT_SIM_WARNING,
                             .cause = "A CLR, SET or INV register is read, as by |= on it.",
                             .effect = "The value is undefined, so other bits may change.",
                             .fix = "Assign to these registers with a plain =."},
    [PIC_RULE_SPI_SET_UP] =
        {.id = "pic32-spi-set-up",
         .kind = VIT_SIM_WARNING,
         .cause = "SPI1BUF is written while the port is off, in slave mode or in mode 1 or 2, or "
                  "the mode changes while the port is on.",
         .effect = "The display receives nothing, or samples data as it changes.",
         .fix = "With ON clear, choose master mode 0 (CKE) or 3 (CKP); then set ON."},
    [PIC_RULE_SPI_BUSY] = {.id = "pic32-spi-busy",
                           .kind = VIT_SIM_WARNING,
                           .cause = "Chip select, D/C or the port's configuration changes in the "
                                    "middle of a word, or SPI1BUF is written while it is full.",
                           .effect = "That word is lost, or is sent with the wrong D/C level.",
                           .fix = "Wait for SPIRBF and read SPI1BUF after each word."},
    [PIC_RULE_SPI_OVERFLOW] =
        {.id = "pic32-spi-overflow",
         .kind = VIT_SIM_NOTE,
         .cause = "A word is received before the previous one has been read.",
         .effect = "Sending continues, but SPIRBF stays clear until SPIROV is cleared.",
         .fix = "Read SPI1BUF after each word."},
    [PIC_RULE_STILL_SELECTED] =
        {.id = "pic32-still-selected",
         .kind = VIT_SIM_NOTE,
         .cause = "The firmware ends with the display's chip select low.",
         .effect = "The display would also receive the traffic for any other SPI device.",
         .fix = "Raise chip select after the last byte."},
    [PIC_RULE_WRONG_BUS] =
        {.id = "pic32-wrong-bus",
         .kind = VIT_SIM_WARNING,
         .cause = "The firmware drives one kind of bus, and the display is wired to the other.",
         .effect = "Nothing reaches the display.",
         .fix = "Give the image's bus with --bus."},
    [PIC_RULE_I2C_SEQUENCE] =
        {.id = "pic32-i2c-sequence",
         .kind = VIT_SIM_WARNING,
         .cause = "An I2C1 event begins while another is under way, or a byte is sent outside a "
                  "transaction.",
         .effect = "The module ignores it, and the display misses bytes.",
         .fix = "Set ON, and wait for SEN, PEN and TRSTAT to clear before the next step."},
    [PIC_RULE_I2C_NO_STOP] =
        {.id = "pic32-i2c-no-stop",
         .kind = VIT_SIM_NOTE,
         .cause = "I2C1 sends no stop condition after a byte that was not acknowledged.",
         .effect = "The master keeps SCL low, so nothing else can use the bus.",
         .fix = "Set PEN at the end of every transaction, including a failed one."},
    [PIC_RULE_CONSOLE] = {.id = "pic32-console",
                          .kind = VIT_SIM_NOTE,
                          .cause = "UART1 is used while it is off, full, not on the console's "
                                   "pins, or not at 38400 baud.",
                          .effect =
                              "The terminal shows nothing or garbage. The picture is not affected.",
                          .fix = "Set RPB4R = 1, U1RXR = 2 and U1BRG, keep the secondary "
                                 "oscillator off, and wait for UTXBF to clear."},
};
