/* The driver for monochrome OLEDs with an SSD1306 or a related controller, on 4-wire SPI, 9-bit SPI
 * or I2C.
 *
 * They need a full buffer or a strip, which is 1024 or 128 bytes at 128x64. They support the
 * contrast, inversion and sleep controls in <vitrine/display.h>. vit_set_scroll needs a panel with
 * 64 rows. */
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
    /* The inclusive range of 8-row pages that scroll horizontally. They wrap around at 128
     * columns. */
    uint8_t first_page, last_page;
    /* The frames per step, rounded to 2, 3, 4, 5, 25, 64, 128 or 256. A frame takes about 10 ms. */
    uint16_t frames_a_step;
    /* Each step also moves the picture up by `rows_a_step`, except for the top `fixed_rows`. */
    uint8_t rows_a_step, fixed_rows;
} vit_ssd1306_scroll;

/* Starts scrolling the picture that was last flushed. Until you stop it, a flush that has anything
 * to send returns VIT_ERR_REFUSED. This function returns VIT_ERR_ARGUMENT if the pages or rows do
 * not fit the panel, and VIT_ERR_UNSUPPORTED on any controller other than the SSD1306. */
vit_status vit_ssd1306_start_scroll(vit_display *display, const vit_ssd1306_scroll *scroll);

/* Stops scrolling. The next vit_flush or vit_render puts the picture back in its place. */
vit_status vit_ssd1306_stop_scroll(vit_display *display);

VIT_END_DECLS

#endif
