/* The timers. A count is a position in its period, and a flag is set when the position passes a
 * mark, so any span of time takes one step. */
#include "sim/boot/soc/atmega/atmega.h"

enum { TIFR0 = 0x35, TIMSK0 = 0x6E };
enum { TOV = 1, OCFA = 2, ICF = 0x20, TOV4 = 4 };
/* From TCCRnA. */
enum { TCCRB = 1, TCNT_8 = 2, OCR_8 = 3, TCNT_16 = 4, ICR_16 = 6, OCR_16 = 8 };
enum { TCNT4 = 0xBE, TC4H = 0xBF, TCCR4C = 0xC2, TCCR4D = 0xC3, OCR4A = 0xCF, OCR4C = 0xD1 };
enum { OCR4D = 0xD2, STOPPED = -1 };

static unsigned compare_flag(const mega_timer_model *model, unsigned channel)
{
    static const uint8_t of_timer_4[] = {0x40, 0x20, 0x80};
    return model->bits == 10 ? of_timer_4[channel % 3] : (unsigned)OCFA << channel;
}

static unsigned overflow_flag(const mega_timer_model *model)
{
    return model->bits == 10 ? TOV4 : TOV;
}

/* A count that has missed its top runs on to the largest value. */
static uint32_t period_of(const mega_timer *timer)
{
    if (timer->count > timer->top) {
        return timer->max + 1U;
    }
    return timer->two_way && timer->top > 0 ? 2U * timer->top : timer->top + 1U;
}

static uint32_t position_of(const mega_timer *timer)
{
    const bool falls = timer->falling && timer->count <= timer->top && timer->count > 0;
    return falls ? period_of(timer) - timer->count : timer->count;
}

/* The ticks until one of those flags is next set, or UINT32_MAX. */
static uint32_t ticks_until(const mega_timer_model *model, const mega_timer *timer, unsigned flags)
{
    const uint32_t period = period_of(timer);
    const uint32_t position = position_of(timer);
    const bool overran = timer->count > timer->top;
    uint32_t least = UINT32_MAX;
    /* A flag is set as the count leaves the value that matches. */
    uint32_t marks[2 * MEGA_CHANNELS + 2];
    size_t count = 0;
    for (unsigned i = 0; i < model->channels; i++) {
        if ((flags & compare_flag(model, i)) && (overran || timer->compare[i] <= timer->top)) {
            marks[count++] = timer->compare[i];
            marks[count++] =
                timer->two_way && !overran ? period - timer->compare[i] : timer->compare[i];
        }
    }
    if (flags & overflow_flag(model) & (overran ? UINT8_MAX : timer->top_flags)) {
        marks[count++] = period - 1;
    }
    if ((flags & timer->top_flags & ICF) && !overran) {
        marks[count++] = timer->top;
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t ticks = (marks[i] + period - position) % period + 1;
        least = ticks < least ? ticks : least;
    }
    return least;
}

static void advance(mega *chip, unsigned number)
{
    const mega_timer_model *model = &chip->model->timers[number];
    mega_timer *timer = &chip->now.timers[number];
    const uint64_t cycle = mega_cycle(chip);
    uint64_t ticks = timer->shift == STOPPED
                         ? 0
                         : (cycle >> timer->shift) - (timer->counted_until >> timer->shift);
    timer->counted_until = cycle;
    if (ticks < timer->quiet_ticks) {
        timer->count = (uint16_t)(timer->falling ? timer->count - ticks : timer->count + ticks);
        timer->quiet_ticks -= (uint32_t)ticks;
        return;
    }
    while (ticks > 0) {
        const uint32_t period = period_of(timer);
        const uint64_t step =
            timer->count > timer->top ? boot_earlier(ticks, period - timer->count) : ticks;
        for (unsigned flag = 1; flag <= UINT8_MAX; flag <<= 1) {
            if (!(chip->now.io[TIFR0 + number] & flag) && ticks_until(model, timer, flag) <= step) {
                chip->now.io[TIFR0 + number] |= (uint8_t)flag;
            }
        }
        const uint32_t position = (uint32_t)((position_of(timer) + step) % period);
        timer->falling = timer->two_way && timer->count <= timer->top && position >= timer->top;
        timer->count = (uint16_t)(timer->falling ? (period - position) % period : position);
        ticks -= step;
    }
    const uint32_t turn = timer->count > timer->top ? timer->max : timer->top;
    timer->quiet_ticks =
        (uint32_t)boot_earlier(ticks_until(model, timer, (uint8_t)~chip->now.io[TIFR0 + number]),
                               timer->falling ? timer->count : turn - timer->count);
}

static void settle(mega *chip, unsigned number)
{
    const mega_timer_model *model = &chip->model->timers[number];
    mega_timer *timer = &chip->now.timers[number];
    advance(chip, number);
    /* Entering a handler clears a flag behind this file's back. */
    timer->quiet_ticks = 0;
    const unsigned enabled = chip->now.io[TIMSK0 + number];
    uint64_t ticks = ticks_until(model, timer, enabled);
    if (enabled && timer->count > timer->top) {
        ticks = boot_earlier(ticks, period_of(timer) - timer->count);
    }
    mega_set_alarm(chip, MEGA_ALARM_TIMER + number,
                   timer->shift == STOPPED || ticks == UINT32_MAX
                       ? BOOT_NO_CYCLE
                       : ((timer->counted_until >> timer->shift) + ticks) << timer->shift,
                   settle, number);
    mega_update_request(chip);
}

/* The data sheet's table of waveform generation modes. */
enum { BY_OCRA = 1, BY_ICR = 2 };
typedef enum shape { NORMAL, CLEAR_ON_MATCH, FAST, TWO_WAY } shape;
typedef struct waveform {
    shape shape;
    uint16_t top;
} waveform;

static waveform waveform_of(const mega *chip, const mega_timer_model *model)
{
    static const waveform narrow[8] = {{NORMAL, 0xFF}, {TWO_WAY, 0xFF}, {CLEAR_ON_MATCH, BY_OCRA},
                                       {FAST, 0xFF},   {NORMAL, 0xFF},  {TWO_WAY, BY_OCRA},
                                       {NORMAL, 0xFF}, {FAST, BY_OCRA}};
    static const waveform wide[16] = {
        {NORMAL, 0xFFFF},          {TWO_WAY, 0xFF},    {TWO_WAY, 0x1FF},  {TWO_WAY, 0x3FF},
        {CLEAR_ON_MATCH, BY_OCRA}, {FAST, 0xFF},       {FAST, 0x1FF},     {FAST, 0x3FF},
        {TWO_WAY, BY_ICR},         {TWO_WAY, BY_OCRA}, {TWO_WAY, BY_ICR}, {TWO_WAY, BY_OCRA},
        {CLEAR_ON_MATCH, BY_ICR},  {NORMAL, 0xFFFF},   {FAST, BY_ICR},    {FAST, BY_OCRA}};
    const uint8_t *control = &chip->now.io[model->address];
    const unsigned mode = (control[0] & 3U) | (control[TCCRB] >> 1 & 0xCU);
    if (model->bits == 10) {
        const bool modulates = (control[0] & 3) || (chip->now.io[TCCR4C] & 1);
        return (waveform){modulates && (chip->now.io[TCCR4D] & 1) ? TWO_WAY : FAST, BY_ICR};
    }
    return model->bits == 8 ? narrow[mode & 7] : wide[mode];
}

static void follow_settings(mega *chip, unsigned number)
{
    static const int8_t usual_shifts[8] = {STOPPED, 0, 3, 6, 8, 10, STOPPED, STOPPED};
    static const int8_t shifts_of_timer_2[8] = {STOPPED, 0, 3, 5, 6, 7, 8, 10};
    const mega_timer_model *model = &chip->model->timers[number];
    mega_timer *timer = &chip->now.timers[number];
    const uint8_t *control = &chip->now.io[model->address];
    const waveform form = waveform_of(chip, model);

    timer->shift = model->bits == 10
                       ? (control[TCCRB] & 0xF) - 1
                       : (number == 2 ? shifts_of_timer_2 : usual_shifts)[control[TCCRB] & 7];
    timer->top = form.top == BY_OCRA  ? timer->compare[0]
                 : form.top == BY_ICR ? timer->capture
                                      : form.top;
    timer->two_way = form.shape == TWO_WAY;
    timer->falling &= timer->two_way;
    timer->top_flags =
        (uint8_t)((form.shape != CLEAR_ON_MATCH || timer->top == timer->max ? overflow_flag(model)
                                                                            : 0) |
                  (form.top == BY_ICR && model->bits == 16 ? ICF : 0));
    timer->quiet_ticks = 0;

    for (unsigned i = 0; i < model->channels; i++) {
        const unsigned output = model->bits == 10 && i == 2 ? boot_field(chip->now.io[TCCR4C], 2, 2)
                                                            : boot_field(control[0], 6 - 2 * i, 2);
        const uint32_t duty = 255 * (uint32_t)boot_earlier(timer->compare[i], timer->top) /
                              (uint32_t)boot_later(timer->top, 1);
        const bool modulates = form.shape == FAST || form.shape == TWO_WAY;
        const int share = output == 2 ? (int)duty : 255 - (int)duty;
        if (model->pins[i] != 0) {
            boot_set_duty(chip->machine, model->pins[i], modulates && output >= 2 ? share : -1);
        }
    }
}

/* The value that a register is a byte of, or NULL for a control register. */
static uint16_t *value_at(mega_timer *timer, const mega_timer_model *model, uint16_t address)
{
    const unsigned offset = (unsigned)(address - model->address);
    if (model->bits == 10) {
        return address == TCNT4   ? &timer->count
               : address == OCR4C ? &timer->capture
               : address == OCR4D ? &timer->compare[2]
               : address >= OCR4A ? &timer->compare[address - OCR4A]
                                  : NULL;
    }
    if (model->bits == 8) {
        return offset == TCNT_8  ? &timer->count
               : offset >= OCR_8 ? &timer->compare[offset - OCR_8]
                                 : NULL;
    }
    return offset < TCNT_16  ? NULL
           : offset < ICR_16 ? &timer->count
           : offset < OCR_16 ? &timer->capture
                             : &timer->compare[(offset - OCR_16) / 2];
}

static bool is_high_byte(const mega_timer_model *model, uint16_t address)
{
    return model->bits == 10
               ? address == TC4H
               : model->bits == 16 && address % 2 && address > model->address + TCNT_16;
}

static uint8_t read_timer(mega *chip, unsigned number, uint16_t address)
{
    const mega_timer_model *model = &chip->model->timers[number];
    mega_timer *timer = &chip->now.timers[number];
    const uint16_t *value = value_at(timer, model, address);
    /* The compare registers of a 16-bit timer are read without the latch. */
    const bool latches = model->bits != 16 || address < model->address + OCR_16;
    if (is_high_byte(model, address)) {
        return latches || !value ? timer->high_byte : (uint8_t)(*value >> 8);
    }
    if (!value) {
        return chip->now.io[address];
    }
    advance(chip, number);
    timer->high_byte = latches ? (uint8_t)(*value >> 8) : timer->high_byte;
    return (uint8_t)*value;
}

static void write_timer(mega *chip, unsigned number, uint16_t address, uint8_t byte)
{
    const mega_timer_model *model = &chip->model->timers[number];
    mega_timer *timer = &chip->now.timers[number];
    uint16_t *value = value_at(timer, model, address);
    if (is_high_byte(model, address)) {
        timer->high_byte = byte;
        return;
    }
    advance(chip, number);
    chip->now.io[address] = byte;
    if (value) {
        *value = (uint16_t)((timer->high_byte << 8 | byte) & timer->max);
    }
    follow_settings(chip, number);
    settle(chip, number);
}

static uint8_t read_flags(mega *chip, unsigned number, uint16_t address)
{
    advance(chip, number);
    return chip->now.io[address];
}

static void write_flags(mega *chip, unsigned number, uint16_t address, uint8_t value)
{
    advance(chip, number);
    chip->now.io[address] =
        address < TIMSK0 ? chip->now.io[address] & (uint8_t)~mega_ones_written(chip, value) : value;
    chip->now.timers[number].quiet_ticks = 0;
    settle(chip, number);
}

static void add_source(mega *chip, unsigned number, unsigned vector, unsigned flag)
{
    mega_add_source(chip, vector, &chip->now.io[TIFR0 + number], flag,
                    &chip->now.io[TIMSK0 + number], flag, number == 2 ? MEGA_WAKES : 0);
}

void mega_install_timers(mega *chip)
{
    for (unsigned number = 0; number < MEGA_TIMER_LIMIT; number++) {
        const mega_timer_model *model = &chip->model->timers[number];
        mega_timer *timer = &chip->now.timers[number];
        unsigned vector = model->vector;
        if (model->address == 0) {
            continue;
        }
        timer->max = (uint16_t)((1U << model->bits) - 1);
        if (model->bits == 10) {
            timer->capture = UINT8_MAX;
            mega_serve(chip, TCNT4, TCCR4D + 1 - TCNT4, read_timer, write_timer, number);
            mega_serve(chip, OCR4A, OCR4D + 1 - OCR4A, read_timer, write_timer, number);
        } else {
            mega_serve(chip, model->address,
                       model->bits == 8 ? OCR_8 + 2U : OCR_16 + 2U * model->channels, read_timer,
                       write_timer, number);
        }
        mega_serve(chip, TIFR0 + number, 1, read_flags, write_flags, number);
        mega_serve(chip, TIMSK0 + number, 1, NULL, write_flags, number);
        if (model->bits == 16) {
            add_source(chip, number, vector++, ICF);
        }
        for (unsigned i = 0; i < model->channels; i++) {
            add_source(chip, number, vector++, compare_flag(model, i));
        }
        add_source(chip, number, vector, overflow_flag(model));
        follow_settings(chip, number);
    }
}
