/* The random scenes in one format, on a driver that records what it is sent. */
#include "tests/avr/parts.h"
#include "tests/draw/coded_image.h"
#include "tests/draw/formats.h"
#include "tests/draw/smooth_scene.h"

#ifndef ROUNDS
#define ROUNDS 1
#endif

static vit_status init(vit_display *display)
{
    (void)display;
    return VIT_OK;
}

static vit_status send(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                       size_t stride)
{
    const vit_format *format = display->panel->format;
    record(area, sizeof *area);
    for (int y = 0; y < area->height; y += format == &vit_format_mono_pages ? 8 : 1) {
        record(pixels, vit_format_stride(format, area->width));
        pixels += stride;
    }
    return VIT_OK;
}

static vit_status fill(vit_display *display, const vit_rect *area, vit_pixel pixel)
{
    (void)display;
    record(area, sizeof *area);
    record(&pixel, sizeof pixel);
    return VIT_OK;
}

static vit_status bitmap(vit_display *display, const vit_rect *area, const vit_bits *bits,
                         vit_pixel foreground, vit_pixel background)
{
    record(&background, sizeof background);
    for (int y = 0; y < area->height; y++) {
        for (int x = 0; x < area->width; x++) {
            record(&(uint8_t){vit_bits_at(bits, x, y)}, 1);
        }
    }
    return fill(display, area, foreground);
}

static void draw_smooth(vit_display *display, void *seed)
{
    const uint32_t n = *(uint32_t *)seed;
    const smooth_shape shape = make_smooth_shape((smooth_kind)(n % SMOOTH_KINDS), n,
                                                 vit_width(display), vit_height(display));
    vit_set_color(display, shape.from | VIT_GRAY);
    draw_smooth_shape(display, &shape);

    static const uint8_t dots[] VIT_FLASH = {0x81, 0xFF, 0x02, 0x1B, 0xE4, 0x00};
    static const vit_image icon = {.width = 8,
                                   .height = 3,
                                   .compressed = true,
                                   .in_flash = true,
                                   .decoder = &vit_image_decoding,
                                   .alpha = dots,
                                   .alpha_format = &vit_format_gray2};
    static coded_image coded;
    vit_draw_image(display, &icon, 1, 2);
    make_coded_image(&coded, n);
    vit_draw_scaled_image(display, &coded.image, -3, 4, n % 2 ? coded.image.width : 40, 17);
}

void run_scenes(uint8_t format)
{
    static const vit_surface surface = {.fill = fill, .bitmap = bitmap};
    static const vit_driver driver = {
        .init = init, .send = send, .address_cost = 6, .direct = &surface};
    /* The last two have coordinates that do not fit a byte. */
    static const int16_t sizes[][2] = {{45, 35}, {40, 32}, {33, 43}, {270, 9}, {7, 270}};
    const uint32_t count = (format == 0 ? 120 : 20) * (uint32_t)ROUNDS;
    for (uint32_t n = 0; n < count; n++) {
        const int16_t *size = sizes[n % VIT_COUNT(sizes)];
        const vit_panel panel = {.driver = &driver,
                                 .format = test_formats[format].format,
                                 .width = size[0],
                                 .height = size[1],
                                 .zero_is_white = n % 3 == 0};
        vit_display display;
        record_heading("format", format);
        if (open_in_pool(&display, &panel, NULL, (strategy)(n % ADOPTED), size[1] / 3)) {
            record_scene(&display, format * UINT32_C(100000) + 2 * n);
            record_scene(&display, format * UINT32_C(100000) + 2 * n + 1);
            vit_set_orientation(&display, (vit_orientation)(n / 4 % 4));
            vit_set_mode(&display, VIT_MODE_SET);
            record_number(vit_render(&display, draw_smooth, &(uint32_t){format * count + n}));
        }
    }
}
