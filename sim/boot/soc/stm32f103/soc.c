/* The memory map, and reset. */
#include <string.h>

#include "sim/boot/soc/stm32f103/stm32.h"

#define SPAN(member) (uint32_t)sizeof(((stm32 *)NULL)->member)
/* clang-format off */
#define MODEL(name, address, size, kind, member) \
    {name, address, size, stm32_##kind##_read, stm32_##kind##_write, offsetof(stm32, member)}
#define PLAIN(name, address, member, write) \
    {name, address, SPAN(member), stm32_plain_read, stm32_##write##_write, offsetof(stm32, member)}
#define NO_MODEL(name, address, size) {name, address, size, NULL, NULL, 0}
/* clang-format on */

enum { SIGNATURE = 0x1FFFF7E0, SIGNATURE_SIZE = 0x30, PERIPHERALS_SIZE = 0x30000 };
enum { CORE_REGISTERS_SIZE = 0x100000, FSMC_SIZE = 0x1000 };
#define CORE_REGISTERS UINT32_C(0xE0000000)
#define FSMC UINT32_C(0xA0000000)

/* The busiest come first. */
static const boot_device devices[] = {
    MODEL("GPIOA", 0x40010800, 0x1C, gpio, ports[0]),
    MODEL("GPIOB", 0x40010C00, 0x1C, gpio, ports[1]),
    BOOT_CORTEX_M_DEVICE,
    MODEL("SPI1", 0x40013000, 0x24, spi, spi[0]),
    MODEL("SPI2", 0x40003800, 0x24, spi, spi[1]),
    MODEL("GPIOC", 0x40011000, 0x1C, gpio, ports[2]),
    MODEL("I2C1", 0x40005400, 0x24, i2c, i2c[0]),
    MODEL("I2C2", 0x40005800, 0x24, i2c, i2c[1]),
    MODEL("DMA1", 0x40020000, 8 + 7 * 20, dma, channels[1]),
    MODEL("TIM1", 0x40012C00, 0x50, timer, timers[0]),
    MODEL("TIM2", 0x40000000, 0x50, timer, timers[1]),
    MODEL("TIM3", 0x40000400, 0x50, timer, timers[2]),
    MODEL("TIM4", 0x40000800, 0x50, timer, timers[3]),
    MODEL("USART1", 0x40013800, 0x1C, usart, usart[0]),
    MODEL("USART2", 0x40004400, 0x1C, usart, usart[1]),
    MODEL("USART3", 0x40004800, 0x1C, usart, usart[2]),
    MODEL("RCC", 0x40021000, 0x28, rcc, rcc),
    MODEL("AFIO", 0x40010000, 0x20, afio, afio),
    MODEL("EXTI", 0x40010400, 0x18, exti, exti),
    MODEL("ADC1", 0x40012400, 0x50, adc, adc[0]),
    MODEL("RTC", 0x40002800, 0x28, rtc, rtc),
    MODEL("FLASH", 0x40022000, 0x24, flash, flash),
    MODEL("flash", STM32_FLASH, STM32_FLASH_SIZE, free_flash, flash),
    MODEL("CRC", 0x40023000, 0x0C, crc, crc),
    MODEL("GPIOD", 0x40011400, 0x1C, gpio, ports[3]),
    MODEL("GPIOE", 0x40011800, 0x1C, gpio, ports[4]),
    MODEL("GPIOF", 0x40011C00, 0x1C, gpio, ports[5]),
    MODEL("GPIOG", 0x40012000, 0x1C, gpio, ports[6]),
    MODEL("SPI3", 0x40003C00, 0x24, spi, spi[2]),
    MODEL("DMA2", 0x40020400, 8 + 5 * 20, dma, channels[8]),
    MODEL("TIM5", 0x40000C00, 0x50, timer, timers[4]),
    MODEL("TIM6", 0x40001000, 0x50, timer, timers[5]),
    MODEL("TIM7", 0x40001400, 0x50, timer, timers[6]),
    MODEL("TIM8", 0x40013400, 0x50, timer, timers[7]),
    MODEL("UART4", 0x40004C00, 0x1C, usart, usart[3]),
    MODEL("UART5", 0x40005000, 0x1C, usart, usart[4]),
    MODEL("ADC2", 0x40012800, 0x50, adc, adc[1]),
    MODEL("ADC3", 0x40013C00, 0x50, adc, adc[2]),
    PLAIN("BKP", 0x40006C00, backup, plain),
    PLAIN("PWR", 0x40007000, power, plain),
    PLAIN("IWDG", 0x40003000, iwdg, watchdog),
    PLAIN("WWDG", 0x40002C00, wwdg, watchdog),
    PLAIN("DBGMCU", 0xE0042000, debug, plain),
    {"signature", SIGNATURE, SIGNATURE_SIZE, stm32_signature_read, NULL, offsetof(stm32, flash)},
    NO_MODEL("USB", 0x40005C00, 0x800),
    NO_MODEL("CAN", 0x40006400, 0x400),
    NO_MODEL("DAC", 0x40007400, 0x400),
    NO_MODEL("SDIO", 0x40018000, 0x400),
    NO_MODEL("FSMC", FSMC, FSMC_SIZE),
    {"reserved", 0, UINT32_MAX, stm32_unknown_read, stm32_unknown_write, 0},
};

static void update(boot_machine *machine)
{
    stm32_gpio_update(machine);
    stm32_exti_update(machine);
    stm32_spi_update(machine);
    stm32_i2c_update(machine);
    stm32_usart_update(machine);
    stm32_timer_update(machine);
    stm32_adc_update(machine);
    stm32_rtc_update(machine);
}

static void reset(boot_machine *machine)
{
    static const boot_cortex_m_chip core = {
        .priority_bits = 4, .reset = reset, .program = stm32_program_flash};
    enum { ACR_AT_RESET = 0x10, LOCK = 0x80 };
    stm32 *chip = stm32_of(machine);
    boot_flush(machine);
    memset(chip->channels, 0, sizeof chip->channels);
    chip->exti = (stm32_exti){0};
    chip->crc = UINT32_MAX;
    chip->flash.acr = ACR_AT_RESET;
    chip->flash.cr = LOCK;
    chip->rtc.crh = 0;
    stm32_rcc_reset(machine);
    boot_set_flash_wait_states(machine, 0);
    chip->irq_lines = 0;
    boot_cortex_m_reset(boot_running_core(machine), &core, chip->flash.vectors);
}

static bool power_up(boot_machine *machine, const boot_image *image, failure *why)
{
    enum { HIGH_DENSITY = 0x10036414, MEDIUM_DENSITY = 0x20036410, A_SECOND = 0x8000 };
    stm32 *chip = stm32_of(machine);
    /* The core searches the map in order for each register that it uses. */
    boot_map_registers(machine, STM32_PERIPHERALS, PERIPHERALS_SIZE);
    if (!stm32_load(machine, image, why)) {
        return false;
    }
    boot_map_registers(machine, CORE_REGISTERS, CORE_REGISTERS_SIZE);
    boot_map_registers(machine, SIGNATURE, SIGNATURE_SIZE);
    boot_map_registers(machine, FSMC, FSMC_SIZE);
    stm32_map_foreign_registers(machine);
    chip->debug[0] = chip->flash.is_large ? HIGH_DENSITY : MEDIUM_DENSITY;
    chip->rtc = (stm32_rtc){.prl = A_SECOND, .alarm = UINT32_MAX};
    reset(machine);
    return true;
}

static bool awaits_input(boot_machine *machine)
{
    const stm32 *chip = stm32_of(machine);
    return stm32_exti_awaits_input(machine) || stm32_usart_awaits_input(chip) ||
           stm32_timer_awaits_input(chip);
}

static const vit_rule_set rules = {"Firmware on the Blue Pill", stm32_rules, STM32_RULE_COUNT};

const boot_soc boot_soc_stm32f103 = {
    .name = "stm32f103",
    .cpu = &boot_cortex_m3,
    .flat_address = STM32_FLASH,
    .uf2_family = BOOT_UF2_STM32F1,
    .state_size = sizeof(stm32),
    .devices = devices,
    .device_count = VIT_COUNT(devices),
    .rules = &rules,
    .pinout = &stm32_pinout,
    .power_up = power_up,
    .before_panel = stm32_spi_flush,
    .update = update,
    .why_disabled = stm32_why_disabled,
    .awaits_input = awaits_input,
    .finish = stm32_finish,
};
