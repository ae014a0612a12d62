/* Peripherals and the busiest pins are tried as clocks and strobes, and the pins that move with
 * them in the other roles. */
#include "sim/detect/wirings.h"

#include <string.h>

enum { MOST_CLOCKS = 5, FEWEST_RISES = 8, MOST_SPARE_LINES = 3, OF_A_PERIPHERAL = 40 };

static candidate on_bus(vit_sim_bus bus, int preference)
{
    candidate empty = {.wiring.bus = bus, .preference = preference};
    for (vit_wire wire = 0; wire < VIT_WIRE_COUNT; wire++) {
        empty.wiring.pins[wire] = VIT_NO_PIN;
    }
    return empty;
}

static candidate with(candidate base, vit_wire wire, int slot, int preference)
{
    base.wiring.pins[wire] = slot;
    base.preference += preference;
    return base;
}

static void offer(wiring_search *search, candidate tried)
{
    if (search->buses & VIT_BUS_BIT(tried.wiring.bus)) {
        search->consider(search, &tried);
    }
}

static int magnitude(unsigned count)
{
    return count == 0 ? 0 : 32 - __builtin_clz(count);
}

/* Select and D/C cannot change within a word, as a data line does. */
static bool moves_by_words(const wiring_search *search, const candidate *base, const survey *seen,
                           int slot)
{
    return search->log->slots[wiring_clock(&base->wiring)].port != EVENT_PINS ||
           seen->hasty_changes[slot] <= seen->changes[slot] / 4;
}

/* A select that stays low cannot be told from any other low pin, and makes no difference. One that
 * is high while D/C goes on moving is likelier an LED, or the panel would miss those bytes. */
static void offer_with_each_select(wiring_search *search, candidate base, const survey *seen)
{
    const int dc = base.wiring.pins[VIT_WIRE_DC];
    offer(search, with(base, VIT_WIRE_CS, VIT_NO_PIN, 1));
    for (uint64_t slots = wiring_unused(&base.wiring, seen->low); slots != 0;) {
        const int slot = take_slot(&slots);
        const unsigned rises = search->log->slots[slot].rises;
        const bool doubtful = dc != VIT_NO_PIN && seen->high_across[dc] & SLOT_BIT(slot);
        if (rises > 1 && moves_by_words(search, &base, seen, slot)) {
            offer(search, with(base, VIT_WIRE_CS, slot, doubtful ? 0 : magnitude(rises)));
        }
    }
}

/* ---- The serial buses ---- */

static void try_spi(wiring_search *search, int clock, int data, const survey *seen, int preference)
{
    candidate base = with(on_bus(VIT_SIM_SPI9, preference), VIT_WIRE_CLK, clock, 0);
    base.wiring.pins[VIT_WIRE_MOSI] = data;
    offer_with_each_select(search, base, seen);
    base.wiring.bus = VIT_SIM_SPI4;
    /* A program that sends only commands leaves D/C low. */
    const uint64_t moving = wiring_unused(&base.wiring, seen->low & seen->high);
    for (uint64_t slots = moving != 0 ? moving : wiring_unused(&base.wiring, seen->low);
         slots != 0;) {
        const int slot = take_slot(&slots);
        if (moves_by_words(search, &base, seen, slot)) {
            offer_with_each_select(
                search, with(base, VIT_WIRE_DC, slot, 1 + magnitude(seen->changes[slot])), seen);
        }
    }
}

static void try_i2c(wiring_search *search, int clock, int data, int preference)
{
    offer(search, with(with(on_bus(VIT_SIM_I2C, preference), VIT_WIRE_SCL, clock, 0), VIT_WIRE_SDA,
                       data, 0));
}

static void try_bit_banged(wiring_search *search, int clock)
{
    const survey seen = activity_survey(search->log, clock, true);
    for (int slot = 0; slot < search->log->slot_count; slot++) {
        if (seen.hasty_changes[slot] >= FEWEST_RISES / 2) {
            try_spi(search, clock, slot, &seen, 2 * magnitude(seen.changes[slot]));
            try_i2c(search, clock, slot, 0);
        }
    }
}

/* ---- The parallel buses ---- */

/* Four lines are few enough to try in every order. */
static void try_nibble(wiring_search *search, candidate base, const int slots[4])
{
    int *lines = base.wiring.pins + VIT_WIRE_D0 + 4;
    for (unsigned order = 0; order < 256; order++) {
        unsigned taken = 0;
        for (unsigned line = 0; line < 4; line++) {
            const unsigned pick = order >> 2 * line & 3;
            taken |= 1U << pick;
            lines[line] = slots[pick];
        }
        if (taken == 0xF) {
            offer(search,
                  with(base, VIT_WIRE_D0, VIT_NO_PIN, !memcmp(lines, slots, 4 * sizeof *lines)));
        }
    }
}

/* Eight are tried as they were set up, by their numbers up and down, and as bits of a port. */
static void try_byte(wiring_search *search, candidate base, const int slots[8])
{
    const activity_slot *all = search->log->slots;
    candidate orders[4] = {base, base, base, base};
    unsigned bits = 0;
    for (int line = 0; line < 8; line++) {
        const int pin = all[slots[line]].pin;
        int rank = 0;
        for (int other = 0; other < 8; other++) {
            rank += all[slots[other]].pin < pin;
        }
        const int places[] = {line, rank, 7 - rank, pin % 8};
        for (size_t i = 0; i < VIT_COUNT(orders); i++) {
            orders[i].wiring.pins[VIT_WIRE_D0 + places[i]] = slots[line];
        }
        bits |= 1U << pin % 8;
    }
    for (size_t i = 0; i < VIT_COUNT(orders) - (bits != 0xFF); i++) {
        if (i == 0 || memcmp(&orders[i], &orders[i - 1], sizeof base) != 0) {
            offer(search, orders[i]);
        }
    }
}

/* The data lines are a run of the pins that move, in the order in which they were set up. */
static void try_data_lines(wiring_search *search, candidate base, uint64_t moving, int width)
{
    int slots[SLOT_LIMIT];
    int count = 0;
    for (moving = wiring_unused(&base.wiring, moving); moving != 0;) {
        slots[count++] = take_slot(&moving);
    }
    for (int first = 0; first + width <= count && count - width <= MOST_SPARE_LINES; first++) {
        (width == 4 ? try_nibble : try_byte)(search, base, slots + first);
    }
}

static void try_strobe(wiring_search *search, int strobe, vit_wire wire)
{
    const survey seen = activity_survey(search->log, strobe, wire == VIT_WIRE_WR);
    const candidate base = with(on_bus(VIT_SIM_PARALLEL, 2), wire, strobe, wire == VIT_WIRE_WR);
    const uint64_t moving = wiring_unused(&base.wiring, seen.low & seen.high);
    /* A character LCD that has been sent only commands has four lines that move, and RS low. */
    const bool only_commands = wire == VIT_WIRE_E && __builtin_popcountll(moving) == 4;
    for (uint64_t slots = only_commands ? wiring_unused(&base.wiring, seen.low & ~seen.high)
                                        : moving;
         slots != 0;) {
        const candidate framed = with(base, VIT_WIRE_DC, take_slot(&slots), 0);
        try_data_lines(search, framed, moving, 8);
        if (wire != VIT_WIRE_E) {
            continue;
        }
        try_data_lines(search, framed, moving, 4);
        const uint64_t rest = wiring_unused(&framed.wiring, moving);
        const int width = __builtin_popcountll(rest) - 1;
        for (uint64_t reads = width == 4 || width == 8 ? rest : 0; reads != 0;) {
            try_data_lines(search, with(framed, VIT_WIRE_RW, take_slot(&reads), 0), moving, width);
        }
    }
}

void wirings_search(wiring_search *search)
{
    const activity_log *log = search->log;
    uint64_t untried = 0;
    for (int slot = 0; slot < log->slot_count; slot++) {
        const activity_slot *it = &log->slots[slot];
        if (it->port == EVENT_SPI) {
            const survey seen = activity_survey(log, slot, true);
            try_spi(search, slot, it->out, &seen, OF_A_PERIPHERAL);
        } else if (it->port == EVENT_I2C) {
            try_i2c(search, slot, it->out, OF_A_PERIPHERAL);
        } else if (it->rises >= FEWEST_RISES) {
            untried |= SLOT_BIT(slot);
        }
    }
    for (int round = 0; round < MOST_CLOCKS && untried != 0 && !search->settled; round++) {
        int clock = __builtin_ctzll(untried);
        for (uint64_t slots = untried; slots != 0;) {
            const int slot = take_slot(&slots);
            clock = log->slots[slot].rises > log->slots[clock].rises ? slot : clock;
        }
        untried &= ~SLOT_BIT(clock);
        try_bit_banged(search, clock);
        if (!search->settled) {
            try_strobe(search, clock, VIT_WIRE_WR);
            try_strobe(search, clock, VIT_WIRE_E);
        }
    }
}
