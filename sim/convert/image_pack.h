/* Reduces a picture to one of the library's pixel formats. */
#ifndef VITRINE_SIM_CONVERT_IMAGE_PACK_H
#define VITRINE_SIM_CONVERT_IMAGE_PACK_H

#include <vitrine/format.h>

#include "sim/convert/convert.h"

typedef struct image_format {
    const char *name;
    const char *symbol;       /* NULL for a vit_bitmap or an icon, which have ink and no colours */
    const vit_format *format; /* NULL for an icon, which has only alpha */
    uint8_t bits[3];          /* red, green and blue, or the gray level three times */
} image_format;

typedef enum image_dither { DITHER_NONE, DITHER_ORDERED, DITHER_DIFFUSION } image_dither;

/* Which pixels are the ink of a vit_bitmap or an icon. */
typedef enum image_ink { INK_UNSAID, INK_DARK, INK_OPAQUE } image_ink;

typedef struct image_recipe {
    const image_format *format;
    const image_format *alpha; /* a gray one, or NULL to choose */
    image_size size;
    image_dither dither;
    image_ink ink;
    int threshold; /* for one-bit formats: the darkest gray that is white; 0 for the middle */
    bool invert, zero_is_white;
    bool flatten, compress;
    vit_color background;
} image_recipe;

typedef struct image_plane {
    const image_format *format;
    uint8_t *bytes; /* NULL if the image has no such plane */
    size_t size;
} image_plane;

typedef struct packed_image {
    image_plane pixels, alpha; /* alpha of one bit is a mask */
    bool compressed;
    bool is_blank; /* it draws nothing, or a picture with detail became one colour */
} packed_image;

/* Settles INK_UNSAID, with a note if part of the picture would be lost to INK_DARK. */
void image_choose_ink(const vit_sim_picture *picture, image_recipe *recipe, const char *path);

/* The bits of alpha that suit the picture. */
int image_choose_alpha(const vit_sim_picture *picture, const image_recipe *recipe);

/* Takes pixels as png_file_read gives them, and leaves the picture as the result will look, with a
 * chequer where it is transparent. Follow it with image_packed_free, after a failure too. */
bool image_pack(vit_sim_picture *picture, const image_recipe *recipe, packed_image *packed,
                failure *why);

size_t image_packed_size(const packed_image *packed);

void image_packed_free(packed_image *packed);

/* ---- image_compress.c: run-length packets, as <vitrine/image.h> describes them ---- */

/* Compresses the pixels and the alpha, and sets `compressed`, unless that would save nothing. */
bool image_compress(packed_image *packed, int width, failure *why);

#endif
