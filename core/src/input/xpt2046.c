#include <vitrine/xpt2046.h>

/* Control bytes: the start bit, a channel, 12 bits, differential. PD0 keeps the plates driven
 * between conversions, and PENIRQ works only after a byte without it. */
enum { READ_Y = 0x90, READ_Z1 = 0xB0, READ_Z2 = 0xC0, READ_X = 0xD0, PD0 = 0x01 };

/* The pressure is measured before and after the position, since a touch that is beginning or ending
 * gives a wrong one. Each axis has a conversion to let it settle, and then three that count. */
enum { Z_BEFORE = 0, X_SETTLE = 2, Y_SETTLE = 6, Z_AFTER = 10, CONVERSIONS = 12 };

enum { FULL_SCALE = 4096, USUAL_LOW = 200, USUAL_HIGH = 3900, USUAL_LIMIT = 8, LEAST_Z1 = 8 };

static uint8_t control_byte(unsigned conversion)
{
    if (conversion >= X_SETTLE && conversion < Z_AFTER) {
        return (conversion < Y_SETTLE ? READ_X : READ_Y) | PD0;
    }
    return conversion == CONVERSIONS - 1 ? READ_Z2 : (conversion % 2 ? READ_Z2 : READ_Z1) | PD0;
}

/* A result follows its control byte and one busy clock, and overlaps the next control byte. */
static unsigned result(const uint8_t *bytes, unsigned conversion)
{
    return ((unsigned)bytes[2 * conversion + 1] << 8 | bytes[2 * conversion + 2]) >> 3;
}

static unsigned median(const uint8_t *bytes, unsigned settle)
{
    const unsigned a = result(bytes, settle + 1), b = result(bytes, settle + 2);
    const unsigned c = result(bytes, settle + 3);
    const unsigned low = a < b ? a : b, high = a < b ? b : a;
    return c < low ? low : c > high ? high : c;
}

/* The data sheet's formula: the touch's resistance is the X plate's * X / 4096 * (Z2 / Z1 - 1). */
static bool is_pressed(const vit_xpt2046 *chip, const uint8_t *bytes, unsigned first, uint32_t x)
{
    const uint32_t z1 = result(bytes, first), z2 = result(bytes, first + 1);
    const uint32_t limit = chip->resistance_limit ? chip->resistance_limit : USUAL_LIMIT;
    return z1 >= LEAST_Z1 && (z2 <= z1 || x * (z2 - z1) <= limit * FULL_SCALE * z1);
}

static vit_status read_contact(void *context, vit_contact *contact)
{
    const vit_xpt2046 *chip = context;
    contact->down = false;
    if (chip->pen_down && !chip->pen_down(chip->context)) {
        return VIT_OK;
    }
    uint8_t bytes[2 * CONVERSIONS + 1];
    for (unsigned i = 0; i < sizeof bytes; i++) {
        bytes[i] = i % 2 == 0 && i / 2 < CONVERSIONS ? control_byte(i / 2) : 0;
    }
    const vit_status status = chip->exchange(chip->context, bytes, sizeof bytes);
    if (status != VIT_OK) {
        return status;
    }
    if (result(bytes, Z_BEFORE) >= FULL_SCALE) {
        return VIT_ERR_NO_DEVICE;
    }
    const unsigned x = median(bytes, X_SETTLE);
    contact->x = (int16_t)x;
    contact->y = (int16_t)median(bytes, Y_SETTLE);
    contact->down = is_pressed(chip, bytes, Z_BEFORE, x) && is_pressed(chip, bytes, Z_AFTER, x);
    return VIT_OK;
}

static int32_t usual_scale(int pixels)
{
    return ((int32_t)pixels * VIT_CALIBRATION_ONE + (USUAL_HIGH - USUAL_LOW) / 2) /
           (USUAL_HIGH - USUAL_LOW);
}

vit_touch_screen vit_xpt2046_touch(vit_xpt2046 *chip, int width, int height)
{
    vit_calibration *to = &chip->calibration;
    if (to->x.per_x == 0 && to->x.per_y == 0) {
        to->x = (vit_calibrated_axis){usual_scale(width), 0, -usual_scale(width) * USUAL_LOW};
        to->y = (vit_calibrated_axis){0, usual_scale(height), -usual_scale(height) * USUAL_LOW};
    }
    return (vit_touch_screen){.context = chip, .read = read_contact, .calibration = to};
}
