/* The PWM slices. A pin shows only its duty, which is what a backlight needs. */
#include "sim/boot/soc/rp2040/rp2040.h"

enum { CSR, DIV, CTR, CC, TOP, SLICE_WORDS };
enum { EN = RP_PWM_SLICES * SLICE_WORDS, INTR, INTE, INTF, INTS, PH_CORRECT = 2, A_INV_BIT = 2 };

/* The dividers count in sixteenths of a cycle. */
static uint64_t sixteenths(const rp2040 *chip)
{
    return boot_clock_now(chip->machine, &chip->system_clock) * 16;
}

static void catch_up(rp2040 *chip, rp_block *block)
{
    for (unsigned i = 0; i < RP_PWM_SLICES; i++) {
        block->reg[INTR] |= (uint32_t)(boot_count_up(&chip->slices[i], sixteenths(chip)) > 0) << i;
    }
}

static void drive_pins(rp2040 *chip, const rp_block *block)
{
    uint32_t high = 0;
    for (unsigned pin = 0; pin < RP_PIN_COUNT; pin++) {
        const uint32_t *slice = &block->reg[(size_t)pin / 2 % RP_PWM_SLICES * SLICE_WORDS];
        const uint32_t period = slice[TOP] % 0x10000 + 1;
        const uint32_t level =
            (uint32_t)boot_earlier(boot_field(slice[CC], pin % 2 * 16, 16), period);
        const uint32_t on = slice[CSR] & 1 ? (level * UINT8_MAX + period - 1) / period : 0;
        const uint32_t duty = boot_field(slice[CSR], A_INV_BIT + pin % 2, 1) ? UINT8_MAX - on : on;
        high |= (uint32_t)(duty > 0) << pin;
        boot_set_duty(chip->machine, pin,
                      boot_field(chip->gpio.pins.users[RP_USE_PWM], pin, 1) ? (int)duty : -1);
    }
    rp_drive(chip, RP_USE_PWM, high, UINT32_MAX);
}

static void update(rp2040 *chip, rp_block *block)
{
    uint64_t next = BOOT_NO_CYCLE;
    for (unsigned i = 0; i < RP_PWM_SLICES; i++) {
        const uint32_t *slice = &block->reg[(size_t)i * SLICE_WORDS];
        boot_counter *counter = &chip->slices[i];
        const uint64_t divider = (slice[DIV] - 16) % 0x1000 + 16;
        counter->divisor = slice[CSR] & 1 ? divider * (slice[CSR] & PH_CORRECT ? 2 : 1) : 0;
        counter->top = slice[TOP] % 0x10000;
        counter->highest = UINT16_MAX;
        rp_dma_set_pace(
            chip, RP_DREQ_PWM + i,
            boot_duration(counter->divisor * (counter->top + 1), chip->system_clock.hz) / 16);
        if (boot_field(block->reg[INTE] & ~block->reg[INTR], i, 1)) {
            next = boot_earlier(next, boot_counts_up_to(counter, 0));
        }
    }
    drive_pins(chip, block);
    rp_set_line(chip, RP_IRQ_PWM, rp_masked(block, INTE, block->reg[INTR]) != 0);
    rp_update_at(
        chip, block,
        boot_clock_time_of(&chip->system_clock, next == BOOT_NO_CYCLE ? next : (next + 15) / 16));
}

static uint32_t read_pwm(rp2040 *chip, rp_block *block, uint32_t index)
{
    if (index == INTR || (index < EN && index % SLICE_WORDS == CTR)) {
        enum { LONGEST_STEP_NS = 1000 };
        boot_reads_counter(chip->machine, LONGEST_STEP_NS);
        return index == INTR ? block->reg[INTR] : chip->slices[index / SLICE_WORDS].count;
    }
    return index == INTS ? rp_masked(block, INTE, block->reg[INTR]) : block->reg[index];
}

/* EN is another view of each slice's enable bit. */
static void write_pwm(rp2040 *chip, rp_block *block, const rp_write *write)
{
    const uint32_t slice = write->index / SLICE_WORDS;
    if (write->index == INTR) {
        rp_clear_ones(block, write);
    } else if (write->index == EN) {
        for (unsigned i = 0; i < RP_PWM_SLICES; i++) {
            uint32_t *control = &block->reg[(size_t)i * SLICE_WORDS + CSR];
            *control = (*control & ~1U) | boot_field(write->value, i, 1);
        }
    } else if (write->index < EN && write->index % SLICE_WORDS == CSR) {
        block->reg[write->index] &= 0x3F;
        block->reg[EN] = (block->reg[EN] & ~boot_bit(slice)) | (write->value & 1) << slice;
    } else if (write->index < EN && write->index % SLICE_WORDS == CTR) {
        chip->slices[slice].count = write->value % 0x10000;
    }
}

static void reset(rp2040 *chip, rp_block *block)
{
    for (size_t i = 0; i < RP_PWM_SLICES; i++) {
        chip->slices[i] = (boot_counter){0};
        block->reg[i * SLICE_WORDS + DIV] = 0x10;
        block->reg[i * SLICE_WORDS + TOP] = UINT16_MAX;
    }
}

const rp_kind rp_pwm = {
    .reset = reset, .catch_up = catch_up, .read = read_pwm, .write = write_pwm, .update = update};
