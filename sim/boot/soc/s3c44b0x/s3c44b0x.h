/* The Embest S3CEV40 for `vitrine boot`: the S3C44B0X's peripherals, and what is wired to them.
 * The LCD controller and ZDMA are the panel's model.
 *
 * A device calls boot_update before it changes its state, to bring the counters up to date, and
 * afterwards, to have the interrupt request and the next wake-up worked out again.
 *
 * Not modelled: the cache and wait states; slow, stop and SL_IDLE modes, and the clock gates of all
 * but the LCD controller and ZDMA; round-robin interrupt priorities; PWM outputs; the UARTs' pins,
 * errors, flow control and receive timing; BDMA, IIC, IIS, SIO, the ADC and the RTC's alarm; the
 * flash's commands; and the board's Ethernet, USB, IDE, audio, touch screen and 7-segment digit. */
#ifndef VITRINE_SIM_BOOT_SOC_S3C44B0X_S3C44B0X_H
#define VITRINE_SIM_BOOT_SOC_S3C44B0X_S3C44B0X_H

#include "hal/sim/chips/s3c44b0x/s3c44b0x.h"
#include "sim/boot/cpu/unicorn_cores.h"
#include "sim/boot/parts/parts.h"

enum { EV40_FLASH_SIZE = 0x200000, EV40_I_ISPR = 0x01E00020 };

/* Bits of INTPND. A group's later members have the lower bits. */
enum {
    EV40_INT_UTXD0 = 3,
    EV40_INT_URXD0 = 7,
    EV40_INT_TIMER0 = 13,
    EV40_INT_WATCHDOG = 15,
    EV40_INT_TICK = 20,
    EV40_INT_EINT4567 = 21,
    EV40_INT_EINT0 = 25,
    EV40_INT_COUNT = 26
};

enum { EV40_TIMER_COUNT = 6, EV40_UART_COUNT = 2, EV40_MEMORY_REGISTER_COUNT = 13 };

typedef struct ev40_system {
    uint32_t pllcon, clkcon, clkslow, locktime;
    boot_clock mclk;
    uint32_t cache[3];
    uint32_t memory[EV40_MEMORY_REGISTER_COUNT];
} ev40_system;

typedef struct ev40_interrupts {
    uint32_t intcon, pending, intmod, intmsk, i_pslv, i_pmst;
    uint32_t serving;
} ev40_interrupts;

/* Unconfirmed: a count stays at 0 for one tick before it reloads, as the manual's timing figure
 * shows, so a period is the reload value and one. */
typedef struct ev40_timers {
    uint32_t tcfg0, tcfg1, tcon;
    uint32_t tcmpb[EV40_TIMER_COUNT];
    boot_counter counters[EV40_TIMER_COUNT];
} ev40_timers;

typedef struct ev40_watchdog {
    uint32_t wtcon;
    boot_counter counter;
} ev40_watchdog;

typedef struct ev40_uart {
    uint32_t ulcon, ucon, ufcon, umcon, ubrdiv;
    boot_uart line;
    bool owes_tx_pulse; /* a byte was written since the last transmit interrupt */
    bool announced_rx;  /* the waiting byte has had its interrupt */
    uint8_t received;
} ev40_uart;

typedef struct ev40_ports {
    uint32_t registers[22];
    uint32_t port_g_levels;
} ev40_ports;

typedef struct ev40_rtc {
    uint8_t rtccon, ticnt, bcd[7];
    uint64_t counted_seconds, tick_at;
} ev40_rtc;

typedef struct ev40 {
    ev40_system system;
    ev40_interrupts interrupts;
    ev40_timers timers;
    ev40_watchdog watchdog;
    ev40_uart uarts[EV40_UART_COUNT];
    ev40_ports ports;
    ev40_rtc rtc;
    boot_timer wake_up;
    bool has_factory_flash;
} ev40;

enum { EV40_RULE_SDRAM, EV40_RULE_STUB, EV40_RULE_HANDLER, EV40_RULE_COUNT };
extern const vit_rule ev40_rules[EV40_RULE_COUNT];
extern const vit_rule_set ev40_rule_set;

static inline uint64_t ev40_clock_now(const boot_machine *machine, const ev40 *board)
{
    return boot_clock_now(machine, &board->system.mclk);
}

/* The program's read of a count that is up to date. */
static inline uint32_t ev40_count(boot_machine *machine, const ev40 *board,
                                  const boot_counter *counter)
{
    const uint64_t zero = boot_counts_down_to_zero(counter);
    boot_changes_at(machine, boot_clock_time_of(&board->system.mclk, zero));
    return zero == BOOT_NO_CYCLE ? counter->count
                                 : boot_counter_read(machine, counter, board->system.mclk.hz);
}

/* The state of every device is the whole ev40. */

/* loading.c */
bool ev40_load(boot_machine *machine, ev40 *board, const boot_image *image, failure *why);
uint32_t ev40_vector_of(unsigned source);
/* Reports it if the factory flash cannot get from that source's vector to a handler. */
void ev40_check_factory_path(boot_machine *machine, unsigned source, bool vectored);

/* system.c */
void ev40_system_reset(boot_machine *machine, ev40 *board);
/* What a boot loader or a debugger's script does: 64 MHz, and the SDRAM working. */
void ev40_system_prepare(boot_machine *machine, ev40 *board);
void ev40_system_judge(boot_machine *machine, const ev40 *board);
boot_reader ev40_clock_read, ev40_cache_read, ev40_memory_read;
boot_writer ev40_clock_write, ev40_cache_write, ev40_memory_write;

/* interrupts.c */
void ev40_update(boot_machine *machine);
void ev40_interrupts_reset(ev40_interrupts *interrupts);
/* The sources that would reach the CPU. */
uint32_t ev40_interrupts_enabled(const ev40_interrupts *interrupts);
uint32_t ev40_interrupts_acknowledge(boot_machine *machine, unsigned request);
boot_reader ev40_interrupts_read;
boot_writer ev40_interrupts_write;

/* Each `advance` returns the bits that it sets in INTPND, and each `next` the clock at which one of
 * `sources` next interrupts, or BOOT_NO_CYCLE. */

/* timers.c */
uint32_t ev40_timers_advance(ev40_timers *timers, uint64_t clock);
uint64_t ev40_timers_next(const ev40_timers *timers, uint32_t sources);
boot_reader ev40_timers_read;
boot_writer ev40_timers_write;

/* watchdog.c */
void ev40_watchdog_reset(ev40_watchdog *watchdog, bool stopped);
uint32_t ev40_watchdog_advance(boot_machine *machine, ev40_watchdog *watchdog, uint64_t clock);
uint64_t ev40_watchdog_next(const ev40_watchdog *watchdog, uint32_t sources);
boot_reader ev40_watchdog_read;
boot_writer ev40_watchdog_write;

/* uart.c */
uint32_t ev40_uarts_advance(boot_machine *machine, ev40 *board);
uint64_t ev40_uarts_next_time(boot_machine *machine, const ev40 *board, uint32_t sources);
boot_reader ev40_uarts_read;
boot_writer ev40_uarts_write;

/* rtc.c, which has a crystal of its own and so counts in nanoseconds */
void ev40_rtc_reset(boot_machine *machine, ev40_rtc *rtc);
uint32_t ev40_rtc_advance(boot_machine *machine, ev40_rtc *rtc);
uint64_t ev40_rtc_next_time(const ev40_rtc *rtc, uint32_t sources);
boot_reader ev40_rtc_read;
boot_writer ev40_rtc_write;

/* ports.c */
void ev40_ports_reset(boot_machine *machine, ev40_ports *ports);
uint32_t ev40_ports_advance(boot_machine *machine, ev40_ports *ports);
boot_reader ev40_ports_read, ev40_keypad_read;
boot_writer ev40_ports_write;

#endif
