/* Reduces a picture to one of the library's pixel formats. */
#ifndef VITRINE_SIM_CONVERT_IMAGE_PACK_H
#define VITRINE_SIM_CONVERT_IMAGE_PACK_H

#include <vitrine/format.h>

#include "sim/base/failure.h"

typedef struct image_format {
    const char *name;
    const char *symbol; /* NULL for a vit_bitmap, which has ink and no colours */
    const vit_format *format;
    uint8_t bits[3]; /* red, green and blue, or the gray level three times */
} image_format;

typedef enum image_dither { DITHER_NONE, DITHER_ORDERED, DITHER_DIFFUSION } image_dither;

/* Which pixels are the set bits of a vit_bitmap. */
typedef enum image_ink { INK_UNSAID, INK_DARK, INK_OPAQUE } image_ink;

typedef struct image_recipe {
    const image_format *format;
    image_dither dither;
    image_ink ink;
    int threshold; /* for one-bit formats: the darkest gray that is white; 0 for the middle */
    bool invert, zero_is_white;
    bool flatten;
    vit_color background;
} image_recipe;

typedef struct packed_image {
    uint8_t *pixels;
    uint8_t *mask; /* NULL if every pixel shows */
    size_t pixel_size, mask_size;
    bool is_blank; /* it draws nothing, or a picture with detail became one colour */
} packed_image;

/* Settles INK_UNSAID for a bitmap, with a note if part of an icon would be lost to INK_DARK. */
void image_choose_ink(const vit_sim_picture *picture, image_recipe *recipe, const char *path);

/* Takes pixels as png_file_read gives them, and leaves the picture as the result will look, with a
 * chequer where it is transparent. The caller frees both arrays, after a failure too. */
bool image_pack(vit_sim_picture *picture, const image_recipe *recipe, packed_image *packed,
                failure *why);

#endif
