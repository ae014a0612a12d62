/* This header is for writing a display driver. Apps do not need it.
 *
 * Coordinates here are the panel's own, with no rotation. Areas are always clipped and never
 * empty. */
#ifndef VITRINE_DRIVER_H
#define VITRINE_DRIVER_H

#include <vitrine/format.h>

VIT_BEGIN_DECLS

/* A part of a two-colour bitmap. Read it with vit_bits_at. */
typedef struct vit_bits vit_bits;

/* Returns whether the bitmap is set at (x, y), counted from the corner of the area being drawn. */
bool vit_bits_at(const vit_bits *bits, int x, int y);

/* All that drawing needs of a display that has no buffer. */
typedef struct vit_surface {
    vit_status (*fill)(vit_display *display, const vit_rect *area, vit_pixel pixel);
    /* Always opaque: transparent bitmaps arrive as fills. */
    vit_status (*bitmap)(vit_display *display, const vit_rect *area, const vit_bits *bits,
                         vit_pixel foreground, vit_pixel background);
    /* It may be NULL. */
    vit_status (*flush)(vit_display *display);
} vit_surface;

typedef struct vit_driver {
    /* Resets the chip, sets it up, clears its RAM to pixel value 0 and turns it on. */
    vit_status (*init)(vit_display *display);

    /* Sends an area of the buffer. `pixels` is the area's first byte, and stride the bytes from one
     * row (or page) to the next. The area starts on a byte, and covers whole pages. It is NULL if
     * the chip is only ever drawn on through `direct`, or scans the buffer itself. With no buffer,
     * images come here too, if each pixel is whole bytes and `present` is NULL. */
    vit_status (*send)(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                       size_t stride);
    /* Ends every flush of a buffer, after its sends. `changed` bounds what was drawn on, and is
     * empty if nothing was. It may be NULL. */
    vit_status (*present)(vit_display *display, const vit_rect *changed);
    /* Bus bytes that it takes to address another area, to decide when to merge two. */
    uint8_t address_cost;

    /* It is NULL if the chip needs a buffer. */
    const vit_surface *direct;

    /* Behind the controls of <vitrine/display.h>. Each may be NULL. */
    vit_status (*set_contrast)(vit_display *display, uint8_t level);
    vit_status (*set_inverted)(vit_display *display, bool inverted);
    vit_status (*set_sleep)(vit_display *display, bool asleep);
    vit_status (*set_scroll)(vit_display *display, int rows);

    /* For a chip whose column address holds 2, 4 or 8 pixels: that number less one. Areas then
     * start and end on whole addresses. */
    uint8_t column_mask;
} vit_driver;

struct vit_panel {
    const char *name;
    const vit_driver *driver;
    /* It is NULL if the driver's init brings its own buffer, through vit_adopt_buffer. */
    const vit_format *format;
    /* Whatever else the driver needs to know of this panel. */
    const void *settings;
    /* What the app can draw on. */
    int16_t width, height;
    /* Pixel value 0 is white, as on monochrome and gray LCDs. */
    bool zero_is_white;

    /* The rest describes the module to the library's own drivers. Others leave it zero, and apps
     * change it through <vitrine/module.h>. */
    uint8_t traits, strap;
    int16_t first_column, first_row; /* the RAM address of the picture's corner */
    const struct vit_chip_limits *limits;
    const struct vit_module *module;
    vit_status (*send_commands)(vit_display *display, uint32_t max_hz);
};

/* Makes the display draw into that memory from now on, for a controller that reads its picture from
 * system RAM. Call it from `init`, and from `present` to flip pages. */
void vit_adopt_buffer(vit_display *display, const vit_format *format, int width, int height,
                      void *pixels, size_t stride);

/* A display that is plugged in at run time as three functions, with no HAL and no buffer. */
typedef struct vit_plugin {
    vit_surface surface;
    /* For the functions, through vit_plugin_context. */
    void *context;
    int16_t width, height;
    /* The remaining members are private. */
    vit_panel panel;
    vit_driver driver;
} vit_plugin;

/* Opens a plugin as a display, and clears it to black. Its pixel values are 0xRRGGBB. `plugin` must
 * stay valid while the display is used. */
vit_status vit_open_plugin(vit_display *display, vit_plugin *plugin);

/* Returns the context of the plugin that the display was opened with. */
void *vit_plugin_context(const vit_display *display);

/* Use this through VIT_DRIVER_STATE. */
static inline void *vit_driver_state(const vit_display *display)
{
    return (void *)&display->driver_state;
}

/* A driver's own variables, zeroed before init. The type must fit: see VIT_ASSERT_STATE_FITS. */
#define VIT_DRIVER_STATE(type, display) ((type *)vit_driver_state(display))
#ifdef __cplusplus
#define VIT_STATIC_ASSERT static_assert
#else
#define VIT_STATIC_ASSERT _Static_assert
#endif
#define VIT_ASSERT_STATE_FITS(type)                                                                \
    VIT_STATIC_ASSERT(sizeof(type) <= sizeof(((vit_display *)0)->driver_state),                    \
                      #type " is too large")

VIT_END_DECLS

#endif
