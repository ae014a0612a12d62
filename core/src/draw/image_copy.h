/* Images that are already in the buffer's format. */
#ifndef VITRINE_CORE_DRAW_IMAGE_COPY_H
#define VITRINE_CORE_DRAW_IMAGE_COPY_H

#include <vitrine/image.h>

/* Fills an area of the buffer from the image, starting at its pixel (x, y). */
void vit_copy_image(const vit_display *display, const vit_rect *area, const vit_image *image, int x,
                    int y);

#endif
