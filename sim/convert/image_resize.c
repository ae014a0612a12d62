#include "sim/convert/convert.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/words.h"
#include "sim/image/image.h"

static bool read_side(const char *text, int *side)
{
    uint64_t number = 0;
    const bool valid = !*text || (words_decimal(text, IMAGE_SIDE_LIMIT, &number) && number != 0);
    *side = (int)number;
    return valid;
}

bool image_size_read(image_size *size, const char *text, failure *why)
{
    char width[16];
    const size_t length = strcspn(text, "xX");
    snprintf(width, sizeof width, "%.*s", (int)length, text);
    return (text[length] && length < sizeof width && read_side(width, &size->width) &&
            read_side(text + length + 1, &size->height) && (size->width || size->height)) ||
           fail(why, "--resize '%s' is not a size such as 64x48, 64x or x48, from 1 to %d a side",
                text, IMAGE_SIDE_LIMIT);
}

/* How much old pixel `old` and new pixel `new` share, where the line has `from` * `to` steps. */
static uint64_t shared(int old, int new, int from, int to)
{
    const int start = old * to > new *from ? old *to : new *from;
    const int end = (old + 1) * to < (new + 1) * from ? (old + 1) * to : (new + 1) * from;
    return (uint64_t)(end - start);
}

static uint32_t mean_at(const vit_sim_picture *picture, image_size size, int x, int y)
{
    const int width = picture->width, height = picture->height;
    uint64_t sums[3] = {0}, opacity = 0;
    for (int row = y * height / size.height; row * size.height < (y + 1) * height; row++) {
        const uint64_t rows = shared(row, y, height, size.height);
        for (int column = x * width / size.width; column * size.width < (x + 1) * width; column++) {
            const uint32_t pixel = picture->pixels[row * width + column];
            const uint64_t weight = rows * shared(column, x, width, size.width) * (~pixel >> 24);
            opacity += weight;
            for (int i = 0; i < 3; i++) {
                sums[i] += weight * (pixel >> 8 * i & 0xFF);
            }
        }
    }
    const uint64_t area = (uint64_t)width * (uint64_t)height;
    uint32_t mean = (uint32_t)(255 - (opacity + area / 2) / area) << 24;
    for (int i = 0; i < 3 && opacity != 0; i++) {
        mean |= (uint32_t)((sums[i] + opacity / 2) / opacity) << 8 * i;
    }
    return mean;
}

static int in_proportion(int side, int to, int from)
{
    const int scaled = (side * to + from / 2) / from;
    return scaled > 0 ? scaled : 1;
}

bool image_resize(vit_sim_picture *picture, image_size size, failure *why)
{
    if (!size.width) {
        size.width = in_proportion(picture->width, size.height, picture->height);
    } else if (!size.height) {
        size.height = in_proportion(picture->height, size.width, picture->width);
    }
    if (size.width > IMAGE_SIDE_LIMIT || size.height > IMAGE_SIDE_LIMIT ||
        size.width * size.height > IMAGE_PIXEL_LIMIT) {
        return fail(why, "--resize gives %dx%d, and the limit is %d pixels a side and %d in all",
                    size.width, size.height, IMAGE_SIDE_LIMIT, IMAGE_PIXEL_LIMIT);
    }
    uint32_t *pixels = calloc((size_t)size.width * (size_t)size.height, sizeof *pixels);
    if (!pixels) {
        return fail(why, "out of memory");
    }
    for (int i = 0; i < size.width * size.height; i++) {
        pixels[i] = mean_at(picture, size, i % size.width, i / size.width);
    }
    free(picture->pixels);
    *picture = (vit_sim_picture){size.width, size.height, pixels};
    return true;
}
