/* Putting an image in memory, and telling one that is truncated or is for another chip. */
#include <inttypes.h>

#include "sim/boot/soc/stm32f103/stm32.h"

enum { BLUE_PILL_RAM = 20 * 1024, BLUE_PILL_FLASH = 128 * 1024 };
enum { CORE_VECTORS = 16, ALL_VECTORS = CORE_VECTORS + 43, RP2040_FLASH = 0x10000000 };

#define BUILD_FOR_F103 "\n    Build it for the STM32F103, or check --target."

static uint32_t vector(const boot_segment *table, size_t index)
{
    return 4 * index + 4 <= table->size ? boot_word_at(table->bytes + 4 * index) : 0;
}

static bool is_handler(uint32_t address)
{
    return address & 1 && address - STM32_FLASH < STM32_FLASH_SIZE;
}

/* ---- Where a flat binary belongs ---- */

/* How many of its handlers begin as functions do, if the binary starts at that address. */
static unsigned count_likely_handlers(const boot_segment *code, uint32_t address)
{
    unsigned count = 0;
    for (size_t i = 1; i < CORE_VECTORS; i++) {
        const uint32_t at = vector(code, i) - 1 - address;
        if (!is_handler(vector(code, i))) {
            continue;
        }
        if (vector(code, i) < address) {
            return 0;
        }
        const uint32_t first = at + 2 <= code->size ? boot_little_endian(code->bytes + at, 2) : 0;
        const bool spins_or_returns = first == 0xE7FE || first == 0x4770;
        const bool pushes = first >> 9 == 0xB4 >> 1;
        count += spins_or_returns ? 2 : pushes;
    }
    return count;
}

/* A program for a boot loader is linked after it, which only its vectors show. */
static uint32_t likely_address(const boot_segment *code)
{
    static const uint32_t loader_kib[] = {2, 4, 8, 12, 16, 20, 24, 28, 32, 48, 64};
    uint32_t best = STM32_FLASH;
    unsigned best_count = count_likely_handlers(code, best) * 2 + 3;
    for (size_t i = 0; i < VIT_COUNT(loader_kib); i++) {
        const uint32_t address = STM32_FLASH + loader_kib[i] * 1024;
        const unsigned count = count_likely_handlers(code, address);
        if (count > best_count) {
            best = address;
            best_count = count;
        }
    }
    return best;
}

/* ---- Whether it suits the chip ---- */

static bool has_vectors(const boot_image *image, const boot_segment *table, failure *why)
{
    const uint32_t stack = vector(table, 0);
    const uint32_t reset = vector(table, 1);
    /* A Pico's image begins with 256 bytes that start its flash. */
    if (table->address == RP2040_FLASH ||
        (!is_handler(reset) && vector(table, 65) >> 24 == RP2040_FLASH >> 24)) {
        return fail_in(why, image->path, 0, "it was built for an RP2040\n    Give --target pico.");
    }
    if (table->size < 8) {
        return fail_in(why, image->path, 0, "it is truncated: it ends inside its vector table");
    }
    if (!(reset & 1) || stack % 4 != 0 || stack >> 28 == 0 || stack >> 30 != 0) {
        return fail_in(why, image->path, 0,
                       "it was not built for a Cortex-M such as the STM32F103: it begins with "
                       "%08" PRIX32 " %08" PRIX32
                       ", which are not a stack pointer and reset vector\n"
                       "    Check --target.",
                       stack, reset);
    }
    if (stack - STM32_RAM > STM32_RAM_SIZE) {
        return fail_in(why, image->path, 0,
                       "it was built for another MCU: its stack is at 0x%08" PRIX32
                       ", and an STM32F103's RAM ends by 0x20010000" BUILD_FOR_F103,
                       stack);
    }
    return true;
}

static bool holds_its_handlers(const boot_image *image, const boot_segment *table, uint32_t end,
                               failure *why)
{
    for (size_t i = 1; i < ALL_VECTORS; i++) {
        const uint32_t handler = vector(table, i);
        if (!is_handler(handler) && handler != 0 && i >= CORE_VECTORS) {
            break;
        }
        if (is_handler(handler) && handler > end) {
            return fail_in(why, image->path, 0,
                           "it is truncated: it ends at 0x%08" PRIX32
                           ", and its vector %zu leads to 0x%08" PRIX32
                           "\n    Copy or build it again. If it belongs after a boot loader, give "
                           "its address with --load.",
                           end, i, handler - 1);
        }
    }
    return true;
}

/* ---- Loading ---- */

static uint32_t end_in_flash(const boot_image *image)
{
    uint32_t end = STM32_FLASH;
    for (size_t i = 0; i < image->segment_count; i++) {
        const boot_segment *segment = &image->segments[i];
        const uint32_t offset = segment->address & ~(uint32_t)STM32_FLASH;
        if (offset < STM32_FLASH_SIZE) {
            end = (uint32_t)boot_later(end, (uint64_t)STM32_FLASH + offset + segment->size);
        }
    }
    return end;
}

static void note_needs(boot_machine *machine, stm32_flash *flash, uint32_t stack)
{
    flash->is_large =
        stack - STM32_RAM > BLUE_PILL_RAM || flash->used - STM32_FLASH > BLUE_PILL_FLASH;
    if (flash->is_large) {
        STM32_REPORT(machine, LARGER_PART,
                     "it needs %" PRIu32 " KiB of flash and %" PRIu32 " KiB of RAM",
                     (flash->used - STM32_FLASH + 1023) / 1024, (stack - STM32_RAM + 1023) / 1024);
    }
    if (flash->vectors > STM32_FLASH && flash->vectors < STM32_RAM) {
        STM32_REPORT(machine, BOOT_LOADER, "its vector table is at 0x%08" PRIX32, flash->vectors);
    }
}

bool stm32_load(boot_machine *machine, const boot_image *image, failure *why)
{
    stm32_flash *flash = &stm32_of(machine)->flash;
    const bool is_flat = image->format == BOOT_FORMAT_FLAT;
    boot_segment table = *boot_image_lowest(image);
    boot_image placed = *image;
    if (is_flat && table.address == STM32_FLASH && !boot_choices_of(machine).load) {
        table.address = likely_address(&table);
        placed.segments = &table;
    }
    flash->bytes = boot_add_memory(machine, STM32_FLASH, STM32_FLASH_SIZE, BOOT_FLASH);
    boot_map_memory(machine, 0, STM32_FLASH_SIZE, BOOT_FLASH, flash->bytes);
    boot_add_memory(machine, STM32_RAM, STM32_RAM_SIZE, BOOT_RAM);
    if (!has_vectors(image, &table, why) || !boot_load(machine, &placed, why) ||
        (is_flat && !holds_its_handlers(image, &table, end_in_flash(&placed), why))) {
        return false;
    }
    flash->vectors = table.address;
    flash->used = (end_in_flash(&placed) + 3) & ~3U;
    note_needs(machine, flash, vector(&table, 0));

    /* Only its use of the flash beyond it can show that a flat binary is truncated. */
    if (is_flat && flash->used > STM32_FLASH) {
        boot_map_memory(machine, STM32_FLASH, flash->used - STM32_FLASH, BOOT_FLASH, flash->bytes);
        boot_map_registers(machine, flash->used, STM32_FLASH + STM32_FLASH_SIZE - flash->used);
    }
    return true;
}

/* ---- Registers that only other MCUs have. The device spans the whole address space. ---- */

static const struct {
    const char *what;
    uint32_t address, size;
} foreign[] = {
    {"RCC or FLASH on an STM32F2, F4, F7 or L1", 0x40023800, 0x800},
    {"GPIO on an STM32F0, F3, G4 or L4", 0x48000000, 0x2000},
    {"GPIO on an STM32C0, G0 or L0, or on an nRF5", 0x50000000, 0x2000},
    {"the factory data of an nRF5", 0x10000000, 0x2000},
    {"a peripheral of a SAM, a Kinetis or an LPC", 0x40040000, 0x100000},
};

void stm32_map_foreign_registers(boot_machine *machine)
{
    for (size_t i = 0; i < VIT_COUNT(foreign); i++) {
        boot_map_registers(machine, foreign[i].address, foreign[i].size);
    }
}

static void refuse_if_foreign(boot_machine *machine, uint32_t address)
{
    for (size_t i = 0; i < VIT_COUNT(foreign); i++) {
        if (address - foreign[i].address < foreign[i].size) {
            boot_refuse(machine,
                        "it was built for another MCU: it uses 0x%08" PRIX32
                        ", which is %s" BUILD_FOR_F103,
                        address, foreign[i].what);
        }
    }
}

uint32_t stm32_unknown_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)state, (void)size;
    refuse_if_foreign(machine, offset);
    return boot_is_running(machine) ? boot_unmodelled_read(machine) : 0;
}

void stm32_unknown_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                         uint32_t value)
{
    (void)state, (void)size;
    refuse_if_foreign(machine, offset);
    if (boot_is_running(machine)) {
        boot_unmodelled_write(machine, value);
    }
}
