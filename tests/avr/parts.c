#include "tests/avr/parts.h"

#include "tests/draw/formats.h"

#include <string.h>

uint8_t pool[POOL_SIZE];

/* Both CPUs store the low byte first. */
void record_number(int32_t number)
{
    record(&number, sizeof number);
}

void record_text(const char *text)
{
    record(text, strlen(text) + 1);
}

bool open_in_pool(vit_display *display, const vit_panel *panel, const vit_hal *hal, strategy memory,
                  int strip_rows)
{

    const size_t size = vit_buffer_size(panel, memory == STRIP ? strip_rows : 0);
    if (memory != DIRECT && size > sizeof pool / (memory == SHADOW ? 2 : 1)) {
        return false;
    }
    record_number(vit_open(display, panel, hal, memory == DIRECT ? NULL : pool, size));
    if (memory == SHADOW) {
        record_number(vit_use_shadow(display, pool + size, size));
    }
    return true;
}

void record_scene(vit_display *display, uint32_t seed)
{
    static random_scene scene;
    const vit_panel *panel = display->panel;
    const vit_memory memory = vit_memory_strategy(display);
    const scene_options options = {.width = panel->width,
                                   .height = panel->height,
                                   .format = panel->format,
                                   .zero_is_white = panel->zero_is_white,
                                   .no_xor = memory == VIT_MEMORY_NONE,
                                   .short_ints = true};
    record_heading("scene", seed);
    make_scene(&scene, seed, &options);
    if (memory == VIT_MEMORY_STRIP) {
        record_number(vit_render(display, draw_scene, &scene));
    } else {
        draw_scene(display, &scene);
        record_number(vit_flush(display));
        record_number((int32_t)vit_get_pixel(display, 3, 5));
    }
}

uint8_t part_count(void)
{
    return (uint8_t)(1 + TEST_FORMATS + driver_count());
}

void run_part(uint8_t part)
{
    if (part == 0) {
        run_helpers();
    } else if (part <= TEST_FORMATS) {
        run_scenes((uint8_t)(part - 1));
    } else {
        run_driver((uint8_t)(part - 1 - TEST_FORMATS));
    }
}
