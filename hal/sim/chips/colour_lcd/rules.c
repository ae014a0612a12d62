#include "hal/sim/chips/colour_lcd/lcd.h"

const vit_rule vit_lcd_rules[VIT_LCD_RULE_COUNT] = {
    VIT_WARNING(VIT_LCD_ASLEEP, "colour-asleep",
                "The run ends in sleep mode, which is the chip's state after every reset.",
                "The panel stays blank, whatever the RAM holds.",
                "Send SLPOUT (11h; 94h on the Epson) after the reset, and after any SLPIN."),
    VIT_WARNING(VIT_LCD_DISPLAY_OFF, "colour-display-off", "The run ends with the display off.",
                "The panel stays blank, whatever the RAM holds.",
                "Send DISPON (29h) after SLPOUT, or AFh on the Epson and the OLEDs."),
    VIT_RULE(VIT_LCD_INVERSION, "colour-inversion", VIT_OF_MODULE,
             "The inversion setting does not match the panel.",
             "The picture is a negative: black shows as white, and red as cyan.",
             "Send the inversion command that the panel needs. If your panel is the other type, "
             "add inverted=yes or inverted=no to the panel's name."),
    VIT_NOTE(VIT_LCD_LEFT_INVERTED, "colour-left-inverted",
             "The picture was correct, but was then inverted and never restored.",
             "The picture is a negative.", "Nothing needs to change if this is intended."),
    VIT_RULE(
        VIT_LCD_COLOUR_ORDER, "colour-order", VIT_OF_MODULE,
        "The RGB or BGR setting does not match the panel's filters, and the picture has colours "
        "that this affects.",
        "Red and blue are swapped.",
        "Flip bit 3 of MADCTL, bit 0 of the Epson's second DATCTL parameter, or bit 2 of an OLED's "
        "A0h. If your panel is the other type, add bgr=yes or bgr=no to the panel's name."),
    VIT_RULE(VIT_LCD_MIRRORED, "colour-mirrored", VIT_OF_MODULE,
             "Most pixels were written with address directions that are not upright in any "
             "rotation of the module, and those directions are still set.",
             "The picture is a mirror image: text reads backwards.",
             "Flip MX (bit 6) or MY (bit 7) of MADCTL. If your panel is the other type, add "
             "mirrored=yes or mirrored=no to the panel's name."),
    VIT_RULE(VIT_LCD_UNWRITTEN, "colour-unwritten", VIT_SYMPTOM | VIT_OF_MODULE,
             "The panel shows RAM that was never written. A reset does not clear it.",
             "Those pixels are coloured noise, or left over from the last program.",
             "Clear the entire visible area once, before turning the display on."),
    VIT_RULE(
        VIT_LCD_OFFSET, "colour-offset", VIT_MISPLACES | VIT_OF_MODULE,
        "A picture of the panel's size was written outside the visible part of the RAM. Mirroring "
        "an axis moves the visible part to the other end of the RAM.",
        "The picture is shifted and cut off, with a band of noise or old contents along one edge.",
        "Add that offset to the column and row addresses, and change it with the rotation. If your "
        "module has a different offset, add column-offset=N and row-offset=N to the panel's name, "
        "or on the Nokia visible-x=N and visible-y=N."),
    VIT_RULE(VIT_LCD_OFF_PANEL, "colour-off-glass", VIT_SYMPTOM | VIT_OF_MODULE,
             "Something was drawn in RAM far outside the panel, or only outside it, and the "
             "program never scrolled.",
             "That part of the drawing is missing.",
             "Check the driver's width, height and offsets for this rotation."),
    VIT_NOTE(VIT_LCD_IN_BORDER, "colour-in-border",
             "Something was drawn in the few rows or columns of RAM just outside the panel.",
             "The drawing loses its edge.", "Shift the picture by the panel's offset."),
    VIT_NOTE(
        VIT_LCD_REDUCED_MODE, "colour-reduced-mode", "The run ends in idle or partial mode.",
        "Idle mode shows only eight colours, and partial mode leaves some rows blank.",
        "If that is not intended, send IDMOFF (38h) or NORON (13h), or on the Epson PTLOUT (A9h)."),
    VIT_RULE(VIT_LCD_SCROLL_AREA, "colour-scroll-area", VIT_MISPLACES,
             "The chip is scrolling, but its scroll areas are not set on a panel shorter than the "
             "RAM, do not add up to the RAM's height, or do not contain the start row.",
             "The data sheet leaves the picture undefined: rows repeat or go missing.",
             "Send VSCRDEF first. Make the fixed and scrolling areas cover the entire RAM, not "
             "just the panel, and keep the start within the scrolling area."),
    VIT_WARNING(VIT_LCD_PARTIAL_AREA, "colour-partial-area",
                "The chip is in partial mode, with an area that it does not allow.",
                "The wrong rows are shown, or no rows at all.",
                "Keep both ends within the RAM. The PCF8833 takes 32 rows from a multiple of 4, "
                "and the Epson counts in blocks of 4 rows."),
    VIT_WARNING(VIT_LCD_SCAN, "colour-scan",
                "The chip drives fewer lines than the panel has, or drives them in a different "
                "order from their wiring.",
                "Part of the panel is blank, or the picture is split or interleaved.",
                "Use the value that the message gives."),
    VIT_WARNING(VIT_LCD_INTERFACE, "colour-interface",
                "The chip is set to take its picture or its clock from pins that are not connected "
                "on a serial module.",
                "The panel stays blank.",
                "Leave the setting that the message names at its reset value."),
    VIT_RULE(VIT_LCD_WINDOW_BACKWARDS, "colour-window-backwards", VIT_MISPLACES,
             "Pixels were written to a window whose start is after its end.",
             "The data sheets do not define where they are stored.",
             "Send the first address and then the last one, not a width or a height."),
    VIT_NOTE(VIT_LCD_WINDOW_OPEN, "colour-window-open",
             "On the PCF8833, the address range that advances once per line ends before it starts.",
             "There is no effect, because the address keeps advancing as long as pixels arrive.",
             "Send the first address and then the last one, not a width or a height."),
    VIT_RULE(VIT_LCD_WINDOW_RANGE, "colour-window-range", VIT_MISPLACES,
             "Pixels were written to addresses beyond the RAM, or on the Nokia's chips to a window "
             "that ends beyond it.",
             "Pixels are lost, and the rest may be slanted.",
             "Clip to the RAM. The last address is inclusive, and MADCTL's MV exchanges the two "
             "limits on a TFT."),
    VIT_RULE(VIT_LCD_OVERRUN, "colour-overrun", VIT_MISPLACES,
             "A memory write continued for more than two pixels after its window was full.",
             "The excess wraps around and overwrites the start of the window.",
             "Set the window (CASET, PASET) before each RAMWR, with inclusive ends, and send "
             "width times height pixels in the chip's current colour mode."),
    VIT_NOTE(VIT_LCD_SPARE_PIXELS, "colour-spare-pixels",
             "A memory write ended one or two pixels after its window was full, cleared the panel "
             "with too many pixels, or sent several frames in a row.",
             "The excess wraps around to the start of the window. This is harmless in a fill, but "
             "wrong in a bitmap.",
             "Send exactly width times height pixels. On the Epson, end an odd count by repeating "
             "the first pixel."),
    VIT_RULE(VIT_LCD_HALF_PIXEL, "colour-half-pixel", VIT_MISPLACES,
             "A memory write ended in the middle of a pixel, or on the Epson in the middle of a "
             "12-bit pair.",
             "The last pixel is not stored. Some Epson chips keep its bytes, which corrupts the "
             "next window's colours.",
             "Send whole pixels in the chip's current colour mode. The Epson needs all three "
             "bytes of a pair: repeat the first pixel to end an odd count."),
    VIT_RULE(VIT_LCD_PIXEL_FORMAT, "colour-pixel-format", VIT_MISPLACES,
             "Memory writes would fill their windows exactly in a different colour mode from the "
             "one that is set.",
             "The screen shows stripes in the wrong colours, which fill only part of the window or "
             "wrap around in it.",
             "Set the colour mode that the driver sends: COLMOD (3Ah), the Epson's third DATCTL "
             "parameter, or the top bits of an OLED's A0h."),
    VIT_RULE(VIT_LCD_FORMAT_VALUE, "colour-format-value", VIT_MISPLACES,
             "A command asks for a colour mode that the chip lacks.",
             "The chip stays in its previous mode, and reads pixels wrongly.",
             "Use one of the values that the message lists."),
    VIT_RULE(VIT_LCD_MISSING_PARAMETER, "colour-missing-parameter", VIT_MIX_UP,
             "The next command arrived before a command had received all its parameters.",
             "The setting is wrong, or keeps its old value.",
             "Send every parameter as data, with D/C or the ninth bit high. A TFT's addresses "
             "take two bytes each."),
    VIT_NOTE(VIT_LCD_OMITTED_PARAMETER, "colour-omitted-parameter",
             "A command lacks trailing parameters, which working drivers also omit.",
             "This is harmless, because those parameters keep their values.",
             "Send them all to match the data sheet."),
    VIT_NOTE(VIT_LCD_SURPLUS_PARAMETER, "colour-surplus-parameter",
             "A command received a few more parameters than it takes.", "The chip ignores them.",
             "Remove them, unless one is a command that was sent as data."),
    VIT_RULE(
        VIT_LCD_STRAY_DATA, "colour-stray-data", VIT_MIX_UP,
        "Data arrived that no command was expecting: before any command, after a window's "
        "addresses, or in bulk.",
        "The chip ignores it, so those pixels or commands are lost.",
        "Send RAMWR after setting the window, and again after any other command. Check that D/C or "
        "the ninth bit is low for commands. The Nokia's chips take one byte per address."),
    VIT_NOTE(VIT_LCD_UNKNOWN_COMMAND, "colour-unknown-command",
             "An opcode is not in the chip's data sheet.",
             "The chip ignores it and its parameters.",
             "Remove it, unless it is a parameter that was sent as a command."),
    VIT_WARNING(
        VIT_LCD_RESET_WAIT, "colour-reset-wait",
        "A TFT received a command within 5 ms of a reset, while it was loading its defaults.",
        "The command may be lost, often leaving a white screen.",
        "Wait 5 ms after a reset, and 120 ms before SLPOUT."),
    VIT_WARNING(VIT_LCD_SLEEP_CYCLE, "colour-sleep-cycle",
                "A TFT entered and left sleep mode, in either order, within 120 ms.",
                "Its supplies are still changing, so it may miss the second command.",
                "Wait 120 ms between SLPIN and SLPOUT."),
    VIT_NOTE(
        VIT_LCD_SHORT_WAIT, "colour-short-wait",
        "A wait is shorter than the data sheet requires, but popular drivers do the same and work.",
        "At worst, the panel flashes as it powers up.", "Wait as long as the message says."),
    VIT_RULE(
        VIT_LCD_SERIAL_FORMAT, "colour-spi-format", VIT_MISPLACES,
        "An ILI9488 on SPI is set to 16-bit pixels, which it supports only on its parallel bus.",
        "The screen stays blank, or shows stripes in the wrong colours.",
        "Send COLMOD (3Ah) with 66h, and three bytes per pixel. Choose the library's ILI9488 "
        "driver, not one for the ILI9486 or ILI9341."),
    VIT_WARNING(VIT_LCD_ALL_PIXELS, "colour-all-pixels",
                "The run ends with an ILI9488's ALLPON or ALLPOFF active.",
                "The screen is all white or all black, whatever the RAM holds.",
                "Send NORON (13h)."),
    VIT_NOTE(VIT_LCD_VENDOR_LOCKED, "colour-vendor-locked",
             "An ST7796 or GC9A01 receives a power, gamma or timing command before the commands "
             "that unlock it.",
             "The chip keeps its reset value, which can dull the colours.",
             "Send F0h C3h and F0h 96h first, or on the GC9A01 FEh and EFh."),
    VIT_NOTE(VIT_LCD_VENDOR_SET_UP, "colour-vendor-set-up",
             "A GC9A01 is initialised with only the standard commands.",
             "Without the manufacturer's gate timing, modules may stay blank or show lines.",
             "Send the manufacturer's init sequence, which every GC9A01 library has."),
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
    VIT_WARNING(
        VIT_NOKIA_EARLY_DISON, "nokia-early-dison",
        "The Epson's last DISON arrived in sleep mode, in which the display cannot be turned on.",
        "The panel stays dark.", "Send DISON after SLPOUT, and 100 ms after PWRCTR."),
    VIT_WARNING(VIT_NOKIA_EARLY_POWER, "nokia-early-power",
                "The Epson's last PWRCTR arrived in sleep mode. Its manual sends SLPOUT first, and "
                "so do the drivers that are known to work.",
                "The supplies may not start, which leaves the panel dark.",
                "Send OSCON, then SLPOUT, then PWRCTR."),
    VIT_RULE(VIT_NOKIA_COMSCN, "nokia-comscn", VIT_OF_MODULE,
             "The Epson's common scan direction does not match the panel's wiring.",
             "The picture is split, with one half upside down.",
             "Send COMSCN (BBh) with 1. If your panel needs 0, add com-alternative=no to the "
             "panel's name."),
    VIT_NOTE(VIT_NOKIA_ORDER, "nokia-order",
             "The Epson received a command in a state where its manual advises against it.",
             "There is no known effect.",
             "Send DISCTL before SLPOUT, and write the RAM while awake."),
    VIT_WARNING(
        VIT_NOKIA_COLOUR_TABLE, "nokia-colour-table",
        "The Epson received 8-bit pixels before its colour table was loaded.",
        "After a reset, the table maps every colour to black, and loading it later does not "
        "recolour those pixels.",
        "Send RGBSET8 (CEh) with its 20 levels first, or choose 12-bit colour with DATCTL."),
    VIT_RULE(VIT_NOKIA_COLOUR_ORDER, "nokia-colour-order", VIT_SUSPICION,
             "MADCTL is left at RGB on the SAM7-EX256's BGR panel.",
             "Red and blue are swapped, unless the driver swaps them itself, as Olimex's does.",
             "Set bit 3 of MADCTL."),
    VIT_NOTE(VIT_NOKIA_TYPE_B, "nokia-type-b",
             "The Epson is set to 12-bit type B, with two bytes per pixel.",
             "Some chips are reported to stay in type A, which garbles the colours.",
             "Use type A, which works on all of them and sends a quarter less data."),
    VIT_NOTE(VIT_NOKIA_REVERSED, "nokia-reversed",
             "The Epson ends with one address direction reversed.",
             "The picture is a mirror image, unless the driver exchanges x and y itself, as a "
             "popular one does.",
             "For an upright picture, send 0 as DATCTL's first parameter."),
    VIT_WARNING(VIT_NOKIA_ALL_PIXELS, "nokia-all-pixels",
                "The run ends with the PCF8833's DAL or DALO active.",
                "The panel is all white or all black, whatever the RAM holds.",
                "Send NORON (13h)."),
    VIT_WARNING(VIT_NOKIA_FACTORY, "nokia-factory-command",
                "A command is forbidden by the data sheet, or programs the module's calibration.",
                "The module's contrast may change permanently.",
                "Remove it, unless it is a parameter that was sent as a command."),
    VIT_WARNING(VIT_NOKIA_BIT_ORDER, "nokia-bit-order",
                "The PCF8833 received pixels while DOR was reversing the bits of each byte.",
                "The colours are scrambled.",
                "Remove the opcode BBh, which is the Epson's COMSCN, or send BAh."),
    VIT_RULE(VIT_LCD_OTHER_MODULE, "colour-other-module", VIT_MISPLACES | VIT_OF_MODULE,
             "The picture is incomplete or cut off. Its size is that of another module with the "
             "same chip, or of this module rotated.",
             "It covers only part of the panel, with noise around it, or loses an edge.",
             "Set the driver to this module's size and rotation, or give the right --panel."),
    VIT_RULE(VIT_LCD_WINDOW_LARGE, "colour-window-large", VIT_SIM_NOTE,
             "A TFT's window ends one past the RAM, or a clear of the panel reaches past it.",
             "This is harmless, and working drivers do both.",
             "End the window at width - 1 and height - 1."),
    VIT_RULE(
        VIT_LCD_WINDOW_SIZE, "colour-window-size", VIT_MISPLACES,
        "A bitmap is one column narrower than its window, or its length was truncated to 16 bits.",
        "The picture is slanted, or stops part of the way down.",
        "End the window at x + width - 1 and y + height - 1, and send all of its bytes, in blocks "
        "of less than 64 KiB."),
    VIT_RULE(
        VIT_LCD_SHORT_WRITE, "colour-short-write", VIT_SUSPICION,
        "A fill is one column narrower than its window, or a write has half the bytes that its "
        "window needs.",
        "The fill is one pixel too wide and has a ragged end, or half of the window is unchanged.",
        "End the window at x + width - 1 and y + height - 1, and send all the bytes of each "
        "pixel."),
    VIT_RULE(VIT_LCD_RESTARTED, "colour-write-restarted", VIT_MISPLACES,
             "Each part of a picture starts a new write to the same window.",
             "Only the top of the window is drawn, and it shows the last part.",
             "Send RAMWR (2Ch) once, and then only data. After another command, continue with "
             "WRMEMC (3Ch) or move the window."),
    VIT_RULE(VIT_LCD_STALE_POINTER, "colour-stale-pointer", VIT_MISPLACES,
             "An OLED receives a full window of data while its address pointer is in the middle of "
             "that window.",
             "The picture is shifted, and wraps around.",
             "Send both 15h and 75h before each picture."),
    VIT_RULE(VIT_SOLOMON_DISPLAY_MODE, "solomon-display-mode", VIT_SIM_WARNING,
             "The run ends with all pixels forced on or off.",
             "The panel is all lit or dark, whatever the RAM holds.",
             "Send A4h on an SSD1327 or SSD1331, and A6h on an SSD1322 or SSD1351."),
    VIT_RULE(VIT_SOLOMON_SUPPLY, "solomon-supply", VIT_SIM_WARNING,
             "The display is on without the supply setting that modules need.",
             "The panel may stay dark.",
             "Before AFh, send ADh 8Eh to an SSD1331, and ABh 01h to the others."),
    VIT_RULE(VIT_SOLOMON_LOCKED, "solomon-locked", VIT_MIX_UP,
             "Commands or data arrive while the chip is locked.", "The chip ignores them.",
             "Unlock it with FDh 12h."),
    VIT_RULE(VIT_SOLOMON_NOT_EXTENDED, "solomon-not-unlocked", VIT_SIM_NOTE,
             "An SSD1351 receives A2h or C1h while those commands are locked, as they are after a "
             "reset.",
             "The setting keeps its reset value.", "Send FDh B1h first."),
    VIT_RULE(VIT_SOLOMON_MIRRORED, "solomon-mirrored", VIT_OF_MODULE,
             "Only one of the column re-map and the COM scan direction differs from the upright "
             "setting.",
             "The picture is a mirror image.",
             "Send A0h with 51h to an SSD1327, 14h 11h to an SSD1322, 72h to an SSD1331, and 74h "
             "to an SSD1351."),
    VIT_RULE(VIT_SOLOMON_COM_LAYOUT, "solomon-com-layout", VIT_OF_MODULE,
             "The odd/even split of the COM lines, or the SSD1322's dual COM mode, does not match "
             "the panel's wiring.",
             "Rows are interleaved, doubled or missing.",
             "Send A0h with the value that gives an upright picture on this panel."),
    VIT_RULE(VIT_SOLOMON_ROWS, "solomon-rows", VIT_MISPLACES | VIT_OF_MODULE,
             "The init sequence sets a multiplex ratio, display offset or start line that does not "
             "match the panel.",
             "The picture is shifted up or down, or loses rows.",
             "Set the multiplex ratio to the height minus one, and A1h and A2h to 0."),
    VIT_RULE(
        VIT_SOLOMON_NIBBLE_ORDER, "solomon-nibble-order", VIT_SUSPICION,
        "A gray picture would be far smoother with the pixels of each column address in the other "
        "order.",
        "Vertical edges and text are jagged.",
        "Flip the nibble re-map bit of A0h, or put the left pixel in the other half of the byte."),
    VIT_RULE(VIT_SOLOMON_SCROLLING, "solomon-write-while-scrolling", VIT_SIM_WARNING,
             "RAM is written while scrolling is active.",
             "The data is written into a moving picture, and may be corrupted.",
             "Stop scrolling, write the whole picture, then start again."),
    VIT_RULE(VIT_SOLOMON_DRAWING, "solomon-drawing", VIT_MISPLACES,
             "An SSD1331 is told to fill, copy, dim or clear an area that ends before it starts.",
             "The data sheet does not say what is drawn.",
             "Send the top left corner and then the bottom right one, not a width and a height."),
    VIT_RULE(
        VIT_SOLOMON_PARAMETER_AS_DATA, "solomon-parameter-as-data", VIT_MIX_UP,
        "An SSD1327 or SSD1331 receives data while a command is still waiting for a parameter.",
        "The byte is stored in RAM, and the next command is taken as the parameter.",
        "Send parameters to these two chips as commands, with D/C low."),
    VIT_RULE(VIT_SOLOMON_UNKNOWN_COMMANDS, "solomon-unknown-commands", VIT_MIX_UP,
             "An SSD1327 or SSD1331 receives many command bytes that are not in its command table.",
             "The bytes between them are executed as commands, and change settings at random.",
             "Look for an extra parameter, picture data sent as commands, or a driver for another "
             "chip."),
    VIT_RULE(
        VIT_SOLOMON_CONTROL_BYTE, "solomon-i2c-control-byte", VIT_MIX_UP,
        "An I2C control byte is not 00h, 40h, 80h or C0h.",
        "That byte is lost, and its top two bits decide whether the rest are commands or data.",
        "Start every transaction with 00h for commands, or 40h for data."),
};
