#include <stdio.h>

#include "sim/boot/parts/parts.h"

uint32_t boot_analog_input(boot_machine *machine, unsigned number, uint32_t highest, uint32_t usual)
{
    vit_sim_board *io = boot_board_io(machine);
    char name[VIT_SIM_VALUE_NAME_SIZE];
    int32_t thousandths = 0;
    if (io->value_count == 0) {
        return usual;
    }
    snprintf(name, sizeof name, "A%u", number);
    if (!vit_sim_board_read_value(io, name, &thousandths)) {
        return usual;
    }
    return thousandths < 0 ? 0 : (uint32_t)boot_earlier((uint32_t)thousandths / 1000, highest);
}
