/* Puts the blocks together, and starts the chip as its ROM does. */
#include <string.h>

#include "sim/boot/soc/rp2040/rp2040.h"

enum { BOOT2_SIZE = 256, RAM_END = RP_RAM + RP_RAM_SIZE, BLOCK_SIZE = 0x4000 };
enum { SCRATCH0 = 3, SCRATCH_COUNT = 8 };

#define DEVICE(name, address, kind, unit, reset_bit)                                               \
    {#name,         address,        BLOCK_SIZE,                                                    \
     rp_read_block, rp_write_block, offsetof(rp2040, blocks[RP_##name])},
#define SHORT_CUT(name, address, kind)                                                             \
    {                                                                                              \
#name, address, 0x20, rp_##kind##_read, rp_##kind##_write,                                 \
            offsetof(rp2040, blocks[RP_##name])                                                    \
    }
static const boot_device devices[] = {SHORT_CUT(SPI0, 0x4003C000, spi),
                                      SHORT_CUT(SPI1, 0x40040000, spi),
                                      SHORT_CUT(PIO0, 0x50200000, pio),
                                      SHORT_CUT(PIO1, 0x50300000, pio),
                                      BOOT_CORTEX_M_DEVICE,
                                      RP_BLOCKS(DEVICE)};

/* A program can leave the ROM an entry point and a stack in the watchdog's last four words. */
static void start_first_core(rp2040 *chip)
{
    uint32_t *vector = &chip->blocks[RP_WATCHDOG].reg[SCRATCH0 + 4];
    boot_core *core = boot_core_at(chip->machine, 0);
    const uint32_t magic = 0xB007C0D3;
    if (vector[0] == magic && vector[1] == (vector[3] ^ (0U - magic))) {
        vector[0] = 0;
        boot_cortex_m_start(core, &chip->cpu, 0, vector[2], vector[3]);
    } else if (chip->ram_entry != 0) {
        boot_cortex_m_start(core, &chip->cpu, 0, RAM_END, chip->ram_entry);
    } else {
        const uint32_t boot2 = RAM_END - BOOT2_SIZE;
        memcpy(boot_memory(chip->machine, boot2, BOOT2_SIZE), chip->flash, BOOT2_SIZE);
        boot_cortex_m_start(core, &chip->cpu, 0, boot2, boot2);
    }
}

static void reset(boot_machine *machine)
{
    rp2040 *chip = boot_state(machine);
    uint32_t *scratch = &chip->blocks[RP_WATCHDOG].reg[SCRATCH0];
    uint32_t kept[SCRATCH_COUNT];
    boot_flush(machine);
    memcpy(kept, scratch, sizeof kept);
    for (size_t i = 0; i < RP_BLOCK_COUNT; i++) {
        rp_reset_block(chip, &chip->blocks[i]);
    }
    memcpy(scratch, kept, sizeof kept);
    rp_derive_clocks(chip);
    boot_cortex_m_halt(boot_core_at(machine, 1));
    start_first_core(chip);
}

/* TinyUSB stores through a null pointer whenever it uses endpoint 0. */
static bool excuse_store(boot_machine *machine, uint32_t address, unsigned size, uint32_t value)
{
    (void)size, (void)value;
    return address == 0 && ((const rp2040 *)boot_state(machine))->usb.step != 0;
}

static bool power_up(boot_machine *machine, const boot_image *image, failure *why)
{
#define DESCRIPTION(name, address, kind, unit, reset_bit) {&rp_##kind, unit, reset_bit},
    static const struct {
        const rp_kind *kind;
        unsigned unit, reset_bit;
    } rows[] = {RP_BLOCKS(DESCRIPTION)};
    rp2040 *chip = boot_state(machine);
    chip->machine = machine;
    chip->cpu = (boot_cortex_m_chip){
        .priority_bits = 2, .reset = reset, .serve = rp_serve_rom, .program = excuse_store};
    for (size_t i = 0; i < RP_BLOCK_COUNT; i++) {
        chip->blocks[i] =
            (rp_block){.kind = rows[i].kind, .unit = rows[i].unit, .reset_bit = rows[i].reset_bit};
    }
    chip->blocks[RP_PIO0].pio = &chip->pios[0];
    chip->blocks[RP_PIO1].pio = &chip->pios[1];
    if (!rp_load(chip, image, why) || !rp_add_scripts(chip, image, why)) {
        return false;
    }
    reset(machine);
    return true;
}

static void before_panel(boot_machine *machine)
{
    rp2040 *chip = boot_state(machine);
    for (unsigned unit = 0; unit < 2; unit++) {
        if (chip->spis[unit].unsent > 0) {
            boot_spi_catch_up(machine, &chip->spis[unit]);
        }
        if (chip->blocks[RP_PIO0 + unit].reg[0] != 0) { /* CTRL enables a machine */
            rp_pio_catch_up(chip, &chip->blocks[RP_PIO0 + unit]);
        }
    }
}

static void update(boot_machine *machine)
{
    rp2040 *chip = boot_state(machine);
    for (size_t i = 0; i < RP_BLOCK_COUNT; i++) {
        rp_update_block(chip, &chip->blocks[i]);
    }
}

static const char *why_disabled(boot_machine *machine, const boot_device *device)
{
    const rp2040 *chip = boot_state(machine);
    const size_t number = (device->state_offset - offsetof(rp2040, blocks)) / sizeof(rp_block);
    /* The Pico SDK powers the USB pads down while they are in reset. */
    return number < RP_BLOCK_COUNT && number != RP_USBCTRL &&
                   rp_is_in_reset(chip, &chip->blocks[number])
               ? "its bit in RESETS holds it in reset"
               : NULL;
}

static bool awaits_input(boot_machine *machine)
{
    const uint64_t inputs = boot_bit(RP_IRQ_GPIO) | boot_bit(RP_IRQ_UART) | 15U << RP_IRQ_PIO;
    return (boot_cortex_m_enabled_lines(boot_core_at(machine, 0)) |
            boot_cortex_m_enabled_lines(boot_core_at(machine, 1))) &
           inputs;
}

const boot_soc boot_soc_rp2040 = {.name = "rp2040",
                                  .cpu = &boot_cortex_m0plus,
                                  .has_second_core = true,
                                  .flat_address = RP_FLASH,
                                  .uf2_family = BOOT_UF2_RP2040,
                                  .takes_python = true,
                                  .state_size = sizeof(rp2040),
                                  .devices = devices,
                                  .device_count = VIT_COUNT(devices),
                                  .rules = &rp_rule_set,
                                  .pinout = &rp_pinout,
                                  .power_up = power_up,
                                  .before_panel = before_panel,
                                  .update = update,
                                  .why_disabled = why_disabled,
                                  .awaits_input = awaits_input};
