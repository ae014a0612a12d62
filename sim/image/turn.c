#include <stdlib.h>

#include "sim/image/image.h"

vit_screen_area picture_turn_area(vit_screen_area area, int width, int height, unsigned quarters)
{
    const int right = width - area.x - area.width, below = height - area.y - area.height;
    switch (quarters % 4) {
    case 1:
        return (vit_screen_area){area.y, right, area.height, area.width};
    case 2:
        return (vit_screen_area){right, below, area.width, area.height};
    case 3:
        return (vit_screen_area){below, area.x, area.height, area.width};
    default:
        return area;
    }
}

const vit_sim_picture *picture_turn(const vit_sim_picture *picture, unsigned quarters,
                                    vit_sim_picture *turned)
{
    const int width = picture->width, height = picture->height;
    const size_t size = (size_t)width * (size_t)height * sizeof *picture->pixels;
    uint32_t *pixels = quarters % 4 != 0 && size > 0 ? realloc(turned->pixels, size) : NULL;
    if (!pixels) {
        return picture;
    }
    *turned =
        (vit_sim_picture){quarters % 2 ? height : width, quarters % 2 ? width : height, pixels};
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            const vit_screen_area to =
                picture_turn_area((vit_screen_area){x, y, 1, 1}, width, height, quarters);
            pixels[to.y * turned->width + to.x] = picture->pixels[y * width + x];
        }
    }
    return turned;
}
