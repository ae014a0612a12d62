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

uint32_t pic_sfr_write(uint32_t old, uint32_t offset, unsigned size, uint32_t value)
{
    enum { PLAIN, CLR, SET, INV };
    unsigned shift = offset % 4 * 8;
    uint32_t lanes = size >= 4 ? UINT32_MAX : (BIT(size * 8) - 1) << shift;
    uint32_t bits = value << shift & lanes;
    switch (offset % SFR_SIZE / 4) {
    case CLR:
        return old & ~bits;
    case SET:
        return old | bits;
    case INV:
        return old ^ bits;
    default:
        return (old & ~lanes) | bits;
    }
}

uint32_t pic_sfr_read(boot_machine *machine, uint32_t value, uint32_t offset)
{
    if (offset % SFR_SIZE >= 4) {
        PIC_REPORT(machine, ALIAS_READ, "a CLR, SET or INV register is read");
        return 0;
    }
    return value >> offset % 4 * 8;
}

/* An image with no reset code is one that a boot loader would start. */
static uint32_t start_of(const boot_image *image, const uint8_t *boot_flash)
{
    if (mips_word(boot_flash) != UINT32_MAX) {
        return RESET_VECTOR;
    }
    return KSEG0 | (image->has_entry ? image->entry : image->segments[0].address);
}

static bool power_up(boot_machine *machine, const boot_image *image, failure *why)
{
    micromite *board = boot_state(machine);
    boot_add_memory(machine, RAM_ADDRESS, RAM_SIZE, BOOT_RAM);
    boot_add_memory(machine, FLASH_ADDRESS, FLASH_SIZE, BOOT_FLASH);
    const uint8_t *boot_flash =
        boot_add_memory(machine, BOOT_FLASH_ADDRESS, BOOT_FLASH_MAPPED, BOOT_FLASH);
    boot_map_registers(machine, SFR_ADDRESS, SFR_SPACE);
    if (!boot_load(machine, image, why)) {
        return false;
    }
    for (size_t at = BOOT_FLASH_SIZE; at < BOOT_FLASH_MAPPED; at += 4) {
        if (mips_word(boot_flash + at) != UINT32_MAX) {
            return fail_in(why, image->path, 0, "it runs past the 3 KiB of boot flash");
        }
    }

    pic_system_power_up(machine, boot_flash + CONFIGURATION_OFFSET);
    pic_ports_power_up(board);
    pic_timers_power_up(board);
    board->core_timer = (mips_core_timer){.machine = machine, .hz = board->system.sysclk_hz / 2};
    if (!mips_watch_null_pointers(machine, RAM_SIZE) ||
        !mips_watch_core_timer(&board->core_timer, FLASH_ADDRESS, FLASH_SIZE) ||
        !mips_watch_core_timer(&board->core_timer, BOOT_FLASH_ADDRESS, CONFIGURATION_OFFSET)) {
        return fail(why, "Unicorn refuses a hook");
    }
    boot_jump(machine, start_of(image, boot_flash));
    return true;
}

static void before_panel(boot_machine *machine)
{
    pic_spi_catch_up(machine, boot_now(machine));
}

static void finish(boot_machine *machine)
{
    const micromite *board = boot_state(machine);
    pic_spi_catch_up(machine, VIT_SIM_NEVER);
    pic_i2c_deliver(machine);
    /* A run that was stopped may be in the middle of a transfer. */
    if (board->display.selected && pic_pin_is_latched(board, PIN_CS) &&
        !vit_sim_halted(boot_board_io(machine)->sim)) {
        PIC_REPORT(machine, STILL_SELECTED, "chip select (RB6, pin 15) is left low");
    }
}

static const boot_device devices[] = {
    {"SPI1", 0x1F805800, 0x50, pic_spi_read, pic_spi_write, 0},
    {"timer", 0x1F800600, 0xA00, pic_timers_read, pic_timers_write, 0},
    {"I2C1", 0x1F805000, 0x70, pic_i2c_read, pic_i2c_write, 0},
    {"port", 0x1F886000, 0x200, pic_ports_read, pic_ports_write, 0},
    {"UART1", 0x1F806000, 0x50, pic_uart_read, pic_uart_write, 0},
    {"system", 0x1F80F000, 0x240, pic_system_read, pic_system_write, 0},
    {"pin select", 0x1F80FA00, 4 * PIC_PPS_REGISTERS, pic_pps_read, pic_pps_write, 0},
    {.name = "watchdog", .address = 0x1F800000, .size = 0x10},
    {.name = "I2C2", .address = 0x1F805100, .size = 0x70},
    {.name = "SPI2", .address = 0x1F805A00, .size = 0x50},
    {.name = "UART2", .address = 0x1F806200, .size = 0x50},
    {.name = "interrupt controller", .address = 0x1F881000, .size = 0x200},
};

static const vit_rule_set rules = {"Firmware on the Micromite", pic_rules, PIC_RULE_COUNT};

const boot_soc boot_soc_pic32mx = {
    .name = "pic32mx",
    .cpu = &boot_m4k,
    .flat_address = FLASH_ADDRESS,
    .state_size = sizeof(micromite),
    .devices = devices,
    .device_count = VIT_COUNT(devices),
    .rules = &rules,
    .power_up = power_up,
    .before_panel = before_panel,
    .finish = finish,
};
