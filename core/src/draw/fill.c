/* Filling a box of a buffer, a word at a time where it can. */
#include "paint.h"

#define EVERY_BYTE UINT32_C(0x01010101)

void vit_plot(const vit_display *display, uint32_t position)
{
    vit_merge_pixel(VIT_FORMATS, display->pixels, position, display->format->bits,
                    display->pen.replace, display->pen.pattern);
}

/* Stores `count` words. The tail goes by its binary digits, which is quicker than a loop. */
VIT_INLINE void store_words(vit_word *word, size_t count, uint32_t value)
{
    if (count & 1) {
        *word++ = value;
    }
    if (count & 2) {
        word[0] = word[1] = value;
        word += 2;
    }
    if (count & 4) {
        word[0] = word[1] = word[2] = word[3] = value;
        word += 4;
    }
    count >>= 3;
    if (count != 0) {
        do {
            word[0] = word[1] = word[2] = word[3] = word[4] = word[5] = word[6] = word[7] = value;
            word += 8;
        } while (--count != 0);
    }
}

/* Each byte from `at` up to `end`, at least one, becomes (old & keep) ^ flip. `flip` holds four
 * bytes that repeat, the first lowest. */
VIT_APART void blend_run(uint8_t *at, const uint8_t *end, uint32_t keep, uint32_t flip)
{
    do {
        if (!VIT_IS_8_BIT && vit_is_aligned(at) && end - at >= 4) {
            const uint32_t value = vit_in_memory_order(flip);
            const size_t count = (size_t)(end - at) / 4;
            vit_word *word = (vit_word *)(void *)at;
            at += 4 * count;
            if (VIT_HAS(VIT_ROW_FORMATS & ~VIT_FORMATS_RGB565) && keep == 0) {
                store_words(word, count, value);
                continue;
            }
            do {
                *word = (*word & keep) ^ value;
            } while (++word != (vit_word *)(void *)at);
        } else {
            *at = (uint8_t)((*at & keep) ^ flip);
            at++;
            if (VIT_HAS(VIT_WIDE_FORMATS)) {
                flip = flip >> 8 | flip << 24;
            }
        }
    } while (at != end);
}

void vit_fill_pages(vit_display *display, const vit_box *at)
{
    uint8_t *page = vit_page_at(display, at->left, at->top);
    const size_t width = (size_t)(at->right - at->left) + 1;
    unsigned pages =
        ((unsigned)at->bottom >> VIT_PAGE_SHIFT) - ((unsigned)at->top >> VIT_PAGE_SHIFT);
    for (uint8_t mask = (uint8_t)(0 - vit_bit((unsigned)at->top));; mask = 0xFF) {
        if (pages == 0) {
            mask &= (uint8_t)(2 * vit_bit((unsigned)at->bottom) - 1);
        }
        const uint8_t keep = (uint8_t) ~(mask & display->pen.replace);
        const uint8_t flip = mask & (uint8_t)display->pen.pattern;
        if (VIT_IS_8_BIT) {
            for (uint8_t *byte = page; byte != page + width; byte++) {
                *byte = (*byte & keep) ^ flip;
            }
        } else {
            blend_run(page, page + width, keep * EVERY_BYTE, flip * EVERY_BYTE);
        }
        if (pages-- == 0) {
            return;
        }
        page += display->stride;
    }
}

/* Formats of 1, 2, 4 and 8 bits. */
void vit_fill_narrow(vit_display *display, const vit_box *at)
{
    const vit_pen *pen = &display->pen;
    const unsigned bits = display->format->bits;
    const uint32_t start = (uint32_t)at->left * bits, end = ((uint32_t)at->right + 1) * bits;
    const size_t first = (size_t)(start >> 3), last = (size_t)(end >> 3);
    uint8_t head = (uint8_t)(0xFFU >> (start & 7)), tail = (uint8_t) ~(0xFFU >> (end & 7));
    if (first == last) {
        head &= tail;
        tail = 0;
    }
    const size_t whole = head == 0xFF ? first : first + 1;
    for (int y = at->top; y <= at->bottom; y++) {
        uint8_t *row = display->pixels + (size_t)y * display->stride;
        if (head != 0xFF) {
            vit_merge(row + first, head, pen->replace, (vit_byte)pen->pattern);
        }
        if (whole < last) {
            blend_run(row + whole, row + last, pen->replace ? 0 : UINT32_MAX, pen->pattern);
        }
        if (tail != 0) {
            vit_merge(row + last, tail, pen->replace, (vit_byte)pen->pattern);
        }
    }
}

/* Four bytes of a pattern that repeats after three, moved on by one byte, or by four. */
VIT_INLINE uint32_t next_of_three(uint32_t pattern)
{
    return pattern >> 8 | pattern >> 8 << 24;
}

/* blend_run for a pattern of three bytes, which may be empty. */
VIT_APART void blend_triples(uint8_t *at, const uint8_t *end, uint8_t keep, uint32_t flip)
{
    for (; at != end; at++, flip = next_of_three(flip)) {
        if (!VIT_IS_8_BIT && vit_is_aligned(at) && end - at >= 12) {
            const uint32_t first = vit_in_memory_order(flip);
            const uint32_t second = vit_in_memory_order(next_of_three(flip));
            const uint32_t third = vit_in_memory_order(next_of_three(next_of_three(flip)));
            for (const uint8_t *last = end - 12; at <= last; at += 12) {
                vit_word *word = (vit_word *)(void *)at;
                word[0] = keep ? word[0] ^ first : first;
                word[1] = keep ? word[1] ^ second : second;
                word[2] = keep ? word[2] ^ third : third;
            }
            if (at == end) {
                return;
            }
        }
        *at = (uint8_t)((*at & keep) ^ flip);
    }
}

/* Formats of 12 and 24 bits. */
void vit_fill_triples(vit_display *display, const vit_box *at)
{
    const unsigned bits = display->format->bits;
    const uint32_t width = (uint32_t)(at->right - at->left + 1) * bits;
    for (int y = at->top; y <= at->bottom; y++) {
        uint32_t start = vit_position(display, at->left, y), end = start + width;
        if (start & 4) {
            vit_plot(display, start);
            start += bits;
        }
        if (end & 4) {
            end -= bits;
            vit_plot(display, end);
        }
        blend_triples(display->pixels + (start >> 3), display->pixels + (end >> 3),
                      (uint8_t)~display->pen.replace, display->pen.pattern);
    }
}

VIT_APART void fill_halves(const vit_display *display, const vit_box *at)
{
    const uint32_t value = vit_pen_word(display);
    const size_t size = 2 * (size_t)(at->right - at->left + 1);
    uint8_t *row = vit_half_at(display, at->left, at->top);
    for (int rows = at->bottom - at->top;; row += display->stride) {
        /* Whichever end is not on a word is covered by these two. */
        vit_store_half(row, value);
        vit_store_half(row + size - 2, value);
        const size_t head = (uintptr_t)row & 2;
        store_words((vit_word *)(void *)(row + head), (size - head) / 4, value);
        if (--rows < 0) {
            return;
        }
    }
}

/* Formats of 16 and 32 bits. */
void vit_fill_wide(vit_display *display, const vit_box *at)
{
    if (vit_uses(display, VIT_HALVES)) {
        fill_halves(display, at);
        return;
    }
    const size_t size = display->format->bits / 8U;
    for (int y = at->top; y <= at->bottom; y++) {
        uint8_t *row = display->pixels + (size_t)y * display->stride;
        blend_run(row + (size_t)at->left * size, row + ((size_t)at->right + 1) * size,
                  display->pen.replace ? 0 : UINT32_MAX, display->pen.pattern);
    }
}
