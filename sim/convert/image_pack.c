#include "sim/convert/image_pack.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vitrine/draw.h>

enum { CHANNELS = 3, MIDDLE = 128, SIXTEENTHS = 16 };

/* What diffusion owes a pixel, in sixteenths of a level. */
typedef struct debt {
    int channel[CHANNELS];
} debt;

typedef struct packer {
    const image_recipe *recipe;
    vit_sim_picture *picture;
    packed_image *packed;
    debt *this_row, *next_row; /* with a spare entry at each end */
    bool any_hidden, any_shown;
} packer;

static int channel_of(vit_color color, int channel)
{
    return (int)(color >> (16 - 8 * channel) & 0xFF);
}

static bool is_icon(const image_recipe *recipe)
{
    return !recipe->format->format;
}

/* The colour wanted there, whatever its opacity. */
static vit_color wanted_color(const image_recipe *recipe, uint32_t source)
{
    vit_color color = source & VIT_WHITE;
    if (recipe->flatten) {
        color = vit_mix(color, recipe->background, (uint8_t)(source >> 24));
    }
    color = recipe->ink == INK_OPAQUE ? VIT_BLACK : color;
    if (is_icon(recipe) || !vit_format_is_color(recipe->format->format)) {
        color = vit_format_color(&vit_format_gray8, vit_format_pixel(&vit_format_gray8, color));
    }
    return recipe->invert ? color ^ VIT_WHITE : color;
}

/* The opacity wanted there, as a gray. */
static vit_color wanted_alpha(const image_recipe *recipe, uint32_t source)
{
    const vit_color opacity = recipe->flatten ? VIT_WHITE : (~source >> 24) * 0x010101;
    if (!is_icon(recipe)) {
        return opacity;
    }
    if (recipe->ink == INK_OPAQUE) {
        return recipe->invert ? opacity ^ VIT_WHITE : opacity;
    }
    return vit_mix(opacity, VIT_BLACK, (uint8_t)wanted_color(recipe, source));
}

/* Whether any pixel's transparency is from `least` to `most`. */
static bool has_transparency(const vit_sim_picture *picture, uint32_t least, uint32_t most)
{
    for (int i = 0; i < picture->width * picture->height; i++) {
        if (picture->pixels[i] >> 24 >= least && picture->pixels[i] >> 24 <= most) {
            return true;
        }
    }
    return false;
}

int image_choose_alpha(const vit_sim_picture *picture, const image_recipe *recipe)
{
    if (is_icon(recipe)) {
        return 4;
    }
    return recipe->format->bits[0] > 1 && has_transparency(picture, 1, 254) ? 8 : 1;
}

void image_choose_ink(const vit_sim_picture *picture, image_recipe *recipe, const char *path)
{
    if (is_icon(recipe) && recipe->ink == INK_UNSAID) {
        recipe->ink = !recipe->flatten && has_transparency(picture, 1, 255) ? INK_OPAQUE : INK_DARK;
    }
    if (recipe->format->symbol || recipe->ink != INK_UNSAID || recipe->dither != DITHER_NONE) {
        return;
    }
    const int threshold = recipe->threshold ? recipe->threshold : MIDDLE;
    const size_t count = (size_t)picture->width * (size_t)picture->height;
    size_t dark = 0, light = 0;
    for (size_t i = 0; i < count; i++) {
        if (channel_of(wanted_alpha(recipe, picture->pixels[i]), 0) >= MIDDLE) {
            ++*(channel_of(wanted_color(recipe, picture->pixels[i]), 0) < threshold ? &dark
                                                                                    : &light);
        }
    }
    if (dark + light == count || light <= dark) {
        return;
    }
    if (dark == 0 && !recipe->invert) {
        recipe->ink = INK_OPAQUE;
        fprintf(stderr, "%s: note: no pixel is dark, so the bitmap has the opaque ones\n", path);
    } else {
        fprintf(stderr,
                "%s: note: the bitmap has only the %zu dark pixels of %zu; --ink opaque takes "
                "them all\n",
                path, dark, dark + light);
    }
}

static bool is_uniform(const void *items, size_t count, size_t size)
{
    return memcmp(items, (const char *)items + size, (count - 1) * size) == 0;
}

static int nudge(const packer *work, int x, int y, int channel)
{
    static const int bayer[4][4] = {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    int step = 255 / ((1 << work->recipe->format->bits[channel]) - 1);
    switch (work->recipe->dither) {
    case DITHER_ORDERED:
        return (2 * bayer[y % 4][x % 4] - 15) * step / 32;
    case DITHER_DIFFUSION:
        return work->this_row[x].channel[channel] / SIXTEENTHS;
    default:
        return work->recipe->threshold ? MIDDLE - work->recipe->threshold : 0;
    }
}

/* Floyd and Steinberg's weights. */
static void spread(packer *work, int x, int channel, int error)
{
    work->this_row[x + 1].channel[channel] += error * 7;
    work->next_row[x - 1].channel[channel] += error * 3;
    work->next_row[x].channel[channel] += error * 5;
    work->next_row[x + 1].channel[channel] += error;
}

static vit_color reduce(packer *work, int x, int y, vit_color wanted)
{
    const vit_format *format = work->recipe->format->format;
    int levels[CHANNELS];
    vit_color nudged = 0;
    for (int i = 0; i < CHANNELS; i++) {
        levels[i] = channel_of(wanted, i) + nudge(work, x, y, i);
        nudged = nudged << 8 | (vit_color)(levels[i] < 0 ? 0 : levels[i] > 255 ? 255 : levels[i]);
    }
    vit_color shown = vit_format_color(format, vit_format_pixel(format, nudged));
    for (int i = 0; i < CHANNELS; i++) {
        spread(work, x, i, levels[i] - channel_of(shown, i));
    }
    return shown;
}

/* Stores the nearest value, and returns the colour that it has. */
static vit_color store(const packer *work, image_plane *plane, int x, int y, vit_color color)
{
    const vit_format *format = plane->format->format;
    const vit_pixel pixel = vit_format_pixel(format, color);
    vit_format_put(format, plane->bytes, vit_format_stride(format, work->picture->width), x, y,
                   pixel);
    return vit_format_color(format, pixel);
}

static void pack_pixel(packer *work, int x, int y)
{
    const image_recipe *recipe = work->recipe;
    uint32_t *dot = &work->picture->pixels[y * work->picture->width + x];
    const uint8_t alpha =
        (uint8_t)store(work, &work->packed->alpha, x, y, wanted_alpha(recipe, *dot));
    vit_color color = VIT_BLACK;
    if (alpha != 0 && !is_icon(recipe)) {
        color = reduce(work, x, y, wanted_color(recipe, *dot));
        const bool zero_is_white = recipe->zero_is_white || !recipe->format->symbol;
        store(work, &work->packed->pixels, x, y, zero_is_white ? color ^ VIT_WHITE : color);
    }
    work->any_hidden |= alpha != UINT8_MAX;
    work->any_shown |= alpha != 0 && (recipe->format->symbol || color == VIT_BLACK);
    *dot = vit_mix((x / 4 + y / 4) % 2 ? 0xC0D0E0 : 0xE8EEF4, color, alpha);
}

static bool allocate(image_plane *plane, const image_format *format, const vit_sim_picture *picture)
{
    plane->format = format;
    plane->size = vit_format_size(format->format, picture->width, picture->height);
    plane->bytes = calloc(plane->size, 1);
    return plane->bytes;
}

bool image_pack(vit_sim_picture *picture, const image_recipe *recipe, packed_image *packed,
                failure *why)
{
    size_t row_length = (size_t)picture->width + 2;
    debt *debts = calloc(2 * row_length, sizeof *debts);
    if (!debts || !allocate(&packed->alpha, recipe->alpha, picture) ||
        (!is_icon(recipe) && !allocate(&packed->pixels, recipe->format, picture))) {
        free(debts);
        return fail(why, "out of memory");
    }
    const size_t count = (size_t)picture->width * (size_t)picture->height;
    const bool had_detail = !is_uniform(picture->pixels, count, sizeof *picture->pixels);
    packer work = {.recipe = recipe, .picture = picture, .packed = packed};
    for (int y = 0; y < picture->height; y++) {
        work.this_row = debts + 1 + (y % 2 ? row_length : 0);
        work.next_row = debts + 1 + (y % 2 ? 0 : row_length);
        memset(work.next_row - 1, 0, row_length * sizeof *debts);
        for (int x = 0; x < picture->width; x++) {
            pack_pixel(&work, x, y);
        }
    }
    free(debts);
    packed->is_blank = !work.any_shown ||
                       (had_detail && is_uniform(picture->pixels, count, sizeof *picture->pixels));
    if (!is_icon(recipe) && (!work.any_hidden || !recipe->format->symbol)) {
        free(packed->alpha.bytes);
        packed->alpha = (image_plane){0};
    }
    return true;
}

size_t image_packed_size(const packed_image *packed)
{
    return packed->pixels.size + packed->alpha.size;
}

void image_packed_free(packed_image *packed)
{
    free(packed->pixels.bytes);
    free(packed->alpha.bytes);
}
