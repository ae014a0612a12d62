#include "hal/sim/chips/colour_lcd/lcd.h"

const vit_rule vit_lcd_rules[VIT_LCD_RULE_COUNT] = {
    VIT_WARNING(VIT_LCD_ASLEEP, "colour-asleep",
                "The run ends in sleep mode, which is how every reset leaves the chip.",
                "The panel stays blank, whatever the RAM holds.",
                "Send SLPOUT (11h; 94h on the Epson) after the reset, and after any SLPIN."),
    VIT_WARNING(VIT_LCD_DISPLAY_OFF, "colour-display-off", "The run ends with the display off.",
                "The panel stays blank, whatever the RAM holds.",
                "Send DISPON (29h), or on the Epson DISON (AFh), after SLPOUT."),
    VIT_RULE(VIT_LCD_INVERSION, "colour-inversion", VIT_OF_MODULE,
             "The inversion setting does not match the panel.",
             "The picture is a negative: black shows as white, and red as cyan.",
             "Send the inversion command that the panel needs. If your panel is of the other "
             "kind, add inverted=yes or inverted=no to the panel's name."),
    VIT_NOTE(VIT_LCD_LEFT_INVERTED, "colour-left-inverted",
             "The picture showed properly, and was then inverted and left so.",
             "The picture is a negative.", "None, if that is meant."),
    VIT_RULE(VIT_LCD_COLOUR_ORDER, "colour-order", VIT_OF_MODULE,
             "The RGB or BGR setting does not match the panel's filters, and the picture has "
             "colours that it changes.",
             "Red and blue are swapped.",
             "Flip bit 3 of MADCTL, or on the Epson bit 0 of DATCTL's second parameter. If your "
             "panel is of the other kind, add bgr=yes or bgr=no to the panel's name."),
    VIT_RULE(VIT_LCD_MIRRORED, "colour-mirrored", VIT_OF_MODULE,
             "Most pixels were written with address directions that no turn of the module makes "
             "upright, and those are still set.",
             "The picture is a mirror image: text reads backwards.",
             "Flip MX (bit 6) or MY (bit 7) of MADCTL. If your panel is of the other kind, add "
             "mirrored=yes or mirrored=no to the panel's name."),
    VIT_RULE(VIT_LCD_UNWRITTEN, "colour-unwritten", VIT_SYMPTOM | VIT_OF_MODULE,
             "The panel shows RAM that was never written. No reset clears it.",
             "Those pixels are coloured noise, or left over from the last program.",
             "Clear the whole visible area once, before turning the display on."),
    VIT_RULE(
        VIT_LCD_OFFSET, "colour-offset", VIT_MISPLACES | VIT_OF_MODULE,
        "A picture of the panel's size went to another part of the RAM than the one that shows. "
        "Mirroring an axis moves that part to the RAM's other end.",
        "The picture is shifted and cut off, with a band of noise or old contents along one edge.",
        "Add the offset that the message gives to CASET and PASET, and change it with the "
        "rotation. If your module has another, add column-offset=N and row-offset=N to the panel's "
        "name, or on the Nokia visible-x=N and visible-y=N."),
    VIT_RULE(VIT_LCD_OFF_PANEL, "colour-off-glass", VIT_SYMPTOM | VIT_OF_MODULE,
             "Something was drawn in RAM well outside the panel, or nowhere but outside it, and "
             "the stream never scrolled.",
             "That part of the drawing is missing.",
             "Check the driver's width, height and offsets, for this rotation."),
    VIT_NOTE(VIT_LCD_IN_BORDER, "colour-in-border",
             "Something was drawn in the few rows or columns of RAM just outside the panel.",
             "The drawing loses its edge.", "Shift the picture by the panel's offset."),
    VIT_NOTE(
        VIT_LCD_REDUCED_MODE, "colour-reduced-mode", "The run ends in idle or partial mode.",
        "Idle mode shows eight colours only, and partial mode leaves some rows blank.",
        "If that is not meant, send IDMOFF (38h) or NORON (13h), or on the Epson PTLOUT (A9h)."),
    VIT_RULE(VIT_LCD_SCROLL_AREA, "colour-scroll-area", VIT_MISPLACES,
             "The chip is scrolling, with areas that do not add up to its RAM or a start "
             "outside the scrolling area.",
             "The data sheet leaves the picture undefined: rows repeat or go missing.",
             "Count the fixed and scrolling areas over the whole RAM, not just the panel, and "
             "keep the start within the scrolling area."),
    VIT_WARNING(VIT_LCD_PARTIAL_AREA, "colour-partial-area",
                "The chip is in partial mode, with an area that it does not allow.",
                "Other rows show than the ones asked for, or none.",
                "Keep both ends within the RAM. The PCF8833 takes 32 rows from a multiple of 4, "
                "and the Epson counts in blocks of 4 rows."),
    VIT_WARNING(VIT_LCD_SCAN, "colour-scan",
                "The chip drives fewer lines than the panel has, or drives them in another order "
                "than they are wired.",
                "Part of the panel is blank, or the picture is split or interleaved.",
                "Use the value that the message gives."),
    VIT_WARNING(VIT_LCD_INTERFACE, "colour-interface",
                "The chip is set to take its picture or its clock from pins that a serial module "
                "does not wire.",
                "The panel stays blank.",
                "Leave the setting that the message names at its reset value."),
    VIT_RULE(VIT_LCD_WINDOW_BACKWARDS, "colour-window-backwards", VIT_MISPLACES,
             "Pixels went to a window that starts after its end.",
             "The data sheets do not say where they land.",
             "Send the first address and then the last one, not a width or a height."),
    VIT_NOTE(VIT_LCD_WINDOW_OPEN, "colour-window-open",
             "On the PCF8833, the address that advances once a line has its end before its start.",
             "None: the address runs on for as long as pixels come.",
             "Send the first address and then the last one, not a width or a height."),
    VIT_RULE(VIT_LCD_WINDOW_RANGE, "colour-window-range", VIT_MISPLACES,
             "Pixels went to addresses beyond the RAM, or on the Nokia's chips to a window that "
             "ends there.",
             "Pixels are lost, and the rest may be slanted.",
             "Clip to the RAM. The last address is inclusive, and MADCTL's MV exchanges the two "
             "limits on a TFT."),
    VIT_RULE(VIT_LCD_OVERRUN, "colour-overrun", VIT_MISPLACES,
             "A memory write went on for more than a pair of pixels after its window was full.",
             "The excess wraps round and overwrites the start of the window.",
             "Set the window (CASET, PASET) before each RAMWR, with inclusive ends, and send "
             "width times height pixels in the chip's current colour mode."),
    VIT_NOTE(VIT_LCD_SPARE_PIXELS, "colour-spare-pixels",
             "A memory write ended one or two pixels after its window was full, or sent whole "
             "frames one after another.",
             "The excess wraps round to the start of the window: harmless in a fill, but wrong in "
             "a bitmap.",
             "Send exactly width times height pixels. On the Epson, end an odd count by repeating "
             "the first pixel."),
    VIT_RULE(VIT_LCD_HALF_PIXEL, "colour-half-pixel", VIT_MISPLACES,
             "A memory write ended in the middle of a pixel, or on the Epson in the middle of a "
             "12-bit pair.",
             "The last pixel is not stored. Some Epson chips keep its bytes, which spoils the "
             "next window's colours.",
             "Send whole pixels in the chip's current colour mode. The Epson needs all three "
             "bytes of a pair: repeat the first pixel to end an odd count."),
    VIT_RULE(
        VIT_LCD_PIXEL_FORMAT, "colour-pixel-format", VIT_MISPLACES,
        "Memory writes would fill their windows exactly in another colour mode than the chip is "
        "in.",
        "Stripes in the wrong colours, which fill only part of the window or wrap round in it.",
        "Set the colour mode that the driver sends: COLMOD (3Ah), or on the Epson DATCTL's third "
        "parameter."),
    VIT_RULE(VIT_LCD_FORMAT_VALUE, "colour-format-value", VIT_MISPLACES,
             "A command asks for a colour mode that the chip lacks.",
             "The chip stays in its previous mode, and reads pixels wrongly.",
             "Use one of the values that the message lists."),
    VIT_RULE(VIT_LCD_MISSING_PARAMETER, "colour-missing-parameter", VIT_MISPLACES,
             "The next command came before a command had all its parameters.",
             "The setting is wrong, or keeps its old value.",
             "Send every parameter as data, with D/C or the ninth bit high. A TFT's addresses "
             "take two bytes each."),
    VIT_NOTE(VIT_LCD_OMITTED_PARAMETER, "colour-omitted-parameter",
             "A command lacks trailing parameters that working drivers leave out too.",
             "None: they keep their values.", "Send them all to match the data sheet."),
    VIT_NOTE(VIT_LCD_SURPLUS_PARAMETER, "colour-surplus-parameter",
             "A command got a few more parameters than it takes.", "None: the chip ignores them.",
             "Remove them, unless one is a command that was sent as data."),
    VIT_RULE(
        VIT_LCD_STRAY_DATA, "colour-stray-data", VIT_MISPLACES,
        "Data came that no command was waiting for: before any command, after a window's addresses "
        "or a NOP, or in bulk.",
        "The chip ignores it, so those pixels or commands are lost.",
        "Send RAMWR after setting the window, and again after any other command. Check that D/C or "
        "the ninth bit is low for commands. The Nokia's chips take one byte an address."),
    VIT_NOTE(VIT_LCD_UNKNOWN_COMMAND, "colour-unknown-command",
             "An opcode is not in the chip's data sheet.",
             "None: the chip ignores it and its parameters.",
             "Remove it, unless it is a parameter that was sent as a command."),
    VIT_WARNING(VIT_LCD_RESET_WAIT, "colour-reset-wait",
                "A TFT got a command within 5 ms of a reset, while it was loading its defaults.",
                "The command may be lost, often leaving a white screen.",
                "Wait 5 ms after a reset, and 120 ms before SLPOUT."),
    VIT_WARNING(VIT_LCD_SLEEP_CYCLE, "colour-sleep-cycle",
                "A TFT was sent into sleep and out of it, or out and in, within 120 ms.",
                "Its supplies are still changing, so it may miss the second command.",
                "Wait 120 ms between SLPIN and SLPOUT."),
    VIT_NOTE(
        VIT_LCD_SHORT_WAIT, "colour-short-wait",
        "A wait is shorter than the data sheet asks, in a way that popular drivers get away with.",
        "At worst a flash as the panel powers up.", "Wait as long as the message says."),
    VIT_RULE(VIT_LCD_SERIAL_FORMAT, "colour-spi-format", VIT_MISPLACES,
             "An ILI9488 on SPI is set to 16-bit pixels, which only its parallel bus has.",
             "The screen stays blank, or shows stripes in the wrong colours.",
             "Send COLMOD (3Ah) with 66h, and three bytes a pixel. Choose the library's ILI9488 "
             "driver, not one for the ILI9486 or ILI9341."),
    VIT_WARNING(VIT_LCD_ALL_PIXELS, "colour-all-pixels",
                "The run ends with an ILI9488's ALLPON or ALLPOFF in force.",
                "The screen is all white or all black, whatever the RAM holds.",
                "Send NORON (13h)."),
    VIT_NOTE(VIT_LCD_VENDOR_LOCKED, "colour-vendor-locked",
             "An ST7796 or GC9A01 gets a power, gamma or timing command before the commands that "
             "unlock it.",
             "The chip keeps its reset value, which can dull the colours.",
             "Send F0h C3h and F0h 96h first, or on the GC9A01 FEh and EFh."),
    VIT_NOTE(VIT_LCD_VENDOR_SET_UP, "colour-vendor-set-up",
             "A GC9A01 is woken with the standard commands alone.",
             "Modules may stay blank or show lines without their maker's gate timing.",
             "Send the module maker's set-up, which every GC9A01 library has."),
    VIT_WARNING(VIT_NOKIA_OSCILLATOR, "nokia-oscillator",
                "The run ends with the Epson's oscillator off.",
                "Nothing is scanned, so the panel stays dark.", "Send OSCON (D1h) before SLPOUT."),
    VIT_WARNING(VIT_NOKIA_POWER, "nokia-power",
                "The run ends with a booster or the voltage regulator off.",
                "The panel has no drive voltage and stays dark.",
                "On the Epson, send PWRCTR (20h) with 0Fh after SLPOUT. On the PCF8833, send "
                "BSTRON (03h)."),
    VIT_WARNING(VIT_NOKIA_CONTRAST, "nokia-contrast",
                "The Epson's drive voltage is far from what working drivers set.",
                "The picture is too faint or too washed out to read.",
                "Send VOLCTR (81h) with a volume of 32 to 43 and a resistor ratio of 3."),
    VIT_WARNING(VIT_NOKIA_EARLY_DISON, "nokia-early-dison",
                "The Epson's last DISON came while it was asleep, when it cannot be turned on.",
                "The panel stays dark.", "Send DISON after SLPOUT, and 100 ms after PWRCTR."),
    VIT_WARNING(VIT_NOKIA_EARLY_POWER, "nokia-early-power",
                "The Epson's last PWRCTR came while it was asleep. Its manual has SLPOUT first, "
                "and so do the drivers that are known to work.",
                "The supplies may not start, which leaves the panel dark.",
                "Send OSCON, then SLPOUT, then PWRCTR."),
    VIT_RULE(VIT_NOKIA_COMSCN, "nokia-comscn", VIT_OF_MODULE,
             "The Epson's common scan direction does not match the panel's wiring.",
             "The picture is split, with one half upside down.",
             "Send COMSCN (BBh) with 1. If your panel needs 0, add com-alternative=no to the "
             "panel's name."),
    VIT_NOTE(VIT_NOKIA_ORDER, "nokia-order",
             "The Epson got a command in a state where its manual advises against it.",
             "None is known.", "Send DISCTL before SLPOUT, and write the RAM while awake."),
    VIT_WARNING(
        VIT_NOKIA_COLOUR_TABLE, "nokia-colour-table",
        "The Epson got 8-bit pixels before its colour table was loaded.",
        "After a reset the table turns every colour into black, and loading it later does not "
        "recolour them.",
        "Send RGBSET8 (CEh) with its 20 levels first, or choose 12-bit colour with DATCTL."),
    VIT_NOTE(VIT_NOKIA_TYPE_B, "nokia-type-b",
             "The Epson is set to 12-bit type B, with two bytes a pixel.",
             "Some chips are reported to stay in type A, which garbles the colours.",
             "Type A works on all of them, and is a quarter faster."),
    VIT_NOTE(VIT_NOKIA_REVERSED, "nokia-reversed",
             "The Epson ends with one address direction reversed.",
             "The picture is a mirror image, unless the driver exchanges x and y itself, as a "
             "popular one does.",
             "For an upright picture, send 0 as DATCTL's first parameter."),
    VIT_WARNING(VIT_NOKIA_ALL_PIXELS, "nokia-all-pixels",
                "The run ends with the PCF8833's DAL or DALO in force.",
                "The panel is all white or all black, whatever the RAM holds.",
                "Send NORON (13h)."),
    VIT_WARNING(VIT_NOKIA_FACTORY, "nokia-factory-command",
                "A command is one that the data sheet forbids, or one that programs the module's "
                "calibration.",
                "The module's contrast may change for good.",
                "Remove it, unless it is a parameter that was sent as a command."),
    VIT_WARNING(VIT_NOKIA_BIT_ORDER, "nokia-bit-order",
                "The PCF8833 got pixels while DOR had it reverse the bits of each byte.",
                "The colours are scrambled.",
                "Remove the opcode BBh, which is the Epson's COMSCN, or send BAh."),
};
