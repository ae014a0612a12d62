/* Images that are already in the buffer's format. */
#include "../mem.h"
#include "image_convert.h"

#define HAS_SHARED_BYTES VIT_HAS(VIT_GRAY_FORMATS | VIT_FORMATS_RGB444)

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

/* Copies `count` bytes, each `to_step` and `from_step` after the last. */
VIT_APART void scatter(uint8_t *to, const uint8_t *from, int to_step, size_t from_step, int count)
{
    *to = *from;
    count -= 2;
    if (count >= 0) {
        do {
            to += to_step;
            from += from_step;
            *to = *from;
        } while (--count >= 0);
    }
}

/* Rows of an image, and where they go. */
typedef struct block {
    uint8_t *to;
    const uint8_t *from;
    size_t to_stride, from_stride;
    int rows;
} block;

VIT_INLINE vit_word *word_at(const uint8_t *row, int offset)
{
    return (vit_word *)(uintptr_t)(row + offset);
}

/* Makes words from aligned ones, in which they start `shift` bits late. */
VIT_APART void shift_words(uint8_t *to, const uint8_t *from, int offset, unsigned shift)
{
    uint32_t second = *word_at(from, offset + 4);
    do {
        VIT_HIDE(offset);
        const uint32_t first = *word_at(from, offset);
        *word_at(to, offset) = straddle(first, second, shift);
        second = first;
    } while ((offset -= 4) >= 0);
}

VIT_APART void copy_words(const block *part, size_t size, unsigned shift)
{
    uint8_t *to = part->to;
    int rows = part->rows - 1;
    for (const uint8_t *from = part->from;; to += part->to_stride, from += part->from_stride) {
        int offset = (int)size - 4;
        if (shift != 0) {
            shift_words(to, from, offset, shift);
        } else {
            do {
                VIT_HIDE(offset);
                *word_at(to, offset) = *word_at(from, offset);
            } while ((offset -= 4) >= 0);
        }
        if (--rows < 0) {
            return;
        }
    }
}

/* Copies `size` bytes of rows that are all aligned alike. memcpy goes byte by byte unless both
 * sides are aligned, so the middle is loaded from aligned words and shifted into place. No load
 * reaches outside a row. */
VIT_INLINE void copy_alike(const block *part, size_t size)
{
    size_t head = -(uintptr_t)part->to & 3, middle = 0;
    const unsigned skip = (uintptr_t)(part->from + head) & 3;
    head += head < skip ? 4 : 0;
    if (!VIT_IS_8_BIT && size >= head + 8) {
        middle = (size - head - (-skip & 3)) & ~(size_t)3;
        copy_words(&(block){part->to + head, part->from + head - skip, part->to_stride,
                            part->from_stride, part->rows},
                   middle, 8 * skip);
    }
    for (size_t i = 0; (i += i == head ? middle : 0) < size; i++) {
        scatter(part->to + i, part->from + i, (int)part->to_stride, part->from_stride, part->rows);
    }
}

/* Every fourth row is aligned alike, whatever the strides. */
static void copy_bytes(block *all, size_t size)
{
    const unsigned shift = VIT_IS_8_BIT || ((all->to_stride | all->from_stride) & 3) == 0 ? 0 : 2;
    for (int first = 0; first < vit_lower(all->rows, 1 << shift); first++) {
        copy_alike(&(block){all->to + (size_t)first * all->to_stride,
                            all->from + (size_t)first * all->from_stride, all->to_stride << shift,
                            all->from_stride << shift, ((all->rows - first - 1) >> shift) + 1},
                   size);
    }
}

/* Copies up to 8 bits of each row into one byte. Bits are counted from the top of a byte. */
static void copy_edge(const block *all, size_t offset, unsigned to_bit, unsigned from_bit,
                      unsigned count)
{
    const unsigned below = 8 - to_bit - count;
    for (size_t row = 0; row < (size_t)all->rows; row++) {
        const unsigned bits =
            read_bits(all->from + row * all->from_stride + offset, from_bit, count);
        vit_merge(all->to + row * all->to_stride + offset, (vit_byte)(((1U << count) - 1) << below),
                  0xFF, (vit_byte)(bits << below));
    }
}

/* Copies `count` bits of each row. */
static void copy_bits(block *all, unsigned to_bit, unsigned from_bit, uint32_t count)
{
    if (to_bit != 0) {
        const unsigned head = (unsigned)vit_min((int32_t)count, (int32_t)(8 - to_bit));
        copy_edge(all, 0, to_bit, from_bit, head);
        all->to++;
        all->from += (from_bit + head) >> 3;
        from_bit = (from_bit + head) & 7;
        count -= head;
    }
    const size_t whole = (size_t)(count >> 3);
    if (count & 7) {
        copy_edge(all, whole, 0, from_bit, count & 7);
    }
    if (from_bit == 0) {
        copy_bytes(all, whole);
        return;
    }
    for (size_t row = 0; row < (size_t)all->rows; row++) {
        const uint8_t *from = all->from + row * all->from_stride;
        uint8_t *to = all->to + row * all->to_stride;
        for (size_t i = whole; i-- > 0;) {
            to[i] = (uint8_t)(((unsigned)from[i] << 8 | from[i + 1]) >> (8 - from_bit));
        }
    }
}

/* How a row of 16-bit pixels is copied: backwards, and two parts at a time, which takes fewer
 * instructions. These are the bytes to the last first part, and from each first part to its second
 * in the image and in the buffer. */
typedef struct row_parts {
    int last, from_apart, to_apart;
    int to_step;
} row_parts;

/* `size` is a constant. */
VIT_INLINE void copy_parts(size_t size, uintptr_t to, const uint8_t *from, const row_parts *row)
{
    const uint8_t *second = from + row->from_apart;
    const uintptr_t apart = (uintptr_t)row->to_apart, step = (uintptr_t)row->to_step;
    int offset = row->last;
    do {
        VIT_HIDE(offset);
        VIT_HIDE(to);
        if (size == 1) {
            *(uint8_t *)to = from[offset];
            *(uint8_t *)(to + apart) = second[offset];
        } else {
            *(vit_half *)to = *(const vit_half *)(const void *)(from + offset);
            *(vit_half *)(to + apart) = *(const vit_half *)(const void *)(second + offset);
        }
        to -= step;
    } while ((offset -= 2) >= 0);
}

/* The parts are a pixel from each half of the row, which may overlap. */
VIT_APART void copy_aligned(uintptr_t to, const uint8_t *from, const row_parts *row)
{
    copy_parts(2, to, from, row);
}

/* The parts are a pixel's two bytes. */
VIT_APART void copy_unaligned(uintptr_t to, const uint8_t *from, const row_parts *row)
{
    copy_parts(1, to, from, row);
}

VIT_INLINE void copy_halves(const vit_display *display, const vit_steps *steps, const uint8_t *from,
                            size_t stride, const vit_bounds *bounds, bool aligned)
{
    const int step = vit_bytes_of(steps->right), span = (int)bounds->x.span;
    const int last = aligned ? span >> 1 : span, apart = span - last;
    const row_parts row = {2 * last, 2 * apart + !aligned, apart * step + !aligned, step};
    uintptr_t to = (uintptr_t)(display->pixels + (steps->first >> 3)) + (uintptr_t)(last * step);
    int rows = (int)bounds->y.span;
    do {
        (aligned ? copy_aligned : copy_unaligned)(to, from, &row);
        to += (uintptr_t)vit_bytes_of(steps->down);
        from += stride;
    } while (--rows >= 0);
}

/* Pixels of a row that lie alike in their bytes, both in the image and in the buffer. */
typedef struct alike_pixels {
    int to_step;
    size_t from_step;
    /* A pixel's bits in the buffer's next two bytes, and how far they move down on the way there,
     * counted from a byte higher. */
    unsigned mask, shift;
} alike_pixels;

/* scatter for pixels of less than a byte. */
VIT_APART void scatter_narrow(uintptr_t to, uintptr_t from, int count, const alike_pixels *pixels)
{
    const unsigned mask = pixels->mask >> 8, shift = pixels->shift;
    do {
        vit_merge((uint8_t *)to, (vit_byte)mask, (vit_byte)~0U,
                  (vit_byte)((unsigned)*(const uint8_t *)from << 8 >> shift));
        to += (uintptr_t)pixels->to_step;
        from += pixels->from_step;
    } while (--count != 0);
}

/* The same for pixels of 12 bits, which are always in two bytes. */
VIT_APART void scatter_twelve(uintptr_t to, uintptr_t from, int count, const alike_pixels *pixels)
{
    do {
        const uint8_t *source = (const uint8_t *)from;
        uint8_t *at = (uint8_t *)to;
        const uint32_t moved = ((uint32_t)source[0] << 8 | source[1]) << 8 >> pixels->shift;
        const unsigned old = (unsigned)at[0] << 8 | at[1];
        const unsigned both = old ^ ((old ^ (unsigned)moved) & pixels->mask);
        at[0] = (uint8_t)(both >> 8);
        at[1] = (uint8_t)both;
        to += (uintptr_t)pixels->to_step;
        from += pixels->from_step;
    } while (--count != 0);
}

/* Copies a row of pixels to positions that are `step` apart. */
VIT_INLINE void scatter_row(const vit_display *display, uint32_t position, uint32_t step,
                            const uint8_t *from, unsigned from_bit, int last)
{
    const unsigned bits = vit_bits_of(display);
    if (!HAS_SHARED_BYTES || bits % 8 == 0) {
        for (unsigned byte = 0; byte < bits / 8; byte++) {
            scatter(display->pixels + (position >> 3) + byte, from + byte, vit_bytes_of(step),
                    bits / 8, last + 1);
        }
        return;
    }
    /* Pixels that are 1 << period apart lie alike. */
    const unsigned period = bits >= 4 ? 1 : 4 - bits, top_bits = 0xFFFFU << (16 - bits) & 0xFFFF;
    alike_pixels pixels = {vit_bytes_of(step << period), (bits << period) / 8, 0, 0};
    for (int first = 0; first <= last && first >> period == 0; first++) {
        pixels.mask = top_bits >> (position & 7);
        pixels.shift = 8 + ((unsigned)position & 7) - (from_bit & 7);
        (VIT_HAS(VIT_FORMATS_RGB444) && bits == 12 ? scatter_twelve : scatter_narrow)(
            (uintptr_t)(display->pixels + (position >> 3)), (uintptr_t)(from + (from_bit >> 3)),
            ((last - first) >> period) + 1, &pixels);
        position += step;
        from_bit += bits;
    }
}

void vit_copy_image(const vit_display *display, const vit_bounds *bounds, const vit_image *image)
{
    const vit_box *at = &bounds->at;
    if (vit_uses(display, VIT_PAGES)) {
        const vit_rect area = vit_rect_of(at);
        copy_pages(display, &area, image, (int)bounds->x.hidden, (int)bounds->y.hidden);
        return;
    }
    const unsigned bits = vit_bits_of(display);
    const uint32_t from_bit = (uint32_t)bounds->x.hidden * bits;
    const size_t stride = vit_stride_of(display, image->width);
    const uint8_t *from = image->pixels + bounds->y.hidden * stride + (from_bit >> 3);
    vit_steps steps;
    vit_find_steps(display, at, &steps);
    const bool aligned = vit_uses(display, VIT_HALVES) && ((uintptr_t)from & 1) == 0;
    if (VIT_ONLY_RGB565 || aligned) {
        copy_halves(display, &steps, from, stride, bounds, aligned);
    } else if (!display->turning) {
        block all = {display->pixels + (steps.first >> 3), from, display->stride, stride,
                     (int)bounds->y.span + 1};
        copy_bits(&all, steps.first & 7, from_bit & 7, ((uint32_t)bounds->x.span + 1) * bits);
    } else {
        for (unsigned row = 0; row <= bounds->y.span; row++, steps.first += steps.down) {
            scatter_row(display, steps.first, steps.right, from + row * stride, from_bit & 7,
                        (int)bounds->x.span);
        }
    }
}
