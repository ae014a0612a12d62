/* The memory map, and loading an image into it. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/boot/state.h"

enum { ERASED_FLASH = 0xFF };

const boot_memory_map *boot_map_of(const boot_machine *machine)
{
    return &machine->map;
}

const boot_region *boot_region_at(const boot_machine *machine, uint32_t address)
{
    for (size_t i = 0; i < machine->map.count; i++) {
        const boot_region *region = &machine->map.regions[i];
        if (address - region->address < region->size && region->bytes) {
            return region;
        }
    }
    return NULL;
}

uint8_t *boot_memory(boot_machine *machine, uint32_t address, uint32_t size)
{
    const boot_region *region = boot_region_at(machine, address);
    if (!region || size > region->size - (address - region->address)) {
        return NULL;
    }
    return region->bytes + (address - region->address);
}

void boot_map_memory(boot_machine *machine, uint32_t address, uint32_t size, boot_memory_kind kind,
                     uint8_t *bytes)
{
    boot_memory_map *map = &machine->map;
    size_t index = 0;
    while (index < map->count && map->regions[index].address != address) {
        index++;
    }
    if (index == BOOT_REGION_LIMIT || (!bytes && kind != BOOT_REGISTERS)) {
        machine->map_failed = true;
        return;
    }
    map->count += index == map->count;
    map->regions[index] = (boot_region){address, size, kind, NULL};
    map->regions[index].bytes = bytes;
    map->version++;
    machine->time.attention = true;
}

void boot_map_registers(boot_machine *machine, uint32_t address, uint32_t size)
{
    boot_map_memory(machine, address, size, BOOT_REGISTERS, NULL);
}

uint8_t *boot_add_memory(boot_machine *machine, uint32_t address, uint32_t size,
                         boot_memory_kind kind)
{
    uint8_t *bytes = machine->owned_count < BOOT_REGION_LIMIT ? malloc(size) : NULL;
    boot_map_memory(machine, address, size, kind, bytes);
    if (!bytes) {
        return NULL;
    }
    machine->owned[machine->owned_count++] = bytes;
    if (kind == BOOT_RAM) {
        vit_chip_noise(bytes, size);
    } else {
        memset(bytes, ERASED_FLASH, size);
    }
    return bytes;
}

bool boot_load(boot_machine *machine, const boot_image *image, failure *why)
{
    if (machine->map_failed) {
        return fail(why, "cannot set up the memory of %s", machine->target);
    }
    for (size_t i = 0; i < image->segment_count; i++) {
        const boot_segment *segment = &image->segments[i];
        uint8_t *bytes =
            boot_memory(machine, segment->address & machine->cpu->physical_mask, segment->size);
        if (!bytes) {
            return fail_in(why, image->path, 0,
                           "%" PRIu32 " bytes at 0x%08" PRIX32
                           " do not fit in the memory of %s\n    %s",
                           segment->size, segment->address, machine->target,
                           image->format == BOOT_FORMAT_FLAT
                               ? "Check --target, and give a flat binary's address with --load."
                               : "Check --target and the image's linker script.");
        }
        memcpy(bytes, segment->bytes, segment->size);
    }
    return true;
}
