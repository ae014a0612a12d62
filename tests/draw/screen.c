#include "tests/draw/screen.h"

#include "tests/draw/formats.h"

#include <assert.h>
#include <stdlib.h>

static test_screen *screen_of(vit_display *display)
{
    return (test_screen *)display;
}

static void digest(test_screen *screen, uint32_t value)
{
    screen->digest = (screen->digest ^ value) * 16777619;
}

static test_screen *begin(vit_display *display, const vit_rect *area)
{
    test_screen *screen = screen_of(display);
    assert(area->x >= 0 && area->width > 0 && area->x + area->width <= screen->options.width);
    assert(area->y >= 0 && area->height > 0 && area->y + area->height <= screen->options.height);
    if (screen->transfers < VIT_COUNT(screen->areas)) {
        screen->areas[screen->transfers] = *area;
    }
    screen->transfers++;
    digest(screen, (uint32_t)area->x << 16 | (uint32_t)area->y);
    digest(screen, (uint32_t)area->width << 16 | (uint32_t)area->height);
    return screen;
}

/* A failed transfer leaves rubbish. */
static void store(test_screen *screen, int x, int y, vit_pixel pixel)
{
    screen->pixels[y * screen->options.width + x] = screen->answer == VIT_OK ? pixel : pixel ^ 1;
    digest(screen, pixel);
}

static vit_status send(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                       size_t stride)
{
    test_screen *screen = begin(display, area);
    const test_format *format = describe_format(screen->options.format);
    const int bottom = area->y + area->height;
    assert(format->pages ? area->y % 8 == 0 && (bottom % 8 == 0 || bottom == screen->options.height)
                         : area->x * format->bits % 8 == 0);
    for (int y = 0; y < area->height; y++) {
        for (int x = 0; x < area->width; x++) {
            store(screen, area->x + x, area->y + y, read_pixel(format, pixels, stride, x, y));
        }
    }
    return screen->answer;
}

static vit_status bitmap(vit_display *display, const vit_rect *area, const vit_bits *bits,
                         vit_pixel foreground, vit_pixel background)
{
    test_screen *screen = begin(display, area);
    for (int y = 0; y < area->height; y++) {
        for (int x = 0; x < area->width; x++) {
            store(screen, area->x + x, area->y + y,
                  !bits || vit_bits_at(bits, x, y) ? foreground : background);
        }
    }
    return screen->answer;
}

static vit_status fill(vit_display *display, const vit_rect *area, vit_pixel pixel)
{
    return bitmap(display, area, NULL, pixel, pixel);
}

static vit_status init(vit_display *display)
{
    return screen_of(display)->answer;
}

static vit_status note_change(vit_display *display, const vit_rect *changed)
{
    screen_of(display)->changed = *changed;
    return VIT_OK;
}

/* An odd stride moves each row to another alignment. */
static size_t adopted_stride(const scene_options *options)
{
    return vit_format_stride(options->format, options->width) + 3;
}

static vit_status adopt(vit_display *display)
{
    test_screen *screen = screen_of(display);
    const scene_options *options = &screen->options;
    vit_adopt_buffer(display, options->format, options->width, options->height, screen->buffer,
                     adopted_stride(options));
    return VIT_OK;
}

/* Shows only what it is told has changed, as a driver that flips pages would. */
static vit_status scan_out(vit_display *display, const vit_rect *changed)
{
    test_screen *screen = screen_of(display);
    const test_format *format = describe_format(screen->options.format);
    for (int y = changed->y; y < changed->y + changed->height; y++) {
        for (int x = changed->x; x < changed->x + changed->width; x++) {
            store(screen, x, y,
                  read_pixel(format, screen->buffer, adopted_stride(&screen->options), x, y));
        }
    }
    return adopt(display);
}

test_screen *open_screen(const scene_options *options, strategy memory, int strip_rows)
{
    static const vit_surface surface = {.fill = fill, .bitmap = bitmap};
    test_screen *screen = calloc(1, sizeof *screen);
    assert(screen);
    screen->options = *options;
    screen->options.no_xor = memory == DIRECT;
    screen->pixels = calloc((size_t)options->width * (size_t)options->height, sizeof(vit_pixel));
    screen->driver = (vit_driver){
        .init = init, .send = send, .present = note_change, .address_cost = 6, .direct = &surface};
    screen->panel = (vit_panel){.driver = &screen->driver,
                                .format = options->format,
                                .width = (int16_t)options->width,
                                .height = (int16_t)options->height,
                                .zero_is_white = options->zero_is_white};
    if (memory == DIRECT && options->zero_is_white) {
        /* Which lets images take the other way. */
        screen->driver.present = NULL;
    }
    size_t size = vit_buffer_size(&screen->panel, memory == STRIP ? strip_rows : 0);
    if (memory == ADOPTED) {
        screen->driver = (vit_driver){.init = adopt, .present = scan_out};
        screen->panel =
            (vit_panel){.driver = &screen->driver, .zero_is_white = options->zero_is_white};
        size = size / vit_format_stride(options->format, options->width) * adopted_stride(options);
    }
    screen->buffer = memory == DIRECT ? NULL : calloc(1, size);
    vit_status status = vit_open(&screen->display, &screen->panel, NULL,
                                 memory == ADOPTED ? NULL : screen->buffer, size);
    if (status == VIT_OK && memory == SHADOW) {
        screen->shadow = malloc(size);
        status = vit_use_shadow(&screen->display, screen->shadow, size);
    }
    assert(status == VIT_OK);
    return screen;
}

void close_screen(test_screen *screen)
{
    free(screen->pixels);
    free(screen->buffer);
    free(screen->shadow);
    free(screen);
}

vit_pixel square_screen_pixel(const test_screen *screen, vit_orientation orientation, int x, int y)
{
    const int last = screen->options.width - 1;
    const int places[][2] = {{x, y}, {last - y, x}, {last - x, last - y}, {y, last - x}};
    return screen->pixels[places[orientation][1] * screen->options.width + places[orientation][0]];
}

test_screen *open_numbered_screen(int format, strategy memory, uint32_t seed)
{
    /* The wide and the tall one have larger tiles, and rows longer than a polygon's chunk. */
    static const int sizes[][2] = {{45, 35}, {40, 32}, {33, 43}, {45, 35},
                                   {40, 32}, {270, 9}, {7, 170}};
    const int *size = sizes[seed % VIT_COUNT(sizes)];
    const scene_options options = {size[0],  size[1], test_formats[format].format,
                                   seed % 2, false,   seed % 3 == 0};
    return open_screen(&options, memory, 1 + (int)(seed % 8) * (size[1] > 30 ? 3 : 1));
}

vit_status show_scene(vit_display *display, random_scene *scene)
{
    if (vit_memory_strategy(display) == VIT_MEMORY_STRIP) {
        return vit_render(display, draw_scene, scene);
    }
    draw_scene(display, scene);
    return vit_flush(display);
}

uint32_t traffic_digest(const vit_format *format, bool with_direct)
{
    static random_scene scene;
    const int number = (int)(describe_format(format) - test_formats);
    uint32_t all = 0;
    for (uint32_t seed = 0; seed < 500; seed++) {
        const strategy memory = (strategy)(seed % STRATEGIES);
        if (memory == DIRECT && !with_direct) {
            continue;
        }
        test_screen *screen = open_numbered_screen(number, memory, seed / 3);
        make_scene(&scene, seed, &screen->options);
        digest(screen, (uint32_t)show_scene(&screen->display, &scene));
        all = all * 31 + screen->digest;
        close_screen(screen);
    }
    return all;
}
