/* TIM1 to TIM8: update and compare events, PWM on the backlight's pin, and encoder mode.
 * A word that DMA brings a timer is counted, so that the transfer ends, and dropped. */
#include "sim/boot/soc/stm32f103/stm32.h"

enum { SR = 0x10, EGR = 0x14, CNT = 0x24 };
enum { CEN = 1, UDIS = 2, URS = 4, OPM = 8, DIR = 0x10, CMS = 0x60, ARPE = 0x80, MOE = 1 << 15 };
/* In SR, EGR and DIER, where the bits for DMA are 8 higher. */
enum { UIF = 1, CC1IF = 2, CCIFS = 0x1E, EVENTS = UIF | CCIFS, DMA_SHIFT = 8 };
enum { LAST_ENCODER_MODE = 3, EXTERNAL_CLOCK_MODE = 7, ECE = 1 << 14 };

typedef struct timer_model {
    uint8_t slot, irq;
    bool advanced; /* it has MOE and RCR, and compares on the second IRQ after `irq` */
    uint8_t dma_channels[1 + STM32_TIMER_CHANNELS];
    uint8_t remap_shift, remap_bits;
    uint8_t pins[4][STM32_TIMER_CHANNELS];
} timer_model;

#define FOUR_FROM(pin)                                                                             \
    {                                                                                              \
        pin, (pin) + 1, (pin) + 2, (pin) + 3                                                       \
    }
enum { NONE = 0xF0 };

/* clang-format off */
static const timer_model models[STM32_TIMERS] = {
    {STM32_APB2 + 11, 25, true, {5, 2, 3, 6, 4}, 6, 2,
     {FOUR_FROM(PA(8)), FOUR_FROM(PA(8)), FOUR_FROM(PA(8)), {PE(9), PE(11), PE(13), PE(14)}}},
    {0, 28, false, {2, 5, 7, 1, 7}, 8, 2,
     {FOUR_FROM(PA(0)), {PA(15), PB(3), PA(2), PA(3)}, {PA(0), PA(1), PB(10), PB(11)},
      {PA(15), PB(3), PB(10), PB(11)}}},
    {1, 29, false, {3, 6, 0, 2, 3}, 10, 2,
     {{PA(6), PA(7), PB(0), PB(1)}, {PA(6), PA(7), PB(0), PB(1)}, {PB(4), PB(5), PB(0), PB(1)},
      FOUR_FROM(PC(6))}},
    {2, 30, false, {7, 1, 4, 5, 0}, 12, 1, {FOUR_FROM(PB(6)), FOUR_FROM(PD(12))}},
    {3, 50, false, {9, 12, 11, 9, 8}, 0, 0, {FOUR_FROM(PA(0))}},
    {4, 54, false, {10}, 0, 0, {FOUR_FROM(NONE)}},
    {5, 55, false, {11}, 0, 0, {FOUR_FROM(NONE)}},
    {STM32_APB2 + 13, 44, true, {8, 10, 12, 8, 9}, 0, 0, {FOUR_FROM(PC(6))}},
};

#define HOLDS(...) BOOT_HELD(stm32_timer, __VA_ARGS__)

static const boot_register registers[] = {
    HOLDS(0x00, cr1, 0x03FF),     HOLDS(0x0C, dier, 0x7FFF),    HOLDS(0x04, cr2, 0x7FFD),
    HOLDS(0x08, smcr, 0xFFF7),    HOLDS(0x18, ccmr[0], 0xFFFF), HOLDS(0x1C, ccmr[1], 0xFFFF),
    HOLDS(0x20, ccer, 0x3FFF),    HOLDS(0x28, psc, 0xFFFF),     HOLDS(0x2C, arr, 0xFFFF),
    HOLDS(0x30, rcr, 0x00FF),     HOLDS(0x34, ccr[0], 0xFFFF),  HOLDS(0x38, ccr[1], 0xFFFF),
    HOLDS(0x3C, ccr[2], 0xFFFF),  HOLDS(0x40, ccr[3], 0xFFFF),  HOLDS(0x44, bdtr, 0xFFFF),
    HOLDS(0x48, dcr, 0x1F1F),     {.kind = BOOT_IGNORED, .offset = EGR},
    {.kind = BOOT_END_OF_TABLE},
};
/* clang-format on */

static const timer_model *model_of(const stm32 *chip, const stm32_timer *timer)
{
    return &models[timer - chip->timers];
}

static const uint8_t *pins_of(const stm32 *chip, const stm32_timer *timer)
{
    const timer_model *model = model_of(chip, timer);
    return model->pins[boot_field(chip->afio.mapr, model->remap_shift, model->remap_bits)];
}

static const boot_clock *clock_of(const stm32 *chip, const stm32_timer *timer)
{
    return &chip->rcc.timer_clocks[model_of(chip, timer)->slot / 32];
}

static uint32_t channel_mode(const stm32_timer *timer, unsigned channel)
{
    return boot_field(timer->ccmr[channel / 2], channel % 2 * 8, 8);
}

/* ---- Counting ---- */

static bool follows_encoder(const stm32_timer *timer)
{
    return (timer->smcr & 7) - 1 < LAST_ENCODER_MODE;
}

/* From the count to how far the timer is through its period, and back. */
static uint32_t mirror(const stm32_timer *timer, uint32_t value)
{
    return timer->cr1 & DIR && !follows_encoder(timer) ? (timer->reload - value) & UINT16_MAX
                                                       : value;
}

static void set_pace(const stm32 *chip, stm32_timer *timer)
{
    const bool counts = timer->cr1 & CEN && timer->reload != 0 && !follows_encoder(timer) &&
                        (timer->smcr & 7) != EXTERNAL_CLOCK_MODE && !(timer->smcr & ECE) &&
                        stm32_has_clock(chip, model_of(chip, timer)->slot);
    timer->counter.divisor = counts ? timer->prescaler + 1 : 0;
    timer->counter.top = timer->reload - (timer->cr1 & CMS && timer->reload != 0);
    timer->counter.highest = UINT16_MAX;
}

static void load_shadows(const stm32 *chip, stm32_timer *timer)
{
    timer->prescaler = timer->psc;
    timer->reload = timer->arr;
    timer->repeats = model_of(chip, timer)->advanced ? timer->rcr : 0;
}

static uint64_t cycle_of_match(const stm32_timer *timer, unsigned channel)
{
    return channel_mode(timer, channel) & 3
               ? BOOT_NO_CYCLE
               : boot_counts_up_to(&timer->counter, mirror(timer, timer->ccr[channel]));
}

/* Returns the events on the way. */
static uint32_t count_until(const stm32 *chip, stm32_timer *timer, uint64_t cycle)
{
    uint32_t events = 0;
    for (unsigned channel = 0; channel < STM32_TIMER_CHANNELS; channel++) {
        events |= cycle_of_match(timer, channel) <= cycle ? (uint32_t)CC1IF << channel : 0;
    }
    const uint64_t wraps = boot_count_up(&timer->counter, cycle);
    timer->cr1 ^= timer->cr1 & CMS && wraps % 2 ? DIR : 0U;
    if (wraps <= timer->repeats || timer->cr1 & UDIS) {
        timer->repeats -= (uint32_t)boot_earlier(wraps, timer->repeats);
        return events;
    }
    const uint64_t beyond = wraps - timer->repeats - 1;
    load_shadows(chip, timer);
    timer->repeats -= (uint32_t)(beyond % (timer->repeats + 1));
    timer->cr1 &= timer->cr1 & OPM ? ~(uint32_t)CEN : UINT32_MAX;
    set_pace(chip, timer);
    return events | UIF;
}

static void raise_events(boot_machine *machine, stm32_timer *timer, uint32_t events)
{
    timer->sr |= events;
    for (uint32_t left = events & timer->dier >> DMA_SHIFT; left != 0; left &= left - 1) {
        uint32_t word = 0;
        stm32_dma_fetch(machine,
                        model_of(stm32_of(machine), timer)->dma_channels[__builtin_ctz(left)], 0,
                        &word);
    }
}

static void catch_up(boot_machine *machine, stm32_timer *timer)
{
    const stm32 *chip = stm32_of(machine);
    const uint64_t now = boot_clock_now(machine, clock_of(chip, timer));
    /* The first period may differ from the rest. */
    const uint64_t first = boot_earlier(now, boot_counts_up_to(&timer->counter, 0));
    uint32_t events = count_until(chip, timer, first);
    if (first < now) {
        events |= count_until(chip, timer, now);
    }
    raise_events(machine, timer, events);
}

static uint64_t next_event(const stm32 *chip, const stm32_timer *timer, uint32_t wanted)
{
    uint64_t cycle = wanted & UIF ? boot_counts_up_to(&timer->counter, 0) : BOOT_NO_CYCLE;
    for (unsigned channel = 0; channel < STM32_TIMER_CHANNELS; channel++) {
        if (wanted & (uint32_t)CC1IF << channel) {
            cycle = boot_earlier(cycle, cycle_of_match(timer, channel));
        }
    }
    /* The next period may bring a match that this one does not. */
    if (wanted != 0 &&
        (timer->cr1 & CMS || timer->reload != timer->arr || timer->prescaler != timer->psc)) {
        cycle = boot_earlier(cycle, boot_counts_up_to(&timer->counter, 0));
    }
    return boot_clock_time_of(clock_of(chip, timer), cycle);
}

/* ---- Pins ---- */

static uint32_t encoder_input(boot_machine *machine, const stm32_timer *timer, unsigned channel)
{
    const unsigned pin = pins_of(stm32_of(machine), timer)[channel];
    const uint32_t levels = pin < NONE ? boot_read_port(machine, pin / STM32_PORT_PINS) : 0;
    return (levels >> pin % STM32_PORT_PINS ^ timer->ccer >> (4 * channel + 1)) & 1;
}

/* Mode 1 counts the edges of TI2, mode 2 those of TI1, and mode 3 both. It is up if TI1 leads. */
static void follow_encoder(boot_machine *machine, stm32_timer *timer, bool counts)
{
    const uint32_t first = encoder_input(machine, timer, 0);
    const uint32_t second = encoder_input(machine, timer, 1);
    const uint32_t changed = timer->encoder_phase ^ (first << 1 | second);
    timer->encoder_phase ^= changed;
    if (!counts || !(timer->cr1 & CEN) || changed == 3 || !(changed & timer->smcr)) {
        return;
    }
    const bool up = (changed == 2) == (first != second);
    uint32_t *count = &timer->counter.count;
    const bool wraps = *count == (up ? timer->reload : 0);
    *count = wraps ? timer->reload - *count : (up ? *count + 1 : *count - 1) & UINT16_MAX;
    timer->cr1 = up ? timer->cr1 & ~(uint32_t)DIR : timer->cr1 | DIR;
    timer->sr |= (wraps ? UIF : 0U) | (changed == 2 ? first * CC1IF : second * CC1IF << 1);
}

/* From 0 to 255, or -1 if the channel has no output. */
static int duty_of(const stm32 *chip, const stm32_timer *timer, unsigned channel)
{
    enum { TOGGLE = 3, FORCE_HIGH = 5, PWM1 = 6, PWM2 = 7 };
    const uint32_t enables = boot_field(timer->ccer, 4 * channel, 2);
    if (!(enables & 1) || channel_mode(timer, channel) & 3 ||
        (model_of(chip, timer)->advanced && !(timer->bdtr & MOE))) {
        return -1;
    }
    const uint32_t period = timer->arr + 1;
    const int share =
        (int)(((uint32_t)boot_earlier(timer->ccr[channel], period) * 255 + period - 1) / period);
    const int duties[8] = {
        [TOGGLE] = 128, [FORCE_HIGH] = 255, [PWM1] = share, [PWM2] = 255 - share};
    const int duty = duties[boot_field(channel_mode(timer, channel), 4, 3)];
    return enables & 2 ? 255 - duty : duty;
}

static void dim_backlight(boot_machine *machine)
{
    const stm32 *chip = stm32_of(machine);
    const int pin = boot_pin_of(machine, VIT_WIRE_BACKLIGHT);
    if (pin == VIT_NO_PIN) {
        return;
    }
    int duty = -1;
    for (const stm32_timer *timer = chip->timers; timer < chip->timers + STM32_TIMERS; timer++) {
        for (unsigned channel = 0; channel < STM32_TIMER_CHANNELS && duty < 0; channel++) {
            duty = pins_of(chip, timer)[channel] == pin ? duty_of(chip, timer, channel) : -1;
        }
    }
    boot_set_duty(machine, (unsigned)pin, stm32_is_alternate(chip, (unsigned)pin) ? duty : -1);
}

/* ---- Registers ---- */

static void advance(boot_machine *machine, void *state)
{
    stm32 *chip = stm32_of(machine);
    stm32_timer *timer = state;
    const timer_model *model = model_of(chip, timer);
    catch_up(machine, timer);
    set_pace(chip, timer);
    const uint32_t pending = timer->sr & timer->dier;
    stm32_set_irq(machine, model->irq, pending & (model->advanced ? UIF : EVENTS));
    if (model->advanced) {
        stm32_set_irq(machine, model->irq + 2U, pending & CCIFS);
    }
    uint32_t wanted = timer->dier & ~timer->sr & EVENTS;
    for (uint32_t left = timer->dier >> DMA_SHIFT & EVENTS; left != 0; left &= left - 1) {
        const unsigned event = (unsigned)__builtin_ctz(left);
        wanted |= stm32_dma_words_to_flag(chip, model->dma_channels[event]) ? boot_bit(event) : 0;
    }
    boot_set_timer(machine, &chip->timer_alarms[timer - chip->timers],
                   next_event(chip, timer, wanted), advance, timer);
}

void stm32_timer_update(boot_machine *machine)
{
    stm32 *chip = stm32_of(machine);
    for (stm32_timer *timer = chip->timers; timer < chip->timers + STM32_TIMERS; timer++) {
        const bool resets = stm32_is_in_reset(chip, model_of(chip, timer)->slot);
        if (resets) {
            *timer = (stm32_timer){.arr = UINT16_MAX, .reload = UINT16_MAX};
        }
        if (follows_encoder(timer)) {
            follow_encoder(machine, timer, true);
        }
        if (resets || timer->cr1 & CEN) {
            advance(machine, timer);
        }
    }
    dim_backlight(machine);
}

bool stm32_timer_awaits_input(const stm32 *chip)
{
    bool awaits = false;
    for (const stm32_timer *timer = chip->timers; timer < chip->timers + STM32_TIMERS; timer++) {
        awaits |= follows_encoder(timer) && timer->dier != 0;
    }
    return awaits;
}

uint32_t stm32_timer_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const stm32 *chip = stm32_of(machine);
    stm32_timer *timer = state;
    catch_up(machine, timer);
    if (offset / 4 == CNT / 4) {
        const uint32_t passed =
            boot_counter_read(machine, &timer->counter, clock_of(chip, timer)->hz);
        return mirror(timer, passed) >> offset % 4 * 8;
    }
    if (offset / 4 == SR / 4) {
        boot_changes_at(machine, next_event(chip, timer, ~timer->sr & EVENTS));
        return timer->sr >> offset % 4 * 8;
    }
    if (timer->cr1 & (OPM | CMS)) {
        boot_changes_at(machine, next_event(chip, timer, UIF));
    }
    return boot_table_read(machine, registers, timer, offset);
}

void stm32_timer_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                       uint32_t value)
{
    const stm32 *chip = stm32_of(machine);
    stm32_timer *timer = state;
    catch_up(machine, timer);
    uint32_t count = mirror(timer, timer->counter.count);
    if (offset / 4 == SR / 4) {
        timer->sr &= boot_merge(UINT32_MAX, offset, size, value);
        advance(machine, timer);
        return;
    }
    if (offset / 4 == CNT / 4) {
        count = boot_merge(count, offset, size, value) & UINT16_MAX;
    } else {
        boot_table_write(machine, registers, timer, offset, size, value);
    }
    timer->reload = timer->cr1 & ARPE ? timer->reload : timer->arr;
    timer->counter.count = mirror(timer, count);
    if (offset == EGR && value & UIF) {
        load_shadows(chip, timer);
        timer->counter.count = 0;
        timer->counter.counted_until = boot_clock_now(machine, clock_of(chip, timer));
    }
    if (offset == EGR) {
        raise_events(machine, timer, value & (timer->cr1 & (URS | UDIS) ? CCIFS : EVENTS));
    }
    if (follows_encoder(timer)) {
        follow_encoder(machine, timer, false);
    }
    set_pace(chip, timer);
    advance(machine, timer);
    dim_backlight(machine);
}
