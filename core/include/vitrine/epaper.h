/* The driver for black-and-white e-paper with an SSD1680 or an SSD1681, on 4-wire or 9-bit SPI.
 *
 * These panels need a full buffer or a strip. If a flush or vit_render has anything to send, it
 * refreshes the panel and returns when the refresh is complete. vit_open leaves the old picture on
 * the panel until then.
 *
 * If BUSY is connected, provide the HAL's `pins.busy`, and the driver returns VIT_ERR_TIMEOUT after
 * 10 seconds. Otherwise it waits for as long as the slowest panels take.
 *
 * vit_set_sleep enters deep sleep, which keeps the picture. The next flush wakes the controller,
 * which needs the reset pin. */
#ifndef VITRINE_EPAPER_H
#define VITRINE_EPAPER_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

extern const vit_panel vit_panel_ssd1680_122x250; /* 2.13 inch */
extern const vit_panel vit_panel_ssd1680_128x296; /* 2.9 inch */
extern const vit_panel vit_panel_ssd1681_200x200; /* 1.54 inch */

typedef enum vit_epaper_refresh {
    VIT_EPAPER_FULL,   /* flashes the screen and takes 2 to 4 s (the default) */
    VIT_EPAPER_PARTIAL /* takes about 0.5 s, but leaves ghosting until a full refresh */
} vit_epaper_refresh;

/* Selects the type of refresh for later flushes. The first refresh after vit_open is always full.
 * To remove ghosting from an unchanged picture, also call vit_invalidate. It returns
 * VIT_ERR_UNSUPPORTED on other panels. */
vit_status vit_epaper_set_refresh(vit_display *display, vit_epaper_refresh refresh);

VIT_END_DECLS

#endif
