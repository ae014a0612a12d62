/* Runs the state machines of a PIO block up to the present. */
#include <string.h>

#include "sim/boot/soc/rp2040/pio.h"

void rp_pio_wake(rp_pio_state *pio, uint32_t machines, uint64_t at)
{
    for (uint32_t left = machines; left != 0; left &= left - 1) {
        rp_machine *it = &pio->machines[__builtin_ctz(left)];
        it->next = pio->stalled & left & (0U - left) ? boot_later(it->next, at) : it->next;
        it->quiet_steps = 0;
    }
    pio->stalled &= ~machines;
}

static unsigned dreq_of(const rp_block *block, unsigned number)
{
    return RP_DREQ_PIO + block->unit * 2 * PIO_MACHINES + number;
}

void rp_pio_exchange(rp2040 *chip, rp_block *block, unsigned number)
{
    rp_machine *it = &block->pio->machines[number];
    const unsigned dreq = dreq_of(block, number);
    uint32_t word = 0;
    while (it->tx.level < it->tx_depth && rp_dma_take(chip, dreq, &word)) {
        rp_push(&it->tx, word);
    }
    while (it->rx.level > 0 && rp_dma_words_left(chip, dreq + PIO_MACHINES) > 0) {
        rp_dma_give(chip, dreq + PIO_MACHINES, rp_pop(&it->rx));
    }
}

/* ---- By steps ---- */

/* A machine that goes round and round without touching anything is as good as stalled. */
static bool repeats_itself(rp_machine *it)
{
    enum { LONGEST_LAP = 64 };
    if (it->quiet_steps++ % LONGEST_LAP == 0) {
        it->earlier = it->now;
        return false;
    }
    return it->now.pc == it->earlier.pc && memcmp(&it->now, &it->earlier, sizeof it->now) == 0;
}

/* The laps of `jmp x--` or `jmp y--` to itself that fit before that time. */
static uint32_t skip_delay_loop(const rp_block *block, rp_machine *it, uint64_t lap, uint64_t until)
{
    const uint32_t op = block->reg[PIO_INSTR_MEM + it->now.pc] & 0xE0FF;
    uint32_t *counter = op == (0x40 | it->now.pc)   ? &it->now.x
                        : op == (0x80 | it->now.pc) ? &it->now.y
                                                    : NULL;
    if (!counter || until <= it->next + lap) {
        return 0;
    }
    const uint32_t laps = (uint32_t)boot_earlier(*counter, (until - it->next) / lap - 1);
    *counter -= laps;
    return laps;
}

static inline void pull(rp2040 *chip, const rp_block *block, rp_machine *it, unsigned number)
{
    it->now.osr = rp_pop(&it->tx);
    it->now.osr_count = it->quiet_steps = 0;
    uint32_t word = 0;
    if (chip->dma_started != 0 && rp_dma_take(chip, dreq_of(block, number), &word)) {
        rp_push(&it->tx, word);
    }
}

static void close_burst(rp2040 *chip, rp_block *block)
{
    const rp_pio_state *pio = block->pio;
    if (pio->burst.is_open) {
        rp_pio_close_burst(chip, block, pio->pins, pio->directions);
    }
}

static void follow_pins(rp2040 *chip, rp_block *block, uint32_t old_pins, uint32_t old_directions)
{
    rp_pio_state *pio = block->pio;
    rp_burst *burst = &pio->burst;
    if (burst->is_open &&
        ((pio->pins ^ old_pins) & burst->watched || pio->directions != old_directions)) {
        rp_pio_close_burst(chip, block, old_pins, old_directions);
    }
    if (!burst->is_open) {
        pio_await_other(chip, block);
        rp_drive(chip, RP_USE_PIO + block->unit, pio->pins, pio->directions);
    } else if (pio->pins & ~old_pins & burst->clock) {
        pio_add_bits(burst, (pio->pins & burst->data) != 0, 1);
    }
}

void rp_pio_take_step(rp2040 *chip, rp_block *block, unsigned number, uint64_t until)
{
    rp_pio_state *pio = block->pio;
    rp_machine *it = &pio->machines[number];
    pio->row = NULL;
    pio->run = NULL;
    if (it->tx.level > 0 && pio_needs_autopull(pio_settings(block, number), &it->now)) {
        pull(chip, block, it, number);
    }
    if (pio_reads_pins(pio_next_instruction(block, it))) {
        close_burst(chip, block);
    }
    const uint32_t pins = pio->pins;
    const uint32_t directions = pio->directions;
    const uint32_t flags = pio->flags;
    const unsigned balance = it->tx.level - it->rx.level;
    const uint32_t pc = it->now.forced == 0 ? it->now.pc : UINT32_MAX;
    const unsigned cycles = rp_pio_step(chip, block, number);
    if (pins != pio->pins || directions != pio->directions || flags != pio->flags) {
        follow_pins(chip, block, pins, directions);
        rp_pio_wake(pio, block->reg[PIO_CTRL] & PIO_ALL_MACHINES, it->next);
    }
    if (balance != it->tx.level - it->rx.level) {
        rp_pio_exchange(chip, block, number);
        it->quiet_steps = 0;
    }
    const uint64_t lap = cycles * pio_cycle(block, number);
    if (cycles > 0 && pc == it->now.pc) {
        it->next += lap * skip_delay_loop(block, it, lap, until);
    }
    it->next += lap;
    pio->burst.busy += lap;
    pio->stalled |= (uint32_t)(cycles == 0 || repeats_itself(it)) << number;
}

/* ---- By runs ---- */

static inline void finish_run(rp_block *block, rp_pio_state *pio, rp_machine *it)
{
    const rp_run *run = pio->run;
    const uint32_t osr = it->now.osr;
    pio->row = run->next;
    pio->run = NULL;
    pio->pins = pio->row->pins;
    it->now = pio->row->registers;
    it->now.osr = pio->row->shifts_right ? osr >> run->shifted : osr << run->shifted;
    pio_add_bits(&pio->burst, run->bits, run->edges);
    pio->burst.busy += pio->run_ends - it->next;
    it->next = pio->run_ends;
    if (run->kind == RUN_STALLS) {
        block->reg[PIO_FDEBUG] |= boot_bit(PIO_TXSTALL + pio->row->number);
        pio->stalled |= boot_bit(pio->row->number);
    }
}

/* Returns false if the machine has to go by steps. */
static inline bool begin_run(rp2040 *chip, rp_block *block, rp_pio_state *pio, rp_machine *it)
{
    rp_run_row *row = pio->row;
    rp_run *run = &row->starved;
    if (pio->burst.length >= RP_BURST_BYTES) {
        return false;
    }
    if (!row->pulls || it->tx.level > 0) {
        if (row->pulls) {
            pull(chip, block, it, row->number);
        }
        run = &row->by_byte[row->shifts_right ? it->now.osr % 256 : it->now.osr >> 24];
    }
    if (run->kind == RUN_UNKNOWN) {
        rp_pio_work_out(chip, block, row->number, run);
    }
    pio->run_ends = it->next + (uint64_t)run->cycles * row->cycle;
    /* Whether it stalls is not certain until then. */
    if (run->kind == RUN_NONE || (run->kind == RUN_STALLS && pio->run_ends >= pio->present)) {
        return false;
    }
    it->quiet_steps = 0;
    pio->run = run;
    return true;
}

/* Returns whether it has reached the present, or a run that ends after it. */
__attribute__((always_inline)) static inline bool go_by_runs(rp2040 *chip, rp_block *block,
                                                             rp_pio_state *pio)
{
    rp_machine *it = pio->row->machine;
    for (;;) {
        if (pio->run && pio->run_ends > pio->present) {
            return true;
        }
        if (pio->run) {
            finish_run(block, pio, it);
        }
        if (it->next >= pio->present || pio_running(pio, block) == 0) {
            return true;
        }
        if (!begin_run(chip, block, pio, it)) {
            pio->row = NULL;
            return false;
        }
    }
}

/* Whether every other machine is off or waits for its FIFO, and so is blind to the pins. */
static bool is_alone(const rp_pio_state *pio, const rp_block *block, unsigned number)
{
    for (uint32_t left = block->reg[PIO_CTRL] & PIO_ALL_MACHINES & ~boot_bit(number); left != 0;
         left &= left - 1) {
        const unsigned other = (unsigned)__builtin_ctz(left);
        const uint32_t kind = pio_kind(pio_next_instruction(block, &pio->machines[other]));
        if (!boot_field(pio->stalled, other, 1) || (kind != PIO_OUT && kind != PIO_PUSH_OR_PULL)) {
            return false;
        }
    }
    return true;
}

/* Runs begin where there is something to shift out. */
static bool can_go_by_runs(rp2040 *chip, rp_block *block, unsigned number)
{
    rp_pio_state *pio = block->pio;
    const rp_machine *it = &pio->machines[number];
    const bool shifts = pio_needs_autopull(pio_settings(block, number), &it->now)
                            ? it->tx.level > 0
                            : pio_kind(pio_next_instruction(block, it)) == PIO_OUT;
    if (pio->burst.length >= RP_BURST_BYTES) {
        close_burst(chip, block);
    }
    return shifts && it->now.forced == 0 &&
           (pio->burst.is_open || rp_pio_open_burst(chip, block, it->next)) &&
           is_alone(pio, block, number);
}

/* ---- Up to the present ---- */

static unsigned earliest(const rp_pio_state *pio, uint32_t machines)
{
    unsigned first = (unsigned)__builtin_ctz(machines);
    for (uint32_t left = machines & (machines - 1); left != 0; left &= left - 1) {
        const unsigned other = (unsigned)__builtin_ctz(left);
        first = pio->machines[other].next < pio->machines[first].next ? other : first;
    }
    return first;
}

__attribute__((noinline)) static void work(rp2040 *chip, rp_block *block, bool tries_runs)
{
    rp_pio_state *pio = block->pio;
    while (pio_running(pio, block) != 0) {
        const unsigned number = earliest(pio, pio_running(pio, block));
        if (pio->machines[number].next >= pio->present) {
            return;
        }
        if (can_go_by_runs(chip, block, number) && tries_runs) {
            pio->row = rp_pio_find_row(chip, block, number);
            if (go_by_runs(chip, block, pio)) {
                return;
            }
        }
        rp_pio_take_step(chip, block, number, pio->present);
    }
}

void rp_pio_glance(rp2040 *chip, rp_block *block)
{
    rp_pio_state *pio = block->pio;
    if (pio_running(pio, block) == 0 || pio->is_working) {
        return;
    }
    pio->is_working = true;
    pio->quiet_until = 0;
    pio_present(chip, pio);
    if (!pio->row || !go_by_runs(chip, block, pio)) {
        work(chip, block, true);
    }
    if (pio->run) {
        pio->quiet_until = boot_clock_time_of(&chip->system_clock, (pio->run_ends + 255) / 256);
    }
    pio->is_working = false;
}

void rp_pio_catch_up(rp2040 *chip, rp_block *block)
{
    rp_pio_state *pio = block->pio;
    rp_pio_glance(chip, block);
    if (pio->burst.is_open && !pio->is_working) {
        pio->is_working = true;
        pio->row = NULL;
        pio->quiet_until = 0;
        if (pio->run) {
            pio->run = NULL;
            work(chip, block, false);
        }
        close_burst(chip, block);
        pio->is_working = false;
    }
}
