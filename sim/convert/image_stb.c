#include <stb_image.h>
#include <string.h>

#include "sim/convert/image_formats.h"

/* stb_image takes zeros for whatever a file lacks, so its reads are watched. */
typedef struct source {
    const input_file *file;
    size_t at;
    bool overran;
} source;

static int read_bytes(void *context, char *bytes, int wanted)
{
    source *from = context;
    const size_t left = from->file->size - from->at;
    const size_t count = (size_t)wanted < left ? (size_t)wanted : left;
    from->overran |= count == 0 && wanted > 0;
    memcpy(bytes, from->file->bytes + from->at, count);
    from->at += count;
    return (int)count;
}

static void skip_bytes(void *context, int count)
{
    source *from = context;
    from->at =
        (size_t)count < from->file->size - from->at ? from->at + (size_t)count : from->file->size;
}

static int is_at_end(void *context)
{
    const source *from = context;
    return from->at == from->file->size;
}

static void copy_upright(const uint8_t *rgba, int orientation, vit_sim_picture *picture)
{
    const int width = picture->width, height = picture->height;
    const bool transposed = orientation > 4;
    const bool mirrored = (orientation - 1) % 4 == 1 || (orientation - 1) % 4 == 2;
    const bool flipped = (orientation - 1) % 4 >= 2;
    for (int i = 0; i < width * height; i++) {
        const int x = mirrored ? width - 1 - i % width : i % width;
        const int y = flipped ? height - 1 - i / width : i / width;
        const uint8_t *pixel = rgba + 4 * (size_t)(transposed ? x * height + y : y * width + x);
        picture->pixels[i] =
            (0xFFU - pixel[3]) << 24 | (uint32_t)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]);
    }
}

bool image_stb_read(const input_file *file, const char *kind, vit_sim_picture *picture,
                    failure *why)
{
    static const stbi_io_callbacks callbacks = {read_bytes, skip_bytes, is_at_end};
    const int orientation = strcmp(kind, "JPEG") == 0 ? image_exif_orientation(file) : 1;
    int width = 0, height = 0, channels = 0;
    if (!stbi_info_from_memory(file->bytes, (int)file->size, &width, &height, &channels)) {
        return fail_in(why, file->path, 0,
                       "the %s file is damaged, or of a kind that is not read: save it as PNG",
                       kind);
    }
    /* A BMP that is stored from the top has a negative height. */
    const long rows = labs((long)height);
    if (!image_allocate(file, orientation > 4 ? rows : width, orientation > 4 ? width : rows,
                        picture, why)) {
        return false;
    }
    source from = {.file = file};
    uint8_t *rgba = stbi_load_from_callbacks(&callbacks, &from, &width, &height, &channels, 4);
    const bool whole =
        rgba && !from.overran && (long)width * height == (long)picture->width * picture->height;
    if (whole) {
        copy_upright(rgba, orientation, picture);
    }
    stbi_image_free(rgba);
    return whole || fail_in(why, file->path, 0, "the %s file is %s", kind,
                            from.overran ? "cut short" : "damaged");
}
