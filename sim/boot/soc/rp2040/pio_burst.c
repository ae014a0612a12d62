/* Running a state machine fast, whatever its program.
 *
 * In a burst, nothing outside hears of the pins: the bits that they clock into the panel are
 * collected, and handed over as bytes. That lasts while only the SPI clock, its data and unwired
 * pins move. A machine that has the block to itself then goes by whole runs of instructions, each
 * worked out once for a state of the machine and the next eight bits of its OSR. */
#include <string.h>

#include "sim/boot/soc/rp2040/pio.h"

enum { LONGEST_RUN = 64, MOST_EDGES = 16 };

/* ---- Bursts ---- */

bool rp_pio_open_burst(rp2040 *chip, rp_block *block, uint64_t at)
{
    rp_pio_state *pio = block->pio;
    rp_burst *burst = &pio->burst;
    const rp_pins *pins = &chip->gpio.pins;
    const uint32_t own = pins->users[RP_USE_PIO + block->unit];
    const uint32_t wired = own & boot_wired_pins(chip->machine, 0);
    uint32_t clock = 0;
    uint32_t data = 0;
    if (wired != 0 && boot_takes_bits(chip->machine)) {
        clock = boot_bit((unsigned)boot_pin_of(chip->machine, VIT_WIRE_CLK));
        data = boot_bit((unsigned)boot_pin_of(chip->machine, VIT_WIRE_MOSI));
    } else if (wired != 0 || boot_is_probing(chip->machine)) {
        return false;
    }
    const uint32_t watched = own & (pins->interrupting | (wired & ~(clock | data)));
    if ((clock | data) & (~own | watched | pins->out_over.forced | pins->out_over.inverted)) {
        return false;
    }
    if (watched != burst->watched || clock != burst->clock) {
        rp_pio_forget_runs(chip, block);
    }
    burst->is_open = true;
    burst->watched = watched;
    burst->clock = clock;
    burst->data = data;
    burst->began = at;
    burst->busy = burst->length = burst->spare_bits = 0;
    return true;
}

void rp_pio_close_burst(rp2040 *chip, rp_block *block, uint32_t pins, uint32_t directions)
{
    rp_burst *burst = &block->pio->burst;
    const size_t bits = 8 * burst->length + burst->spare_bits;
    burst->is_open = false;
    pio_await_other(chip, block);
    if (bits > 0) {
        const boot_clock *clock = &chip->system_clock;
        const vit_place start = {boot_clock_time_of(clock, burst->began / 256),
                                 boot_pc(chip->machine)};
        burst->bytes[burst->length] = (uint8_t)(burst->last_bits << (8 - burst->spare_bits));
        const uint64_t busy_ns = boot_earlier(boot_duration(burst->busy / 256, clock->hz),
                                              boot_now(chip->machine) - start.time);
        boot_send_bits(chip->machine, start, 8 * busy_ns / bits, burst->bytes, bits,
                       pins & burst->clock);
    }
    rp_drive(chip, RP_USE_PIO + block->unit, pins, directions);
}

/* ---- Runs ---- */

void rp_pio_forget_runs(rp2040 *chip, const rp_block *block)
{
    chip->pio_runs[block->unit].count = 0;
}

/* Whether an instruction uses nothing but the machine's registers and outputs, and of the OSR only
 * what it shifts out. A delay loop is left to a faster way. */
static bool keeps_to_itself(uint32_t op, uint32_t pc)
{
    enum { X = 1, NOWHERE = 3, EXEC_BY_MOV, ISR = 6, OSR_OR_EXEC };
    const uint32_t where = boot_field(op, 5, 3);
    const uint32_t source = op % 8;
    const bool has_plain_source = (source >= X && source <= NOWHERE) || source == ISR;
    switch (pio_kind(op)) {
    case PIO_JMP:
        return !pio_reads_pins(op) && op % 32 != pc;
    case PIO_OUT:
        return where != OSR_OR_EXEC;
    case PIO_MOV:
        return has_plain_source && where != EXEC_BY_MOV && where != OSR_OR_EXEC;
    default:
        return pio_kind(op) == PIO_SET;
    }
}

/* NULL if it is new and there is no room. */
static rp_run_row *row_of(rp_runs *runs, rp_block *block, unsigned number,
                          rp_machine_registers registers, uint32_t pins)
{
    rp_run_row *row = runs->rows;
    registers.osr = 0;
    for (; row < runs->rows + runs->count; row++) {
        if (row->pins == pins && row->number == number &&
            memcmp(&row->registers, &registers, sizeof registers) == 0) {
            return row;
        }
    }
    if (runs->count == RP_RUN_ROWS) {
        return NULL;
    }
    runs->count++;
    *row = (rp_run_row){.registers = registers,
                        .pins = pins,
                        .machine = &block->pio->machines[number],
                        .number = number,
                        .cycle = (uint32_t)pio_cycle(block, number),
                        .shifts_right = pio_shifts_right(pio_settings(block, number)),
                        .pulls = pio_needs_autopull(pio_settings(block, number), &registers)};
    return row;
}

rp_run_row *rp_pio_find_row(rp2040 *chip, rp_block *block, unsigned number)
{
    const rp_pio_state *pio = block->pio;
    rp_runs *runs = &chip->pio_runs[block->unit];
    runs->count %= RP_RUN_ROWS;
    return row_of(runs, block, number, pio->machines[number].now, pio->pins);
}

/* Tries the machine's next instructions, and puts it back. A run that needs a word ends before the
 * pull, and one that begins with no word to pull ends in the stall. */
void rp_pio_work_out(rp2040 *chip, rp_block *block, unsigned number, rp_run *run)
{
    rp_pio_state *pio = block->pio;
    rp_machine_registers *it = &pio->machines[number].now;
    const uint32_t *settings = pio_settings(block, number);
    const rp_machine_registers before = *it;
    const uint32_t pins = pio->pins;
    const uint32_t directions = pio->directions;
    const uint32_t debug_flags = block->reg[PIO_FDEBUG];
    const bool is_starved = pio_needs_autopull(settings, it);
    rp_machine_registers after = before;
    uint32_t pins_after = pins;
    run->kind = RUN_NONE;
    for (unsigned i = 0; i < LONGEST_RUN && run->edges < MOST_EDGES && run->kind != RUN_STALLS;
         i++) {
        const uint32_t op = block->reg[PIO_INSTR_MEM + it->pc];
        const uint32_t shifts = pio_kind(op) == PIO_OUT && !is_starved ? pio_count(op % 32) : 0;
        if (!keeps_to_itself(op, it->pc) || run->shifted + shifts > 8 ||
            pio_needs_autopull(settings, it) != is_starved) {
            break;
        }
        const unsigned cycles = rp_pio_step(chip, block, number);
        if ((pio->pins ^ pins) & pio->burst.watched || pio->directions != directions) {
            break;
        }
        if (pio->pins & ~pins_after & pio->burst.clock) {
            run->bits = (uint16_t)(run->bits << 1 | ((pio->pins & pio->burst.data) != 0));
            run->edges++;
        }
        after = *it;
        pins_after = pio->pins;
        run->shifted = (uint8_t)(run->shifted + shifts);
        run->cycles = (uint16_t)(run->cycles + cycles);
        run->kind = cycles == 0 ? RUN_STALLS : run->shifted > 0 ? RUN_SHIFTS : RUN_NONE;
    }
    *it = before;
    pio->pins = pins;
    pio->directions = directions;
    block->reg[PIO_FDEBUG] = debug_flags;

    if (run->kind != RUN_NONE) {
        run->next = row_of(&chip->pio_runs[block->unit], block, number, after, pins_after);
        run->kind = run->next ? run->kind : RUN_NONE;
    }
}
