/* Colour without a frame buffer: sending only the tiles that changed, and drawing one strip while
 * another is sent. Call these after vit_open, in either order, and again after each new vit_open.
 */
#ifndef VITRINE_STRIPS_H
#define VITRINE_STRIPS_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* Cuts the picture into as many tiles as there is room for in `hashes`, and sends a tile only if
 * its 32-bit hash differs from the last one sent. 512 suit a 240x240 panel.
 *
 * A changed tile keeps its hash about once in 2^32 times, and then shows its old pixels until it
 * next changes. The first frame, and the one after an error or vit_invalidate, are sent whole.
 *
 * It works with strips, or with a whole buffer in place of a shadow, and otherwise returns
 * VIT_ERR_UNSUPPORTED. It returns VIT_ERR_MEMORY unless there is a hash for each strip, and one
 * more. */
vit_status vit_use_hashes(vit_display *display, uint32_t *hashes, size_t count);

/* The caller provides the storage, which must outlive the display. The members are private. */
typedef struct vit_second_strip {
    vit_hal hal;
    vit_async async;
    const vit_hal *port;
    vit_display *display;
    uint8_t *strips[2];
    size_t size;
    bool in_flight, end_is_due;
} vit_second_strip;

/* Makes vit_render draw into `buffer` and the display's own strip alternately, while the HAL's
 * asynchronous write sends the other. The bus stays claimed while the scene is drawn, so the scene
 * must not use other devices on it. Nothing is in flight once vit_render has returned.
 *
 * It returns VIT_ERR_UNSUPPORTED, and the display works as before, unless the display has strips
 * and the HAL has `async`. It returns VIT_ERR_MEMORY if the buffer is smaller than the first
 * strip. */
vit_status vit_use_second_strip(vit_display *display, vit_second_strip *state, void *buffer,
                                size_t size);

VIT_END_DECLS

#endif
