#include <string.h>

#include "sim/boot/parts/parts.h"

static const boot_register *find(const boot_register *row, uint32_t offset)
{
    while (row->kind != BOOT_END_OF_TABLE && row->offset != (offset & ~3U)) {
        row++;
    }
    return row;
}

static uint32_t value_of(const boot_register *row, const void *state)
{
    uint32_t value = 0;
    memcpy(&value, (const uint8_t *)state + row->member, sizeof value);
    return value;
}

uint32_t boot_table_read(boot_machine *machine, const boot_register *table, const void *state,
                         uint32_t offset)
{
    const boot_register *row = find(table, offset);
    if (row->kind == BOOT_END_OF_TABLE) {
        return boot_unmodelled_read(machine);
    }
    return row->kind == BOOT_HOLDS ? value_of(row, state) >> offset % 4 * 8 : 0;
}

void boot_table_write(boot_machine *machine, const boot_register *table, void *state,
                      uint32_t offset, unsigned size, uint32_t value)
{
    const boot_register *row = find(table, offset);
    if (row->kind == BOOT_END_OF_TABLE) {
        boot_unmodelled_write(machine, value);
    } else if (row->kind != BOOT_IGNORED) {
        const uint32_t reached = boot_lanes(offset, size) & row->mask;
        const uint32_t ones = value << offset % 4 * 8 & reached;
        const uint32_t old = value_of(row, state);
        const uint32_t result = row->kind == BOOT_HOLDS  ? (old & ~reached) | ones
                                : row->kind == BOOT_SETS ? old | ones
                                                         : old & ~ones;
        memcpy((uint8_t *)state + row->member, &result, sizeof result);
    }
}
