#include "hal/sim/chips/t6963c/t6963c.h"

const vit_rule vit_t6963c_rules[RULE_COUNT] = {
    VIT_RULE(RULE_BUSY, "t6963c-busy", VIT_MIX_UP,
             "A byte is written or read while the chip is still busy with the previous one.",
             "The chip ignores the byte, so commands, operands or pixels go missing at random.",
             "Read the status before every transfer: wait for STA0 and STA1, or in auto mode "
             "for STA3 (write) or STA2 (read)."),
    VIT_NOTE(RULE_NO_STATUS, "t6963c-no-status-check",
             "A byte is transferred with no status check before it, though the chip happened to be "
             "ready.",
             "It works at this speed, but the chip takes longer at the end of a scan line and may "
             "lose a byte.",
             "Poll the status before every transfer rather than relying on delays."),
    VIT_NOTE(RULE_ENDLESS_POLL, "t6963c-endless-poll",
             "The status is read thousands of times in a row although the chip is ready.",
             "The program may be waiting for a bit that will never be set, and draws no more.",
             "Test STA0 and STA1 (mask 0x03) outside auto mode. STA2 and STA3 are valid only "
             "inside it."),
    VIT_WARNING(RULE_UNKNOWN_COMMAND, "t6963c-unknown-command",
                "A command byte, or a mode of MODE SET, is not in the data sheet.",
                "The chip's behaviour is undefined. The model ignores the command.",
                "Check the opcode and the C/D line, which is high for commands. BIT SET is 0xF8 + "
                "n and BIT RESET 0xF0 + n."),
    VIT_NOTE(RULE_ALIAS, "t6963c-command-alias",
             "0xB3, 0xC6 or 0xC7 is sent. The application notes allow them, but the data sheet "
             "does not list them.",
             "They act as 0xB2, 0xC4 and 0xC5.", "Send the listed opcode."),
    VIT_RULE(
        RULE_MISSING_OPERAND, "t6963c-missing-operand", VIT_MIX_UP,
        "A command comes after fewer data bytes than it takes.",
        "It uses stale bytes, so an address, a size or a stored byte is wrong.",
        "Send the operands (parameters) first, low byte then high byte, and the command last."),
    VIT_RULE(RULE_LOST_DATA, "t6963c-lost-data", VIT_MISPLACES,
             "Outside auto mode, more data bytes are written than the next command takes, or no "
             "command follows.",
             "The extra bytes never reach RAM.",
             "Follow each byte with DATA WRITE (0xC0), or put the block between DATA AUTO WRITE "
             "(0xB0) and AUTO RESET (0xB2). Operands go before their command."),
    VIT_NOTE(RULE_SPARE_OPERAND, "t6963c-spare-operand",
             "One or two padding bytes come before a command that takes no operands.",
             "The chip ignores them.", "Remove the padding."),
    VIT_WARNING(RULE_OPERAND_RANGE, "t6963c-operand-range",
                "An operand has bits set that its register lacks.",
                "The extra bits are dropped, so the cursor, the stride or the CG RAM is not where "
                "it was meant to be.",
                "Send the low byte first. The second operand of an area or an offset is 0."),
    VIT_RULE(RULE_AUTO_COMMAND, "t6963c-command-in-auto-mode", VIT_MIX_UP,
             "A command other than AUTO RESET is sent in auto mode.",
             "The command is not carried out, and in auto write its operands are stored as "
             "picture data.",
             "End every auto transfer with AUTO RESET (0xB2)."),
    VIT_WARNING(
        RULE_AUTO_DIRECTION, "t6963c-auto-direction",
        "Data is written in auto read mode, or read in auto write mode.",
        "Nothing is stored, or the byte read is meaningless.",
        "DATA AUTO WRITE is 0xB0 and DATA AUTO READ 0xB1. Send AUTO RESET (0xB2) between the two."),
    VIT_WARNING(RULE_STALE_READ, "t6963c-stale-read",
                "Data is read with no DATA READ or SCREEN PEEK command before it.",
                "The byte is undefined, and so is whatever is drawn from it.",
                "Send 0xC1, 0xC3 or 0xC5 before each read, or use DATA AUTO READ (0xB1)."),
    VIT_RULE(RULE_NO_ADDRESS, "t6963c-no-address", VIT_MISPLACES,
             "RAM is accessed before the address pointer was ever set.",
             "The bytes are stored at an unknown place.",
             "Send the low byte, the high byte and SET ADDRESS POINTER (0x24) first."),
    VIT_RULE(RULE_BEYOND_RAM, "t6963c-beyond-ram", VIT_MISPLACES,
             "Something is stored, read or shown at an address past the module's 8 KiB of RAM.",
             "The address wraps around onto other contents, or reaches no memory at all.",
             "Keep addresses below 0x2000, and send their low byte first."),
    VIT_NOTE(RULE_CLEAR_BEYOND_RAM, "t6963c-clear-beyond-ram",
             "Zeros are written past the module's 8 KiB of RAM, without overwriting anything that "
             "was drawn.",
             "This is harmless, but wastes time.", "Stop clearing at 0x1FFF."),
    VIT_WARNING(RULE_PEEK, "t6963c-peek-refused",
                "SCREEN PEEK or SCREEN COPY is used outside the graphic area, with strides that "
                "differ from the column count set by the pins, or to copy in attribute mode.",
                "Nothing is read or copied.",
                "Point into the graphic area and check STA6. Set the text and graphic areas to the "
                "pins' column count."),
    VIT_WARNING(RULE_DISPLAY_OFF, "t6963c-display-off",
                "Neither the text nor the graphic layer is on when the picture is checked.",
                "The panel is blank.",
                "Send DISPLAY MODE: 0x94 for text, 0x98 for graphics or 0x9C for both."),
    VIT_WARNING(RULE_TEXT_OFF, "t6963c-text-off",
                "The text area holds characters, but the text layer is off.",
                "The text does not show.", "Send DISPLAY MODE 0x9C, or 0x94 for text alone."),
    VIT_WARNING(RULE_GRAPHICS_OFF, "t6963c-graphics-off",
                "The graphic area holds pixels, but the graphic layer is off.",
                "The graphics do not show.",
                "Send DISPLAY MODE 0x9C, or 0x98 for graphics alone. 0x94 shows only text."),
    VIT_RULE(
        RULE_UNSET, "t6963c-register-not-set", VIT_MISPLACES,
        "The picture depends on a register that was never set. Reset does not give it a value.",
        "The picture may differ from one power-up to the next.",
        "Set the mode, the home address and area of each layer that is on, the offset if CG RAM is "
        "used, and the cursor pointer if the cursor shows."),
    VIT_RULE(RULE_STRIDE, "t6963c-short-area", VIT_MISPLACES,
             "A layer's area (its bytes per row) is narrower than the panel.",
             "The start of each row shows again at the right of the row above.",
             "Set the area to at least the panel's width divided by the font width."),
    VIT_RULE(
        RULE_FONT_STRAP, "t6963c-font-strap", VIT_MISPLACES | VIT_OF_MODULE,
        "The layout or the graphic bytes are for a different font width from the one that the FS "
        "pins select.",
        "Graphics have gaps or lose two pixels in every eight, and rows are cut short or repeat.",
        "Strap FS low for 8 pixels per byte or high for 6, to match the driver. The panel's "
        "font-width property sets the model's strap."),
    VIT_RULE(RULE_OVERLAP, "t6963c-areas-overlap", VIT_MISPLACES,
             "Two of the text area, the graphic area and the CG RAM glyphs in use share RAM "
             "while they are shown.",
             "Drawing in one puts stray characters or pixels in the other.",
             "Move a home address or the offset. Text takes area x rows bytes, and graphics "
             "area x lines."),
    VIT_RULE(RULE_UNWRITTEN, "t6963c-unwritten-ram", VIT_SYMPTOM | VIT_OF_MODULE,
             "A layer that is on shows RAM that was never written.",
             "The screen shows random characters or pixels, which differ at each power-up.",
             "Clear the whole area of every layer that is on, or turn the layer off."),
    VIT_WARNING(RULE_UNDEFINED_GLYPH, "t6963c-undefined-glyph",
                "A character is shown whose pattern in CG RAM was never written.",
                "That cell shows random pixels.",
                "Write its 8 bytes at offset x 0x800 + code x 8; with the ROM in use, the first is "
                "code 0x80. MODE SET bit 3 takes every code from CG RAM."),
    VIT_RULE(RULE_OFF_SCREEN, "t6963c-off-screen", VIT_SYMPTOM | VIT_OF_MODULE,
             "Something is drawn in RAM that no layer shows, and the program never pages, scrolls "
             "or reads it back.",
             "That part of the drawing is missing, or the rows are sheared.",
             "Address a pixel as graphic home + line x area + column, and a cell as text home + "
             "row x area + column. The area must match the length of the rows sent."),
    VIT_WARNING(RULE_ASCII, "t6963c-ascii-codes",
                "The text area reads as plain ASCII, but the ROM's codes are ASCII minus 0x20.",
                "Spaces show as @, upper-case letters as lower-case, and lower-case letters as "
                "accented ones.",
                "Subtract 0x20 from each character, and clear the text area with 0x00."),
    VIT_WARNING(
        RULE_AND_MODE, "t6963c-and-mode",
        "AND mode is selected with only one layer on, or with layers that have no pixel in common.",
        "The panel is blank; with one layer the result is undefined.",
        "Select OR mode (0x80), or turn on both layers and draw in both."),
    VIT_WARNING(RULE_ATTRIBUTE_LAYERS, "t6963c-attribute-layers",
                "Text attribute mode is selected, but the two layers are not both on.",
                "The attributes have no effect, or nothing shows.",
                "Send DISPLAY MODE 0x9C. To show graphics, select OR mode (0x80) instead."),
    VIT_WARNING(
        RULE_ATTRIBUTE_VALUE, "t6963c-attribute-value",
        "In text attribute mode, the graphic area holds a value that is not a valid attribute.",
        "That cell is undefined. No graphics are drawn in this mode.",
        "Use 0 (normal), 5 (reverse) or 3 (hidden), plus 8 to blink. To show graphics, "
        "select OR mode (0x80)."),
    VIT_WARNING(RULE_ATTRIBUTE_STRIDE, "t6963c-attribute-area",
                "In text attribute mode the graphic area differs from the text area.",
                "Attributes may fall on the wrong cells.",
                "Give both the same number of bytes per row."),
    VIT_NOTE(RULE_CURSOR_OFF_SCREEN, "t6963c-cursor-off-screen",
             "The cursor is on, at a cell that the panel does not show.", "No cursor is seen.",
             "SET CURSOR POINTER takes the column, then the row, both in cells."),
    VIT_RULE(
        RULE_OPERAND_ORDER, "t6963c-operand-order", VIT_MIX_UP,
        "Addresses or areas are out of range, but would be valid with their two bytes swapped.",
        "The picture is scattered, or missing.",
        "Send the low byte, then the high byte, then the command."),
};
