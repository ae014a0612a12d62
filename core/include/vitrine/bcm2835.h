/* The driver for the frame buffer of a Raspberry Pi 1 or Zero, which the GPU shows on HDMI or
 * composite video.
 *
 * On any other display these functions return VIT_ERR_NO_DEVICE, so a portable app can call them
 * and carry on if they fail. */
#ifndef VITRINE_BCM2835_H
#define VITRINE_BCM2835_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* This panel opens at 640x480 with 16 bits per pixel and page flipping. It draws in the GPU's
 * memory, so pass no buffer to vit_open. It supports vit_set_sleep. */
extern const vit_panel vit_panel_bcm2835;

/* The largest width or height of a mode. */
#define VIT_BCM2835_SIDE_MAX 4096

/* A video mode. Use designated initialisers. Only the size and the depth are required. */
typedef struct vit_bcm2835_mode {
    /* The size of the visible screen. */
    int16_t width, height;
    /* The size of the drawing area, if it is larger. See vit_bcm2835_set_offset. */
    int16_t virtual_width, virtual_height;
    /* The bits per pixel: 8, 16, 24 or 32. At 8 bits, the palette starts as 3-3-2 colour. */
    uint8_t depth;
    /* If set, the app draws on a hidden page, and a flush shows that page and waits for vertical
     * sync. Otherwise drawing is visible immediately. */
    bool page_flipping;
    /* Requests the buffer through the deprecated channel 1 instead of with property tags. */
    bool channel_1;
} vit_bcm2835_mode;

/* Changes the mode, clears the screen to black, and resets the orientation, origin and clip. The
 * GPU may grant a different size or depth, which vit_bcm2835_get_framebuffer reports. If the result
 * is VIT_ERR_REFUSED, the old mode is restored with a black screen. */
vit_status vit_bcm2835_set_mode(vit_display *display, const vit_bcm2835_mode *mode);

/* The mode and the memory that the GPU granted. */
typedef struct vit_bcm2835_framebuffer {
    vit_bcm2835_mode mode;
    /* The page that is being drawn on, which changes with each flip. A flush does not track writes
     * through this pointer, so use it only without page flipping. */
    uint8_t *pixels;
    /* The number of bytes from one row to the next. */
    size_t pitch;
    /* At 24 and 32 bits, this is true if red comes first in memory, and false if blue does. */
    bool red_first;
} vit_bcm2835_framebuffer;

/* Describes the current mode and its memory. */
vit_status vit_bcm2835_get_framebuffer(const vit_display *display,
                                       vit_bcm2835_framebuffer *framebuffer);

/* Shows the part of the virtual area whose top left corner is (x, y). It returns VIT_ERR_ARGUMENT
 * if the screen would extend beyond that area. */
vit_status vit_bcm2835_set_offset(vit_display *display, int x, int y);

/* Waits for the start of the monitor's next frame. It returns immediately if the GPU firmware does
 * not support this. */
vit_status vit_bcm2835_wait_vsync(vit_display *display);

/* Loads `count` of the 256 palette entries, starting at `first`. This also recolours what is
 * already on the screen. It returns VIT_ERR_UNSUPPORTED unless the depth is 8. */
vit_status vit_bcm2835_set_palette(vit_display *display, unsigned first, const vit_color *colors,
                                   size_t count);

/* Returns the drawing colour that stores that palette index in the pixels, regardless of the
 * entry's current colour. */
vit_color vit_bcm2835_index_color(uint8_t index);

VIT_END_DECLS

#endif
