/* 128x64 LCD modules with an ST7565, ST7567 or UC1701, on 4-wire SPI. The ST7567S has I2C too.
 *
 * They need a buffer, whole or a strip: 1024 or 128 bytes. They have every control of
 * <vitrine/display.h>. Modules differ widely in the contrast that they need. */
#ifndef VITRINE_ST7565_H
#define VITRINE_ST7565_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

extern const vit_panel vit_panel_st7565_128x64;
extern const vit_panel vit_panel_st7567_128x64;
extern const vit_panel vit_panel_uc1701_128x64; /* the "Mini 12864" of 3D printers */

VIT_END_DECLS

#endif
