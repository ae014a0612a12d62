/* These functions draw bitmaps, which use the current colour, and images, which have their own
 * colours. */
#ifndef VITRINE_IMAGE_H
#define VITRINE_IMAGE_H

#include <vitrine/flash.h>
#include <vitrine/format.h>

VIT_BEGIN_DECLS

/* The layouts of a bitmap's bits. */
typedef enum vit_bit_order {
    /* Each row starts on a byte boundary, with its leftmost pixel in bit 7. */
    VIT_BITS_ROWS,
    /* Each row starts on a byte boundary, with its leftmost pixel in bit 0, as in XBM files. */
    VIT_BITS_XBM,
    /* Each page has `width` bytes, and each byte is a column of 8 pixels with bit 0 at the top. */
    VIT_BITS_PAGES,
    /* The rows follow each other without padding, starting at bit 7. */
    VIT_BITS_PACKED,
    /* This is the order of MMBasic's GUI BITMAP. There is no padding, and pixel n is bit (width *
     * height - 1 - n) % 8 of byte n / 8. It equals VIT_BITS_PACKED if the number of pixels is a
     * multiple of 8. */
    VIT_BITS_MMBASIC
} vit_bit_order;

/* A picture with one bit per pixel. */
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

/* An image, as written by `vitrine convert image`. Use designated initialisers. If its format and
 * `zero_is_white` match the display's, it is copied without conversion. */
typedef struct vit_image {
    const vit_format *format;
    /* The pixels, in rows or pages of vit_format_stride bytes, and vit_format_size bytes in
     * total. */
    const uint8_t *pixels;
    /* An optional mask in the order VIT_BITS_ROWS, with 0 for each transparent pixel. */
    const uint8_t *mask;
    int16_t width, height;
    /* True if pixel value 0 is white, as on monochrome and grayscale LCDs. */
    bool zero_is_white;

    /* The remaining members apply only if `decoder` is &vit_image_decoding. In that case `mask` is
     * ignored. */

    /* If set, `pixels` and `alpha` are each a sequence of packets, which continue across rows. A
     * header byte n below 128 is followed by n + 1 literal units. Any other is followed by one unit
     * that is repeated n - 126 times. A unit is the smallest group of pixels that fills a whole
     * number of bytes. */
    bool compressed;
    /* True if `pixels` and `alpha` are VIT_FLASH tables. */
    bool in_flash;
    const struct vit_image_decoder *decoder;
    /* The opacity of each pixel, in a monochrome or gray format, or NULL. An image with alpha and
     * no `pixels` is an icon, which is drawn in the current colour and mode. */
    const uint8_t *alpha;
    const vit_format *alpha_format;
} vit_image;

/* The code for alpha and compression. It is linked only if an image refers to it. Alpha is blended
 * in the same way as the edges in <vitrine/smooth.h>. */
extern const struct vit_image_decoder vit_image_decoding;

/* Draws an image in any format with its top left corner at (x, y), regardless of the current colour
 * and mode. */
void vit_draw_image(vit_display *display, const vit_image *image, int x, int y);

/* Draws an image stretched or shrunk to that size (at most 32767 pixels a side), using the nearest
 * pixel. */
void vit_draw_scaled_image(vit_display *display, const vit_image *image, int x, int y, int width,
                           int height);

/* Returns an opaque image that refers to pixels in RAM. */
vit_image vit_image_of(const vit_format *format, const void *pixels, int width, int height);

/* Draws an image outside vit_render, with any memory strategy. Use it for pixels that another
 * graphics library has drawn, and call vit_flush after the last image. With strips it calls
 * vit_render_area, so align the image to byte and page boundaries of the buffer. */
vit_status vit_show_image(vit_display *display, const vit_image *image, int x, int y);

VIT_END_DECLS

#endif
