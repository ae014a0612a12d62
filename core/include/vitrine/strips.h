/* These two options speed up a colour display that has no full frame buffer. One sends only the
 * tiles that changed, and the other draws one strip while another is sent. Call them in either
 * order after each vit_open. */
#ifndef VITRINE_STRIPS_H
#define VITRINE_STRIPS_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* Divides the screen into as many tiles as `hashes` has room for, and sends a tile only if its
 * 32-bit hash has changed. 512 hashes suit a 240x240 panel.
 *
 * About once in 2^32 changes, a tile keeps the same hash, and shows its old pixels until it changes
 * again. The entire picture is sent on the first frame, and after an error or vit_invalidate.
 *
 * It works with strips, or with a full buffer that has no shadow, and otherwise returns
 * VIT_ERR_UNSUPPORTED. It returns VIT_ERR_MEMORY unless `count` exceeds the number of strips. */
vit_status vit_use_hashes(vit_display *display, uint32_t *hashes, size_t count);

/* The state for a second strip. The caller provides the storage, which must stay valid while the
 * display is used. The members are private. */
typedef struct vit_second_strip {
    vit_hal hal;
    vit_async async;
    const vit_hal *port;
    vit_display *display;
    uint8_t *strips[2];
    size_t size;
    bool in_flight, end_is_due;
} vit_second_strip;

/* Makes vit_render alternate between `buffer` and the display's own strip, drawing in one while the
 * HAL's asynchronous write sends the other. The display holds the bus while the scene is drawn, so
 * the scene must not use other devices on that bus. All transfers are complete when vit_render
 * returns.
 *
 * Unless the display uses strips and the HAL has `async`, it returns VIT_ERR_UNSUPPORTED and the
 * display works as before. It returns VIT_ERR_MEMORY if the buffer is smaller than the first
 * strip. */
vit_status vit_use_second_strip(vit_display *display, vit_second_strip *state, void *buffer,
                                size_t size);

VIT_END_DECLS

#endif
