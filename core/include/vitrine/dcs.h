/* The driver for colour TFTs that use the MIPI Display Command Set, on 4-wire or 9-bit SPI with 16
 * bits per pixel. They work with a full buffer, strips or no buffer, and support every control in
 * <vitrine/display.h> except contrast. To use an 8-bit parallel bus, provide a `serial.write`
 * callback that makes one strobe per byte. */
#ifndef VITRINE_DCS_H
#define VITRINE_DCS_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* The Sitronix ST7735 modules of 1.8 inches (RGB, with no offset) and 1.44 inches. Scrolling needs
 * an ST7735S. */
extern const vit_panel vit_panel_st7735_128x160;
extern const vit_panel vit_panel_st7735_128x128;
/* The 1.8 inch modules, named by the tab on their protective film, and the 0.96 inch IPS and TN
 * modules. */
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
/* The 1.9, 1.47 and 1.69 inch ST7789 modules. */
extern const vit_panel vit_panel_st7789_170x320;
extern const vit_panel vit_panel_st7789_172x320;
extern const vit_panel vit_panel_st7789_240x280;

/* Ilitek ILI9341: the 2.2 to 3.2 inch modules. */
extern const vit_panel vit_panel_ili9341_240x320;

/* The 3.5 and 4 inch modules. The ILI9488 uses three bytes per pixel, both on the bus and in the
 * buffer. */
extern const vit_panel vit_panel_ili9488_320x480;
extern const vit_panel vit_panel_st7796_320x480;

/* Galaxycore GC9A01: the round 1.28 inch module. Its drawing area is the enclosing square. */
extern const vit_panel vit_panel_gc9a01_240x240;

VIT_END_DECLS

#endif
