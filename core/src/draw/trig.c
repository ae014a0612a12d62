#include "paint.h"

/* 32768 * sin(n degrees), rounded. */
static const uint16_t quarter_wave[91] VIT_FLASH = {
    0,     572,   1144,  1715,  2286,  2856,  3425,  3993,  4560,  5126,  5690,  6252,  6813,
    7371,  7927,  8481,  9032,  9580,  10126, 10668, 11207, 11743, 12275, 12803, 13328, 13848,
    14365, 14876, 15384, 15886, 16384, 16877, 17364, 17847, 18324, 18795, 19261, 19720, 20174,
    20622, 21063, 21498, 21926, 22348, 22763, 23170, 23571, 23965, 24351, 24730, 25102, 25466,
    25822, 26170, 26510, 26842, 27166, 27482, 27789, 28088, 28378, 28660, 28932, 29197, 29452,
    29698, 29935, 30163, 30382, 30592, 30792, 30983, 31164, 31336, 31499, 31651, 31795, 31928,
    32052, 32166, 32270, 32365, 32449, 32524, 32588, 32643, 32688, 32723, 32748, 32763, 32768};

int vit_sin(int degrees, int amplitude)
{
    int angle = degrees % 360;
    angle += angle < 0 ? 360 : 0;
    const int32_t limited = vit_limit(amplitude, VIT_COORDINATE_MAX);
    const bool negative = (angle >= 180) != (limited < 0);
    angle -= angle >= 180 ? 180 : 0;
    const int32_t sine = vit_flash_word(&quarter_wave[angle > 90 ? 180 - angle : angle]);
    const int size = (int)(((limited < 0 ? -limited : limited) * sine + 16384) >> 15);
    return negative ? -size : size;
}

int vit_cos(int degrees, int amplitude)
{
    return vit_sin(degrees % 360 + 90, amplitude);
}
