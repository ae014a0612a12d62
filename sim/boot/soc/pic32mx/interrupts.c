/* The interrupt controller, and Timers 1 to 5, which count the peripheral clock. */
#include "sim/boot/soc/pic32mx/pic32.h"

/* ---- Timers. With T32, timer 2 or 4 has 32 bits, and the interrupt of the timer after it. ---- */

enum { TIMER_STRIDE = 0x200 };
enum { CON_TCKPS_SHIFT = 4, CON_T32 = 1 << 3, CON_TCS = 1 << 1 };

static bool is_paired(const pic32 *chip, size_t index)
{
    return index % 2 == 1 && (chip->timers[index].con & CON_T32);
}

static uint32_t timer_flag(const pic32 *chip, size_t index)
{
    return boot_bit(4 + 5 * (unsigned)(index + is_paired(chip, index)));
}

/* Nothing is wired to the external clock pins. */
static void follow_timer_settings(pic32 *chip, size_t index)
{
    static const uint32_t type_a[] = {1, 8, 64, 256};
    static const uint32_t type_b[] = {1, 2, 4, 8, 16, 32, 64, 256};
    boot_counter *counter = &chip->timers[index].counter;
    const uint32_t con = chip->timers[index].con;
    const uint32_t code = boot_field(con, CON_TCKPS_SHIFT, 3);
    const bool runs =
        (con & (PIC_ON | CON_TCS)) == PIC_ON && !(index > 0 && is_paired(chip, index - 1));
    counter->divisor = !runs ? 0 : index == 0 ? type_a[code & 3] : type_b[code];
    counter->highest = is_paired(chip, index) ? UINT32_MAX : UINT16_MAX;
    counter->count &= counter->highest;
    counter->top &= counter->highest;
}

/* ---- The controller ---- */

enum { INTCON = 0x00, INTSTAT = 0x10, IFS0 = 0x30, IEC0 = 0x60, IPC0 = 0x90 };
enum { INTCON_MVEC = 1 << 12, CORE_FLAGS = 7 };

/* By their flags in IFS0: the core timer, the two software interrupts and the five timers. */
static const struct {
    uint8_t flag, vector;
} sources[] = {{0, 0}, {1, 1}, {2, 2}, {4, 4}, {9, 8}, {14, 12}, {19, 16}, {24, 20}};

static void raise_flags(boot_machine *machine, pic32 *chip)
{
    const uint64_t now = boot_clock_now(machine, &chip->system.pbclk);
    for (size_t i = 0; i < PIC_TIMERS; i++) {
        if (boot_count_up(&chip->timers[i].counter, now) > 0) {
            chip->interrupts.ifs[0] |= timer_flag(chip, i);
        }
    }
    chip->interrupts.ifs[0] |= boot_m4k_lines(machine, &chip->cp0) & CORE_FLAGS;
}

static uint64_t next_flag(const pic32 *chip, uint32_t wanted)
{
    wanted &= ~chip->interrupts.ifs[0];
    uint64_t next = wanted & 1 ? boot_m4k_next_match(&chip->cp0) : VIT_SIM_NEVER;
    for (size_t i = 0; i < PIC_TIMERS; i++) {
        if (wanted & timer_flag(chip, i)) {
            const uint64_t cycle = boot_counts_up_to(&chip->timers[i].counter, 0);
            next = boot_earlier(next, boot_clock_time_of(&chip->system.pbclk, cycle));
        }
    }
    return next;
}

void pic_update_interrupts(boot_machine *machine)
{
    pic32 *chip = boot_state(machine);
    pic_interrupts *interrupts = &chip->interrupts;
    raise_flags(machine, chip);

    /* Priority, then subpriority, then the lowest vector. Priority 0 is off. */
    uint32_t best = 3;
    unsigned request = 0;
    for (size_t i = 0; i < VIT_COUNT(sources); i++) {
        const unsigned vector = sources[i].vector;
        const uint32_t rank = boot_field(interrupts->ipc[vector / 4], vector % 4 * 8, 5);
        if (interrupts->ifs[0] & interrupts->iec[0] & boot_bit(sources[i].flag) && rank > best) {
            best = rank;
            interrupts->intstat = rank >> 2 << 8 | vector;
            request = BOOT_M4K_REQUEST(rank >> 2, interrupts->intcon & INTCON_MVEC ? vector : 0);
        }
    }
    boot_request_interrupt(machine, request);
    boot_update_at(machine, &interrupts->timer, next_flag(chip, interrupts->iec[0]));
}

static uint32_t *register_at(pic_interrupts *interrupts, uint32_t offset)
{
    offset -= offset % SFR_SIZE;
    if (offset - IFS0 < sizeof interrupts->ifs * 4) {
        return &interrupts->ifs[(offset - IFS0) / SFR_SIZE];
    }
    if (offset - IEC0 < sizeof interrupts->iec * 4) {
        return &interrupts->iec[(offset - IEC0) / SFR_SIZE];
    }
    if (offset - IPC0 < sizeof interrupts->ipc * 4) {
        return &interrupts->ipc[(offset - IPC0) / SFR_SIZE];
    }
    return offset == INTCON ? &interrupts->intcon : offset == INTSTAT ? &interrupts->intstat : NULL;
}

uint32_t pic_interrupts_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    pic32 *chip = state;
    const uint32_t *stored = register_at(&chip->interrupts, offset);
    if (stored == chip->interrupts.ifs) {
        pic_update_interrupts(machine);
        boot_changes_at(machine, next_flag(chip, UINT32_MAX));
    }
    return stored ? pic_sfr_read(machine, *stored, offset) : boot_unmodelled_read(machine);
}

void pic_interrupts_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                          uint32_t value)
{
    pic32 *chip = state;
    uint32_t *stored = register_at(&chip->interrupts, offset);
    raise_flags(machine, chip);
    if (stored) {
        *stored = pic_sfr_write(*stored, offset, size, value);
    }
    /* The sources of IFS1 never interrupt here, so enabling one earns a note. */
    if (!stored || (stored == &chip->interrupts.iec[1] && *stored != 0)) {
        boot_unmodelled_write(machine, value);
    }
    pic_update_interrupts(machine);
}

/* ---- The timers' registers ---- */

static uint32_t *timer_register_at(pic_timer *timer, uint32_t offset)
{
    uint32_t *const registers[] = {&timer->con, &timer->counter.count, &timer->counter.top};
    const uint32_t index = offset % TIMER_STRIDE / SFR_SIZE;
    return index < VIT_COUNT(registers) ? registers[index] : NULL;
}

uint32_t pic_timers_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    pic32 *chip = state;
    pic_timer *timer = &chip->timers[offset / TIMER_STRIDE];
    const uint32_t *stored = timer_register_at(timer, offset);
    if (stored == &timer->counter.count) {
        const uint64_t now = boot_clock_now(machine, &chip->system.pbclk);
        if (boot_count_up(&timer->counter, now) > 0) {
            chip->interrupts.ifs[0] |= timer_flag(chip, offset / TIMER_STRIDE);
        }
        boot_counter_read(machine, &timer->counter, chip->system.pbclk.hz);
    }
    return stored ? pic_sfr_read(machine, *stored, offset) : boot_unmodelled_read(machine);
}

void pic_timers_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                      uint32_t value)
{
    pic32 *chip = state;
    uint32_t *stored = timer_register_at(&chip->timers[offset / TIMER_STRIDE], offset);
    if (!stored) {
        boot_unmodelled_write(machine, value);
        return;
    }
    raise_flags(machine, chip);
    *stored = pic_sfr_write(*stored, offset, size, value);
    for (size_t i = 0; i < PIC_TIMERS; i++) {
        follow_timer_settings(chip, i);
    }
    pic_update_interrupts(machine);
}
