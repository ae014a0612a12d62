/* The readers behind image_file.c. After a failure they may leave pixels to be freed. */
#ifndef VITRINE_SIM_CONVERT_IMAGE_FORMATS_H
#define VITRINE_SIM_CONVERT_IMAGE_FORMATS_H

#include <stdlib.h>

#include "sim/convert/convert.h"
#include "sim/image/image.h"

/* image_plain.c: PBM, PGM and PPM, and XBM. */
bool image_netpbm_read(const input_file *file, vit_sim_picture *picture, failure *why);
bool image_xbm_read(const input_file *file, vit_sim_picture *picture, failure *why);

/* image_stb.c: BMP, GIF and JPEG. A build without stb_image refuses them. */
bool image_stb_read(const input_file *file, const char *kind, vit_sim_picture *picture,
                    failure *why);

/* image_exif.c: which way up a JPEG is, from 1, which is upright, to 8. */
int image_exif_orientation(const input_file *file);

static inline bool image_allocate(const input_file *file, long width, long height,
                                  vit_sim_picture *picture, failure *why)
{
    if (width < 1 || height < 1 || width > IMAGE_SIDE_LIMIT || height > IMAGE_SIDE_LIMIT ||
        width * height > IMAGE_PIXEL_LIMIT) {
        fail_in(why, file->path, 0,
                "the image is %ldx%ld, and the limit is 1 to %d a side and %d pixels", width,
                height, IMAGE_SIDE_LIMIT, IMAGE_PIXEL_LIMIT);
        return false;
    }
    *picture = (vit_sim_picture){(int)width, (int)height,
                                 calloc((size_t)(width * height), sizeof(uint32_t))};
    if (!picture->pixels) {
        fail(why, "out of memory");
    }
    return picture->pixels != NULL;
}

#endif
