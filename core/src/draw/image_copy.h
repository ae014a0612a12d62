/* Images that are already in the buffer's format. */
#ifndef VITRINE_CORE_DRAW_IMAGE_COPY_H
#define VITRINE_CORE_DRAW_IMAGE_COPY_H

#include "paint.h"

#include <vitrine/image.h>

/* Fills a box of the buffer from the image, starting at its pixel (x, y). A buffer of pages must be
 * upright. */
void vit_copy_image(const vit_display *display, const vit_box *at, const vit_image *image, int x,
                    int y);

#endif
