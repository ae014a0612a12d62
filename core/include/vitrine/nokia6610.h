/* The driver for the Nokia 6610's colour LCD, on 9-bit SPI. The app draws on the 130x130 visible
 * pixels, with a full buffer, strips or no buffer. It supports every control in
 * <vitrine/display.h>. */
#ifndef VITRINE_NOKIA6610_H
#define VITRINE_NOKIA6610_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* The Epson S1D15G00 (sticker GE8), with 4096 or 256 colours. It scrolls in steps of four rows,
 * rounding down, and its two hidden rows then appear as a black seam. */
extern const vit_panel vit_panel_s1d15g00_132x132;
extern const vit_panel vit_panel_s1d15g00_132x132_8bit;

/* The Philips PCF8833, in 4096 colours or in 256. While it is scrolled, the top row
 * is black and the bottom row repeats the one above. */
extern const vit_panel vit_panel_pcf8833_132x132;
extern const vit_panel vit_panel_pcf8833_132x132_8bit;
/* The GE12 of the Olimex SAM7-EX256, which is mirrored and BGR, in 4096 colours. */
extern const vit_panel vit_panel_pcf8833_132x132_ge12;

VIT_END_DECLS

#endif
