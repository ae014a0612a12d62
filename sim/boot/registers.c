/* Register accesses: finding the device, and standing in for what has no model. */
#include <inttypes.h>

#include "sim/boot/state.h"

/* A program that reads one unmodelled register this often, and writes to none, is spinning on it.
 * If inverting its value a few times does not help, it is only looking. */
enum { SPIN_READS = 24, SPIN_TURNS = 4 };

static unmodelled_register *find_unmodelled(boot_machine *machine)
{
    const uint32_t address = machine->access_address;
    for (size_t i = 0; i < machine->unmodelled_count; i++) {
        if (machine->unmodelled[i].address == address) {
            return &machine->unmodelled[i];
        }
    }
    if (machine->unmodelled_count == UNMODELLED_LIMIT) {
        return NULL;
    }
    boot_report(machine, &boot_rules[BOOT_RULE_UNMODELLED],
                "the %s%sregister at 0x%08" PRIX32 " is not modelled",
                machine->device ? machine->device->name : "", machine->device ? " " : "", address);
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

static bool holds(const boot_device *device, uint32_t address)
{
    return address - device->address < device->size;
}

static const boot_device *begin_access(boot_machine *machine, uint32_t address)
{
    if (machine->time.now >= machine->time.deadline) {
        clock_catch_up(machine);
    }
    const boot_soc *soc = machine->soc;
    address &= machine->cpu->physical_mask;
    machine->access_address = address;
    machine->device = NULL;
    for (size_t i = 0; i < soc->device_count && !machine->device; i++) {
        if (holds(&soc->devices[i], address)) {
            machine->device = &soc->devices[i];
        }
    }
    return machine->device;
}

static void *state_of(const boot_machine *machine, const boot_device *device)
{
    return (uint8_t *)machine->state + device->state_offset;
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

uint32_t boot_bus_read(boot_machine *machine, uint32_t address, unsigned size)
{
    const boot_device *device = begin_access(machine, address);
    if (is_disabled(machine, device, false)) {
        return 0;
    }
    address = machine->access_address;
    const uint32_t value = device && device->read ? device->read(machine, state_of(machine, device),
                                                                 address - device->address, size)
                                                  : boot_unmodelled_read(machine);
    return keep_bytes(value, size);
}

void boot_bus_write(boot_machine *machine, uint32_t address, unsigned size, uint32_t value)
{
    const boot_device *device = begin_access(machine, address);
    machine->write_is_idle = false;
    if (is_disabled(machine, device, true)) {
        /* The write is lost. */
    } else if (device && device->write) {
        device->write(machine, state_of(machine, device), machine->access_address - device->address,
                      size, keep_bytes(value, size));
    } else {
        boot_unmodelled_write(machine, keep_bytes(value, size));
    }
    if (!machine->write_is_idle) {
        machine->spin_reads = machine->dead_reads = 0;
        machine_notice(machine, BOOT_PROGRESS);
    }
}
