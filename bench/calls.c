/* The drawing calls whose instructions are counted. Built for the ARM7TDMI and run by count.c. */
#include "bench/probe.h"
#include "core/src/mem.h"

#include <vitrine/driver.h>
#include <vitrine/vitrine.h>

#define CALLS 1000
#define PROBE(offset) (*(volatile uintptr_t *)(uintptr_t)(PROBE_BASE + (offset)))

static vit_display display;
static vit_panel panel;
static _Alignas(4) uint8_t buffer[320 * 240 * 4], source[320 * 240 * 4];
static struct {
    int a, b, c, d;
} arguments[CALLS];
static uint32_t seed;

static int below(uint32_t limit)
{
    seed = seed * 1103515245 + 12345;
    return (int)((seed >> 16) % limit);
}

static vit_status init(vit_display *opened)
{
    (void)opened;
    return VIT_OK;
}

static vit_status send(vit_display *flushed, const vit_rect *area, const uint8_t *pixels,
                       size_t stride)
{
    (void)flushed;
    (void)area;
    (void)pixels;
    (void)stride;
    return VIT_OK;
}

/* Every row starts from a display just opened: blank, clean and with default settings. */
static void open_display(const vit_format *format, int16_t width, int16_t height)
{
    static const vit_driver driver = {.init = init, .send = send};
    panel = (vit_panel){.driver = &driver, .format = format, .width = width, .height = height};
    if (vit_open(&display, &panel, NULL, buffer, sizeof buffer) != VIT_OK) {
        PROBE(PROBE_EXIT) = 1;
    }
}

static void name_row(const char *name, const char *suffix)
{
    static char text[64];
    vit_snprintf(text, sizeof text, "%s%s", name, suffix);
    __asm__ volatile("" ::: "memory");
    PROBE(PROBE_NAME) = (uintptr_t)text;
}

/* Argument n of a call is below(range[n]) + base[n]; a range of 0 ends them. */
typedef struct workload {
    const char *name;
    void (*call_all)(void);
    uint32_t range[4];
    int base[4];
} workload;

#define CALL_ALL(name, call)                                                                       \
    static void name(void)                                                                         \
    {                                                                                              \
        for (int i = 0; i < CALLS; i++) {                                                          \
            call;                                                                                  \
        }                                                                                          \
    }
#define XY arguments[i].a, arguments[i].b

static const vit_bitmap noise = {source, 32, 32, VIT_BITS_ROWS};

CALL_ALL(pixels, vit_draw_pixel(&display, XY))
CALL_ALL(lines, vit_draw_line(&display, XY, arguments[i].c, arguments[i].d))
CALL_ALL(boxes, vit_fill_rect(&display, XY, arguments[i].c, arguments[i].d))
CALL_ALL(circles, vit_draw_circle(&display, XY, arguments[i].c))
CALL_ALL(discs, vit_fill_circle(&display, XY, arguments[i].c))
CALL_ALL(texts, vit_draw_text(&display, &vit_font_5x7, XY, "Temp 21.5C  Hum 48 %"))
CALL_ALL(bitmaps, vit_draw_bitmap(&display, &noise, XY))

static const workload workloads[] = {
    {"pixel", pixels, {128, 64}, {0}},
    {"line", lines, {128, 64, 128, 64}, {0}},
    {"box", boxes, {64, 32, 64, 32}, {0, 0, 1, 1}},
    {"circle", circles, {80, 16, 23}, {24, 24, 1}},
    {"disc", discs, {80, 16, 23}, {24, 24, 1}},
    {"text", texts, {8, 56}, {0}},
    {"bitmap", bitmaps, {96, 32}, {0}},
};

static int argument(const workload *work, int n)
{
    return work->range[n] ? below(work->range[n]) + work->base[n] : 0;
}

static void count_workloads(const char *suffix, const vit_format *format, bool turned)
{
    for (size_t w = 0; w < VIT_COUNT(workloads); w++) {
        seed = 1;
        for (int i = 0; i < CALLS; i++) {
            arguments[i].a = argument(&workloads[w], 0);
            arguments[i].b = argument(&workloads[w], 1);
            arguments[i].c = argument(&workloads[w], 2);
            arguments[i].d = argument(&workloads[w], 3);
        }
        open_display(format, turned ? 64 : 128, turned ? 128 : 64);
        if (turned) {
            vit_set_orientation(&display, VIT_ROTATE_90);
        }
        name_row(workloads[w].name, suffix);
        PROBE(PROBE_START) = CALLS;
        workloads[w].call_all();
        PROBE(PROBE_STOP) = 0;
    }
}

#define COUNT_ONCE(name, suffix, call)                                                             \
    do {                                                                                           \
        name_row(name, suffix);                                                                    \
        PROBE(PROBE_START) = 1;                                                                    \
        call;                                                                                      \
        PROBE(PROBE_STOP) = 0;                                                                     \
    } while (0)

/* A whole 320x240 screen, and all but a border of one pixel, which spoils every alignment. */
static void count_format(const char *suffix, const vit_format *format)
{
    const size_t size = vit_format_size(format, 320, 240);
    const vit_image image = {.format = format, .pixels = source, .width = 320, .height = 240};
    open_display(format, 320, 240);
    vit_set_color(&display, VIT_RGB(0x12, 0x9A, 0xE0));
    COUNT_ONCE("memset", suffix, memset(buffer, 0x5A, size));
    COUNT_ONCE("fill", suffix, vit_fill_rect(&display, 0, 0, 320, 240));
    COUNT_ONCE("fill_odd", suffix, vit_fill_rect(&display, 1, 1, 318, 238));
    COUNT_ONCE("memcpy", suffix, memcpy(buffer, source, size));
    COUNT_ONCE("blit", suffix, vit_draw_image(&display, &image, 0, 0));
    COUNT_ONCE("blit_odd", suffix, vit_draw_image(&display, &image, 1, 1));
}

void bench_start(void);

void bench_start(void)
{
    seed = 1;
    for (size_t i = 0; i < 32 * 32 / 8; i++) {
        source[i] = (uint8_t)below(256);
    }
#ifdef __OPTIMIZE_SIZE__
    count_workloads("_os", &vit_format_mono_pages, false);
#else
    count_workloads("", &vit_format_mono_pages, false);
    count_workloads("_turned", &vit_format_mono_pages, true);
    count_workloads("_rgb565", &vit_format_rgb565_be, false);
    count_format("_4", &vit_format_gray4);
    count_format("_12", &vit_format_rgb444);
    count_format("_16", &vit_format_rgb565_be);
    count_format("_32", &vit_format_bgra8888);
#endif
    PROBE(PROBE_EXIT) = 0;
}
