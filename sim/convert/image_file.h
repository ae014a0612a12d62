/* Reads an image of any kind, which it tells by the contents. Pixels are as png_file_read's. */
#ifndef VITRINE_SIM_CONVERT_IMAGE_FILE_H
#define VITRINE_SIM_CONVERT_IMAGE_FILE_H

#include "sim/convert/input_file.h"
#include "sim/image/image.h"

enum { IMAGE_FILE_LIMIT_MB = 256 };

/* The caller frees picture->pixels, which is NULL after a failure. */
bool image_file_read(const char *path, vit_sim_picture *picture, failure *why);
bool image_file_decode(const input_file *file, vit_sim_picture *picture, failure *why);

#endif
