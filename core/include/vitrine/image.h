/* Two-colour bitmaps, which take the current colour, and images, which bring their own. */
#ifndef VITRINE_IMAGE_H
#define VITRINE_IMAGE_H

#include <vitrine/flash.h>
#include <vitrine/format.h>

VIT_BEGIN_DECLS

typedef enum vit_bit_order {
    /* Each row starts on a byte, with its leftmost pixel in bit 7. */
    VIT_BITS_ROWS,
    /* The same with the leftmost pixel in bit 0, as in XBM files. */
    VIT_BITS_XBM,
    /* Pages of `width` bytes, each a column of 8 pixels with bit 0 on top. */
    VIT_BITS_PAGES,
    /* Rows run on with no padding, from bit 7 down. */
    VIT_BITS_PACKED,
    /* As MMBasic's GUI BITMAP: no padding, and pixel n is bit (width * height - 1 - n) % 8 of byte
     * n / 8. That is VIT_BITS_PACKED only when the pixels fill whole bytes. */
    VIT_BITS_MMBASIC
} vit_bit_order;

typedef struct vit_bitmap {
    const uint8_t *bits;
    int16_t width, height;
    vit_bit_order order;
} vit_bitmap;

/* Draws the set bits in the current colour and mode, with the top left corner at (x, y). */
void vit_draw_bitmap(vit_display *display, const vit_bitmap *bitmap, int x, int y);

/* Draws a bitmap with each bit enlarged to a square of `scale` (1 to 255) pixels. The clear bits
 * get the background colour, which may be VIT_TRANSPARENT. */
void vit_draw_scaled_bitmap(vit_display *display, const vit_bitmap *bitmap, int x, int y, int scale,
                            vit_color background);

/* As `vitrine convert image` writes it. Use designated initialisers. One in the display's own
 * format, with the same zero_is_white, is copied rather than converted. */
typedef struct vit_image {
    const vit_format *format;
    /* vit_format_size bytes: rows, or pages, of vit_format_stride bytes. */
    const uint8_t *pixels;
    /* A bit for each pixel in the order VIT_BITS_ROWS, 0 where it is transparent. It may be
     * NULL. */
    const uint8_t *mask;
    int16_t width, height;
    /* Pixel value 0 is white and the highest black, as on monochrome and gray LCDs. */
    bool zero_is_white;

    /* The rest counts only if `decoder` is &vit_image_decoding, and `mask` then does not. */

    /* `pixels` and `alpha` are each a series of packets, which run on from row to row. A first byte
     * n below 128 has n + 1 units after it, and any other has one unit that stands for n - 126. A
     * unit is the fewest pixels that fill whole bytes. */
    bool compressed;
    /* `pixels` and `alpha` are VIT_FLASH tables. */
    bool in_flash;
    const struct vit_image_decoder *decoder;
    /* How opaque each pixel is, as a picture in a monochrome or gray format. It may be NULL. With
     * alpha and no `pixels`, the image is an icon, which takes the current colour and mode. */
    const uint8_t *alpha;
    const vit_format *alpha_format;
} vit_image;

/* The code for alpha and compression, which only a program that has such an image links. Alpha is
 * blended like the edges of <vitrine/smooth.h>. */
extern const struct vit_image_decoder vit_image_decoding;

/* Paints an image of any format with its top left corner at (x, y), whatever the colour and
 * mode. */
void vit_draw_image(vit_display *display, const vit_image *image, int x, int y);

/* Draws an image stretched or shrunk to that size (at most 32767 pixels a side), using the nearest
 * pixel. */
void vit_draw_scaled_image(vit_display *display, const vit_image *image, int x, int y, int width,
                           int height);

/* Returns an opaque image that refers to pixels in RAM. */
vit_image vit_image_of(const vit_format *format, const void *pixels, int width, int height);

/* Draws an image outside vit_render, in any memory strategy. It is meant for pixels that another
 * graphics library has drawn. Call vit_flush after the last one. With strips it uses
 * vit_render_area, so the image should cover whole bytes and pages of the buffer. */
vit_status vit_show_image(vit_display *display, const vit_image *image, int x, int y);

VIT_END_DECLS

#endif
