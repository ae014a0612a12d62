/* RAM and flash, and what happens to an access that misses them. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/boot/internal.h"

enum { ERASED_FLASH = 0xFF };

const memory_region *memory_region_at(const boot_machine *machine, uint32_t address)
{
    for (size_t i = 0; i < machine->memory_count; i++) {
        const memory_region *region = &machine->memories[i];
        if (address - region->address < region->size) {
            return region;
        }
    }
    return NULL;
}

uint8_t *boot_memory(boot_machine *machine, uint32_t address, uint32_t size)
{
    const memory_region *region = memory_region_at(machine, address);
    if (!region || size > region->size - (address - region->address)) {
        return NULL;
    }
    return region->bytes + (address - region->address);
}

static void map_region(boot_machine *machine, memory_region *region)
{
    if (region->mapped_size > 0) {
        const uint64_t start = region->address;
        unicorn.uc_ctl_remove_cache(machine->engine, start, start + region->mapped_size);
        unicorn.uc_mem_unmap(machine->engine, start, region->mapped_size);
        memset(machine->costs, 0, sizeof machine->costs);
    }
    const uint32_t access = region->kind == BOOT_RAM ? UC_PROT_ALL : UC_PROT_READ | UC_PROT_EXEC;
    machine->map_failed |= unicorn.uc_mem_map_ptr(machine->engine, region->address, region->size,
                                                  access, region->bytes) != UC_ERR_OK;
    region->mapped_size = region->size;
    region->stale = false;
}

void memory_apply_map(boot_machine *machine)
{
    for (size_t i = 0; machine->map_stale && i < machine->memory_count; i++) {
        if (machine->memories[i].stale) {
            map_region(machine, &machine->memories[i]);
        }
    }
    machine->map_stale = false;
}

static bool place_region(boot_machine *machine, memory_region wanted)
{
    /* Memory that the machine owns keeps its row, behind what replaces it, until it is freed. */
    size_t index = 0;
    while (index < machine->memory_count && (machine->memories[index].address != wanted.address ||
                                             machine->memories[index].size == 0)) {
        index++;
    }
    if (index < machine->memory_count) {
        memory_region *replaced = &machine->memories[index];
        wanted.mapped_size = replaced->mapped_size;
        if (replaced->owned) {
            *replaced = (memory_region){.bytes = replaced->bytes, .owned = true};
            index = machine->memory_count;
        }
    }
    if (index == MEMORY_LIMIT || !wanted.bytes) {
        machine->map_failed = true;
        return false;
    }
    machine->memory_count += index == machine->memory_count;
    machine->memories[index] = wanted;
    machine->memories[index].stale = machine->map_stale = machine->attention = true;
    if (!machine->emulating) {
        memory_apply_map(machine);
    }
    return true;
}

void boot_map_memory(boot_machine *machine, uint32_t address, uint32_t size, boot_memory_kind kind,
                     uint8_t *bytes)
{
    place_region(machine, (memory_region){address, size, kind, bytes, .owned = false});
}

uint8_t *boot_add_memory(boot_machine *machine, uint32_t address, uint32_t size,
                         boot_memory_kind kind)
{
    uint8_t *bytes = malloc(size);
    if (!place_region(machine, (memory_region){address, size, kind, bytes, .owned = true})) {
        free(bytes);
        return NULL;
    }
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
        return fail(why, "cannot set up the memory of %s", machine->board->target);
    }
    for (size_t i = 0; i < image->segment_count; i++) {
        const boot_segment *segment = &image->segments[i];
        uint8_t *bytes =
            boot_memory(machine, segment->address & machine->cpu->physical_mask, segment->size);
        if (!bytes) {
            return fail_in(why, image->path, 0,
                           "%" PRIu32 " bytes at 0x%08" PRIX32
                           " do not fit in the memory of %s\n    %s",
                           segment->size, segment->address, machine->board->target,
                           image->format == BOOT_FORMAT_FLAT
                               ? "Check --target, and give a flat binary's address with --load."
                               : "Check --target and the image's linker script.");
        }
        memcpy(bytes, segment->bytes, segment->size);
    }
    return true;
}

void memory_undo_dropped_stores(boot_machine *machine)
{
    while (machine->dropped_count > 0) {
        const dropped_store *store = &machine->dropped[--machine->dropped_count];
        memcpy(store->at, store->before, store->size);
    }
}

static bool drop_store(boot_machine *machine, uint32_t address, uint32_t size)
{
    if (machine->dropped_count == DROPPED_STORE_LIMIT) {
        memory_undo_dropped_stores(machine);
    }
    dropped_store *store = &machine->dropped[machine->dropped_count];
    store->at = boot_memory(machine, address & machine->cpu->physical_mask, size);
    store->size = size;
    if (!store->at || size > sizeof store->before) {
        return false;
    }
    memcpy(store->before, store->at, size);
    machine->dropped_count++;
    machine->attention = true;
    boot_report(machine, &boot_machine_rules[RULE_FLASH_STORE],
                "a store to 0x%08" PRIX32 ", which is flash", address);
    return true;
}

static bool on_bad_access(uc_engine *engine, uc_mem_type type, uint64_t address, int size,
                          int64_t value, void *context)
{
    (void)engine;
    (void)value;
    boot_machine *machine = context;
    if (type == UC_MEM_WRITE_PROT && drop_store(machine, (uint32_t)address, (uint32_t)size)) {
        return true;
    }
    if (type == UC_MEM_FETCH_UNMAPPED || type == UC_MEM_FETCH_PROT) {
        boot_crash(machine, "it jumped to 0x%08" PRIX32 ", where there is no memory",
                   (uint32_t)address);
    } else {
        const bool reads = type == UC_MEM_READ_UNMAPPED || type == UC_MEM_READ_PROT;
        boot_crash(machine, "a %d-byte %s 0x%08" PRIX32 ", where there is no memory or register",
                   size, reads ? "read from" : "write to", (uint32_t)address);
    }
    return false;
}

static void on_access(uc_engine *engine, uc_mem_type type, uint64_t address, int size,
                      int64_t value, void *context)
{
    (void)engine;
    boot_machine *machine = context;
    if (type == UC_MEM_WRITE) {
        waiting_note_traffic(machine, (uint32_t)address, (uint32_t)value);
        machine->probe.store_addresses += address;
    }
    const unsigned alignment = machine->cpu->alignment;
    if (alignment != 0 && (address & (alignment - 1) & ((unsigned)size - 1)) != 0) {
        boot_report(machine, &boot_machine_rules[RULE_UNALIGNED],
                    "a %d-byte %s 0x%08" PRIX32 ", which the %s cannot do", size,
                    type == UC_MEM_WRITE ? "write to" : "read from", (uint32_t)address,
                    machine->cpu->name);
    }
}

bool memory_add_hooks(boot_machine *machine)
{
    const int watched = UC_HOOK_MEM_WRITE | (machine->cpu->alignment != 0 ? UC_HOOK_MEM_READ : 0);
    return machine_hook(machine, UC_HOOK_MEM_INVALID, (void (*)(void))on_bad_access) &&
           machine_hook(machine, watched, (void (*)(void))on_access);
}
