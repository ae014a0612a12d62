/* A picture in memory, which is drawn on like a display and then drawn like an image. */
#ifndef VITRINE_CANVAS_H
#define VITRINE_CANVAS_H

#include <vitrine/driver.h>
#include <vitrine/image.h>

VIT_BEGIN_DECLS

/* The caller provides the storage, and must not move it once it is open. */
typedef struct vit_canvas {
    /* Draw on this. It needs no flush. */
    vit_display display;
    /* What has been drawn, for vit_draw_image on any other display. */
    vit_image image;
    /* This member is private. */
    vit_panel panel;
} vit_canvas;

/* Opens a black canvas of 1 to VIT_ORIGIN_MAX pixels a side, or returns VIT_ERR_ARGUMENT. It
 * returns VIT_ERR_MEMORY if the buffer is smaller than vit_format_size. After an error, drawing on
 * the canvas and drawing its image do nothing. */
vit_status vit_open_canvas(vit_canvas *canvas, const vit_format *format, int width, int height,
                           void *buffer, size_t size);

VIT_END_DECLS

#endif
