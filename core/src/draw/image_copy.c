#include "image_copy.h"

#include "../mem.h"
#include "paint.h"

static void copy_pages(const vit_display *display, const vit_rect *area, const vit_image *image,
                       int x, int y)
{
    const size_t width = (size_t)area->width;
    for (int done = 0; done < area->height;) {
        /* As many rows as stay within one page on both sides. */
        const int from_row = (y + done) & 7, to_row = (area->y + done) & 7;
        const int rows =
            (int)vit_min(VIT_PAGE_ROWS - vit_max(from_row, to_row), area->height - done);
        const uint8_t *from =
            image->pixels + (size_t)((y + done) >> VIT_PAGE_SHIFT) * (size_t)image->width + x;
        uint8_t *to = display->pixels +
                      (size_t)((area->y + done) >> VIT_PAGE_SHIFT) * display->stride + area->x;
        if (rows == VIT_PAGE_ROWS) {
            memcpy(to, from, width);
        } else {
            const unsigned mask = ((1U << rows) - 1) << to_row;
            for (size_t i = 0; i < width; i++) {
                vit_merge(to + i, mask, 0, (unsigned)from[i] >> from_row << to_row);
            }
        }
        done += rows;
    }
}

/* Up to 8 bits that start at bit `first` from the top of a byte, in the low bits. */
static unsigned read_bits(const uint8_t *from, unsigned first, unsigned count)
{
    const unsigned pair = (unsigned)from[0] << 8 | (first + count > 8 ? from[1] : 0U);
    return pair >> (16 - first - count);
}

/* Copies `count` bits. Both rows count bits from the top of their first byte. */
static void copy_bits(uint8_t *to, unsigned to_bit, const uint8_t *from, unsigned from_bit,
                      uint32_t count)
{
    if (to_bit != 0) {
        const unsigned head = (unsigned)vit_min((int32_t)count, (int32_t)(8 - to_bit)),
                       below = 8 - to_bit - head;
        vit_merge(to++, ((1U << head) - 1) << below, 0, read_bits(from, from_bit, head) << below);
        from += (from_bit + head) >> 3;
        from_bit = (from_bit + head) & 7;
        count -= head;
    }
    const size_t whole = (size_t)(count >> 3);
    if (from_bit == 0) {
        memcpy(to, from, whole);
    } else if (whole > 0) {
        unsigned window = from[0];
        for (size_t i = 0; i < whole; i++) {
            window = window << 8 | from[i + 1];
            to[i] = (uint8_t)(window >> (8 - from_bit));
        }
    }
    const unsigned tail = count & 7;
    if (tail != 0) {
        vit_merge(to + whole, 0xFF00U >> tail & 0xFF, 0,
                  read_bits(from + whole, from_bit, tail) << (8 - tail));
    }
}

void vit_copy_image(const vit_display *display, const vit_rect *area, const vit_image *image, int x,
                    int y)
{
    if (image->format->page_shift) {
        copy_pages(display, area, image, x, y);
        return;
    }
    const uint32_t bits = image->format->bits;
    const uint32_t from_bit = (uint32_t)x * bits, to_bit = (uint32_t)area->x * bits;
    const uint32_t count = (uint32_t)area->width * bits;
    const size_t stride = vit_format_stride(image->format, image->width);
    const uint8_t *from = image->pixels + (size_t)y * stride + (from_bit >> 3);
    uint8_t *to = display->pixels + vit_offset_of(display, area);
    const bool whole_bytes = ((from_bit | to_bit | count) & 7) == 0;
    for (size_t row = 0; row < (size_t)area->height; row++) {
        if (whole_bytes) {
            memcpy(to + row * display->stride, from + row * stride, (size_t)(count >> 3));
        } else {
            copy_bits(to + row * display->stride, to_bit & 7, from + row * stride, from_bit & 7,
                      count);
        }
    }
}
