/* Gives Unicorn the machine's memory map, and follows the loads and stores that it makes. */
#include <inttypes.h>
#include <string.h>

#include "sim/boot/cpu/unicorn.h"

static uint64_t on_register_read(uc_engine *uc, uint64_t offset, unsigned size, void *context)
{
    (void)uc;
    const mapped_region *window = context;
    const uint32_t address = window->region.address + (uint32_t)offset;
    const uint32_t value = boot_bus_read(window->engine->machine, address, size);
    loop_probe_register_read(&window->engine->probe, address, value);
    return value;
}

static void on_register_write(uc_engine *uc, uint64_t offset, unsigned size, uint64_t value,
                              void *context)
{
    (void)uc;
    const mapped_region *window = context;
    boot_bus_write(window->engine->machine, window->region.address + (uint32_t)offset, size,
                   (uint32_t)value);
}

static uc_err map_region(unicorn_core *engine, mapped_region *mapped, const boot_region *region)
{
    const uint64_t start = region->address;
    if (mapped->region.size > 0) {
        unicorn.uc_ctl_remove_cache(engine->uc, start, start + mapped->region.size);
        unicorn.uc_mem_unmap(engine->uc, start, mapped->region.size);
        memset(engine->costs, 0, sizeof engine->costs);
    }
    *mapped = (mapped_region){*region, engine};
    if (region->kind == BOOT_REGISTERS) {
        return unicorn.uc_mmio_map(engine->uc, start, region->size, on_register_read, mapped,
                                   on_register_write, mapped);
    }
    const uint32_t access = region->kind == BOOT_RAM ? UC_PROT_ALL : UC_PROT_READ | UC_PROT_EXEC;
    return unicorn.uc_mem_map_ptr(engine->uc, start, region->size, access, region->bytes);
}

void unicorn_follow_map(unicorn_core *engine)
{
    const boot_memory_map *map = boot_map_of(engine->machine);
    for (size_t i = 0; engine->map_version != map->version && i < map->count; i++) {
        const boot_region *wanted = &map->regions[i];
        const boot_region *had = &engine->mapped[i].region;
        if ((had->size != wanted->size || had->kind != wanted->kind ||
             had->bytes != wanted->bytes) &&
            map_region(engine, &engine->mapped[i], wanted) != UC_ERR_OK) {
            boot_crash(engine->machine, "Unicorn cannot map 0x%08" PRIX32, wanted->address);
        }
    }
    engine->map_version = map->version;
}

void unicorn_undo_dropped_stores(unicorn_core *engine)
{
    while (engine->dropped_count > 0) {
        const dropped_store *store = &engine->dropped[--engine->dropped_count];
        memcpy(store->at, store->before, store->size);
    }
}

static bool drop_store(unicorn_core *engine, uint32_t address, uint32_t size)
{
    if (engine->dropped_count == DROPPED_STORE_LIMIT) {
        unicorn_undo_dropped_stores(engine);
    }
    dropped_store *store = &engine->dropped[engine->dropped_count];
    store->at = boot_memory(engine->machine, address & engine->core->cpu->physical_mask, size);
    store->size = size;
    if (!store->at || size > sizeof store->before) {
        return false;
    }
    memcpy(store->before, store->at, size);
    engine->dropped_count++;
    engine->core->time->attention = true;
    boot_report(engine->machine, &boot_rules[BOOT_RULE_FLASH_STORE],
                "a store to 0x%08" PRIX32 ", which is flash", address);
    return true;
}

static bool on_bad_access(uc_engine *uc, uc_mem_type type, uint64_t address, int size,
                          int64_t value, void *context)
{
    (void)uc, (void)value;
    unicorn_core *engine = context;
    if (type == UC_MEM_WRITE_PROT && drop_store(engine, (uint32_t)address, (uint32_t)size)) {
        return true;
    }
    if (type == UC_MEM_FETCH_UNMAPPED || type == UC_MEM_FETCH_PROT) {
        boot_crash(engine->machine, "it jumped to 0x%08" PRIX32 ", where there is no memory",
                   (uint32_t)address);
        return false;
    }
    const bool reads = type == UC_MEM_READ_UNMAPPED || type == UC_MEM_READ_PROT;
    if (engine->cpu->missed) {
        engine->cpu->missed(engine->machine, (uint32_t)address, !reads);
    }
    boot_crash(engine->machine,
               "a %d-byte %s 0x%08" PRIX32 ", where there is no memory or register", size,
               reads ? "read from" : "write to", (uint32_t)address);
    return false;
}

static void on_access(uc_engine *uc, uc_mem_type type, uint64_t address, int size, int64_t value,
                      void *context)
{
    (void)uc;
    unicorn_core *engine = context;
    if (type == UC_MEM_WRITE && engine->probe.active) {
        loop_probe_store(&engine->probe, (uint32_t)address, (uint32_t)value);
    }
    const unsigned alignment = engine->cpu->alignment;
    if (alignment != 0 && (address & (alignment - 1) & ((unsigned)size - 1)) != 0) {
        boot_report(engine->machine, &boot_rules[BOOT_RULE_UNALIGNED],
                    "a %d-byte %s 0x%08" PRIX32 ", which the %s cannot do", size,
                    type == UC_MEM_WRITE ? "write to" : "read from", (uint32_t)address,
                    engine->core->cpu->name);
    }
}

bool unicorn_hook_accesses(unicorn_core *engine)
{
    const int watched = UC_HOOK_MEM_WRITE | (engine->cpu->alignment != 0 ? UC_HOOK_MEM_READ : 0);
    return unicorn_hook(engine->machine, UC_HOOK_MEM_INVALID, (void (*)(void))on_bad_access, 1,
                        0) &&
           unicorn_hook(engine->machine, watched, (void (*)(void))on_access, 1, 0);
}
