#include "hal/sim/devices/xpt2046.h"

enum { CHANNEL_Y = 1, CHANNEL_Z1 = 3, CHANNEL_Z2 = 4, CHANNEL_X = 5 };
enum {
    MODE_8_BIT = 0x08,
    POWER_ADC_ON = 0x01,
    TOP_CODE = 4095,
    BYTE_NS = 4000,
    PIN_READ_NS = 1000
};

/* Assumptions: a usual film's resistances in ohms, and how much of it lies beyond each edge of the
 * picture, in steps of the converter. */
#define X_PLATE 300.0
#define Y_PLATE 500.0
#define CONTACT 600.0
#define LOW_MARGIN 200.0
#define HIGH_MARGIN 196.0

/* How far along a plate the middle of that pixel is, from 0 to 1. */
static double along(int pixel, int pixels)
{
    return (LOW_MARGIN + (4096 - LOW_MARGIN - HIGH_MARGIN) * (pixel + 0.5) / pixels) / 4096;
}

static double voltage(const vit_sim_xpt2046 *chip, unsigned channel)
{
    const vit_contact touch = vit_sim_board_touch(chip->board);
    if (!touch.down) {
        /* With the plates apart, YN is at the supply and XP at ground. */
        return channel == CHANNEL_Z2;
    }
    const vit_sim_size size = vit_sim_board_touch_size(chip->board);
    const double across = along(chip->mirrored ? size.width - 1 - touch.x : touch.x, size.width);
    const double down = along(touch.y, size.height);
    const double x = chip->swapped ? down : across, y = chip->swapped ? across : down;
    /* For Z1 and Z2, current flows from YP through the contact to XN. */
    const double path = Y_PLATE * (1 - y) + CONTACT + X_PLATE * x;
    switch (channel) {
    case CHANNEL_X:
        return x;
    case CHANNEL_Y:
        return y;
    case CHANNEL_Z1:
        return X_PLATE * x / path;
    case CHANNEL_Z2:
        return (X_PLATE * x + CONTACT) / path;
    default:
        return 0;
    }
}

static void convert(vit_sim_xpt2046 *chip)
{
    const bool short_result = chip->control & MODE_8_BIT;
    unsigned code = (unsigned)(voltage(chip, chip->control >> 4 & 7) * 4096 + 0.5);
    code = code < TOP_CODE ? code : TOP_CODE;
    chip->output = (uint16_t)((short_result ? code & 0xFF0 : code) << 3);
    chip->busy_clocks = short_result ? 3 : 7;
    chip->pen_interrupt_off = chip->control & POWER_ADC_ON;
    chip->control_bits = 0;
}

uint8_t vit_sim_xpt2046_shift(vit_sim_xpt2046 *chip, uint8_t in)
{
    unsigned out = 0;
    for (int bit = 7; bit >= 0; bit--) {
        const unsigned level = (unsigned)in >> bit & 1;
        out = out << 1 | chip->output >> 15;
        chip->output = (uint16_t)(chip->output << 1);
        if (chip->busy_clocks > 0) {
            chip->busy_clocks--;
        } else if (chip->control_bits > 0 || level) {
            chip->control = (uint8_t)((unsigned)chip->control << 1 | level);
            if (++chip->control_bits == 8) {
                convert(chip);
            }
        }
    }
    return (uint8_t)out;
}

void vit_sim_xpt2046_deselect(vit_sim_xpt2046 *chip)
{
    chip->control_bits = chip->busy_clocks = 0;
    chip->output = 0;
}

vit_status vit_sim_xpt2046_exchange(void *context, uint8_t *bytes, size_t count)
{
    vit_sim_xpt2046 *chip = context;
    for (size_t i = 0; i < count; i++) {
        bytes[i] = vit_sim_xpt2046_shift(chip, bytes[i]);
    }
    vit_sim_xpt2046_deselect(chip);
    vit_sim_board_reads_keys(chip->board, VIT_SIM_TOUCH);
    vit_sim_wait(chip->board->sim, count * BYTE_NS);
    return VIT_OK;
}

bool vit_sim_xpt2046_pen_down(void *context)
{
    vit_sim_xpt2046 *chip = context;
    vit_sim_wait(chip->board->sim, PIN_READ_NS);
    const bool low = !chip->pen_interrupt_off && vit_sim_board_touch(chip->board).down;
    if (!low) {
        vit_sim_board_reads_keys(chip->board, VIT_SIM_TOUCH);
    }
    return low;
}
