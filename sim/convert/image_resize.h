/* Changes the size of a picture. */
#ifndef VITRINE_SIM_CONVERT_IMAGE_RESIZE_H
#define VITRINE_SIM_CONVERT_IMAGE_RESIZE_H

#include "sim/base/failure.h"

/* A side of 0 follows from the other, which keeps the picture's shape. */
typedef struct image_size {
    int width, height;
} image_size;

/* Reads "64x48", "64x" or "x48". */
bool image_size_read(image_size *size, const char *text, failure *why);

/* Takes and gives pixels as png_file_read does. Each new pixel is the mean of the area that it
 * covers, weighted by opacity, so the colour of transparent pixels does not bleed. */
bool image_resize(vit_sim_picture *picture, image_size size, failure *why);

#endif
