/* The memory map, and reset. Addresses are physical. */
#include "sim/boot/soc/pic32mx/pic32.h"

enum {
    RAM_ADDRESS = 0x00000000,
    RAM_SIZE = 64 * 1024,
    FLASH_ADDRESS = 0x1D000000,
    FLASH_SIZE = 256 * 1024,
    SFR_ADDRESS = 0x1F800000,
    SFR_SPACE = 1024 * 1024,
    BOOT_FLASH_ADDRESS = 0x1FC00000,
    BOOT_FLASH_SIZE = 3 * 1024,
    BOOT_FLASH_MAPPED = 4096,
    CONFIGURATION_OFFSET = 0xBF0
};

#define KSEG0 UINT32_C(0x80000000)
#define RESET_VECTOR UINT32_C(0xBFC00000)

/* An image with no reset code is one that a boot loader would start. */
static uint32_t start_of(const boot_image *image, const uint8_t *boot_flash)
{
    if (boot_little_endian(boot_flash, 4) != UINT32_MAX) {
        return RESET_VECTOR;
    }
    return KSEG0 | (image->has_entry ? image->entry : image->segments[0].address);
}

static bool power_up(boot_machine *machine, const boot_image *image, failure *why)
{
    pic32 *chip = boot_state(machine);
    boot_add_memory(machine, RAM_ADDRESS, RAM_SIZE, BOOT_RAM);
    boot_add_memory(machine, FLASH_ADDRESS, FLASH_SIZE, BOOT_FLASH);
    const uint8_t *boot_flash =
        boot_add_memory(machine, BOOT_FLASH_ADDRESS, BOOT_FLASH_MAPPED, BOOT_FLASH);
    boot_map_registers(machine, SFR_ADDRESS, SFR_SPACE);
    if (!boot_load(machine, image, why)) {
        return false;
    }
    for (size_t at = BOOT_FLASH_SIZE; at < BOOT_FLASH_MAPPED; at += 4) {
        if (boot_little_endian(boot_flash + at, 4) != UINT32_MAX) {
            return fail_in(why, image->path, 0, "it runs past the 3 KiB of boot flash");
        }
    }

    pic_system_power_up(machine, boot_flash + CONFIGURATION_OFFSET);
    pic_ports_power_up(chip);
    for (size_t i = 0; i < PIC_TIMERS; i++) {
        chip->timers[i].counter.top = UINT16_MAX;
    }
    if (!boot_m4k_power_up(machine, &chip->cp0, chip->system.sysclk_hz, RAM_SIZE)) {
        return fail(why, "cannot set up the CPU");
    }
    boot_jump(machine, start_of(image, boot_flash));
    return true;
}

static const boot_device devices[] = {
    {"SPI1", 0x1F805800, 0x50, pic_spi_read, pic_spi_write, 0},
    {"timer", 0x1F800600, 0xA00, pic_timers_read, pic_timers_write, 0},
    {"I2C1", 0x1F805000, 0x70, pic_i2c_read, pic_i2c_write, 0},
    {"port", 0x1F886000, 0x200, pic_ports_read, pic_ports_write, 0},
    {"UART1", 0x1F806000, 0x50, pic_uart_read, pic_uart_write, 0},
    {"interrupt controller", 0x1F881000, 0x200, pic_interrupts_read, pic_interrupts_write, 0},
    {"system", 0x1F80F000, 0x240, pic_system_read, pic_system_write, 0},
    {"pin select", 0x1F80FA00, 4 * PIC_PPS_REGISTERS, pic_pps_read, pic_pps_write, 0},
    {.name = "watchdog", .address = 0x1F800000, .size = 0x10},
    {.name = "I2C2", .address = 0x1F805100, .size = 0x70},
    {.name = "SPI2", .address = 0x1F805A00, .size = 0x50},
    {.name = "UART2", .address = 0x1F806200, .size = 0x50},
};

static const vit_rule_set rules = {"Firmware on the Micromite", pic_rules, PIC_RULE_COUNT};

const boot_soc boot_soc_pic32mx = {
    .name = "pic32mx",
    .cpu = &boot_m4k,
    .flat_address = FLASH_ADDRESS,
    .state_size = sizeof(pic32),
    .devices = devices,
    .device_count = VIT_COUNT(devices),
    .rules = &rules,
    .pinout = &pic_pinout,
    .power_up = power_up,
    .before_panel = pic_spi_catch_up,
    .update = pic_update_interrupts,
    .finish = pic_i2c_finish,
};
