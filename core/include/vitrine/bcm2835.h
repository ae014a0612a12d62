/* The framebuffer of a Raspberry Pi 1 or Zero, which its GPU shows on HDMI or composite video.
 *
 * On any other display these functions return VIT_ERR_NO_DEVICE, so one app can try them and fall
 * back on the display as it is. */
#ifndef VITRINE_BCM2835_H
#define VITRINE_BCM2835_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* Opens at 640x480 with 16 bits a pixel and page flipping. It draws in the GPU's memory, so give
 * vit_open no buffer. Of the controls, it has vit_set_sleep. */
extern const vit_panel vit_panel_bcm2835;

#define VIT_BCM2835_SIDE_MAX 4096

/* Use designated initialisers. Only the size and the depth are needed. */
typedef struct vit_bcm2835_mode {
    /* What the screen shows. */
    int16_t width, height;
    /* What the app draws on, if that is larger: see vit_bcm2835_set_offset. */
    int16_t virtual_width, virtual_height;
    /* Bits a pixel: 8, 16, 24 or 32. At 8, the palette starts as 3-3-2 colour. */
    uint8_t depth;
    /* Drawing goes to a hidden page, which a flush shows; the flush then waits for vertical sync.
     * Without it, drawing shows at once. */
    bool page_flipping;
    /* Asks for the buffer through the deprecated channel 1 and not with property tags. */
    bool channel_1;
} vit_bcm2835_mode;

/* Changes the mode, and leaves the screen black, with the orientation, origin and clip reset. The
 * firmware may grant another size or depth: see vit_bcm2835_get_framebuffer. After VIT_ERR_REFUSED
 * the old mode is back, black too. */
vit_status vit_bcm2835_set_mode(vit_display *display, const vit_bcm2835_mode *mode);

/* What the firmware granted. */
typedef struct vit_bcm2835_framebuffer {
    vit_bcm2835_mode mode;
    /* The page being drawn on, which changes with each flip, and the bytes from row to row. A flush
     * knows nothing of stores made through this pointer, so they suit a mode with one page. */
    uint8_t *pixels;
    size_t pitch;
    /* At 24 and 32 bits, whether red and not blue comes first in memory. */
    bool red_first;
} vit_bcm2835_framebuffer;

/* Describes the current mode and its memory. */
vit_status vit_bcm2835_get_framebuffer(const vit_display *display,
                                       vit_bcm2835_framebuffer *framebuffer);

/* Shows the part of the virtual area whose top left corner is (x, y). It returns VIT_ERR_ARGUMENT
 * unless all that the screen shows lies inside. */
vit_status vit_bcm2835_set_offset(vit_display *display, int x, int y);

/* Returns at the start of the monitor's next frame, or at once if the firmware cannot wait. */
vit_status vit_bcm2835_wait_vsync(vit_display *display);

/* Loads `count` of the 256 palette entries from `first` on. What is on the screen changes with
 * them. It returns VIT_ERR_UNSUPPORTED unless the depth is 8. */
vit_status vit_bcm2835_set_palette(vit_display *display, unsigned first, const vit_color *colors,
                                   size_t count);

/* Returns the colour to draw in so that pixels get that palette index, whatever the entry holds. */
vit_color vit_bcm2835_index_color(uint8_t index);

VIT_END_DECLS

#endif
