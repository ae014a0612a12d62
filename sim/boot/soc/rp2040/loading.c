/* The memory map, and whether the ROM would start an image. */
#include "sim/boot/soc/rp2040/rp2040.h"

enum { BOOT2_CHECKED = 252, STRIDE = 0x1000000, BANKS_SIZE = 0x40000, CACHE_SIZE = 0x4000 };

static bool boot2_is_valid(const uint8_t *flash)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < BOOT2_CHECKED; i++) {
        crc ^= (uint32_t)flash[i] << 24;
        for (int bit = 0; bit < 8; bit++) {
            crc = crc << 1 ^ (crc >> 31 ? 0x04C11DB7U : 0);
        }
    }
    return crc == boot_word_at(flash + BOOT2_CHECKED);
}

static void map(rp2040 *chip)
{
    boot_machine *machine = chip->machine;
    boot_map_registers(machine, 0xD0000000, 0x1000);
    boot_map_registers(machine, 0x40000000, 0x70000);
    chip->usb_ram = boot_add_memory(machine, RP_USB_RAM, RP_USB_RAM_SIZE, BOOT_RAM);
    boot_map_registers(machine, 0x50000000, 0x100000);
    boot_map_registers(machine, RP_USB_RAM + 0x10000, 0x2F4000);
    boot_map_registers(machine, 0xE0000000, 0x100000);
    boot_add_memory(machine, RP_RAM, RP_RAM_SIZE, BOOT_RAM);
    /* The banks without striping, and the cache as RAM. A program uses one view or the other. */
    boot_add_memory(machine, RP_RAM + STRIDE, BANKS_SIZE, BOOT_RAM);
    boot_add_memory(machine, 0x15000000, CACHE_SIZE, BOOT_RAM);
    chip->flash = boot_add_memory(machine, RP_FLASH, RP_FLASH_SIZE, BOOT_FLASH);
    for (uint32_t view = 1; view < 4; view++) {
        boot_map_memory(machine, RP_FLASH + view * STRIDE, RP_FLASH_SIZE, BOOT_FLASH, chip->flash);
    }
    boot_map_registers(machine, 0x14000000, 0x4000);
    boot_map_registers(machine, 0x18000000, 0x4000);
    uint8_t *rom = boot_add_memory(machine, 0, RP_ROM_SIZE, BOOT_FLASH);
    if (rom) {
        rp_write_rom(rom);
    }
}

bool rp_load(rp2040 *chip, const boot_image *image, failure *why)
{
    const uint32_t lowest = boot_image_lowest(image)->address;
    if (lowest < RP_FLASH) {
        return fail_in(why, image->path, 0,
                       "it starts at 0x%08X, and the RP2040's flash at 0x%08X\n    %s", lowest,
                       RP_FLASH,
                       lowest >> 24 == 8 ? "It looks like an STM32 image: try --target blue-pill."
                                         : "Check --target.");
    }
    map(chip);
    if (!boot_load(chip->machine, image, why)) {
        return false;
    }
    if (lowest >= RP_FLASH + RP_FLASH_SIZE) {
        chip->ram_entry = image->has_entry && image->entry >= lowest ? image->entry : lowest;
        return true;
    }
    const bool has_stm32_vectors = chip->flash[3] == 0x20 && chip->flash[7] == 0x08;
    return boot2_is_valid(chip->flash) ||
           fail_in(why, image->path, 0,
                   "its first 256 bytes are not a boot2 with a correct checksum, so a Pico would "
                   "not start it\n    %s",
                   has_stm32_vectors ? "It looks like an STM32 image: try --target blue-pill."
                   : lowest > RP_FLASH
                       ? "It starts further into the flash, so it needs a boot loader."
                       : "Check --target, and that the image is complete.");
}
