/* A script's named values, for firmware that calls vit_read_value. That function brings an empty
 * table into the image, and acknowledges a read with two bytes on the console. */
#include <ctype.h>
#include <string.h>

#include "sim/boot/state.h"

enum {
    TABLE_SIZE = 192,
    NUMBER_SIZE = 4,
    RECEIPT = 0xFF /* no UTF-8 has it */,
    FIRST_INDEX = 0x80
};

static const char mark[] = "vitrine-values-1";

/* Returns whether the byte was part of a receipt. */
static bool take_receipt(void *context, uint8_t byte)
{
    boot_machine *machine = context;
    const bool is_index = machine->values.in_receipt;
    machine->values.in_receipt = !is_index && byte == RECEIPT;
    if (is_index && byte >= FIRST_INDEX && byte < FIRST_INDEX + machine->io->value_count) {
        vit_sim_board_reads_value(machine->io, (size_t)byte - FIRST_INDEX);
        values_write(machine);
    }
    return is_index || byte == RECEIPT;
}

static uint8_t *find_table(boot_machine *machine)
{
    const boot_image *image = machine->image;
    for (const boot_segment *in = image->segments; in < image->segments + image->segment_count;
         in++) {
        const uint8_t *found = memmem(in->bytes, in->size, mark, strlen(mark));
        const uint32_t address = found ? in->address + (uint32_t)(found - in->bytes) : 0;
        uint8_t *loaded = boot_memory(machine, address & machine->cpu->physical_mask,
                                      (uint32_t)strlen(mark) + TABLE_SIZE);
        if (found && loaded && memcmp(loaded, mark, strlen(mark)) == 0) {
            return loaded + strlen(mark);
        }
    }
    return NULL;
}

void values_write(boot_machine *machine)
{
    vit_sim_board *io = machine->io;
    if (machine->values.changes_seen == 0 && machine->image) {
        machine->values.table = find_table(machine);
    }
    machine->values.changes_seen = io->value_changes;
    uint8_t *at = machine->values.table;
    if (!at) {
        return;
    }
    io->intercept = take_receipt;
    io->intercept_context = machine;
    for (size_t i = 0; i < io->value_count; i++) {
        const vit_sim_value *value = &io->values[i];
        const size_t name_size = strlen(value->name) + 1;
        if (at + name_size + NUMBER_SIZE + 2 >= machine->values.table + TABLE_SIZE) {
            return;
        }
        for (size_t letter = 0; letter < name_size; letter++) {
            *at++ = (uint8_t)tolower((unsigned char)value->name[letter]);
        }
        for (unsigned byte = 0; byte < NUMBER_SIZE; byte++) {
            *at++ = (uint8_t)((uint32_t)value->thousandths >> 8 * byte);
        }
        *at++ = value->unread ? RECEIPT : 0;
        *at++ = (uint8_t)(FIRST_INDEX + i);
    }
}
