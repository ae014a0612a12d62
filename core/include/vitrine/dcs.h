/* Colour TFTs with the MIPI Display Command Set, on 4-wire or 9-bit SPI, at 16 bits a pixel. They
 * work with a whole buffer, strips or none, and have every control but the contrast. For the 8-bit
 * parallel bus, give the HAL a `serial.write` that makes one strobe for each byte. */
#ifndef VITRINE_DCS_H
#define VITRINE_DCS_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* Sitronix ST7735: the 1.8 inch module with RGB filters and no offset, and the 1.44 inch one.
 * Scrolling needs an ST7735S. */
extern const vit_panel vit_panel_st7735_128x160;
extern const vit_panel vit_panel_st7735_128x128;
/* The 1.8 inch modules by the colour of the tab on their film, and the 0.96 inch IPS and TN ones.
 */
extern const vit_panel vit_panel_st7735_128x160_blacktab;
extern const vit_panel vit_panel_st7735_128x160_redtab;
extern const vit_panel vit_panel_st7735_128x160_greentab;
extern const vit_panel vit_panel_st7735_128x160_greentab2;
extern const vit_panel vit_panel_st7735_80x160;
extern const vit_panel vit_panel_st7735_80x160_tn;

/* Sitronix ST7789: the 1.3 or 1.54 inch, the 1.14 inch and the 2 inch IPS modules. */
extern const vit_panel vit_panel_st7789_240x240;
extern const vit_panel vit_panel_st7789_135x240;
extern const vit_panel vit_panel_st7789_240x320;
/* The 1.9, 1.47 and 1.69 inch ones. */
extern const vit_panel vit_panel_st7789_170x320;
extern const vit_panel vit_panel_st7789_172x320;
extern const vit_panel vit_panel_st7789_240x280;

/* Ilitek ILI9341: the 2.2 to 3.2 inch modules. */
extern const vit_panel vit_panel_ili9341_240x320;

/* The 3.5 and 4 inch modules. The ILI9488 has three bytes a pixel, on the bus and in the buffer. */
extern const vit_panel vit_panel_ili9488_320x480;
extern const vit_panel vit_panel_st7796_320x480;

/* Galaxycore GC9A01: the round 1.28 inch module, drawn on as a square. */
extern const vit_panel vit_panel_gc9a01_240x240;

VIT_END_DECLS

#endif
