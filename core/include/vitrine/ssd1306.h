/* Monochrome OLED modules with an SSD1306 or a relative, on 4-wire SPI, 9-bit SPI or I2C.
 *
 * They need a buffer, whole or a strip: 1024 or 128 bytes at 128x64. Contrast, inversion and sleep
 * are in <vitrine/display.h>, and so is vit_set_scroll, which needs a panel with 64 rows. */
#ifndef VITRINE_SSD1306_H
#define VITRINE_SSD1306_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

extern const vit_panel vit_panel_ssd1306_128x64; /* most 0.96-inch modules */
extern const vit_panel vit_panel_ssd1306_128x32; /* 0.91 inch */
extern const vit_panel vit_panel_ssd1306_64x48;  /* 0.66 inch */
extern const vit_panel vit_panel_ssd1306_72x40;  /* 0.42 inch */
extern const vit_panel vit_panel_sh1106_128x64;  /* most 1.3-inch modules */
extern const vit_panel vit_panel_ssd1309_128x64; /* 1.54 and 2.42 inch */
extern const vit_panel vit_panel_ssd1315_128x64; /* newer 0.96-inch modules */
extern const vit_panel vit_panel_sh1107_128x128; /* 1.12 and 1.5 inch */
extern const vit_panel vit_panel_sh1107_64x128;  /* the 1.3-inch FeatherWing and Pico-OLED */

/* Rotates the picture by 180 degrees in hardware, for a module that is mounted upside down. The
 * picture is correct again after the next vit_flush or vit_render. It returns VIT_ERR_UNSUPPORTED
 * on the SH1107 and on other panels. */
vit_status vit_ssd1306_set_flipped(vit_display *display, bool flipped);

/* These settings describe continuous hardware scrolling. Use designated initialisers. */
typedef struct vit_ssd1306_scroll {
    bool leftwards;
    /* The pages of 8 rows that move sideways, both included. They wrap around at 128 columns. */
    uint8_t first_page, last_page;
    /* The nearest of 2, 3, 4, 5, 25, 64, 128 and 256 is used. A frame takes about 10 ms. */
    uint16_t frames_a_step;
    /* Each step also moves the picture up by this many rows, all but the top fixed_rows. */
    uint8_t rows_a_step, fixed_rows;
} vit_ssd1306_scroll;

/* Starts scrolling what was last flushed. Until it is stopped, a flush that has anything to send
 * gives VIT_ERR_REFUSED. It returns VIT_ERR_ARGUMENT if the pages or rows do not fit the panel, and
 * VIT_ERR_UNSUPPORTED on any chip but the SSD1306. */
vit_status vit_ssd1306_start_scroll(vit_display *display, const vit_ssd1306_scroll *scroll);

/* Stops scrolling. The next vit_flush or vit_render puts the picture back in its place. */
vit_status vit_ssd1306_stop_scroll(vit_display *display);

VIT_END_DECLS

#endif
