/* Run-length packets, as <vitrine/image.h> describes them. */
#ifndef VITRINE_SIM_CONVERT_IMAGE_COMPRESS_H
#define VITRINE_SIM_CONVERT_IMAGE_COMPRESS_H

#include "sim/convert/image_pack.h"

/* Compresses the pixels and the alpha, and sets `compressed`, unless that would save nothing. */
bool image_compress(packed_image *packed, int width, failure *why);

#endif
