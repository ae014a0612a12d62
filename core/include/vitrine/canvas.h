/* A canvas is an off-screen buffer. You draw on it as on a display, and then draw it as an
 * image. */
#ifndef VITRINE_CANVAS_H
#define VITRINE_CANVAS_H

#include <vitrine/driver.h>
#include <vitrine/image.h>

VIT_BEGIN_DECLS

/* The caller provides the storage for a canvas, and must not move it after opening it. */
typedef struct vit_canvas {
    /* Pass this to the drawing functions. It does not need to be flushed. */
    vit_display display;
    /* Pass this to vit_draw_image to draw the canvas on another display. */
    vit_image image;
    /* This member is private. */
    vit_panel panel;
} vit_canvas;

/* Opens a canvas and clears it to black. It returns VIT_ERR_ARGUMENT unless each side is from 1 to
 * VIT_ORIGIN_MAX pixels, and VIT_ERR_MEMORY if the buffer is smaller than vit_format_size. After an
 * error, drawing on the canvas and drawing its image have no effect. */
vit_status vit_open_canvas(vit_canvas *canvas, const vit_format *format, int width, int height,
                           void *buffer, size_t size);

VIT_END_DECLS

#endif
