/* These functions open a display, send pictures to it and control it. */
#ifndef VITRINE_DISPLAY_H
#define VITRINE_DISPLAY_H

#include <vitrine/hal.h>

VIT_BEGIN_DECLS

/* A colour is 0xRRGGBB. Each panel shows the nearest colour that it has. */
typedef uint32_t vit_color;

#define VIT_RGB(r, g, b) ((vit_color)(r) << 16 | (vit_color)(g) << 8 | (vit_color)(b))
#define VIT_BLACK UINT32_C(0x000000)
#define VIT_WHITE UINT32_C(0xFFFFFF)
#define VIT_GRAY UINT32_C(0x808080)
#define VIT_RED UINT32_C(0xFF0000)
#define VIT_GREEN UINT32_C(0x00FF00)
#define VIT_BLUE UINT32_C(0x0000FF)
#define VIT_YELLOW UINT32_C(0xFFFF00)
#define VIT_CYAN UINT32_C(0x00FFFF)
#define VIT_MAGENTA UINT32_C(0xFF00FF)
/* Drawing in this colour leaves the pixels unchanged. */
#define VIT_TRANSPARENT UINT32_C(0xFFFFFFFF)

/* A rectangle, given by its top left corner and its size. */
typedef struct vit_rect {
    int16_t x, y, width, height;
} vit_rect;

/* A display module, which consists of a controller, a screen and a pixel format. Each driver's
 * header declares its panels. */
typedef struct vit_panel vit_panel;

/* The state of an open display. The caller provides the storage. The members are private, except
 * that a driver may use `panel`, `hal` and `driver_state`. The most used members come first, so
 * that a single Thumb or AVR instruction can reach them. */
typedef struct vit_display {
    struct vit_pen {
        uint8_t replace, kernels, mode, shade;
        uint32_t pattern, pixel;
    } pen;
    int8_t status;
    uint8_t orientation, tile_shift_x, tile_shift_y;
    bool shadow_is_stale;
    uint16_t quick_width, quick_height, stride;
    int width, height, strip_top, strip_rows;
    int clip_left, clip_top, clip_right, clip_bottom;
    int origin_x, origin_y;
    uint8_t *pixels;
    const struct vit_format *format;
    const struct vit_turning *turning;
    const struct vit_dithering *dithering;
    const vit_panel *panel;
    const vit_hal *hal;
    vit_status (*send_changes)(struct vit_display *display, const vit_rect *area,
                               const uint8_t *pixels, size_t stride);
    const vit_rect *window;
    uint8_t *shadow;
    uint32_t background;
    uint16_t dirty[10];
    union {
        uint32_t words[4];
        void *pointers[2];
    } driver_state;
} vit_display;

/* Resets and initialises the panel, and leaves it on and blank. The size of the buffer selects the
 * memory strategy: a full frame buffer, a strip of a few rows, or no buffer (NULL) if the
 * controller allows that. Call it again to recover from an error. */
vit_status vit_open(vit_display *display, const vit_panel *panel, const vit_hal *hal, void *buffer,
                    size_t size);

/* Returns the size in bytes of a strip with that many rows, or of a full frame buffer if `rows` is
 * 0. It returns 0 for a panel that draws in the hardware's own memory. */
size_t vit_buffer_size(const vit_panel *panel, int rows);

/* Gives the display a second frame buffer, so that a flush sends only the bytes that have changed.
 * Call it straight after vit_open, while the screen is blank. It returns VIT_ERR_UNSUPPORTED unless
 * the display has a full buffer that it sends over a bus. */
vit_status vit_use_shadow(vit_display *display, void *shadow, size_t size);

/* Sends what has been drawn since the last flush, and returns the first error since then. */
vit_status vit_flush(vit_display *display);

/* Makes the next flush or vit_render send the entire picture, even if the shadow buffer or the tile
 * hashes show no change. */
void vit_invalidate(vit_display *display);

/* Sets the colour that vit_render and vit_render_area clear to, without dithering. The default is
 * vit_paper. With VIT_TRANSPARENT they do not clear, which suits a scene that draws every pixel. On
 * a display with no buffer, anti-aliased edges are blended with this colour. A scene may change it
 * between shapes, and vit_render restores it afterwards. */
void vit_set_background(vit_display *display, vit_color color);

/* Draws a frame in any memory strategy: it clears the screen, calls `draw` once for each strip, and
 * flushes. Each call of `draw` starts with the colour, mode, clip, origin and orientation that were
 * set beforehand, and must draw the same scene. With strips, this is the only way to draw. */
vit_status vit_render(vit_display *display, void (*draw)(vit_display *display, void *context),
                      void *context);

/* Works like vit_render on one rectangle, which is extended to byte and page boundaries of the
 * buffer. `draw` is clipped to it, and the rest of the screen is unchanged. */
vit_status vit_render_area(vit_display *display, int x, int y, int width, int height,
                           void (*draw)(vit_display *display, void *context), void *context);

/* These return the size in pixels, in the current orientation. */
int vit_width(const vit_display *display);
int vit_height(const vit_display *display);

/* Returns the colour of a blank screen: white on monochrome and gray LCDs, and black on other
 * panels. */
vit_color vit_paper(const vit_display *display);
/* Returns the opposite of vit_paper, which is visible on any panel. */
vit_color vit_ink(const vit_display *display);

/* Returns the colour depth in bits per pixel, from 1 on a monochrome panel to at most 24. */
int vit_depth(const vit_display *display);
/* Returns false for a monochrome or gray panel. */
bool vit_is_color(const vit_display *display);

/* The memory strategies. */
typedef enum vit_memory {
    VIT_MEMORY_FULL,  /* there is a full frame buffer */
    VIT_MEMORY_STRIP, /* the app must draw inside vit_render */
    VIT_MEMORY_NONE   /* there is no buffer, so XOR and vit_get_pixel do not work */
} vit_memory;

/* Returns the memory strategy that vit_open picked. */
vit_memory vit_memory_strategy(const vit_display *display);

/* These five controls return VIT_ERR_UNSUPPORTED on a panel that does not support them. */

/* Sets the contrast. The levels 0 to 255 span the chip's useful range. */
vit_status vit_set_contrast(vit_display *display, uint8_t level);
/* Inverts the display, or restores it. */
vit_status vit_set_inverted(vit_display *display, bool inverted);
/* Turns the screen off to save power, or back on. The picture is kept. */
vit_status vit_set_sleep(vit_display *display, bool asleep);
/* Sets the backlight, from 0 for off to 255 for full brightness. */
vit_status vit_set_backlight(vit_display *display, uint8_t level);
/* Scrolls the picture up in hardware by that many of the panel's rows. Rows that leave at the top
 * reappear at the bottom. */
vit_status vit_set_scroll(vit_display *display, int rows);

VIT_END_DECLS

#endif
