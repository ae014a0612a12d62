#include "stage.h"

enum { SHUTTER_FRAMES = 8, SHUTTER_MS = 200 };

void showcase_use(const stage *show, paint color)
{
    vit_display *display = show->display;
    vit_set_color(display,
                  show->mono ? vit_mix(vit_paper(display), vit_ink(display), (uint8_t)(color >> 24))
                             : color & VIT_WHITE);
}

void showcase_fill(const stage *show, area box, paint color)
{
    if (shows(show, box)) {
        showcase_use(show, color);
        vit_fill_rect(show->display, box.x, box.y, box.width, box.height);
    }
}

static void draw_scene(vit_display *display, void *context)
{
    (void)display;
    const stage *show = context;
    show->scene(show);
}

void showcase_redraw(stage *show, area box)
{
    if (show->status != VIT_OK) {
        return;
    }
    vit_display *display = show->display;
    if (vit_memory_strategy(display) != VIT_MEMORY_NONE) {
        show->status =
            vit_render_area(display, box.x, box.y, box.width, box.height, draw_scene, show);
        return;
    }
    /* The scene covers everything, and with no buffer the clearing before it would flicker. */
    vit_set_clip(display, box.x, box.y, box.width, box.height);
    show->scene(show);
    show->status = vit_flush(display);
    vit_reset_clip(display);
}

void showcase_raise(stage *show, void (*scene)(const stage *show))
{
    show->scene = scene;
    show->step = 0;
    int slat = ((show->height - 1) / (8 * SHUTTER_FRAMES) + 1) * 8;
    int slats = (show->height - 1) / slat + 1;
    for (int i = slats - 1; i >= 0; i--) {
        showcase_redraw(show, (area){0, i * slat, show->width, slat});
        showcase_pause(show, (uint32_t)(SHUTTER_MS / slats));
    }
}

void showcase_pause(const stage *show, uint32_t milliseconds)
{
    if (show->status == VIT_OK) {
        vit_delay_ms(show->board, milliseconds);
    }
}
