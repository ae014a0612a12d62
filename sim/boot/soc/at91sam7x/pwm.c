/* Pulse Width Modulation Controller, as far as a dimmer needs it: the average of each output. */
#include "sim/boot/soc/at91sam7x/sam7.h"

enum {
    MR = 0x00,
    ENA = 0x04,
    DIS = 0x08,
    SR = 0x0C,
    IDR = 0x14,
    ISR = 0x1C,
    CHANNELS = 0x200,
    CHANNEL_SIZE = 0x20
};
enum { CMR = 0x00, CDTY = 0x04, CPRD = 0x08, CUPD = 0x10 };
enum { CPOL = 1 << 9, CPD = 1 << 10, COUNTER_MASK = 0xFFFF };

static uint8_t level_of(boot_machine *machine, unsigned channel)
{
    const sam7_pwm *pwm = &sam7_of(machine)->pwm;
    const uint32_t period = pwm->channels[channel].cprd;
    const uint32_t duty = pwm->channels[channel].cdty;
    /* The share of a period spent at the level that CPOL names, which is also the idle level. */
    uint32_t share = UINT8_MAX;
    if ((pwm->sr & boot_bit(channel)) && sam7_is_clocked(machine, SAM7_PWMC) && duty < period) {
        share = (duty * UINT8_MAX + period / 2) / period;
    }
    return (uint8_t)(pwm->channels[channel].cmr & CPOL ? share : UINT8_MAX - share);
}

void sam7_pwm_update(boot_machine *machine)
{
    enum { PORT_B = 32, PWM0_ON_A = 19, PWM0_ON_B = 27 };
    const sam7_pio *piob = &sam7_of(machine)->piob;
    for (unsigned channel = 0; channel < SAM7_PWM_CHANNELS; channel++) {
        const int level = level_of(machine, channel);
        const unsigned on_a = PWM0_ON_A + channel;
        const unsigned on_b = PWM0_ON_B + channel;
        boot_set_duty(machine, PORT_B + on_a, sam7_pin_serves(piob, on_a, 'A') ? level : -1);
        boot_set_duty(machine, PORT_B + on_b, sam7_pin_serves(piob, on_b, 'B') ? level : -1);
    }
}

static bool in_a_channel(uint32_t offset)
{
    return offset - CHANNELS < SAM7_PWM_CHANNELS * CHANNEL_SIZE;
}

uint32_t sam7_pwm_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const sam7_pwm *pwm = state;
    if (in_a_channel(offset)) {
        const uint32_t index = (offset - CHANNELS) / CHANNEL_SIZE;
        switch (offset % CHANNEL_SIZE) {
        case CMR:
            return pwm->channels[index].cmr;
        case CDTY:
            return pwm->channels[index].cdty;
        case CPRD:
            return pwm->channels[index].cprd;
        default:
            break;
        }
    }
    if (offset == MR) {
        return pwm->mr;
    }
    /* Updates take effect at once here, so a new period has always just begun. */
    return offset == SR || offset == ISR ? pwm->sr : boot_unmodelled_read(machine);
}

static void write_channel(sam7_pwm *pwm, uint32_t index, uint32_t offset, uint32_t value)
{
    if (offset == CUPD) {
        offset = pwm->channels[index].cmr & CPD ? CPRD : CDTY;
    }
    if (offset == CMR) {
        pwm->channels[index].cmr = value;
    } else if (offset == CDTY) {
        pwm->channels[index].cdty = value & COUNTER_MASK;
    } else if (offset == CPRD) {
        pwm->channels[index].cprd = value & COUNTER_MASK;
    }
}

void sam7_pwm_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                    uint32_t value)
{
    (void)size;
    sam7_pwm *pwm = state;
    if (in_a_channel(offset)) {
        write_channel(pwm, (offset - CHANNELS) / CHANNEL_SIZE, offset % CHANNEL_SIZE, value);
    } else if (offset == MR) {
        pwm->mr = value;
    } else if (offset == ENA) {
        pwm->sr |= boot_field(value, 0, SAM7_PWM_CHANNELS);
    } else if (offset == DIS) {
        pwm->sr &= ~value;
    } else if (offset != IDR) {
        boot_unmodelled_write(machine, value);
    }
    sam7_pwm_update(machine);
}
