/* The configuration words, the clocks that follow from them, and the system registers. */
#include <inttypes.h>

#include "sim/boot/soc/pic32mx/pic32.h"

enum { OSCCON = 0x000, CFGCON = 0x200, DEVID = 0x220, SYSKEY = 0x230 };
enum { OSCCON_SLOCK = 1 << 5 };
enum { FRC = 0, FRC_PLL = 1, LPRC = 5, FRC_BY_16 = 6, FRC_DIVIDED = 7 };
enum {
    FRC_HZ = 8000000,
    LPRC_HZ = 31250,
    PLL_INPUT_HZ = 4000000,
    USUAL_HZ = 40000000,
    HIGHEST_HZ = 50000000,
    PART_NUMBER = 0x6610053
};

static uint32_t pll_hz(boot_machine *machine, uint32_t devcfg2)
{
    static const uint32_t input_dividers[] = {1, 2, 3, 4, 5, 6, 10, 12};
    static const uint32_t multipliers[] = {15, 16, 17, 18, 19, 20, 21, 24};
    static const uint32_t output_dividers[] = {1, 2, 4, 8, 16, 32, 64, 256};
    uint32_t input_hz = FRC_HZ / input_dividers[boot_field(devcfg2, 0, 3)];
    uint32_t hz = input_hz * multipliers[boot_field(devcfg2, 4, 3)] /
                  output_dividers[boot_field(devcfg2, 16, 3)];
    if (input_hz != PLL_INPUT_HZ || hz > HIGHEST_HZ) {
        PIC_REPORT(machine, CONFIGURATION,
                   "DEVCFG2 has the PLL make %" PRIu32 " Hz from %" PRIu32 " Hz", hz, input_hz);
    }
    return hz;
}

static uint32_t sysclk_hz(boot_machine *machine, uint32_t source, uint32_t devcfg2)
{
    switch (source) {
    case FRC:
        return FRC_HZ;
    case FRC_PLL:
        return pll_hz(machine, devcfg2);
    case LPRC:
        return LPRC_HZ;
    case FRC_BY_16:
        return FRC_HZ / 16;
    case FRC_DIVIDED:
        return FRC_HZ / 2;
    default:
        PIC_REPORT(
            machine, CONFIGURATION,
            "FNOSC in DEVCFG1 chooses a crystal, which the Micromite lacks; continuing at 40 MHz");
        return USUAL_HZ;
    }
}

static void configure(boot_machine *machine, pic_system *system, const uint8_t *words)
{
    uint32_t devcfg2 = boot_little_endian(words + 4, 4);
    uint32_t devcfg1 = boot_little_endian(words + 8, 4);
    uint32_t devcfg0 = boot_little_endian(words + 12, 4);
    uint32_t source = boot_field(devcfg1, 0, 3);
    uint32_t pbdiv = boot_field(devcfg1, 12, 2);
    system->sysclk_hz = sysclk_hz(machine, source, devcfg2);
    system->pbclk.hz = system->sysclk_hz >> pbdiv;
    system->osccon = boot_field(devcfg2, 16, 3) << 27 | pbdiv << 19 |
                     boot_field(devcfg2, 4, 3) << 16 | source << 12 | source << 8 |
                     (source == FRC_PLL ? OSCCON_SLOCK : 0);
    system->jtag_fuse = boot_field(devcfg0, 2, 1);
    system->secondary_oscillator = boot_field(devcfg1, 5, 1);
    if (boot_field(devcfg0, 31, 1)) {
        PIC_REPORT(machine, CONFIGURATION, "bit 31 of DEVCFG0 is set, but must be 0");
    }
    if (boot_field(devcfg1, 23, 1)) {
        PIC_REPORT(machine, WATCHDOG, "FWDTEN in DEVCFG1 turns the watchdog on");
    }
}

void pic_system_power_up(boot_machine *machine, const uint8_t *words)
{
    pic_system *system = &((pic32 *)boot_state(machine))->system;
    system->cfgcon = CFGCON_JTAGEN;
    if ((boot_little_endian(words + 4, 4) & boot_little_endian(words + 8, 4) &
         boot_little_endian(words + 12, 4)) == UINT32_MAX) {
        PIC_REPORT(
            machine, CONFIGURATION,
            "the image has no configuration words, so pic32prog refuses it; continuing at 40 MHz");
        system->sysclk_hz = system->pbclk.hz = USUAL_HZ;
    } else {
        configure(machine, system, words);
    }
    boot_set_clock(machine, system->sysclk_hz);
}

uint32_t pic_system_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const pic_system *system = &((pic32 *)state)->system;
    switch (offset - offset % SFR_SIZE) {
    case OSCCON:
        return pic_sfr_read(machine, system->osccon, offset);
    case CFGCON:
        return pic_sfr_read(machine, system->cfgcon, offset);
    case DEVID:
        return pic_sfr_read(machine, PART_NUMBER, offset);
    default:
        return boot_unmodelled_read(machine);
    }
}

void pic_system_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                      uint32_t value)
{
    static const uint32_t keys[] = {0xAA996655, 0x556699AA};
    pic_system *system = &((pic32 *)state)->system;
    bool unlocked = system->keys_given == VIT_COUNT(keys);
    if (offset == SYSKEY) {
        system->keys_given =
            !unlocked && value == keys[system->keys_given] ? system->keys_given + 1 : 0;
    } else if (offset - offset % SFR_SIZE == CFGCON) {
        uint32_t cfgcon = pic_sfr_write(system->cfgcon, offset, size, value);
        if (((cfgcon ^ system->cfgcon) & CFGCON_IOLOCK) && !unlocked) {
            PIC_REPORT(machine, LOCKED, "IOLOCK in CFGCON is changed without the unlock sequence");
            cfgcon ^= CFGCON_IOLOCK;
        }
        system->cfgcon = cfgcon;
        pic_drive_pins(machine);
    } else {
        boot_unmodelled_write(machine, value);
    }
}
