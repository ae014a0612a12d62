/* What all blocks of registers share: the atomic aliases, resets, timers and interrupt lines. */
#include <string.h>

#include "sim/boot/soc/rp2040/rp2040.h"

enum { ALIAS_XOR = 1, ALIAS_SET, ALIAS_CLEAR, ALIAS_STRIDE = 0x1000 };

static void catch_up(rp2040 *chip, rp_block *block)
{
    if (block->kind->catch_up) {
        block->kind->catch_up(chip, block);
    }
}

uint32_t rp_read_block(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    rp2040 *chip = boot_state(machine);
    rp_block *block = state;
    const uint32_t index = offset % ALIAS_STRIDE / 4;
    if (index >= RP_BLOCK_WORDS) {
        return boot_unmodelled_read(machine);
    }
    catch_up(chip, block);
    return (block->kind->read ? block->kind->read(chip, block, index) : block->reg[index]) >>
           offset % 4 * 8;
}

void rp_write_block(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                    uint32_t value)
{
    rp2040 *chip = boot_state(machine);
    rp_block *block = state;
    const uint32_t ones = rp_spread(value, size);
    const uint32_t index = offset % ALIAS_STRIDE / 4;
    if (index >= RP_BLOCK_WORDS) {
        boot_unmodelled_write(machine, value);
        return;
    }
    catch_up(chip, block);
    const uint32_t old = block->reg[index];
    const uint32_t results[] = {ones, old ^ ones, old | ones, old & ~ones};
    block->reg[index] = results[offset / ALIAS_STRIDE];
    if (block->kind->write) {
        block->kind->write(chip, block, &(rp_write){index, old, block->reg[index], ones});
    }
    if (block->kind->update) {
        block->kind->update(chip, block);
    }
}

void rp_update_block(rp2040 *chip, rp_block *block)
{
    if (block->kind->update) {
        catch_up(chip, block);
        block->kind->update(chip, block);
    }
}

static void fire(boot_machine *machine, void *state)
{
    rp_update_block(boot_state(machine), state);
}

void rp_update_at(rp2040 *chip, rp_block *block, uint64_t at)
{
    if (at != block->timer.at) {
        boot_set_timer(chip->machine, &block->timer, at, fire, block);
    }
}

void rp_reset_block(rp2040 *chip, rp_block *block)
{
    memset(block->reg, 0, sizeof block->reg);
    rp_update_at(chip, block, VIT_SIM_NEVER);
    if (block->kind->reset) {
        block->kind->reset(chip, block);
    }
}

bool rp_is_in_reset(const rp2040 *chip, const rp_block *block)
{
    return boot_field(chip->blocks[RP_RESETS].reg[0], block->reset_bit, 1);
}

void rp_set_core_line(rp2040 *chip, unsigned core, unsigned irq, bool level)
{
    uint32_t *lines = &chip->cores[core].lines;
    if (boot_field(*lines, irq, 1) != level) {
        *lines ^= boot_bit(irq);
        boot_cortex_m_set_lines(boot_core_at(chip->machine, core), *lines);
    }
}

void rp_set_line(rp2040 *chip, unsigned irq, bool level)
{
    rp_set_core_line(chip, 0, irq, level);
    rp_set_core_line(chip, 1, irq, level);
}
