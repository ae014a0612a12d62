/* This header is for writing a display driver. Apps do not need it.
 *
 * All coordinates here are in the panel's native orientation. Areas are already clipped, and are
 * never empty. */
#ifndef VITRINE_DRIVER_H
#define VITRINE_DRIVER_H

#include <vitrine/format.h>

VIT_BEGIN_DECLS

/* A part of a two-colour bitmap. Read it with vit_bits_at. */
typedef struct vit_bits vit_bits;

/* Returns whether the bitmap is set at (x, y), counted from the corner of the area being drawn. */
bool vit_bits_at(const vit_bits *bits, int x, int y);

/* The callbacks for drawing on a display that has no buffer. */
typedef struct vit_surface {
    /* Fills the area with one pixel value. */
    vit_status (*fill)(vit_display *display, const vit_rect *area, vit_pixel pixel);
    /* Draws an opaque bitmap. Transparent bitmaps are passed to `fill` instead. */
    vit_status (*bitmap)(vit_display *display, const vit_rect *area, const vit_bits *bits,
                         vit_pixel foreground, vit_pixel background);
    /* Completes a frame. It may be NULL. */
    vit_status (*flush)(vit_display *display);
} vit_surface;

/* The callbacks and properties of a display driver. */
typedef struct vit_driver {
    /* Resets and configures the controller, clears its RAM to pixel value 0, and turns it on. */
    vit_status (*init)(vit_display *display);

    /* Sends an area of the buffer. `pixels` points to the area's first byte, and `stride` is the
     * number of bytes from one row or page to the next. The area starts on a byte boundary, and
     * covers complete pages. This may be NULL if the driver uses only `direct`, or if the
     * controller reads the buffer itself. On a display with no buffer it also receives images,
     * provided that pixels do not share bytes and `present` is NULL. */
    vit_status (*send)(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                       size_t stride);
    /* Completes each flush of a buffer, after the calls to `send`. `changed` is the bounding box of
     * what was drawn, and is empty if nothing was. It may be NULL. */
    vit_status (*present)(vit_display *display, const vit_rect *changed);
    /* The number of bytes that it takes to address a new area. The library uses it to decide
     * whether to merge two areas. */
    uint8_t address_cost;

    /* The callbacks for drawing without a buffer, or NULL if the controller needs a buffer. */
    const vit_surface *direct;

    /* These implement the controls in <vitrine/display.h>. Each may be NULL. */
    vit_status (*set_contrast)(vit_display *display, uint8_t level);
    vit_status (*set_inverted)(vit_display *display, bool inverted);
    vit_status (*set_sleep)(vit_display *display, bool asleep);
    vit_status (*set_scroll)(vit_display *display, int rows);

    /* If one column address covers 2, 4 or 8 pixels, set this to 1, 3 or 7. Areas are then aligned
     * to column addresses. */
    uint8_t column_mask;
} vit_driver;

struct vit_panel {
    const char *name;
    const vit_driver *driver;
    /* The pixel format, or NULL if the driver's `init` calls vit_adopt_buffer. */
    const vit_format *format;
    /* Any other data that the driver needs for this panel. */
    const void *settings;
    /* The size of the drawing area. */
    int16_t width, height;
    /* True if pixel value 0 is white, as on monochrome and grayscale LCDs. */
    bool zero_is_white;

    /* The remaining members are for the library's own drivers. Other drivers leave them zero, and
     * apps change them through <vitrine/module.h>. */
    uint8_t traits, strap;
    int16_t first_column, first_row; /* the RAM address of the top left pixel */
    const struct vit_chip_limits *limits;
    const struct vit_module *module;
    vit_status (*send_commands)(vit_display *display, uint32_t max_hz);
};

/* Makes the display draw into that memory from now on, for a controller that reads its picture from
 * system RAM. Call it from `init`, and from `present` to flip pages. */
void vit_adopt_buffer(vit_display *display, const vit_format *format, int width, int height,
                      void *pixels, size_t stride);

/* A custom display that is defined at run time by three functions, with no HAL and no buffer. */
typedef struct vit_plugin {
    vit_surface surface;
    /* A pointer that the functions can retrieve with vit_plugin_context. */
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

/* Returns a pointer to the driver's own state, which is zeroed before `init`. Check that the type
 * fits with VIT_ASSERT_STATE_FITS. */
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
