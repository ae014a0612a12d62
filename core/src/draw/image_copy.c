#include "image_copy.h"

#include "../mem.h"

static void copy_pages(const vit_display *display, const vit_rect *area, const vit_image *image,
                       int x, int y)
{
    const size_t width = (size_t)area->width;
    for (int done = 0; done < area->height;) {
        /* As many rows as stay within one page on both sides. */
        const int from_row = (y + done) & 7, to_row = (area->y + done) & 7;
        const int rows =
            vit_lower(VIT_PAGE_ROWS - vit_higher(from_row, to_row), area->height - done);
        const uint8_t *from =
            image->pixels + (size_t)((y + done) >> VIT_PAGE_SHIFT) * (size_t)image->width + x;
        uint8_t *to = display->pixels +
                      (size_t)((area->y + done) >> VIT_PAGE_SHIFT) * display->stride + area->x;
        if (rows == VIT_PAGE_ROWS) {
            memcpy(to, from, width);
        } else {
            const unsigned mask = ((1U << rows) - 1) << to_row;
            for (size_t i = 0; i < width; i++) {
                vit_merge(to + i, (vit_byte)mask, 0xFF, (vit_byte)(from[i] >> from_row << to_row));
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

/* The four bytes that start `shift` bits (8 to 24) into two words that follow each other. */
VIT_INLINE uint32_t straddle(uint32_t first, uint32_t second, unsigned shift)
{
    return vit_is_little_endian() ? first >> shift | second << (32 - shift)
                                  : first << shift | second >> (32 - shift);
}

/* memcpy goes byte by byte unless both sides are aligned, so the middle
 * is loaded from aligned words and shifted into place. */
VIT_APART void copy_bytes(uint8_t *to, const uint8_t *from, size_t count)
{
    const uint8_t *end = to + count;
    if (!VIT_IS_8_BIT && count >= 12) {
        while (!vit_is_aligned(to)) {
            *to++ = *from++;
        }
        vit_word *word = (vit_word *)(void *)to;
        const unsigned skip = (uintptr_t)from & 3;
        const vit_word *source = (const vit_word *)(const void *)(from - skip);
        if (skip == 0) {
            size_t rest = (size_t)(end - to) & ~(size_t)3;
            word += rest / 4;
            do {
                rest -= 4;
                *(vit_word *)(void *)(to + rest) = *(const vit_word *)(const void *)(from + rest);
            } while (rest != 0);
        } else {
            /* No load reaches outside the row: the first word is put together from its bytes. */
            uint32_t first = 0;
            for (unsigned i = 4; i-- > skip;) {
                first |= (uint32_t)from[i - skip] << 8 * i;
            }
            first = vit_in_memory_order(first);
            const vit_word *last = word + ((size_t)(end - to) + skip) / 4 - 1;
            do {
                const uint32_t second = *++source;
                *word++ = straddle(first, second, 8 * skip);
                first = second;
            } while (word != last);
        }
        from += (uint8_t *)word - to;
        to = (uint8_t *)word;
    }
    while (to != end) {
        *to++ = *from++;
    }
}

/* Copies `count` bits. Both rows count bits from the top of their first byte. */
static void copy_bits(uint8_t *to, unsigned to_bit, const uint8_t *from, unsigned from_bit,
                      uint32_t count)
{
    if (to_bit != 0) {
        const unsigned head = (unsigned)vit_min((int32_t)count, (int32_t)(8 - to_bit)),
                       below = 8 - to_bit - head;
        vit_merge(to++, (vit_byte)(((1U << head) - 1) << below), 0xFF,
                  (vit_byte)(read_bits(from, from_bit, head) << below));
        from += (from_bit + head) >> 3;
        from_bit = (from_bit + head) & 7;
        count -= head;
    }
    const size_t whole = (size_t)(count >> 3);
    if (from_bit == 0) {
        copy_bytes(to, from, whole);
    } else {
        for (size_t i = whole; i-- > 0;) {
            to[i] = (uint8_t)(((unsigned)from[i] << 8 | from[i + 1]) >> (8 - from_bit));
        }
    }
    const unsigned tail = count & 7;
    if (tail != 0) {
        vit_merge(to + whole, (vit_byte)(0xFF00U >> tail & 0xFF), 0xFF,
                  (vit_byte)(read_bits(from + whole, from_bit, tail) << (8 - tail)));
    }
}

/* Copies `count` bytes, each `from_step` and `to_step` after the last. */
VIT_APART void scatter(uint8_t *to, const uint8_t *from, int to_step, size_t from_step, int count)
{
    for (;; to += to_step, from += from_step) {
        *to = *from;
        if (--count == 0) {
            return;
        }
    }
}

VIT_APART void copy_turned(const vit_display *display, const vit_box *at, const uint8_t *from,
                           size_t stride)
{
    const int size = display->format->bits / 8;
    const int across = at->right - at->left + 1, down = at->bottom - at->top + 1;
    vit_cursor place;
    vit_place_cursor(display, at, &place);
    const int step = place.right_x * size + place.right_y * (int)display->stride;
    for (int row = 0; row < (place.right_x ? down : across); row++, from += stride) {
        uint8_t *to = display->pixels + (size_t)(place.y + row * place.down_y) * display->stride +
                      (size_t)(place.x + row * place.down_x) * (size_t)size;
        for (int i = 0; i < size; i++) {
            scatter(to + i, from + i, step, (size_t)size, place.right_x ? across : down);
        }
    }
}

bool vit_copy_image(const vit_display *display, const vit_box *at, const vit_image *image, int x,
                    int y)
{
    const unsigned bits = image->format->bits;
    const bool whole_bytes = !VIT_HAS(VIT_GRAY_FORMATS | VIT_FORMATS_RGB444) || bits % 8 == 0;
    if (display->turning && !whole_bytes) {
        return false;
    }
    if (vit_uses(display, VIT_PAGES)) {
        const vit_rect area = vit_rect_of(at);
        copy_pages(display, &area, image, x, y);
        return true;
    }
    const uint32_t from_bit = (uint32_t)x * bits, to_bit = vit_position(display, at->left, at->top);
    const uint32_t count = (uint32_t)(at->right - at->left + 1) * bits;
    const size_t stride = vit_format_stride(image->format, image->width);
    const uint8_t *from = image->pixels + (size_t)y * stride + (from_bit >> 3);
    if (display->turning) {
        copy_turned(display, at, from, stride);
        return true;
    }
    uint8_t *to = display->pixels + (to_bit >> 3);
    for (int rows = at->bottom - at->top;; to += display->stride, from += stride) {
        if (whole_bytes) {
            copy_bytes(to, from, (size_t)(count >> 3));
        } else {
            copy_bits(to, to_bit & 7, from, from_bit & 7, count);
        }
        if (--rows < 0) {
            return true;
        }
    }
}
