/* The driver for 128x64 LCDs with an ST7565, ST7567 or UC1701, on 4-wire SPI. The ST7567S also
 * supports I2C.
 *
 * They need a full buffer of 1024 bytes or a strip of 128, and support every control in
 * <vitrine/display.h>. The best contrast setting varies widely between modules. */
#ifndef VITRINE_ST7565_H
#define VITRINE_ST7565_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

extern const vit_panel vit_panel_st7565_128x64;
extern const vit_panel vit_panel_st7567_128x64;
extern const vit_panel vit_panel_uc1701_128x64; /* the "Mini 12864" of 3D printers */

VIT_END_DECLS

#endif
