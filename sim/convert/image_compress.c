#include "sim/convert/image_pack.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LITERALS = 128, MOST_REPEATS = 129, REPEAT_BIAS = 126, WIDEST_UNIT = 8 };

static size_t count_repeats(const uint8_t *units, size_t count, size_t size)
{
    size_t repeats = 1;
    while (repeats < count && repeats < MOST_REPEATS &&
           memcmp(units, units + repeats * size, size) == 0) {
        repeats++;
    }
    return repeats;
}

static size_t write_packets(uint8_t *packets, const uint8_t *units, size_t count, size_t size)
{
    /* Two equal bytes are not worth ending a literal packet for. */
    const size_t least_repeats = size == 1 ? 3 : 2;
    uint8_t *to = packets, *literals = NULL;
    while (count != 0) {
        size_t taken = count_repeats(units, count, size);
        if (taken >= least_repeats) {
            *to++ = (uint8_t)(taken + REPEAT_BIAS);
            literals = NULL;
        } else if (literals && *literals + 1 < MOST_LITERALS) {
            ++*literals;
            taken = 1;
        } else {
            literals = to++;
            *literals = 0;
            taken = 1;
        }
        memcpy(to, units, size);
        to += size;
        units += taken * size;
        count -= taken;
    }
    return (size_t)(to - packets);
}

static size_t unit_size(const vit_format *format)
{
    int columns = 1;
    while (vit_format_stride(format, WIDEST_UNIT * columns) !=
           WIDEST_UNIT * vit_format_stride(format, columns)) {
        columns *= 2;
    }
    return vit_format_stride(format, columns);
}

/* False if there is no memory. */
static bool compress_plane(const image_plane *plain, int width, image_plane *packets)
{
    *packets = (image_plane){.format = plain->format};
    if (!plain->bytes) {
        return true;
    }
    /* At 12 bits, a row may end within a unit, and is padded. */
    const size_t size = unit_size(plain->format->format);
    const size_t stride = vit_format_stride(plain->format->format, width);
    const size_t lines = plain->size / stride, across = (stride + size - 1) / size;
    uint8_t *units = calloc(lines * across, size);
    packets->bytes = calloc(lines * across, size + 1);
    const bool has_memory = units && packets->bytes;
    if (has_memory) {
        for (size_t line = 0; line < lines; line++) {
            memcpy(units + line * across * size, plain->bytes + line * stride, stride);
        }
        packets->size = write_packets(packets->bytes, units, lines * across, size);
    }
    free(units);
    return has_memory;
}

bool image_compress(packed_image *packed, int width, failure *why)
{
    packed_image smaller = {.compressed = true, .is_blank = packed->is_blank};
    const bool done = compress_plane(&packed->pixels, width, &smaller.pixels) &&
                      compress_plane(&packed->alpha, width, &smaller.alpha);
    packed_image unwanted = smaller;
    if (done && image_packed_size(&smaller) < image_packed_size(packed)) {
        unwanted = *packed;
        *packed = smaller;
    }
    image_packed_free(&unwanted);
    return done || fail(why, "out of memory");
}
