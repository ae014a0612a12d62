/* Pictures that another graphics library drew. */
#include <vitrine/image.h>

typedef struct placed_image {
    const vit_image *image;
    int x, y;
} placed_image;

static void draw(vit_display *display, void *context)
{
    const placed_image *placed = context;
    vit_draw_image(display, placed->image, placed->x, placed->y);
}

vit_image vit_image_of(const vit_format *format, const void *pixels, int width, int height)
{
    return (vit_image){
        .format = format, .pixels = pixels, .width = (int16_t)width, .height = (int16_t)height};
}

vit_status vit_show_image(vit_display *display, const vit_image *image, int x, int y)
{
    placed_image placed = {image, x, y};
    if (vit_memory_strategy(display) == VIT_MEMORY_STRIP) {
        return vit_render_area(display, x, y, image->width, image->height, draw, &placed);
    }
    draw(display, &placed);
    return VIT_OK;
}
