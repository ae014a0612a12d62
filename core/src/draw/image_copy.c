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

/* The four bytes that start `skip` bytes (0 to 4) into two words that follow each other. */
VIT_INLINE uint32_t straddle(uint32_t first, uint32_t second, unsigned skip)
{
    const union {
        uint16_t number;
        uint8_t low_byte_first;
    } order = {1};
    const unsigned shift = 4 * skip, rest = 16 - shift;
    return order.low_byte_first ? first >> shift >> shift | second << rest << rest
                                : first << shift << shift | second >> rest >> rest;
}

/* Loads only aligned words, from `skip` bytes before `from` on. */
VIT_TEMPLATE void shift_words(unsigned skip, uint8_t *to, const uint8_t *from, unsigned bit,
                              size_t count)
{
    const vit_word *source = (const vit_word *)(const void *)(from - skip);
    vit_word *word = (vit_word *)(void *)to, *end = word + count;
    uint32_t first = *source++;
    if (bit == 0) {
        for (; word != end; first = *source++) {
            *word++ = straddle(first, *source, skip);
        }
        return;
    }
    const uint32_t low_bits = (0xFFU >> (8 - bit)) * UINT32_C(0x01010101);
    for (; word != end; first = *source++) {
        const uint32_t these = straddle(first, *source, skip),
                       next = straddle(first, *source, skip + 1);
        *word++ = (these << bit & ~low_bits) | (next >> (8 - bit) & low_bits);
    }
}

static void shift_bytes(uint8_t *to, const uint8_t *from, unsigned bit, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        to[i] = (uint8_t)read_bits(from + i, bit, 8);
    }
}

/* Copies bytes that start at bit `bit` from the top of `from`. memcpy goes byte by byte unless both
 * sides are aligned, so the middle is shifted into place a word at a time. */
static void copy_bytes(uint8_t *to, const uint8_t *from, unsigned bit, size_t count)
{
    if (bit == 0 && (!VIT_FAST || (vit_is_aligned(to) && vit_is_aligned(from)))) {
        memcpy(to, from, count);
        return;
    }
    size_t done = 0;
    if (VIT_FAST && count >= 24) {
        /* Enough is left at each end that no load reaches outside the row. */
        done = (size_t)(0 - (uintptr_t)to) & 3;
        const unsigned skip = (uintptr_t)(from + done) & 3;
        done += skip > done ? 4 : 0;
        shift_bytes(to, from, bit, done);
        const size_t words = (count - done + skip) / 4 - 1;
        if (skip == 0) {
            shift_words(0, to + done, from + done, bit, words);
        } else if (skip == 1) {
            shift_words(1, to + done, from + done, bit, words);
        } else if (skip == 2) {
            shift_words(2, to + done, from + done, bit, words);
        } else {
            shift_words(3, to + done, from + done, bit, words);
        }
        done += 4 * words;
    }
    shift_bytes(to + done, from + done, bit, count - done);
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
    copy_bytes(to, from, from_bit, whole);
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
            copy_bytes(to + row * display->stride, from + row * stride, 0, (size_t)(count >> 3));
        } else {
            copy_bits(to + row * display->stride, to_bit & 7, from + row * stride, from_bit & 7,
                      count);
        }
    }
}
