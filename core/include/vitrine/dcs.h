/* Colour TFTs with the MIPI Display Command Set, on 4-wire or 9-bit SPI, at 16 bits a pixel. They
 * work with a whole buffer, strips or none, and have every control but the contrast. */
#ifndef VITRINE_DCS_H
#define VITRINE_DCS_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* Sitronix ST7735: the 1.8 inch module with RGB glass and no offset, and the 1.44 inch one.
 * Scrolling needs an ST7735S. */
extern const vit_panel vit_panel_st7735_128x160;
extern const vit_panel vit_panel_st7735_128x128;

/* Sitronix ST7789: the 1.3 or 1.54 inch, the 1.14 inch and the 2 inch IPS modules. */
extern const vit_panel vit_panel_st7789_240x240;
extern const vit_panel vit_panel_st7789_135x240;
extern const vit_panel vit_panel_st7789_240x320;

/* Ilitek ILI9341: the 2.2 to 3.2 inch modules. */
extern const vit_panel vit_panel_ili9341_240x320;

VIT_END_DECLS

#endif
