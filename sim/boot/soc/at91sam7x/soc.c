#include "sim/boot/soc/at91sam7x/sam7.h"

#define USER_PERIPHERALS UINT32_C(0xFFFA0000)

#define MODEL(name, address, size, kind, member)                                                   \
    {                                                                                              \
        name, address, size, sam7_##kind##_read, sam7_##kind##_write, offsetof(sam7, member)       \
    }
#define NO_MODEL(name, address, size)                                                              \
    {                                                                                              \
        name, address, size, NULL, NULL, 0                                                         \
    }

/* The busiest come first. */
static const boot_device devices[] = {
    MODEL("SPI0", 0xFFFE0000, 0x4000, spi, spi[0]),
    MODEL("PIT", 0xFFFFFD30, 0x10, pit, pit),
    MODEL("SPI1", 0xFFFE4000, 0x4000, spi, spi[1]),
    MODEL("PIOA", 0xFFFFF400, 0x200, pio, pioa),
    MODEL("PIOB", 0xFFFFF600, 0x200, pio, piob),
    MODEL("AIC", 0xFFFFF000, 0x200, aic, aic),
    MODEL("DBGU", 0xFFFFF200, 0x200, uart, uart[0]),
    MODEL("USART0", 0xFFFC0000, 0x4000, uart, uart[1]),
    MODEL("USART1", 0xFFFC4000, 0x4000, uart, uart[2]),
    MODEL("TC0", 0xFFFA0000, 0x40, tc, tc[0]),
    MODEL("TC1", 0xFFFA0040, 0x40, tc, tc[1]),
    MODEL("TC2", 0xFFFA0080, 0x40, tc, tc[2]),
    {"TC", 0xFFFA00C0, 0x40, NULL, sam7_tc_block_write, 0},
    MODEL("PWM", 0xFFFCC000, 0x4000, pwm, pwm),
    MODEL("PMC", 0xFFFFFC00, 0x100, pmc, pmc),
    MODEL("RSTC", 0xFFFFFD00, 0x10, rstc, system),
    MODEL("WDT", 0xFFFFFD40, 0x10, wdt, system),
    MODEL("MC", 0xFFFFFF00, 0x100, mc, system),
    NO_MODEL("UDP", 0xFFFB0000, 0x4000),
    NO_MODEL("TWI", 0xFFFB8000, 0x4000),
    NO_MODEL("CAN", 0xFFFD0000, 0x4000),
    NO_MODEL("SSC", 0xFFFD4000, 0x4000),
    NO_MODEL("ADC", 0xFFFD8000, 0x4000),
    NO_MODEL("EMAC", 0xFFFDC000, 0x4000),
    NO_MODEL("RTT", 0xFFFFFD20, 0x10),
    NO_MODEL("VREG", 0xFFFFFD60, 0x4),
};

static void update_spi_ports(boot_machine *machine)
{
    sam7 *chip = sam7_of(machine);
    for (size_t i = 0; i < VIT_COUNT(chip->spi); i++) {
        sam7_spi_update(machine, &chip->spi[i]);
    }
}

static void update(boot_machine *machine)
{
    sam7 *chip = sam7_of(machine);
    update_spi_ports(machine);
    sam7_pio_update(machine, &chip->pioa);
    sam7_pio_update(machine, &chip->piob);
    sam7_pit_update(machine, &chip->pit);
    for (size_t i = 0; i < VIT_COUNT(chip->tc); i++) {
        sam7_tc_update(machine, &chip->tc[i]);
    }
    for (size_t i = 0; i < VIT_COUNT(chip->uart); i++) {
        sam7_uart_update(machine, &chip->uart[i]);
    }
}

static void reset_peripherals(sam7 *chip)
{
    enum { DTXD_PIN = 28, TXD0_PIN = 1, TXD1_PIN = 6 };
    chip->pioa = (sam7_pio){.id = SAM7_PIOA, .psr = UINT32_MAX, .pdsr = UINT32_MAX};
    chip->piob = (sam7_pio){.id = SAM7_PIOB, .psr = UINT32_MAX, .pdsr = UINT32_MAX};
    chip->spi[0] = (sam7_spi){.id = SAM7_SPI0, .link = {.name = "SPI0", .unit = 0}};
    chip->spi[1] = (sam7_spi){.id = SAM7_SPI1, .link = {.name = "SPI1", .unit = 1}};
    chip->pit.mr = 0x000FFFFF;
    for (unsigned i = 0; i < VIT_COUNT(chip->tc); i++) {
        chip->tc[i].id = SAM7_TC0 + i;
    }
    /* Jumpers give the RS-232 socket to one of the first two: here it hears both. */
    chip->uart[0] = (sam7_uart){.id = SAM7_SYS, .tx_pin = DTXD_PIN, .on_socket = true};
    chip->uart[1] = (sam7_uart){.id = SAM7_US0, .tx_pin = TXD0_PIN, .on_socket = true};
    chip->uart[2] = (sam7_uart){.id = SAM7_US1, .tx_pin = TXD1_PIN};
}

static bool lies_in_sram(const boot_image *image)
{
    for (size_t i = 0; i < image->segment_count; i++) {
        if (image->segments[i].address - SAM7_SRAM >= SAM7_SRAM_SIZE) {
            return false;
        }
    }
    return true;
}

static bool fills_reset_vector(const boot_image *image)
{
    for (size_t i = 0; i < image->segment_count; i++) {
        if (image->segments[i].address == 0 || image->segments[i].address == SAM7_FLASH) {
            return true;
        }
    }
    return false;
}

static bool power_up(boot_machine *machine, const boot_image *image, failure *why)
{
    sam7 *chip = sam7_of(machine);
    /* Only a debugger can put a program in SRAM, and OpenOCD sets the chip up before it does. */
    const bool by_debugger = lies_in_sram(image);
    chip->system.flash = boot_add_memory(machine, SAM7_FLASH, SAM7_FLASH_SIZE, BOOT_FLASH);
    chip->system.sram = boot_add_memory(machine, SAM7_SRAM, SAM7_SRAM_SIZE, BOOT_RAM);
    boot_map_registers(machine, USER_PERIPHERALS, 0 - USER_PERIPHERALS);
    reset_peripherals(chip);
    sam7_system_reset(machine, by_debugger);
    sam7_pmc_reset(machine, by_debugger);

    if (!boot_load(machine, image, why)) {
        return false;
    }
    if (fills_reset_vector(image)) {
        boot_jump(machine, 0);
        boot_arm_check_entry(machine, SAM7_FLASH);
    } else {
        /* It leaves the reset vector to a boot loader, so it is entered as that would do it. */
        boot_jump(machine, image->has_entry ? image->entry : image->segments[0].address);
    }
    return true;
}

static bool awaits_input(boot_machine *machine)
{
    const sam7 *chip = sam7_of(machine);
    uint32_t sources = 0;
    for (size_t i = 0; i < VIT_COUNT(chip->uart); i++) {
        sources |= chip->uart[i].imr != 0 ? boot_bit(chip->uart[i].id) : 0;
    }
    sources |= chip->pioa.imr & boot_input_pins(machine, 0) ? boot_bit(SAM7_PIOA) : 0;
    sources |= chip->piob.imr & boot_input_pins(machine, 1) ? boot_bit(SAM7_PIOB) : 0;
    return (sources & chip->aic.imr) != 0;
}

static void finish(boot_machine *machine)
{
    const sam7 *chip = sam7_of(machine);
    for (size_t i = 0; i < VIT_COUNT(chip->spi); i++) {
        sam7_spi_judge(machine, &chip->spi[i]);
    }
    sam7_judge_watchdog(machine);
}

const boot_soc boot_soc_at91sam7x = {
    .name = "at91sam7x",
    .cpu = &boot_arm7tdmi,
    .flat_address = SAM7_FLASH,
    .state_size = sizeof(sam7),
    .devices = devices,
    .device_count = VIT_COUNT(devices),
    .rules = &sam7_rule_set,
    .pinout = &sam7_pinout,
    .power_up = power_up,
    .before_panel = update_spi_ports,
    .update = update,
    .awaits_input = awaits_input,
    .finish = finish,
};
