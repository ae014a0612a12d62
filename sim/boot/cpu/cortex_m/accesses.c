/* The accesses that are not to plain memory: registers, bit-banding, odd addresses and faults. */
#include <inttypes.h>
#include <string.h>

#include "sim/boot/cpu/cortex_m/state.h"

static const boot_region *region_of(const cortex_m *cpu, uint32_t address)
{
    const boot_memory_map *map = cpu->map;
    for (size_t i = 0; i < map->count; i++) {
        if (address - map->regions[i].address < map->regions[i].size) {
            return &map->regions[i];
        }
    }
    return NULL;
}

static void crash_on_access(cortex_m *cpu, uint32_t address, unsigned size, bool writes,
                            const char *cause)
{
    const uint32_t sp = cpu->core.r[THUMB_SP];
    enum { NEAR = 256 };
    boot_crash(cpu->machine, "a %u-byte %s 0x%08" PRIX32 ", %s%s", size,
               writes ? "write to" : "read from", address, cause,
               address - sp + NEAR < 2 * NEAR && address % size == 0
                   ? "\n    The stack pointer is there too, so the stack has left the RAM."
                   : "");
}

static void leave_access(cortex_m *cpu)
{
    if (boot_core_plan_is_void(cpu->host)) {
        cpu->core.stop_at = 0;
    }
}

/* The waits between two bytes of a transfer are too short for the loop probe. But a lap of so few
 * cycles has no room for a store, so if it leaves the registers alike, it only waits. */
static bool is_next_lap(const cortex_m *cpu, uint32_t address)
{
    enum { LONGEST_LAP = 6 };
    const thumb *core = &cpu->core;
    return core->cycles - cpu->poll.cycle - 1 < LONGEST_LAP + core->branch_cycles &&
           address == cpu->poll.address && core->r[THUMB_PC] == cpu->poll.r[THUMB_PC];
}

/* Returns whether the last value still holds, after skipping the laps of a loop that only waits. */
__attribute__((noinline)) static bool skip_laps(cortex_m *cpu)
{
    enum { SHORT_WAIT_NS = 10000 };
    thumb *core = &cpu->core;
    const boot_timebase *time = cpu->host->time;
    const uint64_t until = boot_earlier(time->changes_at, time->deadline);
    if (until <= time->now) {
        return false;
    }
    if (memcmp(cpu->poll.r, core->r, sizeof core->r) != 0) {
        memcpy(cpu->poll.r, core->r, sizeof core->r);
    } else if (until - time->now < SHORT_WAIT_NS) {
        const uint64_t lap = core->cycles - cpu->poll.cycle;
        const uint64_t wait = ((until - time->now) << BOOT_PERIOD_FRACTION_BITS) - time->fraction;
        core->cycles += ((wait - 1) / (lap * time->period) + 1) * lap;
        cortex_m_catch_up(cpu);
        return false;
    } else if (cpu->host->request == 0) {
        boot_core_idle(cpu->host, true);
        core->stop_at = 0;
    }
    cpu->poll.cycle = core->cycles;
    return true;
}

static inline uint32_t read_register(cortex_m *cpu, uint32_t address, unsigned size)
{
    last_read *poll = &cpu->poll;
    const bool laps = is_next_lap(cpu, address);
    if (!cpu->probe.active) {
        if (laps && poll->is_steady && skip_laps(cpu)) {
            return poll->value;
        }
        cpu->host->time->changes_at = VIT_SIM_NEVER;
    }
    poll->cycle = cpu->core.cycles;
    const uint32_t value = boot_bus_read(cpu->machine, address, size);
    const uint64_t reading = (uint64_t)address << 32 | value;
    if (laps && value == poll->value) {
        poll->steady = reading;
    }
    poll->address = address;
    poll->value = value;
    poll->is_steady = reading == poll->steady;
    if (poll->is_steady) {
        memcpy(poll->r, cpu->core.r, sizeof poll->r);
    } else {
        poll->r[THUMB_PC] = cpu->core.r[THUMB_PC];
    }
    if (cpu->probe.active) {
        loop_probe_register_read(&cpu->probe, address, value);
    }
    leave_access(cpu);
    return value;
}

static uint32_t read_aligned(cortex_m *cpu, uint32_t address, unsigned size)
{
    const boot_region *region = region_of(cpu, address);
    if (!region) {
        crash_on_access(cpu, address, size, false, "where there is no memory or register");
        return 0;
    }
    return region->bytes ? boot_little_endian(region->bytes + (address - region->address), size)
                         : read_register(cpu, address, size);
}

static void write_aligned(cortex_m *cpu, uint32_t address, unsigned size, uint32_t value)
{
    const boot_region *region = region_of(cpu, address);
    if (!region) {
        crash_on_access(cpu, address, size, true, "where there is no memory or register");
    } else if (region->kind == BOOT_RAM) {
        loop_probe_store(&cpu->probe, address, value);
        boot_store_little_endian(region->bytes + (address - region->address), size, value);
    } else if (region->kind == BOOT_FLASH) {
        if (!cpu->chip->program || !cpu->chip->program(cpu->machine, address, size, value)) {
            boot_report(cpu->machine, &boot_rules[BOOT_RULE_FLASH_STORE],
                        "a store to 0x%08" PRIX32 ", which is flash or ROM", address);
        }
    } else {
        boot_bus_write(cpu->machine, address, size, value);
        leave_access(cpu);
    }
}

/* Each word of 22000000h and 42000000h onwards is a bit of the first megabyte 32 MiB below. */
static bool is_bit_band(const cortex_m *cpu, uint32_t address)
{
    return cpu->core.is_v7 && (address >> 25 == 0x11 || address >> 25 == 0x21);
}

static uint32_t banded_word(uint32_t address)
{
    return (address & 0xF0000000) | (address >> 5 & 0xFFFFC);
}

static bool may_be_unaligned(cortex_m *cpu, uint32_t address, unsigned size, bool writes)
{
    if (!cpu->core.is_v7) {
        crash_on_access(cpu, address, size, writes,
                        "which is not aligned as the Cortex-M0+ needs it to be");
    } else if (cpu->system.ccr & CCR_UNALIGN_TRP) {
        crash_on_access(cpu, address, size, writes, "which is unaligned while UNALIGN_TRP is set");
    }
    return boot_is_running(cpu->machine);
}

static bool is_register(const cortex_m *cpu, uint32_t address, unsigned size)
{
    return boot_field(address, 0, MEGABYTE_BITS) < cpu->register_sizes[address >> MEGABYTE_BITS] &&
           (address & (size - 1)) == 0;
}

__attribute__((noinline)) static uint32_t read_anywhere(cortex_m *cpu, uint32_t address,
                                                        unsigned size)
{
    if (is_bit_band(cpu, address)) {
        return read_aligned(cpu, banded_word(address), 4) >> address / 4 % 32 & 1;
    }
    if ((address & (size - 1)) == 0) {
        return read_aligned(cpu, address, size);
    }
    uint32_t value = 0;
    for (unsigned i = 0; i < size && may_be_unaligned(cpu, address, size, false); i++) {
        value |= read_aligned(cpu, address + i, 1) << 8 * i;
    }
    return value;
}

__attribute__((noinline)) static void write_anywhere(cortex_m *cpu, uint32_t address, unsigned size,
                                                     uint32_t value)
{
    if (is_bit_band(cpu, address)) {
        const uint32_t bit = boot_bit(address / 4 % 32);
        const uint32_t old = read_aligned(cpu, banded_word(address), 4);
        write_aligned(cpu, banded_word(address), 4, value & 1 ? old | bit : old & ~bit);
    } else if ((address & (size - 1)) == 0) {
        write_aligned(cpu, address, size, value);
    } else {
        for (unsigned i = 0; i < size && may_be_unaligned(cpu, address, size, true); i++) {
            write_aligned(cpu, address + i, 1, value >> 8 * i);
        }
    }
}

static uint32_t read_slowly(thumb *core, uint32_t address, unsigned size)
{
    cortex_m *cpu = (cortex_m *)core;
    cortex_m_catch_up(cpu);
    return is_register(cpu, address, size) ? read_register(cpu, address, size)
                                           : read_anywhere(cpu, address, size);
}

static void write_slowly(thumb *core, uint32_t address, unsigned size, uint32_t value)
{
    cortex_m *cpu = (cortex_m *)core;
    cortex_m_catch_up(cpu);
    if (is_register(cpu, address, size)) {
        boot_bus_write(cpu->machine, address, size, value);
        leave_access(cpu);
    } else {
        write_anywhere(cpu, address, size, value);
    }
}

static uint32_t fetch_slowly(thumb *core, uint32_t address)
{
    enum { UDF = 0xDE00 };
    cortex_m *cpu = (cortex_m *)core;
    const uint8_t *first = boot_memory(cpu->machine, address, 2);
    const uint8_t *second = boot_memory(cpu->machine, address + 2, 2);
    if (!first) {
        cortex_m_catch_up(cpu);
        boot_crash(cpu->machine, "it jumped to 0x%08" PRIX32 ", where there is no memory", address);
        return UDF;
    }
    return boot_little_endian(first, 2) | (second ? boot_little_endian(second, 2) << 16 : 0);
}

void cortex_m_follow_map(cortex_m *cpu)
{
    const boot_memory_map *map = cpu->map;
    thumb *core = &cpu->core;
    core->fetch = fetch_slowly;
    core->read = read_slowly;
    core->write = write_slowly;
    cpu->map_version = map->version;
    for (const boot_region *region = map->regions; region < map->regions + map->count; region++) {
        for (uint32_t offset = (0U - region->address) % boot_bit(MEGABYTE_BITS);
             offset < region->size; offset += boot_bit(MEGABYTE_BITS)) {
            cpu->register_sizes[(region->address + offset) >> MEGABYTE_BITS] =
                region->bytes ? 0 : region->size - offset;
        }
        if (region->address % boot_bit(THUMB_WINDOW_BITS) == 0) {
            core->windows[region->address >> THUMB_WINDOW_BITS] =
                (thumb_window){.bytes = region->bytes,
                               .readable = region->bytes ? region->size : 0,
                               .writable = region->kind == BOOT_RAM ? region->size : 0};
        }
    }
}
