/* Pixel formats describe how the pixels of a frame buffer or an image are stored in memory. */
#ifndef VITRINE_FORMAT_H
#define VITRINE_FORMAT_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* A pixel format. If several pixels of a row share a byte, the leftmost is in the top bits. Only
 * the formats that a program uses are linked. */
typedef struct vit_format vit_format;

extern const vit_format vit_format_mono_pages; /* 8 rows per byte, with bit 0 at the top */
extern const vit_format vit_format_mono;
extern const vit_format vit_format_gray2;
extern const vit_format vit_format_gray4;
extern const vit_format vit_format_gray8;
extern const vit_format vit_format_rgb332;
extern const vit_format vit_format_rgb444;    /* two pixels in three bytes: RG BR GB */
extern const vit_format vit_format_rgb565_be; /* high byte first, as serial TFTs expect */
extern const vit_format vit_format_rgb565_le;
extern const vit_format vit_format_rgb888; /* these four are named by byte order in memory */
extern const vit_format vit_format_bgr888;
extern const vit_format vit_format_rgba8888;
extern const vit_format vit_format_bgra8888;

/* To save flash, compile core/ with -DVIT_FORMATS set to some of these flags, combined with |.
 * Drawing code is then compiled only for those formats, and vit_open returns VIT_ERR_UNSUPPORTED
 * for a panel that uses another. Images may still be in any format. With -DVIT_BUFFERED_ONLY, the
 * code for displays with no buffer is left out too, and vit_open returns the same error for one. */
#define VIT_FORMATS_PAGES 0x001
#define VIT_FORMATS_MONO 0x002
#define VIT_FORMATS_GRAY2 0x004
#define VIT_FORMATS_GRAY4 0x008
#define VIT_FORMATS_GRAY8 0x010
#define VIT_FORMATS_RGB332 0x020
#define VIT_FORMATS_RGB444 0x040
#define VIT_FORMATS_RGB565 0x080   /* both byte orders */
#define VIT_FORMATS_RGB888 0x100   /* and bgr888; plugins need it */
#define VIT_FORMATS_RGBA8888 0x200 /* and bgra8888 */
#define VIT_FORMATS_ALL 0x3FF

/* A pixel value in a particular format. For example, it is a gray level in the gray formats, 0xRGB
 * at 12 bits, and 0xRRGGBB at 24 and 32 bits regardless of the byte order. Alpha is always stored
 * as 0xFF and is never read. */
typedef uint32_t vit_pixel;

/* Returns the number of bits that a pixel takes in memory. */
int vit_format_bits(const vit_format *format);

/* Returns false for the monochrome and gray formats. */
bool vit_format_is_color(const vit_format *format);

/* Returns the size in bytes of a row of that many pixels, or of a page in vit_format_mono_pages. */
size_t vit_format_stride(const vit_format *format, int width);

/* Returns the size in bytes of a picture whose rows or pages have that stride. */
size_t vit_format_size(const vit_format *format, int width, int height);

/* Returns the pixel value nearest to a colour, where 0 is black. For a panel on which 0 is white,
 * pass `color ^ VIT_WHITE`. */
vit_pixel vit_format_pixel(const vit_format *format, vit_color color);

/* Returns the colour of a pixel value, with each channel widened by repeating its bits. */
vit_color vit_format_color(const vit_format *format, vit_pixel pixel);

/* Reads pixel (x, y) of a picture in memory. Nothing is clipped. */
vit_pixel vit_format_get(const vit_format *format, const void *pixels, size_t stride, int x, int y);

/* Writes a pixel of a picture in memory, without changing the other pixels in the same bytes. */
void vit_format_put(const vit_format *format, void *pixels, size_t stride, int x, int y,
                    vit_pixel pixel);

/* Returns the format that the display is drawn in. */
const vit_format *vit_display_format(const vit_display *display);

VIT_END_DECLS

#endif
