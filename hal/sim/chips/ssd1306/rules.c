#include "hal/sim/chips/ssd1306/rules.h"

const vit_rule vit_oled_rules[OLED_RULE_COUNT] = {
    [RULE_DISPLAY_OFF] =
        {.id = "oled-display-off",
         .severity = VIT_SIM_WARNING,
         .cause = "The run ends with the display off: AFh was never sent, AEh came after it, or a "
                  "reset undid it.",
         .effect = "The glass stays dark, whatever is in RAM.",
         .fix = "End the set-up with AFh, and send it again after every reset or sleep."},
    [RULE_CHARGE_PUMP] =
        {.id = "oled-charge-pump",
         .severity = VIT_SIM_WARNING,
         .cause =
             "The run ends with the SSD1306's charge pump or the SH1106's DC-DC converter off.",
         .effect =
             "A module with no panel supply of its own, which is nearly every one, stays dark.",
         .fix = "Send 8Dh 14h (SH1106: ADh 8Bh) before AFh."},
    [RULE_PUMP_ORDER] =
        {.id = "oled-pump-order",
         .severity = VIT_SIM_NOTE,
         .cause = "The charge pump or DC-DC converter is turned on while the display is on.",
         .effect = "None is known, but the outputs start before their supply.",
         .fix = "Turn the pump on first, then send AFh."},
    [RULE_ENTIRE_ON] = {.id = "oled-entire-on",
                        .severity = VIT_SIM_WARNING,
                        .cause = "The run ends under Entire Display ON (A5h).",
                        .effect = "Every dot is lit, whatever is in RAM.",
                        .fix = "Send A4h to show RAM."},
    [RULE_CONTRAST_ZERO] =
        {.id = "oled-contrast-zero",
         .severity = VIT_SIM_NOTE,
         .cause = "The run ends with contrast 0.",
         .effect = "Most modules are dim, and some are dark.",
         .fix = "Send 81h with a higher value; the reset value is about half the range."},
    [RULE_FADED_OUT] = {.id = "oled-faded-out",
                        .severity = VIT_SIM_WARNING,
                        .cause = "The run ends after a fade-out has finished.",
                        .effect = "The glass stays dark.",
                        .fix = "Send 23h 00h to bring the picture back."},
    [RULE_FLICKER] = {.id = "oled-flicker",
                      .severity = VIT_SIM_WARNING,
                      .cause = "The clock divider, pre-charge period and multiplex ratio give "
                               "under 30 frames a second.",
                      .effect = "The picture flickers, or is seen a row at a time.",
                      .fix = "Keep the low nibble of D5h's parameter, the divider, at 0."},
    [RULE_MIRRORED] = {.id = "oled-mirrored",
                       .severity = VIT_SIM_WARNING,
                       .cause =
                           "Only one of the segment remap and the COM scan direction is reversed.",
                       .effect = "The picture is a mirror image.",
                       .fix = "Send A1h with C8h for an upright picture, or A0h with C0h for one "
                              "turned half round, before writing RAM."},
    [RULE_REMAP_LATE] = {.id = "oled-remap-late",
                         .severity = VIT_SIM_WARNING,
                         .cause = "The segment remap changed after the picture was written. It "
                                  "acts on writes, while the COM scan direction acts at once.",
                         .effect = "What was written before the change is a mirror image.",
                         .fix = "Write the whole picture again after A0h or A1h."},
    [RULE_COM_PINS] =
        {.id = "oled-com-pins",
         .severity = VIT_SIM_WARNING,
         .cause = "The COM pin layout (DAh) is not the one that the glass is wired for.",
         .effect = "Rows are interleaved, every second row is missing, or the halves are swapped.",
         .fix = "Send DAh 02h for 128x32 glass, and DAh 12h for the other sizes."},
    [RULE_MULTIPLEX] =
        {.id = "oled-multiplex",
         .severity = VIT_SIM_WARNING,
         .cause =
             "The multiplex ratio (A8h) is not the height of the glass, and rows are lost by it.",
         .effect = "Part of the glass stays dark, or part of the picture is cut off.",
         .fix = "Send A8h with the height less one: 3Fh for 64 rows, 1Fh for 32."},
    [RULE_ROW_OFFSET] =
        {.id = "oled-row-offset",
         .severity = VIT_SIM_WARNING,
         .cause = "The set-up leaves a display offset (D3h) or start line (40h-7Fh) that moves the "
                  "picture off its place, or a later offset moves rows off the glass.",
         .effect = "The picture is shifted up or down, and wraps round or loses rows.",
         .fix = "Send D3h 00h and 40h."},
    [RULE_COLUMN_OFFSET] =
        {.id = "oled-column-offset",
         .severity = VIT_SIM_WARNING,
         .cause = "The picture is written at other columns than those that the glass is bonded to.",
         .effect =
             "The picture is shifted sideways. One edge is cut off, and the other may show noise.",
         .fix = "Add the glass's offset to each column address: 2 on an SH1106, 32 on 64x48 glass, "
                "28 on 72x40, and none on a 128-wide SSD1306."},
    [RULE_HIDDEN_ROWS] = {.id = "oled-hidden-rows",
                          .severity = VIT_SIM_WARNING,
                          .cause = "Lit dots lie in RAM rows that the glass never shows.",
                          .effect = "That part of the picture is missing.",
                          .fix = "Set the driver to the height of the glass."},
    [RULE_UNWRITTEN_RAM] = {.id = "oled-unwritten-ram",
                            .severity = VIT_SIM_WARNING,
                            .cause = "The run ends with RAM on show that was never written.",
                            .effect = "Those dots show power-up noise.",
                            .fix = "Clear all of the visible RAM before AFh: a reset does not."},
    [RULE_ZOOM] = {.id = "oled-zoom",
                   .severity = VIT_SIM_WARNING,
                   .cause = "Zoom (D6h) is on without the alternative COM pin layout.",
                   .effect = "The data sheet does not say what the glass shows.",
                   .fix = "Send DAh 12h, or turn zoom off with D6h 00h."},
    [RULE_NO_COMMANDS] = {.id = "oled-no-commands",
                          .severity = VIT_SIM_WARNING,
                          .cause = "Data arrives, but not one command.",
                          .effect = "The chip is never set up, and the glass stays dark.",
                          .fix = "Check the D/C line: it is low for commands. On I2C, commands "
                                 "follow the control byte 00h."},
    [RULE_PARAMETER_AS_DATA] =
        {.id = "oled-parameter-as-data",
         .severity = VIT_SIM_WARNING,
         .cause = "Data arrives while a command still waits for a parameter.",
         .effect = "The byte lands in RAM, and the next command is swallowed as the parameter.",
         .fix = "Send parameters as commands: with D/C low, or after the I2C control byte 00h."},
    [RULE_MISSING_PARAMETER] = {.id = "oled-missing-parameter",
                                .severity = VIT_SIM_WARNING,
                                .cause = "The run ends in the middle of a command.",
                                .effect =
                                    "The command has no effect, and would swallow the next one.",
                                .fix = "Send all of its parameters."},
    [RULE_BAD_PARAMETER] =
        {.id = "oled-bad-parameter",
         .severity = VIT_SIM_WARNING,
         .cause = "A parameter has a value that the data sheet calls invalid, or that is far out "
                  "of range and is an opcode.",
         .effect = "The setting is undefined. Often a parameter is missing, and the next command "
                   "took its place.",
         .fix = "Check the value and the number of parameters against the command table."},
    [RULE_UNLISTED_VALUE] = {.id = "oled-unlisted-value",
                             .severity = VIT_SIM_NOTE,
                             .cause = "A parameter has a value that the data sheet does not list.",
                             .effect = "None is known: popular drivers send such values.",
                             .fix = "Use a listed value to stay within the data sheet."},
    [RULE_UNKNOWN_COMMAND] =
        {.id = "oled-unknown-command",
         .severity = VIT_SIM_WARNING,
         .cause = "A command byte is not in the chip's command table.",
         .effect = "The data sheet forbids it. Any parameters run as commands.",
         .fix = "Look for a surplus parameter, picture data sent with D/C "
                "low or after the I2C control byte 00h, or a driver for another chip."},
    [RULE_NEWER_COMMAND] = {.id = "oled-newer-command",
                            .severity = VIT_SIM_NOTE,
                            .cause = "A command is missing from revision 1.1 of the SSD1306's data "
                                     "sheet: 23h, 2Ch, 2Dh, ADh or D6h.",
                            .effect = "Later chips have it; early ones may not.",
                            .fix = "Try it on the module that you will use."},
    [RULE_PAGE_COMMAND_MODE] =
        {.id = "oled-page-command-mode",
         .severity = VIT_SIM_NOTE,
         .cause = "A page-mode address command (00h-1Fh, B0h-B7h) places data outside page mode.",
         .effect = "None is known: real chips move the pointer all the same.",
         .fix = "Select page mode with 20h 02h, or address with 21h and 22h."},
    [RULE_WINDOW_IN_PAGE_MODE] = {.id = "oled-window-in-page-mode",
                                  .severity = VIT_SIM_NOTE,
                                  .cause = "A window command (21h, 22h) places data in page mode.",
                                  .effect = "The pointer moves, but does not keep to the window.",
                                  .fix = "Select horizontal mode with 20h 00h."},
    [RULE_BAD_ADDRESS] = {.id = "oled-bad-address",
                          .severity = VIT_SIM_WARNING,
                          .cause = "Data is written at a column that the chip lacks, or into a "
                                   "window that ends before it starts.",
                          .effect = "The data lands in the wrong place, or nowhere.",
                          .fix = "Keep columns within RAM, and each start at or before its end."},
    [RULE_PAGE_OVERRUN] = {.id = "oled-page-overrun",
                           .severity = VIT_SIM_WARNING,
                           .cause = "In page mode, data runs past the last column, or past a "
                                    "window that only the other modes keep to.",
                           .effect = "The page does not advance: the SSD1306 overwrites the start "
                                     "of the same page, and the SH1106 loses the data.",
                           .fix = "Set the page and column before each page's data, or on an "
                                  "SSD1306 select horizontal mode with 20h 00h."},
    [RULE_WINDOW_OVERRUN] =
        {.id = "oled-window-overrun",
         .severity = VIT_SIM_WARNING,
         .cause = "The data overruns its window by less than a second lap, or a whole frame goes "
                  "into a smaller window.",
         .effect = "The surplus wraps round and overwrites the start of the window.",
         .fix = "Both ends of 21h and 22h are included: send columns times pages bytes."},
    [RULE_WRITE_WHILE_SCROLLING] =
        {.id = "oled-write-while-scrolling",
         .severity = VIT_SIM_WARNING,
         .cause = "RAM is written while scrolling is active.",
         .effect = "The data lands in a moving picture, and may be corrupted.",
         .fix = "Stop scrolling with 2Eh, write the whole picture, then start again."},
    [RULE_SCROLL_SET_UP] = {.id = "oled-scroll-set-up",
                            .severity = VIT_SIM_WARNING,
                            .cause = "Scrolling is set up while it is active, started with no "
                                     "set-up, or given pages or rows that do not fit.",
                            .effect = "The picture scrolls wrongly, or is corrupted.",
                            .fix = "Send 2Eh, then the set-up with all its parameters, then 2Fh."},
    [RULE_SCROLL_RESIDUE] =
        {.id = "oled-scroll-residue",
         .severity = VIT_SIM_WARNING,
         .cause =
             "The run ends after scrolling stopped, with moved RAM that was not written again.",
         .effect = "The picture stays wherever scrolling left it.",
         .fix = "Write the scrolled pages again after 2Eh."},
    [RULE_I2C_CONTROL_BYTE] =
        {.id = "oled-i2c-control-byte",
         .severity = VIT_SIM_WARNING,
         .cause = "A byte in the place of an I2C control byte is not 00h, 40h, 80h or C0h.",
         .effect = "That byte is lost, and its top two bits decide whether the rest are commands "
                   "or data.",
         .fix = "Start every transaction with a control byte: 00h for commands, 40h for data. "
                "After 80h or C0h, one byte follows, then another control byte."},
    [RULE_READ] = {.id = "oled-read",
                   .severity = VIT_SIM_WARNING,
                   .cause = "An SSD1306 is read. Its serial buses are write-only.",
                   .effect = "What is read back is not the picture.",
                   .fix = "Keep a copy of the picture in the microcontroller's RAM."},
    [RULE_SSD1306_COMMAND] =
        {.id = "oled-ssd1306-command",
         .severity = VIT_SIM_NOTE,
         .cause = "An SH1106 is sent a command that only the SSD1306 has.",
         .effect = "None, as long as its parameters do no harm when they run as commands.",
         .fix = "Leave it out, or choose the driver's SH1106 setting."},
    [RULE_WRONG_CHIP] =
        {.id = "oled-wrong-chip",
         .severity = VIT_SIM_WARNING,
         .cause = "A stream for the SSD1306 spoils the picture of an SH1106, or the other way "
                  "round. The modules look alike: most 0.96-inch ones have an SSD1306, and most "
                  "1.3-inch ones an SH1106.",
         .effect = "The picture is shifted, an effect is missing, or only one page is drawn: the "
                   "SH1106 has page mode only, and no horizontal addressing.",
         .fix = "Choose the driver for the chip that the module really has."},
};
