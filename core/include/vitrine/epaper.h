/* Black-and-white e-paper with an SSD1680 or an SSD1681, on 4-wire or 9-bit SPI.
 *
 * They need a buffer, whole or a strip. A flush or vit_render that has anything to send ends with a
 * refresh, and returns when that is over. vit_open leaves the old picture on the panel, until the
 * first of them.
 *
 * Give the HAL's `pins.busy` if it is wired. The driver then gives up with VIT_ERR_TIMEOUT after 10
 * seconds. Otherwise it waits as long as the slowest panels take.
 *
 * vit_set_sleep enters deep sleep, in which the picture stays, and the next flush wakes the chip.
 * It needs the reset pin. */
#ifndef VITRINE_EPAPER_H
#define VITRINE_EPAPER_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

extern const vit_panel vit_panel_ssd1680_122x250; /* 2.13 inch */
extern const vit_panel vit_panel_ssd1680_128x296; /* 2.9 inch */
extern const vit_panel vit_panel_ssd1681_200x200; /* 1.54 inch */

typedef enum vit_epaper_refresh {
    VIT_EPAPER_FULL,   /* the default: it flashes, and takes 2 to 4 seconds */
    VIT_EPAPER_PARTIAL /* half a second, but ghosts build up until the next full one */
} vit_epaper_refresh;

/* Chooses the refresh for later flushes. The first after vit_open is always full. To clear the
 * ghosts from a picture that has not changed, call vit_invalidate as well. It returns
 * VIT_ERR_UNSUPPORTED on other panels. */
vit_status vit_epaper_set_refresh(vit_display *display, vit_epaper_refresh refresh);

VIT_END_DECLS

#endif
