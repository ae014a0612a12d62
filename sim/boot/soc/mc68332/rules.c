#include "sim/boot/soc/mc68332/mc68332.h"

const vit_rule eid005_rules[EID_RULE_COUNT] = {
    [EID_RULE_CARD_WIDTH] = {"eid005-access-width", VIT_SIM_WARNING,
                             "A register of the EID005 card is accessed as a word or a long word.",
                             "The access reaches its neighbours too, so the model drops it.",
                             "Use byte accesses."},
    [EID_RULE_BOTH_STROBES] = {"eid005-both-strobes", VIT_SIM_WARNING,
                               "The display's /RD and /WR are both low while it is selected.",
                               "The card and the T6963C drive the data lines against each other.",
                               "Write 0xE9 or 0xE1 to ctrlaff to write, and 0xEA or 0xE2 to read."},
    [EID_RULE_NO_STROBE] = {"eid005-read-without-strobe", VIT_SIM_WARNING,
                            "dbaff is read while /RD or /CE is high.",
                            "The byte is not the display's, so a status check means nothing.",
                            "Read dbaff before raising the strobe."},
    [EID_RULE_HOLD_TIME] =
        {"eid005-hold-time", VIT_SIM_NOTE,
         "C/D changes in the same write to ctrlaff that ends a strobe, as in "
         "the lab manual.",
         "There is no known effect, but the T6963C requires C/D to be held for another 10 ns.",
         "End a data strobe with 0xE7, and only then write 0xEF."},
    [EID_RULE_FONT_PIN] =
        {"eid005-font-pin", VIT_SIM_WARNING,
         "ctrlaff sets the FS pin for a different font from the simulated panel's.",
         "A real panel would show a different number of pixels per byte.",
         "Clear bit 4 of ctrlaff for 8x8 and set it for 6x8, or choose the "
         "matching panel with --panel."},
    [EID_RULE_RTC_CLOSED] = {"eid005-clock-closed", VIT_SIM_WARNING,
                             "The clock's port is used while bit 0 of reg_ctrl is clear.",
                             "The clock is not reached, so the time shown is wrong.",
                             "Set that bit first."},
    [EID_RULE_NO_ARBITRATION] = {"mc68332-no-arbitration", VIT_SIM_WARNING,
                                 "The periodic timer interrupts while SIMCR's IARB field is 0.",
                                 "The CPU takes the spurious interrupt vector instead.",
                                 "Give IARB a value from 1 to 15."},
    [EID_RULE_OVERCLOCK] =
        {"mc68332-overclock", VIT_SIM_WARNING,
         "SYNCR selects a system clock that is too fast for every grade of the 68332.",
         "The CPU and its bus may fail.",
         "Keep the clock at 25.2 MHz or less; 0x7F00 gives 16.8 MHz."},
    [EID_RULE_SCI_LOST] = {"mc68332-sci-lost-byte", VIT_SIM_WARNING,
                           "SCDR is written with the transmitter off, or without a read of SCSR "
                           "that showed TDRE.",
                           "The character is not sent.",
                           "Set TE in SCCR1, and wait for TDRE before each character."},
    [EID_RULE_SCI_FORMAT] = {"mc68332-sci-format", VIT_SIM_NOTE,
                             "A character is sent with a different baud rate or format from those "
                             "assumed for the monitor's terminal.",
                             "The terminal shows garbage unless it is set to match.",
                             "Use 9600 baud, 8 data bits and no parity, or change the terminal."},
};

const vit_rule_set eid005_rule_set = {"Firmware on the EID005", eid005_rules, EID_RULE_COUNT};
