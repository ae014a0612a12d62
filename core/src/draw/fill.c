/* Filling a box: in a buffer a word at a time where it can, and with none through the driver. */
#include "page_pen.h"

#define EVERY_BYTE UINT32_C(0x01010101)

vit_pixel vit_pen_pixel(const vit_display *display)
{
    /* A new pen has every bit of VIT_WHITE set, whatever the format. */
    const vit_pixel top = VIT_WHITE >> (24 - vit_lower((int)vit_bits_of(display), 24));
    return display->pen.mode == VIT_MODE_CLEAR ? 0 : display->pen.pixel & top;
}

void vit_fill_direct(vit_display *display, const vit_box *at)
{
    if (vit_direct_allows(display)) {
        const vit_rect area = vit_rect_of(at);
        const vit_surface *surface = display->panel->driver->direct;
        display->status = (int8_t)surface->fill(display, &area, vit_pen_pixel(display));
    }
}

void vit_plot(const vit_display *display, uint32_t position)
{
    vit_merge_pixel(VIT_FORMATS, display->pixels, position, vit_bits_of(display),
                    display->pen.replace, display->pen.pattern);
}

#define BLOCK_WORDS 4

/* Returns the word after the block. A Cortex-M can store several registers in one instruction, but
 * GCC does not when it is asked for small code. */
VIT_INLINE vit_word *store_block(vit_word *word, uint32_t value, uint32_t copy)
{
#if defined(__GNUC__) && !defined(__clang__) && defined(__thumb__)
    const uint64_t pair = (uint64_t)copy << 32 | value;
    __asm__ volatile("stmia %0!, {%1, %H1}\n\tstmia %0!, {%1, %H1}"
                     : "+&l"(word)
                     : "l"(pair)
                     : "memory");
    return word;
#else
    word[0] = word[2] = value;
    word[1] = word[3] = copy;
    return word + BLOCK_WORDS;
#endif
}

/* Stores the words up to `end`. The last block overlaps the one before, which is quicker than
 * counting what is left. */
VIT_INLINE void store_words(vit_word *word, vit_word *end, uint32_t value)
{
    if (VIT_IS_8_BIT || (uintptr_t)end - (uintptr_t)word < BLOCK_WORDS * sizeof *word) {
        while (word != end) {
            *word++ = value;
        }
        return;
    }
    uint32_t copy = value;
    end -= BLOCK_WORDS;
    VIT_HIDE(copy);
    VIT_HIDE(end);
    do {
        word = store_block(word, value, copy);
    } while (word < end);
    store_block(end, value, copy);
}

VIT_INLINE vit_word *next_word(uint8_t *half)
{
    return (vit_word *)(((uintptr_t)half + 2) >> 2 << 2);
}

void vit_store_halves(uint8_t *first, uint8_t *last, uint32_t word)
{
    /* Whichever end is not on a word is covered by these two. */
    vit_store_half(first, word);
    vit_store_half(last, word);
    store_words(next_word(first), next_word(last), word);
}

/* Paints the `mask` bits of a byte in each of that many rows. */
VIT_APART void merge_column(const vit_display *display, uint8_t *at, vit_byte mask, int rows)
{
    const vit_byte clear = mask & display->pen.replace,
                   flip = mask & (vit_byte)display->pen.pattern;
    for (const size_t stride = display->stride;; at += stride) {
        *at = (uint8_t)((*at & ~clear) ^ flip);
        if (--rows == 0) {
            return;
        }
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
                store_words(word, word + count, value);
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

/* For an AVR, which would shift them together bit by bit. */
VIT_INLINE void store_bits(vit_page_bits *bits, vit_byte set, vit_byte flip, vit_byte row)
{
    uint8_t *bytes = (uint8_t *)bits;
    bytes[0] = (uint8_t)set;
    bytes[1] = (uint8_t)flip;
    bytes[2] = (uint8_t)row;
}

void vit_place_pen(vit_page_pen *pen, const vit_display *display, int x, int y)
{
    pen->stride = display->stride;
    pen->at = vit_page_at(display, x, y);
    const vit_byte set = display->pen.replace, flip = set ^ (vit_byte)display->pen.pattern;
    if (VIT_IS_8_BIT) {
        const vit_byte row = vit_bit((unsigned)y);
        store_bits(&pen->first, set & 1, flip & 1, 1);
        store_bits(&pen->bits, set & row, flip & row, row);
    } else {
        pen->first = (vit_page_bits)1 << VIT_ROW_SHIFT |
                     (vit_page_bits)(flip & 1) << VIT_FLIP_SHIFT | (set & 1);
        pen->bits = pen->first << (y & 7);
    }
}

void vit_fill_pages(vit_display *display, const vit_box *at)
{
    VIT_INDEXED(display);
    VIT_INDEXED(at);
    const vit_byte above = (vit_byte)at->top & 7;
    const size_t width = (size_t)(at->right - at->left) + 1;
    int rows = at->bottom - at->top + (int)above;
    uint8_t *page = vit_page_at(display, at->left, at->top);
    for (vit_byte mask = (uint8_t)(0xFFU << above);; mask = 0xFF) {
        rows -= VIT_PAGE_ROWS;
        if (rows < 0) {
            mask = (vit_byte)(mask & 0xFFU >> (vit_byte)~rows);
        }
        const vit_byte clear = mask & display->pen.replace;
        const vit_byte flip = mask & (vit_byte)display->pen.pattern;
        if (VIT_IS_8_BIT) {
            uint8_t *byte = page;
            size_t count = width;
            uint8_t keep = (uint8_t)~clear;
            VIT_HIDE(keep);
            do {
                VIT_HIDE(count);
                *byte = (uint8_t)((*byte & keep) ^ flip);
                byte++;
            } while (--count != 0);
        } else {
            blend_run(page, page + width, ~(clear * EVERY_BYTE), flip * EVERY_BYTE);
        }
        if (rows < 0) {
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
    const size_t first = (size_t)(start >> 3);
    size_t last = (size_t)(end >> 3);
    uint8_t head = (uint8_t)(0xFFU >> (start & 7)), tail = (uint8_t) ~(0xFFU >> (end & 7));
    if (first == last) {
        head &= tail;
        tail = 0;
    }
    const size_t whole = head == 0xFF ? first : first + 1;
    uint8_t *row = display->pixels + (size_t)at->top * display->stride;
    int rows = at->bottom - at->top + 1;
    if (head != 0xFF) {
        merge_column(display, row + first, head, rows);
    }
    if (tail != 0 || whole + 1 == last) {
        merge_column(display, row + last - !tail, tail ? tail : 0xFF, rows);
        last -= !tail;
    }
    for (; whole < last; row += display->stride) {
        blend_run(row + whole, row + last, pen->replace ? 0 : UINT32_MAX, pen->pattern);
        if (--rows == 0) {
            return;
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
    const uint32_t down = vit_position(display, 0, 1);
    uint32_t row = vit_position(display, at->left, at->top);
    for (int rows = at->bottom - at->top; rows >= 0; rows--, row += down) {
        uint32_t start = row, end = start + width;
        if (width == bits) {
            vit_plot(display, start);
            continue;
        }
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

VIT_INLINE void fill_halves(const vit_display *display, const vit_box *at)
{
    const size_t to_last = 2 * (size_t)(at->right - at->left);
    uint8_t *row = vit_half_at(display, at->left, at->top);
    for (int rows = at->bottom - at->top;; row += display->stride) {
        if (to_last <= 2) {
            vit_store_half(row, vit_pen_word(display));
            vit_store_half(row + to_last, vit_pen_word(display));
        } else {
            vit_store_halves(row, row + to_last, vit_pen_word(display));
        }
        if (--rows < 0) {
            return;
        }
    }
}

VIT_APART void blend_rows(const vit_display *display, const vit_box *at)
{
    const size_t size = vit_bits_of(display) / 8U;
    uint8_t *row = display->pixels + (size_t)at->top * display->stride + (size_t)at->left * size;
    for (int rows = at->bottom - at->top;; row += display->stride) {
        blend_run(row, row + (size_t)(at->right - at->left + 1) * size,
                  display->pen.replace ? 0 : UINT32_MAX, display->pen.pattern);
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
    } else if (vit_uses(display, VIT_DIRECT)) {
        vit_fill_direct(display, at);
    } else {
        blend_rows(display, at);
    }
}
