/* The picture, and the colour systems that it is shown in. */
#ifndef VITRINE_FIRMWARE_PALETTES_PICTURE_H
#define VITRINE_FIRMWARE_PALETTES_PICTURE_H

#include <vitrine/display.h>

typedef struct palettes_system {
    const char *name;
    uint8_t framebuffer_depth;
    /* Bits of red, green and blue, or of gray in the first alone. */
    uint8_t bits[3];
    bool gray;
    /* The picture fades out to the right, over a chequered ground. */
    bool alpha;
} palettes_system;

/* The colour of a pixel value of that system: its channels side by side, red at the top. */
vit_color palettes_color(const palettes_system *system, uint32_t value);

/* Paints the picture into an area. With `indexed`, the display's palette is that of the system. */
void palettes_draw_picture(vit_display *display, const palettes_system *system,
                           const vit_rect *area, bool indexed);

#endif
