/* The 64-bit timer with its four alarms, and the watchdog that gives it its tick. */
#include "sim/boot/soc/rp2040/rp2040.h"

enum { TIMEHW, TIMELW, TIMEHR, TIMELR, ALARM0, ARMED = 8, TIMERAWH, TIMERAWL };
enum { INTR = 0x34 / 4, INTE, INTF, INTS, ALARM_COUNT = 4 };

static uint64_t ticks(const rp2040 *chip)
{
    return boot_clock_now(chip->machine, &chip->tick);
}

static void reset_timer(rp2040 *chip, rp_block *block)
{
    (void)block;
    chip->timer_base = ticks(chip);
}

static void update_timer(rp2040 *chip, rp_block *block)
{
    const uint64_t now = ticks(chip);
    uint64_t next = BOOT_NO_CYCLE;
    for (unsigned i = 0; i < ALARM_COUNT; i++) {
        if (boot_field(block->reg[ARMED], i, 1) && chip->alarm_ticks[i] <= now) {
            block->reg[ARMED] &= ~boot_bit(i);
            block->reg[INTR] |= boot_bit(i);
        } else if (boot_field(block->reg[ARMED], i, 1)) {
            next = boot_earlier(next, chip->alarm_ticks[i]);
        }
        rp_set_line(chip, RP_IRQ_TIMER + i,
                    boot_field(rp_masked(block, INTE, block->reg[INTR]), i, 1));
    }
    rp_update_at(chip, block, boot_clock_time_of(&chip->tick, next));
}

static uint32_t read_timer(rp2040 *chip, rp_block *block, uint32_t index)
{
    const uint64_t count = ticks(chip) - chip->timer_base;
    if (index == TIMELR) {
        block->reg[TIMEHR] = (uint32_t)(count >> 32);
    }
    if (index == TIMELR || index == TIMERAWL) {
        boot_reads_counter(chip->machine, VIT_SIM_MS);
        return (uint32_t)count;
    }
    return index == TIMERAWH ? (uint32_t)(count >> 32)
           : index == INTS   ? rp_masked(block, INTE, block->reg[INTR])
                             : block->reg[index];
}

static void write_timer(rp2040 *chip, rp_block *block, const rp_write *write)
{
    const uint64_t now = ticks(chip);
    if (write->index == TIMEHW) {
        chip->timer_base = now - ((uint64_t)write->value << 32 | block->reg[TIMELW]);
    } else if (write->index - ALARM0 < ALARM_COUNT) {
        const uint32_t left = write->value - (uint32_t)(now - chip->timer_base);
        chip->alarm_ticks[write->index - ALARM0] = now + left;
        block->reg[ARMED] |= boot_bit(write->index - ALARM0);
    } else if (write->index == ARMED || write->index == INTR) {
        rp_clear_ones(block, write);
    }
}

const rp_kind rp_timer = {
    .reset = reset_timer, .read = read_timer, .write = write_timer, .update = update_timer};

/* ---- The watchdog. It counts down by two at each tick (erratum E1). ---- */

enum { CTRL, LOAD, REASON, TICK = 0x2C / 4, TICK_ENABLE = 0x200, COUNT_MASK = 0xFFFFFF };
enum { ENABLE_BIT = 30, TRIGGER_BIT, BY_TIMER = 1, BY_FORCE };

static void reset_watchdog(rp2040 *chip, rp_block *block)
{
    block->reg[TICK] = TICK_ENABLE;
    block->reg[REASON] = chip->reset_reason;
}

static void update_watchdog(rp2040 *chip, rp_block *block)
{
    const bool enabled = boot_field(block->reg[CTRL], ENABLE_BIT, 1);
    const bool forced = boot_field(block->reg[CTRL], TRIGGER_BIT, 1);
    if (forced || (enabled && ticks(chip) >= chip->watchdog_tick)) {
        block->reg[CTRL] = 0;
        boot_report(chip->machine, &rp_rules[RP_RULE_WATCHDOG], "%s",
                    forced ? "the firmware triggers the watchdog" : "the watchdog expires");
        chip->reset_reason = forced ? BY_FORCE : BY_TIMER;
        chip->cpu.reset(chip->machine);
    } else {
        rp_update_at(chip, block,
                     enabled ? boot_clock_time_of(&chip->tick, chip->watchdog_tick)
                             : VIT_SIM_NEVER);
    }
}

static uint32_t read_watchdog(rp2040 *chip, rp_block *block, uint32_t index)
{
    const uint64_t left = boot_later(chip->watchdog_tick, ticks(chip)) - ticks(chip);
    return index == CTRL   ? (block->reg[CTRL] & ~(uint32_t)COUNT_MASK) | (uint32_t)left * 2
           : index == TICK ? block->reg[TICK] | (block->reg[TICK] & TICK_ENABLE) << 1
                           : block->reg[index];
}

static void write_watchdog(rp2040 *chip, rp_block *block, const rp_write *write)
{
    const bool starts =
        write->index == CTRL && boot_field(write->value & ~write->old, ENABLE_BIT, 1);
    if (write->index == LOAD || starts) {
        chip->watchdog_tick = ticks(chip) + (block->reg[LOAD] & COUNT_MASK) / 2;
        boot_write_is_idle(chip->machine);
    } else if (write->index == TICK) {
        rp_derive_clocks(chip);
    }
}

const rp_kind rp_watchdog = {.reset = reset_watchdog,
                             .read = read_watchdog,
                             .write = write_watchdog,
                             .update = update_watchdog};
