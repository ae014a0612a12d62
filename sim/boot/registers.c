/* Register accesses: finding the device, and standing in for what has no model. */
#include <inttypes.h>

#include "sim/boot/state.h"

/* A program that reads one unmodelled register this often, and writes to none, is spinning on it.
 * If inverting its value a few times does not help, it is only looking. */
enum { SPIN_READS = 24, SPIN_TURNS = 4 };

static unmodelled_register *find_unmodelled(boot_machine *machine)
{
    const uint32_t address = machine->access->address;
    const boot_device *device = machine->access->device;
    for (size_t i = 0; i < machine->unmodelled_count; i++) {
        if (machine->unmodelled[i].address == address) {
            return &machine->unmodelled[i];
        }
    }
    if (machine->unmodelled_count == UNMODELLED_LIMIT) {
        return NULL;
    }
    boot_report(machine, &boot_rules[BOOT_RULE_UNMODELLED],
                "the %s%sregister at 0x%08" PRIX32 " is not modelled", device ? device->name : "",
                device ? " " : "", address);
    unmodelled_register *added = &machine->unmodelled[machine->unmodelled_count++];
    *added = (unmodelled_register){.address = address};
    return added;
}

uint32_t boot_unmodelled_read(boot_machine *machine)
{
    unmodelled_register *known = find_unmodelled(machine);
    if (!known) {
        return 0;
    }
    if (machine->spin_address != known->address) {
        machine->spin_address = known->address;
        machine->spin_reads = 0;
    }
    if (machine->spin_reads < SPIN_READS * SPIN_TURNS) {
        machine_notice(machine, BOOT_OUTSIDE_CHANGED);
        if (++machine->spin_reads % SPIN_READS == 0) {
            known->value = ~known->value;
            boot_report(machine, &boot_rules[BOOT_RULE_READY_BITS],
                        "the program spins on the unmodelled register at 0x%08" PRIX32
                        ", so its value was inverted",
                        known->address);
        }
    }
    return known->value;
}

void boot_unmodelled_write(boot_machine *machine, uint32_t value)
{
    unmodelled_register *known = find_unmodelled(machine);
    if (known) {
        known->value = value;
    }
}

static uint32_t keep_bytes(uint64_t value, unsigned size)
{
    return (uint32_t)(size < 4 ? value & ((1U << size * 8) - 1) : value);
}

static bool is_disabled(boot_machine *machine, const boot_device *device, bool writes)
{
    const char *cause =
        device && machine->soc->why_disabled ? machine->soc->why_disabled(machine, device) : NULL;
    if (cause && writes) {
        boot_report(machine, &boot_rules[BOOT_RULE_DISABLED], "%s is written to while %s",
                    device->name, cause);
    } else if (cause && machine->dead_reads < SPIN_READS) {
        machine_notice(machine, BOOT_OUTSIDE_CHANGED);
        if (++machine->dead_reads == SPIN_READS) {
            boot_report(machine, &boot_rules[BOOT_RULE_DISABLED_WAIT], "%s is polled while %s",
                        device->name, cause);
        }
    }
    return cause != NULL;
}

static known_register *place_of(boot_machine *machine, uint32_t address)
{
    return &machine->known[address * UINT32_C(0x9E3779B1) >> 26 & (KNOWN_LIMIT - 1)];
}

void boot_review_devices(boot_machine *machine)
{
    for (size_t i = 0; i < KNOWN_LIMIT; i++) {
        machine->known[i].is_enabled = false;
    }
}

static uint32_t read_unmodelled(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)state, (void)offset, (void)size;
    return boot_unmodelled_read(machine);
}

static void write_unmodelled(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                             uint32_t value)
{
    (void)state, (void)offset, (void)size;
    boot_unmodelled_write(machine, value);
}

/* Returns false if its device is disabled. */
static bool look_up(boot_machine *machine, known_register *it, uint32_t address, bool writes)
{
    const boot_soc *soc = machine->soc;
    *it = (known_register){.address = address, .read = read_unmodelled, .write = write_unmodelled};
    for (size_t i = 0; i < soc->device_count && !it->device; i++) {
        const boot_device *device = &soc->devices[i];
        if (address - device->address < device->size) {
            it->device = device;
            it->offset = address - device->address;
            it->state = (uint8_t *)machine->head.state + device->state_offset;
            it->read = device->read ? device->read : it->read;
            it->write = device->write ? device->write : it->write;
        }
    }
    it->is_enabled = !is_disabled(machine, it->device, writes);
    return it->is_enabled;
}

static inline bool is_known(boot_machine *machine, uint32_t address)
{
    const known_register *it = machine->access = place_of(machine, address);
    return it->address == address && it->is_enabled;
}

__attribute__((noinline)) static bool begin_access(boot_machine *machine, uint32_t address,
                                                   bool writes)
{
    if (machine->time.now >= machine->time.deadline) {
        clock_catch_up(machine);
    }
    address &= machine->cpu->physical_mask;
    return is_known(machine, address) ||
           look_up(machine, place_of(machine, address), address, writes);
}

/* Whether an access can go straight to its device's callback. */
static inline bool is_plain(boot_machine *machine, uint32_t address)
{
    return machine->time.now < machine->time.deadline && is_known(machine, address);
}

__attribute__((noinline)) static uint32_t read_any(boot_machine *machine, uint32_t address,
                                                   unsigned size)
{
    if (!begin_access(machine, address, false)) {
        return 0;
    }
    const known_register *it = machine->access;
    return keep_bytes(it->read(machine, it->state, it->offset, size), size);
}

uint32_t boot_bus_read(boot_machine *machine, uint32_t address, unsigned size)
{
    if (size != 4 || !is_plain(machine, address)) {
        return read_any(machine, address, size);
    }
    const known_register *it = machine->access;
    return it->read(machine, it->state, it->offset, size);
}

void boot_bus_write(boot_machine *machine, uint32_t address, unsigned size, uint32_t value)
{
    const bool is_enabled = is_plain(machine, address) || begin_access(machine, address, true);
    const known_register *it = machine->access;
    machine->write_is_idle = false;
    if (is_enabled) {
        it->write(machine, it->state, it->offset, size, keep_bytes(value, size));
    }
    if (!machine->write_is_idle) {
        machine->spin_reads = machine->dead_reads = 0;
        machine_notice(machine, BOOT_PROGRESS);
    }
}
