#include "tests/draw/glass.h"

#include "tests/draw/formats.h"

#include <assert.h>
#include <stdlib.h>

static test_glass *glass_of(vit_display *display)
{
    return (test_glass *)display;
}

static void digest(test_glass *glass, uint32_t value)
{
    glass->digest = (glass->digest ^ value) * 16777619;
}

static test_glass *begin(vit_display *display, const vit_rect *area)
{
    test_glass *glass = glass_of(display);
    assert(area->x >= 0 && area->width > 0 && area->x + area->width <= glass->options.width);
    assert(area->y >= 0 && area->height > 0 && area->y + area->height <= glass->options.height);
    if (glass->transfers < VIT_COUNT(glass->areas)) {
        glass->areas[glass->transfers] = *area;
    }
    glass->transfers++;
    digest(glass, (uint32_t)area->x << 16 | (uint32_t)area->y);
    digest(glass, (uint32_t)area->width << 16 | (uint32_t)area->height);
    return glass;
}

/* A failed transfer leaves rubbish. */
static void store(test_glass *glass, int x, int y, vit_pixel pixel)
{
    glass->pixels[y * glass->options.width + x] = glass->answer == VIT_OK ? pixel : pixel ^ 1;
    digest(glass, pixel);
}

static vit_status send(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                       size_t stride)
{
    test_glass *glass = begin(display, area);
    const test_format *format = describe_format(glass->options.format);
    const int bottom = area->y + area->height;
    assert(format->pages ? area->y % 8 == 0 && (bottom % 8 == 0 || bottom == glass->options.height)
                         : area->x * format->bits % 8 == 0);
    for (int y = 0; y < area->height; y++) {
        for (int x = 0; x < area->width; x++) {
            store(glass, area->x + x, area->y + y, read_pixel(format, pixels, stride, x, y));
        }
    }
    return glass->answer;
}

static vit_status bitmap(vit_display *display, const vit_rect *area, const vit_bits *bits,
                         vit_pixel foreground, vit_pixel background)
{
    test_glass *glass = begin(display, area);
    for (int y = 0; y < area->height; y++) {
        for (int x = 0; x < area->width; x++) {
            store(glass, area->x + x, area->y + y,
                  !bits || vit_bits_at(bits, x, y) ? foreground : background);
        }
    }
    return glass->answer;
}

static vit_status fill(vit_display *display, const vit_rect *area, vit_pixel pixel)
{
    return bitmap(display, area, NULL, pixel, pixel);
}

static vit_status init(vit_display *display)
{
    return glass_of(display)->answer;
}

static vit_status note_change(vit_display *display, const vit_rect *changed)
{
    glass_of(display)->changed = *changed;
    return VIT_OK;
}

/* An odd stride moves each row to another alignment. */
static size_t adopted_stride(const scene_options *options)
{
    return vit_format_stride(options->format, options->width) + 3;
}

static vit_status adopt(vit_display *display)
{
    test_glass *glass = glass_of(display);
    const scene_options *options = &glass->options;
    vit_adopt_buffer(display, options->format, options->width, options->height, glass->buffer,
                     adopted_stride(options));
    return VIT_OK;
}

/* Shows only what it is told has changed, as a driver that flips pages would. */
static vit_status scan_out(vit_display *display, const vit_rect *changed)
{
    test_glass *glass = glass_of(display);
    const test_format *format = describe_format(glass->options.format);
    for (int y = changed->y; y < changed->y + changed->height; y++) {
        for (int x = changed->x; x < changed->x + changed->width; x++) {
            store(glass, x, y,
                  read_pixel(format, glass->buffer, adopted_stride(&glass->options), x, y));
        }
    }
    return adopt(display);
}

test_glass *open_glass(const scene_options *options, strategy memory, int strip_rows)
{
    static const vit_surface surface = {.fill = fill, .bitmap = bitmap};
    test_glass *glass = calloc(1, sizeof *glass);
    assert(glass);
    glass->options = *options;
    glass->options.no_xor = memory == DIRECT;
    glass->pixels = calloc((size_t)options->width * (size_t)options->height, sizeof(vit_pixel));
    glass->driver = (vit_driver){
        .init = init, .send = send, .present = note_change, .address_cost = 6, .direct = &surface};
    glass->panel = (vit_panel){.driver = &glass->driver,
                               .format = options->format,
                               .width = (int16_t)options->width,
                               .height = (int16_t)options->height,
                               .zero_is_white = options->zero_is_white};
    if (memory == DIRECT && options->zero_is_white) {
        /* Which lets images take the other way. */
        glass->driver.present = NULL;
    }
    size_t size = vit_buffer_size(&glass->panel, memory == STRIP ? strip_rows : 0);
    if (memory == ADOPTED) {
        glass->driver = (vit_driver){.init = adopt, .present = scan_out};
        glass->panel =
            (vit_panel){.driver = &glass->driver, .zero_is_white = options->zero_is_white};
        size = size / vit_format_stride(options->format, options->width) * adopted_stride(options);
    }
    glass->buffer = memory == DIRECT ? NULL : calloc(1, size);
    vit_status status = vit_open(&glass->display, &glass->panel, NULL,
                                 memory == ADOPTED ? NULL : glass->buffer, size);
    if (status == VIT_OK && memory == SHADOW) {
        glass->shadow = malloc(size);
        status = vit_use_shadow(&glass->display, glass->shadow, size);
    }
    assert(status == VIT_OK);
    return glass;
}

void close_glass(test_glass *glass)
{
    free(glass->pixels);
    free(glass->buffer);
    free(glass->shadow);
    free(glass);
}

vit_pixel square_glass_pixel(const test_glass *glass, vit_orientation orientation, int x, int y)
{
    const int last = glass->options.width - 1;
    const int places[][2] = {{x, y}, {last - y, x}, {last - x, last - y}, {y, last - x}};
    return glass->pixels[places[orientation][1] * glass->options.width + places[orientation][0]];
}

test_glass *open_numbered_glass(int format, strategy memory, uint32_t seed)
{
    /* The wide and the tall one have larger tiles, and rows longer than a polygon's chunk. */
    static const int sizes[][2] = {{45, 35}, {40, 32}, {33, 43}, {45, 35},
                                   {40, 32}, {270, 9}, {7, 170}};
    const int *size = sizes[seed % VIT_COUNT(sizes)];
    const scene_options options = {size[0],  size[1], test_formats[format].format,
                                   seed % 2, false,   seed % 3 == 0};
    return open_glass(&options, memory, 1 + (int)(seed % 8) * (size[1] > 30 ? 3 : 1));
}

vit_status show_scene(vit_display *display, random_scene *scene)
{
    if (vit_memory_strategy(display) == VIT_MEMORY_STRIP) {
        return vit_render(display, draw_scene, scene);
    }
    draw_scene(display, scene);
    return vit_flush(display);
}

uint32_t traffic_digest(const vit_format *format)
{
    static random_scene scene;
    const int number = (int)(describe_format(format) - test_formats);
    uint32_t all = 0;
    for (uint32_t seed = 0; seed < 500; seed++) {
        const strategy memory = (strategy)(seed % STRATEGIES);
        if (memory == DIRECT && format == &vit_format_mono_pages) {
            continue;
        }
        test_glass *glass = open_numbered_glass(number, memory, seed / 3);
        make_scene(&scene, seed, &glass->options);
        digest(glass, (uint32_t)show_scene(&glass->display, &scene));
        all = all * 31 + glass->digest;
        close_glass(glass);
    }
    return all;
}
