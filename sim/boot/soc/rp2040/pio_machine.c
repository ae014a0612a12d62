/* The nine instructions of a PIO state machine. */
#include "sim/boot/soc/rp2040/pio.h"

enum { AUTOPUSH = 16, IN_RIGHT = 18, PUSH_THRESH = 20 };
enum { PINS, X, Y, NOWHERE, PINDIRS, PC, ISR, OSR };

typedef struct step {
    rp2040 *chip;
    rp_block *block;
    rp_pio_state *pio;
    rp_machine *machine;
    rp_machine_registers *it;
    const uint32_t *settings;
    unsigned number;
    uint32_t where, low; /* the instruction's bits 7-5 and 4-0 */
    uint32_t next_pc;
} step;

static uint32_t setting(const step *now, unsigned word, unsigned lowest, unsigned width)
{
    return boot_field(now->settings[word], lowest, width);
}

static uint32_t threshold(const step *now, unsigned which)
{
    return pio_count(setting(now, SM_SHIFTCTRL, which, 5));
}

static uint32_t ones(uint32_t count)
{
    return (uint32_t)((UINT64_C(1) << count) - 1);
}

static uint32_t rotate_left(uint32_t value, uint32_t by)
{
    return value << by % 32 | value >> (32 - by) % 32;
}

static void put_pins(uint32_t *pins, uint32_t base, uint32_t count, uint32_t value)
{
    const uint32_t mask = rotate_left(ones(count), base);
    *pins = (*pins & ~mask) | (rotate_left(value, base) & mask);
}

static uint32_t read_source(const step *now, uint32_t source)
{
    const rp_machine_registers *it = now->it;
    const uint32_t values[] = {[X] = it->x, [Y] = it->y, [ISR] = it->isr, [OSR] = it->osr};
    return source == PINS ? rotate_left(rp_inputs(now->chip), 32 - setting(now, SM_PINCTRL, 15, 5))
                          : values[source];
}

static void write_target(step *now, uint32_t value, uint32_t base, uint32_t count)
{
    if (now->where == PINS || now->where == PINDIRS) {
        put_pins(now->where == PINS ? &now->pio->pins : &now->pio->directions, base, count, value);
    } else if (now->where == X || now->where == Y) {
        *(now->where == X ? &now->it->x : &now->it->y) = value;
    } else if (now->where == PC) {
        now->next_pc = value % 32;
    }
}

static void write_out_target(step *now, uint32_t value)
{
    write_target(now, value, setting(now, SM_PINCTRL, 0, 5), setting(now, SM_PINCTRL, 20, 6));
}

static uint32_t flag_of(const step *now)
{
    const uint32_t relative = (now->low & 4) | (now->low + now->number) % 4;
    return boot_bit(now->low & 0x10 ? relative : now->low % 8);
}

static bool stall(const step *now, unsigned flags)
{
    now->block->reg[PIO_FDEBUG] |= boot_bit(flags + now->number);
    return false;
}

static bool rx_is_full(const step *now)
{
    return now->machine->rx.level >= now->machine->rx_depth;
}

/* Each returns false if it stalls. */

static bool jump(step *now)
{
    rp_machine_registers *it = now->it;
    const bool pin =
        now->where == 6 && boot_field(rp_inputs(now->chip), setting(now, SM_EXECCTRL, 24, 5), 1);
    const bool conditions[] = {
        true,       it->x == 0,     it->x != 0, it->y == 0,
        it->y != 0, it->x != it->y, pin,        it->osr_count < threshold(now, PIO_PULL_THRESH)};
    it->x -= now->where == 2;
    it->y -= now->where == 4;
    now->next_pc = conditions[now->where] ? now->low : now->next_pc;
    return true;
}

static bool wait(step *now)
{
    const bool wanted = now->where & 4;
    if (now->where % 4 < 2) {
        const uint32_t pins = now->where & 1 ? read_source(now, PINS) : rp_inputs(now->chip);
        return boot_field(pins, now->low, 1) == wanted;
    }
    const bool is_set = now->pio->flags & flag_of(now);
    now->pio->flags &= wanted ? ~flag_of(now) : UINT32_MAX;
    return is_set == wanted;
}

static bool shift_in(step *now)
{
    rp_machine_registers *it = now->it;
    const uint32_t count = pio_count(now->low);
    const bool pushes = setting(now, SM_SHIFTCTRL, AUTOPUSH, 1) &&
                        it->isr_count + count >= threshold(now, PUSH_THRESH);
    if (pushes && rx_is_full(now)) {
        return stall(now, PIO_RXSTALL);
    }
    const uint64_t value = read_source(now, now->where) & ones(count);
    it->isr =
        (uint32_t)(setting(now, SM_SHIFTCTRL, IN_RIGHT, 1) ? (value << 32 | it->isr) >> count
                                                           : (uint64_t)it->isr << count | value);
    it->isr_count = (uint32_t)boot_earlier(it->isr_count + count, 32);
    if (pushes) {
        rp_push(&now->machine->rx, it->isr);
        it->isr = it->isr_count = 0;
    }
    return true;
}

static bool shift_out(step *now)
{
    rp_machine_registers *it = now->it;
    if (pio_needs_autopull(now->settings, it)) {
        return stall(now, PIO_TXSTALL);
    }
    const uint32_t count = pio_count(now->low);
    const uint64_t osr = it->osr;
    const bool right = pio_shifts_right(now->settings);
    const uint32_t value = right ? it->osr & ones(count) : (uint32_t)(osr << count >> 32);
    it->osr = (uint32_t)(right ? osr >> count : osr << count);
    it->osr_count = (uint32_t)boot_earlier(it->osr_count + count, 32);
    if (now->where == ISR) {
        it->isr = value;
        it->isr_count = count;
    } else if (now->where == 7) {
        it->forced = PIO_FORCED | value;
    } else {
        write_out_target(now, value);
    }
    return true;
}

static bool push_or_pull(step *now)
{
    rp_machine_registers *it = now->it;
    const bool only_at_threshold = now->where & 2;
    const bool blocks = now->where & 1;
    if (now->where & 4) {
        if ((only_at_threshold && it->osr_count < threshold(now, PIO_PULL_THRESH)) ||
            (setting(now, SM_SHIFTCTRL, PIO_AUTOPULL, 1) && it->osr_count == 0)) {
            return true;
        }
        if (now->machine->tx.level == 0 && blocks) {
            return stall(now, PIO_TXSTALL);
        }
        it->osr = now->machine->tx.level > 0 ? rp_pop(&now->machine->tx) : it->x;
        it->osr_count = 0;
    } else if (!only_at_threshold || it->isr_count >= threshold(now, PUSH_THRESH)) {
        if (!rx_is_full(now)) {
            rp_push(&now->machine->rx, it->isr);
        } else if (!stall(now, PIO_RXSTALL) && blocks) {
            return false;
        }
        it->isr = it->isr_count = 0;
    }
    return true;
}

static bool move(step *now)
{
    enum { EXEC = 4, STATUS = 5 };
    rp_machine_registers *it = now->it;
    const rp_fifo *watched =
        setting(now, SM_EXECCTRL, 4, 1) ? &now->machine->rx : &now->machine->tx;
    const uint32_t source = now->low % 8 == STATUS
                                ? 0U - (watched->level < setting(now, SM_EXECCTRL, 0, 4))
                                : read_source(now, now->low % 8);
    const uint32_t value = now->low / 8 == 1   ? ~source
                           : now->low / 8 == 2 ? boot_reverse_bits(source)
                                               : source;
    if (now->where == EXEC) {
        it->forced = PIO_FORCED | value;
    } else if (now->where >= ISR) {
        *(now->where == ISR ? &it->isr : &it->osr) = value;
        *(now->where == ISR ? &it->isr_count : &it->osr_count) = 0;
    } else {
        write_out_target(now, value);
    }
    return true;
}

static bool interrupt(step *now)
{
    if (now->where & 2) {
        now->pio->flags &= ~flag_of(now);
        return true;
    }
    now->pio->flags |= now->machine->waits_on_irq ? 0 : flag_of(now);
    now->machine->waits_on_irq = now->where & 1 && now->pio->flags & flag_of(now);
    return !now->machine->waits_on_irq;
}

static bool set(step *now)
{
    write_target(now, now->low, setting(now, SM_PINCTRL, 5, 5), setting(now, SM_PINCTRL, 26, 3));
    return true;
}

/* The side-set takes the top bits of the field, and happens even in a stall. Returns the delay. */
static unsigned side_set(const step *now, uint32_t field)
{
    const uint32_t width = (uint32_t)boot_earlier(setting(now, SM_PINCTRL, 29, 3), 5);
    const uint32_t optional = setting(now, SM_EXECCTRL, 30, 1);
    if (width > 0 && (!optional || field >> 4)) {
        put_pins(setting(now, SM_EXECCTRL, 29, 1) ? &now->pio->directions : &now->pio->pins,
                 setting(now, SM_PINCTRL, 10, 5), width - optional, field >> (5 - width));
    }
    return field & ones(5 - width);
}

static bool carry_out(step *now, uint32_t kind)
{
    switch (kind) {
    case PIO_JMP:
        return jump(now);
    case PIO_WAIT:
        return wait(now);
    case PIO_IN:
        return shift_in(now);
    case PIO_OUT:
        return shift_out(now);
    case PIO_PUSH_OR_PULL:
        return push_or_pull(now);
    case PIO_MOV:
        return move(now);
    case PIO_IRQ:
        return interrupt(now);
    default:
        return set(now);
    }
}

__attribute__((flatten)) unsigned rp_pio_step(rp2040 *chip, rp_block *block, unsigned number)
{
    rp_pio_state *pio = block->pio;
    rp_machine *machine = &pio->machines[number];
    rp_machine_registers *it = &machine->now;
    const uint32_t forced = it->forced;
    const uint32_t op = pio_next_instruction(block, machine);
    step now = {chip,   block,       pio,     machine, it, pio_settings(block, number),
                number, op >> 5 & 7, op & 31, it->pc};
    if (forced == 0) {
        now.next_pc = it->pc == setting(&now, SM_EXECCTRL, 12, 5) ? setting(&now, SM_EXECCTRL, 7, 5)
                                                                  : (it->pc + 1) % 32;
    }
    it->forced = 0;
    const bool done = carry_out(&now, pio_kind(op));
    const unsigned delay = side_set(&now, op >> 8 & 31);
    if (!done) {
        it->forced = forced;
        return 0;
    }
    it->pc = now.next_pc;
    return it->forced != 0 ? 1 : 1 + delay;
}
