/* Reset and clock control. Oscillators and the PLL are ready as soon as they are on. */
#include "sim/boot/soc/stm32f103/stm32.h"

enum { CR = 0x00, CFGR = 0x04, CIR = 0x08, BDCR = 0x20, CSR = 0x24 };
enum { HSION = 1 << 0, HSEON = 1 << 16, PLLON = 1 << 24, PLLSRC = 1 << 16, PLLXTPRE = 1 << 17 };
enum { LSEON = 1 << 0, RTCEN = 1 << 15, BDRST = 1 << 16, LSION = 1 << 0, RMVF = 1 << 24 };
enum { HSI, HSE, PLL };
enum { HSI_HZ = 8000000, LSE_HZ = 32768, LSI_HZ = 40000, POWER_ON_FLAGS = 0x0C000000 };

#define HOLDS(...) BOOT_HELD(stm32_rcc, __VA_ARGS__)

static const boot_register registers[] = {
    HOLDS(0x18, enables[1], 0x0038FFFD), HOLDS(0x1C, enables[0], 0x3AFEC9FF),
    HOLDS(0x14, enables[2], 0x00000557), HOLDS(0x0C, resets[1], 0x0038FFFD),
    HOLDS(0x10, resets[0], 0x3AFEC9FF),  HOLDS(CR, cr, 0x010D00F9),
    HOLDS(CFGR, cfgr, 0x077FFFF3),       HOLDS(CIR, cir, 0x00001F00),
    HOLDS(BDCR, bdcr, 0x00018305),       HOLDS(CSR, csr, RMVF | LSION),
    {.kind = BOOT_END_OF_TABLE},
};

/* Each ready flag is the bit above its enable bit. */
static uint32_t ready(boot_machine *machine, uint32_t enabled)
{
    return boot_is_stuck(machine, VIT_SIM_FAULT_CLOCK_STUCK) ? 0 : enabled << 1;
}

static uint32_t ready_sources(boot_machine *machine, const stm32_rcc *rcc)
{
    const bool pll_has_input = rcc->cr & (rcc->cfgr & PLLSRC ? HSEON : HSION);
    return (rcc->cr & HSION) << 1 |
           ready(machine, rcc->cr & (pll_has_input ? HSEON | PLLON : HSEON));
}

static uint32_t system_hz(const stm32_rcc *rcc)
{
    if (rcc->source != PLL) {
        return rcc->source == HSE ? STM32_CRYSTAL_HZ : HSI_HZ;
    }
    const uint32_t input = !(rcc->cfgr & PLLSRC)  ? HSI_HZ / 2
                           : rcc->cfgr & PLLXTPRE ? STM32_CRYSTAL_HZ / 2
                                                  : STM32_CRYSTAL_HZ;
    return input * (uint32_t)boot_earlier(boot_field(rcc->cfgr, 18, 4) + 2, 16);
}

static void follow_settings(boot_machine *machine, stm32_rcc *rcc)
{
    static const uint32_t sources[] = {[HSI] = HSION, [HSE] = HSEON, [PLL] = PLLON, 0};
    static const uint8_t ahb_shifts[16] = {[8] = 1, 2, 3, 4, 6, 7, 8, 9};
    static const uint8_t apb_shifts[8] = {[4] = 1, 2, 3, 4};
    if (ready_sources(machine, rcc) & sources[rcc->cfgr & 3] << 1) {
        rcc->source = rcc->cfgr & 3;
    }
    /* The clock that is in use cannot be turned off. */
    rcc->cr |= sources[rcc->source];

    const uint32_t hclk = system_hz(rcc) >> ahb_shifts[boot_field(rcc->cfgr, 4, 4)];
    for (unsigned bus = 0; bus < 2; bus++) {
        const unsigned shift = apb_shifts[boot_field(rcc->cfgr, 8 + 3 * bus, 3)];
        rcc->apb_shifts[bus] = shift;
        rcc->pclk_hz[bus] = hclk >> shift;
        boot_clock_set(machine, &rcc->timer_clocks[bus], rcc->pclk_hz[bus] << (shift > 0));
    }
    const uint32_t rtc_sources[] = {0, rcc->bdcr & LSEON ? LSE_HZ : 0,
                                    rcc->csr & LSION ? LSI_HZ : 0,
                                    rcc->cr & HSEON ? STM32_CRYSTAL_HZ / 128 : 0};
    rcc->rtc_hz = rcc->bdcr & RTCEN ? rtc_sources[boot_field(rcc->bdcr, 8, 2)] : 0;
    boot_review_devices(machine);
    boot_cortex_m_set_clocks(machine, hclk, hclk / 8);
    boot_update(machine);
}

void stm32_rcc_reset(boot_machine *machine)
{
    enum { CR_AT_RESET = 0x81, SRAM_AND_FLASH = 0x14, SFTRSTF = 1 << 28 };
    stm32_rcc *rcc = &stm32_of(machine)->rcc;
    rcc->csr = rcc->cr == 0 ? POWER_ON_FLAGS : (rcc->csr & POWER_ON_FLAGS) | SFTRSTF;
    rcc->cr = CR_AT_RESET;
    rcc->cfgr = rcc->cir = rcc->enables[0] = rcc->enables[1] = 0;
    rcc->enables[2] = SRAM_AND_FLASH;
    rcc->resets[0] = rcc->resets[1] = UINT32_MAX;
    follow_settings(machine, rcc);
    rcc->resets[0] = rcc->resets[1] = 0;
}

uint32_t stm32_rcc_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const stm32_rcc *rcc = state;
    const uint32_t word = offset & ~3U;
    const uint32_t flags = word == CR     ? ready_sources(machine, rcc)
                           : word == CFGR ? rcc->source << 2
                           : word == BDCR ? ready(machine, rcc->bdcr & LSEON)
                           : word == CSR  ? (rcc->csr & LSION) << 1
                                          : 0;
    return boot_table_read(machine, registers, rcc, offset) | flags >> offset % 4 * 8;
}

void stm32_rcc_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                     uint32_t value)
{
    stm32_rcc *rcc = state;
    boot_flush(machine);
    boot_table_write(machine, registers, rcc, offset, size, value);
    rcc->csr &= rcc->csr & RMVF ? LSION : UINT32_MAX;
    rcc->bdcr &= rcc->bdcr & BDRST ? BDRST : UINT32_MAX;
    follow_settings(machine, rcc);
}

const char *stm32_why_disabled(boot_machine *machine, const boot_device *device)
{
    static const char *const no_clock[] = {"its clock is off in RCC_APB1ENR",
                                           "its clock is off in RCC_APB2ENR",
                                           "its clock is off in RCC_AHBENR"};
    /* All but the RTC, IWDG, USB's RAM and EXTI. On AHB, only the DMA controllers. */
    static const uint32_t gated[] = {0x3AFEC9FF, 0x0038FFFD, 0x00000003};
    stm32 *chip = stm32_of(machine);
    const unsigned slot = stm32_slot_at(device->address);
    if (slot >= STM32_SLOTS || stm32_address_of(slot) != device->address ||
        !(gated[slot / 32] & boot_bit(slot % 32))) {
        return NULL;
    }
    if (!stm32_has_clock(chip, slot)) {
        chip->rcc.starved[slot / 32] |= boot_bit(slot % 32);
        return no_clock[slot / 32];
    }
    return stm32_is_in_reset(chip, slot) ? "RCC holds it in reset" : NULL;
}
