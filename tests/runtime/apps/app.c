#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <vitrine/vitrine.h>

#include "probe.h"

static int constructed;

__attribute__((constructor)) static void construct(void)
{
    constructed = 42;
}

static void scene(vit_display *display, void *context)
{
    const vit_text_style style = {.font = &vit_font_5x7};
    char text[24];
    snprintf(text, sizeof text, "%.2f", *(double *)context);
    vit_draw_text(display, style.font, 0, 0, text);
    vit_print(display, &style, 0, 10, "%.1f %lld", 21.5, -(1LL << 40));
    for (int x = 0; x < 128; x++) {
        vit_draw_pixel(display, x, 40 + (int)lroundf(15 * sinf((float)x / 9)));
    }
}

vit_status vit_app(const vit_board *board)
{
    printf("constructed %d\n", constructed);
    probe();
    puts("done");
    double value = constructed / 11.0;
    return vit_render(board->display, scene, &value);
}
