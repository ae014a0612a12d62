/* PNG files, read from any colour type, depth and interlacing. */
#ifndef VITRINE_SIM_IMAGE_PNG_FILE_H
#define VITRINE_SIM_IMAGE_PNG_FILE_H

#include "sim/base/failure.h"

enum { IMAGE_SIDE_LIMIT = 16384, IMAGE_PIXEL_LIMIT = 4096 * 4096 };

/* Pixels are 0xTTRRGGBB, where TT is transparency: 0 is opaque, so an opaque image compares equal
 * to a panel's picture. The caller frees picture->pixels. */
bool png_file_read(const char *path, vit_sim_picture *picture, failure *why);

/* Writes it opaque. */
bool png_file_write(const char *path, const vit_sim_picture *picture, failure *why);

#endif
