#include "hal/sim/chips/colour_lcd/rules.h"

const vit_rule vit_lcd_rules[VIT_LCD_RULE_COUNT] = {
    [VIT_LCD_ASLEEP] =
        {
            "colour-asleep",
            VIT_SIM_WARNING,
            "The run ends in sleep mode, which is how every reset leaves the chip.",
            "The glass stays blank, whatever the RAM holds.",
            "Send SLPOUT (11h; 94h on the Epson) after the reset, and after any SLPIN.",
        },
    [VIT_LCD_DISPLAY_OFF] =
        {
            "colour-display-off",
            VIT_SIM_WARNING,
            "The run ends with the display off.",
            "The glass stays blank, whatever the RAM holds.",
            "Send DISPON (29h), or on the Epson DISON (AFh), after SLPOUT.",
        },
    [VIT_LCD_INVERSION] =
        {
            "colour-inversion",
            VIT_SIM_WARNING,
            "The inversion setting does not match the glass.",
            "The picture is a negative: black shows as white, and red as cyan.",
            "Send the inversion command that the glass needs. If your glass is of the other kind, "
            "add inverted=yes or inverted=no to the panel's name.",
        },
    [VIT_LCD_LEFT_INVERTED] =
        {
            "colour-left-inverted",
            VIT_SIM_NOTE,
            "The picture showed properly, and was then inverted and left so.",
            "The picture is a negative.",
            "None, if that is meant.",
        },
    [VIT_LCD_COLOUR_ORDER] =
        {
            "colour-order",
            VIT_SIM_WARNING,
            "The RGB or BGR setting does not match the glass's filters, and the picture has "
            "colours that it changes.",
            "Red and blue are swapped.",
            "Flip bit 3 of MADCTL, or on the Epson bit 0 of DATCTL's second parameter. If your "
            "glass is of the other kind, add bgr=yes or bgr=no to the panel's name.",
        },
    [VIT_LCD_MIRRORED] =
        {
            "colour-mirrored",
            VIT_SIM_WARNING,
            "Most pixels were written with address directions that no turn of the module makes "
            "upright, and those are still set.",
            "The picture is a mirror image: text reads backwards.",
            "Flip MX (bit 6) or MY (bit 7) of MADCTL. If your glass is of the other kind, add "
            "mirrored=yes or mirrored=no to the panel's name.",
        },
    [VIT_LCD_UNWRITTEN] =
        {
            "colour-unwritten",
            VIT_SIM_WARNING,
            "The glass shows RAM that was never written. No reset clears it.",
            "Those dots are coloured noise, or left over from the last program.",
            "Clear the whole visible area once, before turning the display on.",
        },
    [VIT_LCD_OFFSET] =
        {
            "colour-offset",
            VIT_SIM_WARNING,
            "A picture of the glass's size went to another part of the RAM than the one that "
            "shows. Mirroring an axis moves that part to the RAM's other end.",
            "The picture is shifted and cut off, with a band of noise or old contents along one "
            "edge.",
            "Add the offset that the message gives to CASET and PASET, and change it with the "
            "rotation. If your module has another, add column-offset=N and row-offset=N to the "
            "panel's name, or on the Nokia visible-x=N and visible-y=N.",
        },
    [VIT_LCD_OFF_GLASS] =
        {
            "colour-off-glass",
            VIT_SIM_WARNING,
            "Something was drawn in RAM well outside the glass, or nowhere but outside it, and the "
            "stream never scrolled.",
            "That part of the drawing is missing.",
            "Check the driver's width, height and offsets, for this rotation.",
        },
    [VIT_LCD_IN_BORDER] =
        {
            "colour-in-border",
            VIT_SIM_NOTE,
            "Something was drawn in the few rows or columns of RAM just outside the glass.",
            "The drawing loses its edge.",
            "Shift the picture by the glass's offset.",
        },
    [VIT_LCD_REDUCED_MODE] =
        {
            "colour-reduced-mode",
            VIT_SIM_NOTE,
            "The run ends in idle or partial mode.",
            "Idle mode shows eight colours only, and partial mode leaves some rows blank.",
            "If that is not meant, send IDMOFF (38h) or NORON (13h), or on the Epson PTLOUT (A9h).",
        },
    [VIT_LCD_SCROLL_AREA] =
        {
            "colour-scroll-area",
            VIT_SIM_WARNING,
            "The chip is scrolling, with areas that do not add up to its RAM or a start outside "
            "the scrolling area.",
            "The data sheet leaves the picture undefined: rows repeat or go missing.",
            "Count the fixed and scrolling areas over the whole RAM, not just the glass, and keep "
            "the start within the scrolling area.",
        },
    [VIT_LCD_PARTIAL_AREA] =
        {
            "colour-partial-area",
            VIT_SIM_WARNING,
            "The chip is in partial mode, with an area that it does not allow.",
            "Other rows show than the ones asked for, or none.",
            "Keep both ends within the RAM. The PCF8833 takes 32 rows from a multiple of 4, and "
            "the Epson counts in blocks of 4 rows.",
        },
    [VIT_LCD_SCAN] =
        {
            "colour-scan",
            VIT_SIM_WARNING,
            "The chip drives fewer lines than the glass has, or drives them in another order than "
            "they are wired.",
            "Part of the glass is blank, or the picture is split or interleaved.",
            "Use the value that the message gives.",
        },
    [VIT_LCD_INTERFACE] =
        {
            "colour-interface",
            VIT_SIM_WARNING,
            "The chip is set to take its picture or its clock from pins that a serial module does "
            "not wire.",
            "The glass stays blank.",
            "Leave the setting that the message names at its reset value.",
        },
    [VIT_LCD_WINDOW_BACKWARDS] =
        {
            "colour-window-backwards",
            VIT_SIM_WARNING,
            "Pixels went to a window that starts after its end.",
            "The data sheets do not say where they land.",
            "Send the first address and then the last one, not a width or a height.",
        },
    [VIT_LCD_WINDOW_OPEN] =
        {
            "colour-window-open",
            VIT_SIM_NOTE,
            "On the PCF8833, the address that advances once a line has its end before its start.",
            "None: the address runs on for as long as pixels come.",
            "Send the first address and then the last one, not a width or a height.",
        },
    [VIT_LCD_WINDOW_RANGE] =
        {
            "colour-window-range",
            VIT_SIM_WARNING,
            "Pixels went to addresses beyond the RAM, or on the Nokia's chips to a window that "
            "ends there.",
            "Pixels are lost, and the rest may be slanted.",
            "Clip to the RAM. The last address is inclusive, and MADCTL's MV exchanges the two "
            "limits on a TFT.",
        },
    [VIT_LCD_OVERRUN] =
        {
            "colour-overrun",
            VIT_SIM_WARNING,
            "A memory write went on for more than a pair of pixels after its window was full.",
            "The excess wraps round and overwrites the start of the window.",
            "Set the window (CASET, PASET) before each RAMWR, with inclusive ends, and send width "
            "times height "
            "pixels in the chip's current colour mode.",
        },
    [VIT_LCD_SPARE_PIXELS] =
        {
            "colour-spare-pixels",
            VIT_SIM_NOTE,
            "A memory write ended one or two pixels after its window was full, or sent whole "
            "frames one after another.",
            "The excess wraps round to the start of the window: harmless in a fill, but wrong in a "
            "bitmap.",
            "Send exactly width times height pixels. On the Epson, end an odd count by repeating "
            "the first pixel.",
        },
    [VIT_LCD_HALF_PIXEL] =
        {
            "colour-half-pixel",
            VIT_SIM_WARNING,
            "A memory write ended in the middle of a pixel, or on the Epson in the middle of a "
            "12-bit pair.",
            "The last pixel is not stored. Some Epson chips keep its bytes, which spoils the next "
            "window's colours.",
            "Send whole pixels in the chip's current colour mode. The Epson needs all three bytes "
            "of a pair: repeat the first pixel to end an odd count.",
        },
    [VIT_LCD_PIXEL_FORMAT] =
        {
            "colour-pixel-format",
            VIT_SIM_WARNING,
            "Memory writes would fill their windows exactly in another colour mode than the chip "
            "is in.",
            "Stripes in the wrong colours, which fill only part of the window or wrap round in it.",
            "Set the colour mode that the driver sends: COLMOD (3Ah), or on the Epson DATCTL's "
            "third parameter.",
        },
    [VIT_LCD_FORMAT_VALUE] =
        {
            "colour-format-value",
            VIT_SIM_WARNING,
            "A command asks for a colour mode that the chip lacks.",
            "The chip stays in its previous mode, and reads pixels wrongly.",
            "Use one of the values that the message lists.",
        },
    [VIT_LCD_MISSING_PARAMETER] =
        {
            "colour-missing-parameter",
            VIT_SIM_WARNING,
            "The next command came before a command had all its parameters.",
            "The setting is wrong, or keeps its old value.",
            "Send every parameter as data, with D/C or the ninth bit high. A TFT's addresses take "
            "two bytes each.",
        },
    [VIT_LCD_OMITTED_PARAMETER] =
        {
            "colour-omitted-parameter",
            VIT_SIM_NOTE,
            "A command lacks trailing parameters that working drivers leave out too.",
            "None: they keep their values.",
            "Send them all to match the data sheet.",
        },
    [VIT_LCD_SURPLUS_PARAMETER] =
        {
            "colour-surplus-parameter",
            VIT_SIM_NOTE,
            "A command got a few more parameters than it takes.",
            "None: the chip ignores them.",
            "Remove them, unless one is a command that was sent as data.",
        },
    [VIT_LCD_STRAY_DATA] =
        {
            "colour-stray-data",
            VIT_SIM_WARNING,
            "Data came that no command was waiting for: before any command, after a window's "
            "addresses or a NOP, or in bulk.",
            "The chip ignores it, so those pixels or commands are lost.",
            "Send RAMWR after setting the window, and again after any other command. Check that "
            "D/C or the ninth bit is low for commands. The Nokia's chips take one byte an address.",
        },
    [VIT_LCD_UNKNOWN_COMMAND] =
        {
            "colour-unknown-command",
            VIT_SIM_NOTE,
            "An opcode is not in the chip's data sheet.",
            "None: the chip ignores it and its parameters.",
            "Remove it, unless it is a parameter that was sent as a command.",
        },
    [VIT_LCD_RESET_WAIT] =
        {
            "colour-reset-wait",
            VIT_SIM_WARNING,
            "A TFT got a command within 5 ms of a reset, while it was loading its defaults.",
            "The command may be lost, often leaving a white screen.",
            "Wait 5 ms after a reset, and 120 ms before SLPOUT.",
        },
    [VIT_LCD_SLEEP_CYCLE] =
        {
            "colour-sleep-cycle",
            VIT_SIM_WARNING,
            "A TFT was sent into sleep and out of it, or out and in, within 120 ms.",
            "Its supplies are still changing, so it may miss the second command.",
            "Wait 120 ms between SLPIN and SLPOUT.",
        },
    [VIT_LCD_SHORT_WAIT] =
        {
            "colour-short-wait",
            VIT_SIM_NOTE,
            "A wait is shorter than the data sheet asks, in a way that popular drivers get away "
            "with.",
            "At worst a flash as the glass powers up.",
            "Wait as long as the message says.",
        },
};

const vit_rule_set vit_lcd_rule_set = {"Colour LCDs: ST7735, ST7789, ILI9341 and the Nokia 6610",
                                       vit_lcd_rules, VIT_LCD_RULE_COUNT};
