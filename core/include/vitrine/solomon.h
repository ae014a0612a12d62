/* The driver for Solomon Systech's grayscale and colour OLEDs. They support every control in
 * <vitrine/display.h>, except that the SSD1322 cannot scroll. */
#ifndef VITRINE_SOLOMON_H
#define VITRINE_SOLOMON_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* These panels have 16 gray levels, and need a full buffer or a strip. */
extern const vit_panel vit_panel_ssd1327_128x128; /* 1.5 inch, on SPI or I2C */
extern const vit_panel vit_panel_ssd1322_256x64;  /* 2.8 or 3.12 inch */

/* These panels have 16 bits per pixel, and work with a full buffer, strips or no buffer. */
extern const vit_panel vit_panel_ssd1331_96x64;   /* 0.95 inch */
extern const vit_panel vit_panel_ssd1351_128x128; /* 1.5 inch */

VIT_END_DECLS

#endif
