#include "sim/image/image.h"

#include <string.h>

difference picture_difference(const vit_sim_picture *left, const vit_sim_picture *right)
{
    difference found = {0};
    int lowest_x = left->width;
    int highest_x = 0;
    const size_t row_size = (size_t)left->width * sizeof *left->pixels;
    for (int y = 0; y < left->height; y++) {
        int i = y * left->width;
        if (memcmp(left->pixels + i, right->pixels + i, row_size) == 0) {
            continue;
        }
        for (int x = 0; x < left->width; x++, i++) {
            if (left->pixels[i] == right->pixels[i]) {
                continue;
            }
            if (found.count++ == 0) {
                found.first_x = x;
                found.bounds.y = y;
            }
            lowest_x = x < lowest_x ? x : lowest_x;
            highest_x = x > highest_x ? x : highest_x;
            found.bounds = (vit_screen_area){lowest_x, found.bounds.y, highest_x - lowest_x + 1,
                                             y - found.bounds.y + 1};
        }
    }
    return found;
}
