/* The ARM's interrupt controller. Every source is a level, and nothing is latched here. */
#include "hal/sim/chips/bcm2835/bcm2835.h"
#include "sim/boot/cpu/unicorn_cores.h"
#include "sim/boot/soc/bcm2835/bcm2835.h"

enum {
    BASIC_PENDING = 0x00,
    PENDING_1 = 0x04,
    PENDING_2 = 0x08,
    FIQ_CONTROL = 0x0C,
    ENABLE_1 = 0x10,
    DISABLE_1 = 0x1C
};

enum {
    BANK_1_DMA_SHIFT = 16,
    BANK_1_DMA = 0x7FF << BANK_1_DMA_SHIFT, /* the channels with a line of their own */
    BANK_1_AUX = 1 << 29,
    BANK_2_UART = 1 << (57 - 32),
    BASIC_ARM_TIMER = 1 << 0,
    BASIC_MAILBOX = 1 << 1,
    BASIC_SOURCES = 0xFF,
    BASIC_PENDING_1 = 1 << 8,
    BASIC_PENDING_2 = 1 << 9,
    BASIC_UART = 1 << 19,
    FIQ_SOURCE = 0x7F,
    FIQ_ENABLE = 1 << 7
};

static uint32_t fiq_sources(const pi_interrupts *controller, pi_bank bank)
{
    const uint32_t source = controller->fiq_control & FIQ_SOURCE;
    return controller->fiq_control & FIQ_ENABLE && source / 32 == bank ? 1U << source % 32 : 0;
}

static uint32_t wanted(const pi_interrupts *controller, pi_bank bank)
{
    return controller->enabled[bank] | fiq_sources(controller, bank);
}

static void sample_lines(boot_machine *machine, uint32_t lines[PI_BANK_COUNT])
{
    pi_soc *soc = boot_state(machine);
    const vit_sim_board *around = boot_board_io(machine);
    const bool typed = around->typed_count > 0;
    const bool timer_wanted = (wanted(&soc->interrupts, PI_BANK_BASIC) & BASIC_ARM_TIMER) != 0;
    lines[PI_BANK_1] =
        pi_system_timer_lines(machine, &soc->system_timer, wanted(&soc->interrupts, PI_BANK_1)) |
        (pi_dma_lines(soc) << BANK_1_DMA_SHIFT & BANK_1_DMA) |
        (pi_aux_line(soc, typed) ? BANK_1_AUX : 0);
    lines[PI_BANK_2] = pi_uart0_line(machine, typed) ? BANK_2_UART : 0;
    lines[PI_BANK_BASIC] =
        (pi_arm_timer_line(machine, &soc->arm_timer, timer_wanted) ? BASIC_ARM_TIMER : 0U) |
        (vit_gpu_interrupting(vit_sim_chip(around->sim)) ? BASIC_MAILBOX : 0U);
}

void pi_update_interrupts(boot_machine *machine)
{
    const pi_interrupts *controller = &((pi_soc *)boot_state(machine))->interrupts;
    uint32_t lines[PI_BANK_COUNT];
    sample_lines(machine, lines);
    unsigned request = 0;
    for (pi_bank bank = PI_BANK_1; bank < PI_BANK_COUNT; bank++) {
        request |= lines[bank] & controller->enabled[bank] ? BOOT_ARM_IRQ : 0U;
        request |= lines[bank] & fiq_sources(controller, bank) ? BOOT_ARM_FIQ : 0U;
    }
    boot_request_interrupt(machine, request);
}

bool pi_awaits_input(boot_machine *machine)
{
    const pi_soc *soc = boot_state(machine);
    return (wanted(&soc->interrupts, PI_BANK_1) & BANK_1_AUX && pi_aux_line(soc, true)) ||
           (wanted(&soc->interrupts, PI_BANK_2) & BANK_2_UART && pi_uart0_line(machine, true));
}

uint32_t pi_interrupts_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const pi_interrupts *controller = &((pi_soc *)state)->interrupts;
    if (offset >= ENABLE_1) {
        return controller->enabled[(offset - ENABLE_1) / 4 % PI_BANK_COUNT];
    }
    uint32_t pending[PI_BANK_COUNT];
    sample_lines(machine, pending);
    for (pi_bank bank = PI_BANK_1; bank < PI_BANK_COUNT; bank++) {
        pending[bank] &= controller->enabled[bank];
    }
    switch (offset) {
    case BASIC_PENDING:
        return pending[PI_BANK_BASIC] | (pending[PI_BANK_1] ? BASIC_PENDING_1 : 0U) |
               (pending[PI_BANK_2] ? BASIC_PENDING_2 | BASIC_UART : 0U);
    case PENDING_1:
        return pending[PI_BANK_1];
    case PENDING_2:
        return pending[PI_BANK_2];
    default:
        return controller->fiq_control;
    }
}

void pi_interrupts_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                         uint32_t value)
{
    (void)size;
    pi_interrupts *controller = &((pi_soc *)state)->interrupts;
    if (offset >= DISABLE_1) {
        controller->enabled[(offset - DISABLE_1) / 4] &= ~value;
    } else if (offset >= ENABLE_1) {
        controller->enabled[(offset - ENABLE_1) / 4] |= value;
        controller->enabled[PI_BANK_BASIC] &= BASIC_SOURCES;
    } else if (offset == FIQ_CONTROL) {
        controller->fiq_control = value & (FIQ_ENABLE | FIQ_SOURCE);
    }
    pi_update_interrupts(machine);
}
