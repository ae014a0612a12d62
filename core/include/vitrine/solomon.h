/* Solomon's gray and colour OLED modules. They have every control of <vitrine/display.h>, but the
 * SSD1322 cannot scroll. */
#ifndef VITRINE_SOLOMON_H
#define VITRINE_SOLOMON_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* 16 grays. They need a buffer, whole or a strip. */
extern const vit_panel vit_panel_ssd1327_128x128; /* 1.5 inch, on SPI or I2C */
extern const vit_panel vit_panel_ssd1322_256x64;  /* 2.8 or 3.12 inch */

/* 16 bits a pixel, with a whole buffer, strips or none. */
extern const vit_panel vit_panel_ssd1331_96x64;   /* 0.95 inch */
extern const vit_panel vit_panel_ssd1351_128x128; /* 1.5 inch */

VIT_END_DECLS

#endif
