#include "hal/sim/chips/t6963c/rules.h"

const vit_rule vit_t6963c_rules[RULE_COUNT] = {
    [RULE_BUSY] = {"t6963c-busy", VIT_SIM_WARNING,
                   "A byte is written or read while the chip is still busy with the one before.",
                   "The chip ignores the byte, so commands, operands or dots go missing at random.",
                   "Read the status before every transfer: wait for STA0 and STA1, or in auto mode "
                   "for STA3 (write) or STA2 (read)."},
    [RULE_NO_STATUS] = {"t6963c-no-status-check", VIT_SIM_NOTE,
                        "A byte is transferred with no status check before it, though the chip "
                        "happened to be ready.",
                        "None at this speed. At the end of a scan line the chip takes longer, and "
                        "may lose a byte.",
                        "Poll the status before every transfer rather than relying on delays."},
    [RULE_ENDLESS_POLL] =
        {"t6963c-endless-poll", VIT_SIM_NOTE,
         "The status is read thousands of times in a row although the chip is ready.",
         "The program may be waiting for a bit that will never be set, and draws no more.",
         "Test STA0 and STA1 (mask 0x03) outside auto mode. STA2 and STA3 are valid only inside "
         "it."},
    [RULE_UNKNOWN_COMMAND] = {"t6963c-unknown-command", VIT_SIM_WARNING,
                              "A command byte, or a mode of MODE SET, is not in the data sheet.",
                              "Undefined on the chip; the model ignores it.",
                              "Check the opcode and the C/D line, which is high for commands. BIT "
                              "SET is 0xF8 + n and BIT RESET 0xF0 + n."},
    [RULE_ALIAS] = {"t6963c-command-alias", VIT_SIM_NOTE,
                    "0xB3, 0xC6 or 0xC7 is sent. The application notes allow them, but the data "
                    "sheet does not list them.",
                    "None: they act as 0xB2, 0xC4 and 0xC5.", "Send the listed opcode."},
    [RULE_MISSING_OPERAND] =
        {"t6963c-missing-operand", VIT_SIM_WARNING,
         "A command comes after fewer data bytes than it takes.",
         "It uses stale bytes, so an address, a size or a stored byte is wrong.",
         "Send the operands (parameters) first, low byte then high byte, and the command last."},
    [RULE_LOST_DATA] =
        {"t6963c-lost-data", VIT_SIM_WARNING,
         "Outside auto mode, more data bytes are written than the next command takes, or no "
         "command follows.",
         "The surplus bytes never reach RAM.",
         "Follow each byte with DATA WRITE (0xC0), or put the block between DATA AUTO WRITE (0xB0) "
         "and AUTO RESET (0xB2). Operands go before their command."},
    [RULE_SPARE_OPERAND] =
        {"t6963c-spare-operand", VIT_SIM_NOTE,
         "One or two padding bytes come before a command that takes no operands.",
         "None: the chip drops them.", "Leave them out."},
    [RULE_OPERAND_RANGE] =
        {"t6963c-operand-range", VIT_SIM_WARNING,
         "An operand has bits set that its register lacks.",
         "The extra bits are dropped, so the cursor, the stride or the CG RAM is not where it was "
         "meant to be.",
         "Send the low byte first. The second operand of an area or an offset is 0."},
    [RULE_AUTO_COMMAND] = {"t6963c-command-in-auto-mode", VIT_SIM_WARNING,
                           "A command other than AUTO RESET is sent in auto mode.",
                           "The command is not carried out, and in auto write its operands are "
                           "stored as picture data.",
                           "End every auto transfer with AUTO RESET (0xB2)."},
    [RULE_AUTO_DIRECTION] = {"t6963c-auto-direction", VIT_SIM_WARNING,
                             "Data is written in auto read mode, or read in auto write mode.",
                             "Nothing is stored, or the byte read is meaningless.",
                             "DATA AUTO WRITE is 0xB0 and DATA AUTO READ 0xB1. Send AUTO RESET "
                             "(0xB2) between the two."},
    [RULE_STALE_READ] = {"t6963c-stale-read", VIT_SIM_WARNING,
                         "Data is read with no DATA READ or SCREEN PEEK command before it.",
                         "The byte is undefined, and so is whatever is drawn from it.",
                         "Send 0xC1, 0xC3 or 0xC5 before each read, or use DATA AUTO READ (0xB1)."},
    [RULE_NO_ADDRESS] = {"t6963c-no-address", VIT_SIM_WARNING,
                         "RAM is accessed before the address pointer was ever set.",
                         "The bytes land at an unknown place.",
                         "Send the low byte, the high byte and SET ADDRESS POINTER (0x24) first."},
    [RULE_BEYOND_RAM] =
        {"t6963c-beyond-ram", VIT_SIM_WARNING,
         "Something is stored, read or shown at an address past the module's 8 KiB of RAM.",
         "The address wraps round onto other contents, or reaches no memory at all.",
         "Keep addresses below 0x2000, and send their low byte first."},
    [RULE_CLEAR_BEYOND_RAM] =
        {"t6963c-clear-beyond-ram", VIT_SIM_NOTE,
         "Zeros are written past the module's 8 KiB of RAM, over nothing that was drawn.",
         "None, but it takes time.", "Stop clearing at 0x1FFF."},
    [RULE_PEEK] = {"t6963c-peek-refused", VIT_SIM_WARNING,
                   "SCREEN PEEK or SCREEN COPY is used outside the graphic area, with strides that "
                   "differ from the column count set by the pins, or to copy in attribute mode.",
                   "Nothing is read or copied.",
                   "Point into the graphic area and check STA6. Set the text and graphic areas to "
                   "the pins' column count."},
    [RULE_DISPLAY_OFF] =
        {"t6963c-display-off", VIT_SIM_WARNING,
         "Neither the text nor the graphic layer is on when the picture is judged.",
         "The glass is blank.",
         "Send DISPLAY MODE: 0x94 for text, 0x98 for graphics or 0x9C for both."},
    [RULE_TEXT_OFF] = {"t6963c-text-off", VIT_SIM_WARNING,
                       "The text area holds characters, but the text layer is off.",
                       "The text does not show.",
                       "Send DISPLAY MODE 0x9C, or 0x94 for text alone."},
    [RULE_GRAPHICS_OFF] =
        {"t6963c-graphics-off", VIT_SIM_WARNING,
         "The graphic area holds dots, but the graphic layer is off.", "The graphics do not show.",
         "Send DISPLAY MODE 0x9C, or 0x98 for graphics alone. 0x94 shows only text."},
    [RULE_UNSET] =
        {"t6963c-register-not-set", VIT_SIM_WARNING,
         "The picture depends on a register that was never set. Reset does not give it a value.",
         "The picture may differ from one power-up to the next.",
         "Set the mode, the home address and area of each layer that is on, the offset if CG RAM "
         "is used, and the cursor pointer if the cursor shows."},
    [RULE_STRIDE] = {"t6963c-short-area", VIT_SIM_WARNING,
                     "A layer's area, its bytes per row, is less than the glass shows.",
                     "The start of each row shows again at the right of the row above.",
                     "Set the area to at least the glass's width divided by the font width."},
    [RULE_FONT_STRAP] =
        {"t6963c-font-strap", VIT_SIM_WARNING,
         "The layout or the graphic bytes suit another font width than the FS pins select.",
         "Graphics have gaps or lose two dots in every eight, and rows are cut short or repeat.",
         "Strap FS low for 8 dots a byte or high for 6, to match the driver. The panel's "
         "font-width property sets the model's strap."},
    [RULE_OVERLAP] = {"t6963c-areas-overlap", VIT_SIM_WARNING,
                      "Two of the text area, the graphic area and the CG RAM glyphs in use share "
                      "RAM while they are shown.",
                      "Drawing in one puts stray characters or dots in the other.",
                      "Move a home address or the offset. Text takes area x rows bytes, and "
                      "graphics area x lines."},
    [RULE_UNWRITTEN] = {"t6963c-unwritten-ram", VIT_SIM_WARNING,
                        "A layer that is on shows RAM that was never written.",
                        "Random characters or dots, different at each power-up.",
                        "Clear the whole area of every layer that is on, or turn the layer off."},
    [RULE_UNDEFINED_GLYPH] =
        {"t6963c-undefined-glyph", VIT_SIM_WARNING,
         "A character is shown whose pattern in CG RAM was never written.",
         "That cell shows random dots.",
         "Write its 8 bytes at offset x 0x800 + code x 8; with the ROM in use, the first is code "
         "0x80. MODE SET bit 3 takes every code from CG RAM."},
    [RULE_OFF_SCREEN] =
        {"t6963c-off-screen", VIT_SIM_WARNING,
         "Something is drawn in RAM that no layer shows, in a stream that neither pages, scrolls "
         "nor reads it back.",
         "That part of the drawing is missing, or the rows are sheared.",
         "Address a dot as graphic home + line x area + column, and a cell as text home + row x "
         "area + column. The area must match the length of the rows sent."},
    [RULE_ASCII] =
        {"t6963c-ascii-codes", VIT_SIM_WARNING,
         "The text area reads as plain ASCII, but the ROM's codes are ASCII minus 0x20.",
         "Spaces show as @, capitals as small letters, and small letters as accented ones.",
         "Subtract 0x20 from each character, and clear the text area with 0x00."},
    [RULE_AND_MODE] =
        {"t6963c-and-mode", VIT_SIM_WARNING,
         "AND mode is selected with only one layer on, or with layers that have no dot in common.",
         "The glass is blank; with one layer the result is undefined.",
         "Select OR mode (0x80), or turn on both layers and draw in both."},
    [RULE_ATTRIBUTE_LAYERS] =
        {"t6963c-attribute-layers", VIT_SIM_WARNING,
         "Text attribute mode is selected, but the two layers are not both on.",
         "The attributes have no effect, or nothing shows.",
         "Send DISPLAY MODE 0x9C. To show graphics, select OR mode (0x80) instead."},
    [RULE_ATTRIBUTE_VALUE] =
        {"t6963c-attribute-value", VIT_SIM_WARNING,
         "In text attribute mode the graphic area holds a value that is no attribute.",
         "Undefined for that cell. No graphics are drawn in this mode.",
         "Use 0 (normal), 5 (reverse) or 3 (hidden), plus 8 to blink. To show graphics, select OR "
         "mode (0x80)."},
    [RULE_ATTRIBUTE_STRIDE] =
        {"t6963c-attribute-area", VIT_SIM_WARNING,
         "In text attribute mode the graphic area differs from the text area.",
         "Attributes may fall on the wrong cells.", "Give both the same number of bytes per row."},
    [RULE_CURSOR_OFF_SCREEN] =
        {"t6963c-cursor-off-screen", VIT_SIM_NOTE,
         "The cursor is on, at a cell that the glass does not show.", "No cursor is seen.",
         "SET CURSOR POINTER takes the column, then the row, both in cells."},
};
