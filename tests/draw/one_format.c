/* Linked with a drawing library whose VIT_FORMATS has only FORMAT. Prints what vit_open says to
 * a display with no buffer, the digest of its traffic, and what vit_open says to another format:
 * named by a panel, and brought by a driver. */
#include "tests/draw/screen.h"

#include <stdio.h>

#ifndef FORMAT
#define FORMAT vit_format_mono_pages
#endif

static uint8_t buffer[8];

static vit_status adopt_gray(vit_display *display)
{
    vit_adopt_buffer(display, &vit_format_gray8, 4, 2, buffer, 4);
    vit_clear(display);
    return VIT_OK;
}

static vit_status init(vit_display *display)
{
    (void)display;
    return VIT_OK;
}

int main(void)
{
    const vit_driver driver = {.init = adopt_gray};
    const vit_panel named = {
        .driver = &driver, .format = &vit_format_gray4, .width = 4, .height = 2};
    const vit_panel brought = {.driver = &driver};
    const vit_driver direct_driver = {.init = init, .direct = &(vit_surface){0}};
    const vit_panel unbuffered = {
        .driver = &direct_driver, .format = &FORMAT, .width = 4, .height = 2};
    vit_display display;
    const vit_status direct = vit_open(&display, &unbuffered, NULL, NULL, 0);
    printf("%d %08X ", direct, traffic_digest(&FORMAT, direct == VIT_OK));
    printf("%d ", vit_open(&display, &named, NULL, buffer, sizeof buffer));
    printf("%d\n", vit_open(&display, &brought, NULL, NULL, 0));
    return 0;
}
