/* The oscillators, the PLLs and the clock generators. Each is ready as soon as it is asked. */
#include "sim/boot/soc/rp2040/rp2040.h"

enum { XOSC_HZ = 12000000, ROSC_HZ = 6500000, FASTEST_HZ = 500000000 };

/* Each generator has these three registers. */
enum { CTRL, DIV, SELECTED, GENERATOR_WORDS };
enum { CLK_REF = 4, CLK_SYS, CLK_PERI, CLK_USB, CLK_ADC, CLK_RTC, GENERATOR_COUNT };
enum { FC0_SRC = 0x94 / 4, FC0_STATUS, FC0_RESULT, FC0_PASSED = 0x11 };
enum { PLL_CS, PLL_PWR, PLL_FBDIV, PLL_PRIM, PLL_OFF = 0x29 };
enum { XOSC_STATUS = 1, ROSC_STATUS = 0x18 / 4, ROSC_RANDOMBIT, WATCHDOG_TICK = 0x2C / 4 };
#define STABLE_AND_ENABLED UINT32_C(0x80001000)

static uint32_t pll_hz(const rp_block *pll)
{
    const uint32_t divider = boot_field(pll->reg[PLL_CS], 0, 6) *
                             boot_field(pll->reg[PLL_PRIM], 16, 3) *
                             boot_field(pll->reg[PLL_PRIM], 12, 3);
    const uint64_t vco = (uint64_t)XOSC_HZ * boot_field(pll->reg[PLL_FBDIV], 0, 12);
    return divider == 0 || (pll->reg[PLL_PWR] & PLL_OFF)
               ? 0
               : (uint32_t)boot_earlier(vco / divider, FASTEST_HZ);
}

/* `sources` are those of its AUXSRC field. */
static uint32_t generate(const uint32_t *reg, bool takes_auxiliary, uint32_t other_hz,
                         const uint32_t sources[8])
{
    const uint64_t hz = takes_auxiliary ? sources[boot_field(reg[CTRL], 5, 3)] : other_hz;
    return reg[DIV] < 0x100 ? (uint32_t)hz : (uint32_t)(hz * 0x100 / reg[DIV]);
}

static void frequencies(const rp2040 *chip, uint32_t hz[GENERATOR_COUNT])
{
    const uint32_t *reg = chip->blocks[RP_CLOCKS].reg;
    const uint32_t system = pll_hz(&chip->blocks[RP_PLL_SYS]);
    const uint32_t usb = pll_hz(&chip->blocks[RP_PLL_USB]);
    for (size_t i = CLK_REF; i < GENERATOR_COUNT; i++) {
        const uint32_t *own = reg + i * GENERATOR_WORDS;
        const bool enabled = boot_field(own[CTRL], 11, 1);
        if (i == CLK_REF) {
            hz[i] = generate(own, own[CTRL] % 4 == 1, own[CTRL] % 4 == 0 ? ROSC_HZ : XOSC_HZ,
                             (uint32_t[8]){usb});
        } else if (i == CLK_SYS) {
            hz[i] = generate(own, own[CTRL] & 1, hz[CLK_REF],
                             (uint32_t[8]){system, usb, ROSC_HZ, XOSC_HZ});
        } else if (i == CLK_PERI) {
            hz[i] = generate((uint32_t[]){own[CTRL], 0}, enabled, 0,
                             (uint32_t[8]){hz[CLK_SYS], system, usb, ROSC_HZ, XOSC_HZ});
        } else {
            hz[i] = generate(own, enabled, 0, (uint32_t[8]){usb, system, ROSC_HZ, XOSC_HZ});
        }
    }
}

void rp_derive_clocks(rp2040 *chip)
{
    boot_machine *machine = chip->machine;
    uint32_t hz[GENERATOR_COUNT];
    frequencies(chip, hz);
    const uint32_t tick = chip->blocks[RP_WATCHDOG].reg[WATCHDOG_TICK];
    const bool ticks = boot_field(tick, 9, 1) && !boot_is_stuck(machine, VIT_SIM_FAULT_TIMER_STUCK);
    const uint32_t tick_hz = ticks ? hz[CLK_REF] / ((tick - 1) % 512 + 1) : 0;
    /* A CPU with no clock would stop for good, but programs pass through that for a moment. */
    const uint32_t cpu_hz = hz[CLK_SYS] > 0 ? hz[CLK_SYS] : ROSC_HZ;
    boot_flush(machine);
    boot_clock_set(machine, &chip->system_clock, cpu_hz);
    boot_clock_set(machine, &chip->tick, tick_hz);
    boot_cortex_m_set_clocks(machine, cpu_hz, tick_hz);
    chip->peripheral_hz = hz[CLK_PERI];
    boot_update(machine);
}

static void write_any(rp2040 *chip, rp_block *block, const rp_write *write)
{
    (void)block, (void)write;
    rp_derive_clocks(chip);
}

/* ---- The generators ---- */

static void reset_generators(rp2040 *chip, rp_block *block)
{
    (void)chip;
    for (size_t i = 0; i < GENERATOR_COUNT; i++) {
        block->reg[i * GENERATOR_WORDS + DIV] = 0x100;
    }
}

static uint32_t count_frequency(const rp2040 *chip, uint32_t source)
{
    uint32_t hz[GENERATOR_COUNT];
    frequencies(chip, hz);
    const uint32_t others[8] = {0,
                                pll_hz(&chip->blocks[RP_PLL_SYS]),
                                pll_hz(&chip->blocks[RP_PLL_USB]),
                                ROSC_HZ,
                                ROSC_HZ,
                                XOSC_HZ};
    return source < 8 ? others[source] : source < 14 ? hz[source - 8 + CLK_REF] : 0;
}

static uint32_t read_generators(rp2040 *chip, rp_block *block, uint32_t index)
{
    const uint32_t generator = index / GENERATOR_WORDS;
    if (generator < GENERATOR_COUNT && index % GENERATOR_WORDS == SELECTED) {
        const uint32_t choices = generator == CLK_REF ? 4 : generator == CLK_SYS ? 2 : 1;
        return boot_bit(block->reg[index - SELECTED] % choices);
    }
    return index == FC0_STATUS   ? FC0_PASSED
           : index == FC0_RESULT ? count_frequency(chip, block->reg[FC0_SRC]) / 1000 << 5
                                 : block->reg[index];
}

const rp_kind rp_clocks = {.reset = reset_generators, .read = read_generators, .write = write_any};

/* ---- Their sources ---- */

static bool is_stuck(const rp2040 *chip)
{
    return boot_is_stuck(chip->machine, VIT_SIM_FAULT_CLOCK_STUCK);
}

static void reset_pll(rp2040 *chip, rp_block *block)
{
    (void)chip;
    block->reg[PLL_CS] = 1;
    block->reg[PLL_PWR] = 0x2D;
    block->reg[PLL_PRIM] = 0x77000;
}

static uint32_t read_pll(rp2040 *chip, rp_block *block, uint32_t index)
{
    const bool locked = index == PLL_CS && !(block->reg[PLL_PWR] & 0x21) && !is_stuck(chip);
    return (block->reg[index] & INT32_MAX) | (uint32_t)locked << 31;
}

const rp_kind rp_pll = {.reset = reset_pll, .read = read_pll, .write = write_any};

static uint32_t read_xosc(rp2040 *chip, rp_block *block, uint32_t index)
{
    enum { COUNT = 0x1C / 4, DISABLED = 0xD1E };
    const uint32_t enable = boot_field(block->reg[CTRL], 12, 12);
    if (index == XOSC_STATUS) {
        return enable != 0 && enable != DISABLED && !is_stuck(chip) ? STABLE_AND_ENABLED : 0;
    }
    return index == COUNT ? 0 : block->reg[index];
}

const rp_kind rp_xosc = {.read = read_xosc};

/* The same bits in every run. */
static uint32_t read_rosc(rp2040 *chip, rp_block *block, uint32_t index)
{
    if (index == ROSC_RANDOMBIT) {
        chip->random = chip->random * 1664525 + 1013904223;
        boot_makes_progress(chip->machine);
        return chip->random >> 31;
    }
    return index == ROSC_STATUS ? STABLE_AND_ENABLED : index > ROSC_STATUS ? 0 : block->reg[index];
}

const rp_kind rp_rosc = {.read = read_rosc};
