/* The Nokia 5110's monochrome LCD, on 4-wire SPI. */
#ifndef VITRINE_PCD8544_H
#define VITRINE_PCD8544_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* Its RAM cannot be read and a byte holds eight rows, so it needs a buffer: 504 bytes, or 84 for a
 * strip. It cannot scroll. The data sheet requires the reset pin. */
extern const vit_panel vit_panel_pcd8544_84x48;

VIT_END_DECLS

#endif
