/* The driver for the Nokia 5110's monochrome LCD, on 4-wire SPI. */
#ifndef VITRINE_PCD8544_H
#define VITRINE_PCD8544_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* This panel needs a buffer of 504 bytes, or 84 for a strip, because each byte of its RAM holds
 * eight rows and cannot be read. It cannot scroll. The data sheet requires the reset pin to be
 * connected. */
extern const vit_panel vit_panel_pcd8544_84x48;

VIT_END_DECLS

#endif
