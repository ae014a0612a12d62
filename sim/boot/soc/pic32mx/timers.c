/* Timers 1 to 5, counting the peripheral clock. With T32, timer 2 or 4 has 32 bits. */
#include "sim/boot/soc/pic32mx/pic32.h"

enum { TIMER_STRIDE = 0x200, CON = 0x00, TMR = 0x10, PR = 0x20 };
enum { CON_ON = 1 << 15, CON_TCKPS_SHIFT = 4, CON_T32 = 1 << 3, CON_TCS = 1 << 1 };

void pic_timers_power_up(micromite *board)
{
    for (size_t i = 0; i < PIC_TIMERS; i++) {
        board->timers[i].period = UINT16_MAX;
    }
}

static uint32_t highest_count(const pic_timer *timer, uint32_t index)
{
    return index % 2 == 1 && (timer->con & CON_T32) ? UINT32_MAX : UINT16_MAX;
}

/* 0 while it stands still. Nothing is wired to the external clock pins. */
static uint32_t count_hz(const micromite *board, uint32_t index)
{
    static const uint32_t type_a[] = {1, 8, 64, 256};
    static const uint32_t type_b[] = {1, 2, 4, 8, 16, 32, 64, 256};
    uint32_t con = board->timers[index].con;
    uint32_t code = con >> CON_TCKPS_SHIFT & 7;
    if ((con & (CON_ON | CON_TCS)) != CON_ON) {
        return 0;
    }
    return board->system.pbclk_hz / (index == 0 ? type_a[code & 3] : type_b[code]);
}

static uint32_t count_now(boot_machine *machine, const micromite *board, uint32_t index)
{
    const pic_timer *timer = &board->timers[index];
    uint64_t count =
        timer->count + boot_ticks(boot_now(machine) - timer->since, count_hz(board, index));
    if (timer->count > timer->period) {
        /* It has missed the match, and must overflow first. */
        uint64_t overflow = (uint64_t)highest_count(timer, index) + 1;
        if (count < overflow) {
            return (uint32_t)count;
        }
        count -= overflow;
    }
    return (uint32_t)(count % ((uint64_t)timer->period + 1));
}

uint32_t pic_timers_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const micromite *board = state;
    uint32_t index = offset / TIMER_STRIDE;
    const pic_timer *timer = &board->timers[index];
    switch (offset % TIMER_STRIDE - offset % SFR_SIZE) {
    case CON:
        return pic_sfr_read(machine, timer->con, offset);
    case TMR:
        if (count_hz(board, index) > 0) {
            boot_reads_counter(machine, boot_duration(timer->period / 16, count_hz(board, index)));
        }
        return pic_sfr_read(machine, count_now(machine, board, index), offset);
    case PR:
        return pic_sfr_read(machine, timer->period, offset);
    default:
        return boot_unmodelled_read(machine);
    }
}

void pic_timers_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                      uint32_t value)
{
    micromite *board = state;
    uint32_t index = offset / TIMER_STRIDE;
    pic_timer *timer = &board->timers[index];
    timer->count = count_now(machine, board, index);
    timer->since = boot_now(machine);
    switch (offset % TIMER_STRIDE - offset % SFR_SIZE) {
    case CON:
        timer->con = pic_sfr_write(timer->con, offset, size, value);
        break;
    case TMR:
        timer->count = pic_sfr_write(timer->count, offset, size, value);
        break;
    case PR:
        timer->period = pic_sfr_write(timer->period, offset, size, value);
        break;
    default:
        boot_unmodelled_write(machine, value);
        break;
    }
    timer->count &= highest_count(timer, index);
    timer->period &= highest_count(timer, index);
}
