/* Filling a rectangle of a buffer, a word at a time where it can. */
#include "layout.h"

#define EVERY_BYTE UINT32_C(0x01010101)

static uint8_t *align_down(uint8_t *at)
{
    return at - ((uintptr_t)at & (sizeof(vit_word) - 1));
}

/* Each word from `from` to `to` becomes (old & keep) ^ flip. */
VIT_TEMPLATE void blend_words(uint8_t *from, const uint8_t *to, uint32_t keep, uint32_t flip)
{
    vit_word *word = (vit_word *)(void *)from;
    const vit_word *end = (const vit_word *)(const void *)to;
    if (keep == 0) {
        for (size_t eights = (size_t)(end - word) / 8; eights > 0; eights--, word += 8) {
            word[0] = word[1] = word[2] = word[3] = word[4] = word[5] = word[6] = word[7] = flip;
        }
        while (word != end) {
            *word++ = flip;
        }
    }
    for (; word != end; word++) {
        *word = (*word & keep) ^ flip;
    }
}

/* The same for bytes at any alignment. */
VIT_TEMPLATE void blend_bytes(uint8_t *at, uint8_t *end, uint8_t keep, uint8_t flip)
{
    if (VIT_FAST && end - at >= 4) {
        for (; !vit_is_aligned(at); at++) {
            *at = (*at & keep) ^ flip;
        }
        blend_words(at, align_down(end), keep * EVERY_BYTE, flip * EVERY_BYTE);
        at = align_down(end);
    }
    for (; at != end; at++) {
        *at = (*at & keep) ^ flip;
    }
}

void vit_fill_pages(const vit_display *display, vit_brush brush, const vit_rect *area)
{
    const unsigned top = (uint16_t)area->y, width = (uint16_t)area->width;
    uint8_t *page = display->pixels + (top >> VIT_PAGE_SHIFT) * display->stride + (uint16_t)area->x;
    const unsigned value = 0U - (unsigned)vit_brush_pixel(brush),
                   keep = 0U - (unsigned)(brush & VIT_BRUSH_XOR);
    unsigned mask = 0xFFU << (top & 7);
    for (unsigned rows = (top & 7) + (uint16_t)area->height;; rows -= VIT_PAGE_ROWS) {
        if (rows < VIT_PAGE_ROWS) {
            mask &= ~(0xFFU << rows);
        }
        blend_bytes(page, page + width, (uint8_t)(keep | ~mask), (uint8_t)(value & mask));
        if (rows <= VIT_PAGE_ROWS) {
            return;
        }
        page += display->stride;
        mask = 0xFF;
    }
}

/* Formats of 1, 2, 4 and 8 bits. */
void vit_fill_packed(const vit_display *display, vit_brush brush, const vit_rect *area)
{
    const unsigned bits = display->format->bits, keep = brush & VIT_BRUSH_XOR ? 0xFF : 0;
    uint32_t value = vit_brush_pixel(brush);
    for (unsigned filled = bits; filled < 8; filled *= 2) {
        value |= value << filled;
    }
    const uint32_t start = (uint32_t)area->x * bits, end = start + (uint32_t)area->width * bits;
    const size_t first = (size_t)(start >> 3), last = (size_t)(end >> 3);
    unsigned head = 0xFFU >> (start & 7), tail = ~(0xFFU >> (end & 7)) & 0xFF;
    if (first == last) {
        head &= tail;
        tail = 0;
    }
    const size_t whole = head == 0xFF ? first : first + 1, stride = display->stride;
    size_t offset = (size_t)area->y * stride;
    for (int rows = area->height; rows > 0; rows--, offset += stride) {
        uint8_t *row = display->pixels + offset;
        if (head != 0xFF) {
            vit_merge(row + first, head, keep, value);
        }
        if (whole < last) {
            blend_bytes(row + whole, row + last, (uint8_t)keep, (uint8_t)value);
        }
        if (tail != 0) {
            vit_merge(row + last, tail, keep, value);
        }
    }
}

/* Every wide format repeats after three words. */
#define PERIOD 12

typedef struct byte_pattern {
    uint8_t bytes[PERIOD + sizeof(vit_word)];
    /* The same from byte `phase` on. */
    union {
        uint8_t bytes[PERIOD];
        uint32_t words[PERIOD / sizeof(vit_word)];
    } shifted;
    size_t phase;
} byte_pattern;

static void make_pattern(byte_pattern *pattern, const vit_canvas *canvas)
{
    uint32_t value = canvas->value;
    size_t period = canvas->bits >> 3;
    if (canvas->bits == 12) {
        value = vit_swap_ends(value << 12 | value, 24);
        period = 3;
    }
    for (size_t i = 0; i < period; i++, value >>= 8) {
        pattern->bytes[i] = (uint8_t)value;
    }
    for (size_t i = period; i < sizeof pattern->bytes; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): a wide pixel has a byte */
        pattern->bytes[i] = pattern->bytes[i - period];
    }
    pattern->phase = SIZE_MAX;
}

/* At least a word's worth of bytes. */
VIT_TEMPLATE void repeat_pattern(bool flips, byte_pattern *pattern, uint8_t *at, const uint8_t *end)
{
    const uint8_t *from = pattern->bytes;
    for (; !vit_is_aligned(at); at++, from++) {
        *at = flips ? *at ^ *from : *from;
    }
    if (pattern->phase != (size_t)(from - pattern->bytes)) {
        pattern->phase = (size_t)(from - pattern->bytes);
        for (size_t i = 0; i < PERIOD; i++) {
            pattern->shifted.bytes[i] = from[i];
        }
    }
    const uint32_t a = pattern->shifted.words[0], b = pattern->shifted.words[1];
    const uint32_t c = pattern->shifted.words[2];
    for (; !flips && end - at >= 2 * PERIOD; at += 2 * PERIOD) {
        vit_word *word = (vit_word *)(void *)at;
        word[0] = word[3] = a;
        word[1] = word[4] = b;
        word[2] = word[5] = c;
    }
    for (; end - at >= PERIOD; at += PERIOD) {
        vit_word *word = (vit_word *)(void *)at;
        word[0] = flips ? word[0] ^ a : a;
        word[1] = flips ? word[1] ^ b : b;
        word[2] = flips ? word[2] ^ c : c;
    }
    for (from = pattern->shifted.bytes; at != end; at++, from++) {
        *at = flips ? *at ^ *from : *from;
    }
}

/* Fewer pixels than this are not worth a pattern. */
#define FEW_PIXELS 6

VIT_TEMPLATE void plot_columns(const vit_canvas *canvas, int left, int width, const vit_rect *area)
{
    const unsigned top = (unsigned)area->y, bottom = top + (unsigned)area->height;
    for (unsigned x = (unsigned)left; x < (unsigned)(left + width); x++) {
        for (unsigned y = top; y < bottom; y++) {
            vit_plot(canvas, x, y);
        }
    }
}

VIT_APART void plot_area(const vit_canvas *canvas, int left, int width, const vit_rect *area)
{
    VIT_FOR_BITS(*canvas, plot_columns, left, width, area);
}

/* For 16 and 32 bits, where no pixel straddles two words. */
VIT_APART void fill_aligned(const vit_canvas *canvas, const vit_rect *area)
{
    const size_t size = canvas->bits >> 3, count = (size_t)area->width * size,
                 stride = canvas->stride;
    const uint32_t value = size == 2 ? canvas->value << 16 | canvas->value : canvas->value;
    const union {
        uint8_t bytes[sizeof(vit_word)];
        uint32_t word;
    } pixels = {
        {(uint8_t)value, (uint8_t)(value >> 8), (uint8_t)(value >> 16), (uint8_t)(value >> 24)}};
    const unsigned keep = canvas->keep;
    uint8_t *first = canvas->pixels + (size_t)area->y * stride + (size_t)area->x * size;
    for (size_t offset = 0, rows = (size_t)area->height; rows > 0; rows--, offset += stride) {
        uint8_t *at = first + offset, *end = at + count;
        if (!vit_is_aligned(at)) {
            vit_merge(at++, 0xFF, keep, value);
            vit_merge(at++, 0xFF, keep, value >> 8);
        }
        if (!vit_is_aligned(end)) {
            vit_merge(--end, 0xFF, keep, value >> 8);
            vit_merge(--end, 0xFF, keep, value);
        }
        blend_words(at, end, keep * EVERY_BYTE, pixels.word);
    }
}

/* Formats of 12, 16, 24 and 32 bits. */
void vit_fill_wide(const vit_display *display, vit_brush brush, const vit_rect *area)
{
    const vit_canvas canvas =
        vit_canvas_of(display->format, display->pixels, display->stride, brush);
    const uintptr_t alignment = (uintptr_t)canvas.pixels | canvas.stride;
    if (VIT_FAST && canvas.bits % 16 == 0 && (alignment & (canvas.bits / 8 - 1)) == 0) {
        fill_aligned(&canvas, area);
        return;
    }
    int left = area->x, right = area->x + area->width;
    if (area->width < FEW_PIXELS) {
        plot_area(&canvas, left, area->width, area);
        return;
    }
    if (canvas.bits == 12 && left & 1) {
        plot_area(&canvas, left++, 1, area);
    }
    if (canvas.bits == 12 && right & 1) {
        plot_area(&canvas, --right, 1, area);
    }
    byte_pattern pattern;
    make_pattern(&pattern, &canvas);
    const size_t count = (size_t)((uint32_t)(right - left) * canvas.bits >> 3);
    size_t offset = (size_t)area->y * canvas.stride + (size_t)((uint32_t)left * canvas.bits >> 3);
    for (int rows = area->height; rows > 0; rows--, offset += canvas.stride) {
        uint8_t *at = canvas.pixels + offset;
        if (canvas.keep) {
            repeat_pattern(true, &pattern, at, at + count);
        } else {
            repeat_pattern(false, &pattern, at, at + count);
        }
    }
}
