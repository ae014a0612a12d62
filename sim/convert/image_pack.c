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
    size_t stride, mask_stride;
    debt *this_row, *next_row; /* with a spare entry at each end */
    bool any_hidden;
} packer;

static int channel_of(vit_color color, int channel)
{
    return (int)(color >> (16 - 8 * channel) & 0xFF);
}

/* The colour wanted there, or VIT_TRANSPARENT. */
static vit_color wanted_color(const image_recipe *recipe, uint32_t source)
{
    uint8_t transparency = (uint8_t)(source >> 24);
    vit_color color = source & VIT_WHITE;
    if (recipe->flatten) {
        color = vit_mix(color, recipe->background, transparency);
    } else if (transparency >= MIDDLE) {
        return VIT_TRANSPARENT;
    }
    color = recipe->ink == INK_OPAQUE ? VIT_BLACK : color;
    if (!vit_format_is_color(recipe->format->format)) {
        color = vit_format_color(&vit_format_gray8, vit_format_pixel(&vit_format_gray8, color));
    }
    return recipe->invert ? color ^ VIT_WHITE : color;
}

void image_choose_ink(const vit_sim_picture *picture, image_recipe *recipe, const char *path)
{
    if (recipe->format->symbol || recipe->ink != INK_UNSAID || recipe->dither != DITHER_NONE) {
        return;
    }
    const int threshold = recipe->threshold ? recipe->threshold : MIDDLE;
    const size_t count = (size_t)picture->width * (size_t)picture->height;
    size_t dark = 0, light = 0;
    for (size_t i = 0; i < count; i++) {
        const vit_color color = wanted_color(recipe, picture->pixels[i]);
        if (color != VIT_TRANSPARENT) {
            ++*(channel_of(color, 0) < threshold ? &dark : &light);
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

static void pack_pixel(packer *work, int x, int y)
{
    const image_format *target = work->recipe->format;
    uint32_t *dot = &work->picture->pixels[y * work->picture->width + x];
    vit_color wanted = wanted_color(work->recipe, *dot);
    if (wanted == VIT_TRANSPARENT) {
        work->any_hidden = true;
        *dot = (x / 4 + y / 4) % 2 ? 0xC0D0E0 : 0xE8EEF4;
        return;
    }
    *dot = reduce(work, x, y, wanted);
    bool zero_is_white = work->recipe->zero_is_white || !target->symbol;
    vit_format_put(target->format, work->packed->pixels, work->stride, x, y,
                   vit_format_pixel(target->format, zero_is_white ? *dot ^ VIT_WHITE : *dot));
    vit_format_put(&vit_format_mono, work->packed->mask, work->mask_stride, x, y, 1);
}

bool image_pack(vit_sim_picture *picture, const image_recipe *recipe, packed_image *packed,
                failure *why)
{
    const vit_format *format = recipe->format->format;
    packed->pixel_size = vit_format_size(format, picture->width, picture->height);
    packed->mask_size = vit_format_size(&vit_format_mono, picture->width, picture->height);
    packed->pixels = calloc(packed->pixel_size, 1);
    packed->mask = calloc(packed->mask_size, 1);
    size_t row_length = (size_t)picture->width + 2;
    debt *debts = calloc(2 * row_length, sizeof *debts);
    if (!packed->pixels || !packed->mask || !debts) {
        free(debts);
        return fail(why, "out of memory");
    }
    const size_t count = (size_t)picture->width * (size_t)picture->height;
    const bool had_detail = !is_uniform(picture->pixels, count, sizeof *picture->pixels);
    packer work = {
        .recipe = recipe,
        .picture = picture,
        .packed = packed,
        .stride = vit_format_stride(format, picture->width),
        .mask_stride = vit_format_stride(&vit_format_mono, picture->width),
    };
    for (int y = 0; y < picture->height; y++) {
        work.this_row = debts + 1 + (y % 2 ? row_length : 0);
        work.next_row = debts + 1 + (y % 2 ? 0 : row_length);
        memset(work.next_row - 1, 0, row_length * sizeof *debts);
        for (int x = 0; x < picture->width; x++) {
            pack_pixel(&work, x, y);
        }
    }
    free(debts);
    const uint8_t *marks = recipe->format->symbol ? packed->mask : packed->pixels;
    const size_t mark_size = recipe->format->symbol ? packed->mask_size : packed->pixel_size;
    packed->is_blank = (marks[0] == 0 && is_uniform(marks, mark_size, 1)) ||
                       (had_detail && is_uniform(picture->pixels, count, sizeof *picture->pixels));
    if (!work.any_hidden || !recipe->format->symbol) {
        free(packed->mask);
        packed->mask = NULL;
        packed->mask_size = 0;
    }
    return true;
}
