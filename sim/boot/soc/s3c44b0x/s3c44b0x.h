/* The Embest S3CEV40 for `vitrine boot`: the S3C44B0X's peripherals, and what is wired to them.
 * The LCD controller and ZDMA are the panel's model.
 *
 * Every device brings the board up to date before it looks at its state (ev40_catch_up), and after
 * a change has the interrupt request and the next wake-up worked out again (ev40_settle).
 *
 * Not modelled: the cache and wait states; slow, stop and SL_IDLE modes, and the clock gates of all
 * but the LCD controller and ZDMA; round-robin interrupt priorities; PWM outputs; the UARTs' pins,
 * errors, flow control and receive timing; BDMA, IIC, IIS, SIO, the ADC and the RTC's alarm; the
 * flash's commands; and the board's Ethernet, USB, IDE, audio, touch screen and 7-segment digit. */
#ifndef VITRINE_SIM_BOOT_SOC_S3C44B0X_S3C44B0X_H
#define VITRINE_SIM_BOOT_SOC_S3C44B0X_S3C44B0X_H

#include "hal/sim/chips/s3c44b0x/s3c44b0x.h"
#include "sim/boot/cpu/arm.h"
#include "sim/boot/soc/s3c44b0x/counter.h"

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
    uint32_t mclk_hz;
    /* When MCLK last changed, and the clocks up to then. */
    uint64_t changed_at, clocks_before;
    uint32_t cache[3];
    uint32_t memory[EV40_MEMORY_REGISTER_COUNT];
} ev40_system;

typedef struct ev40_interrupts {
    uint32_t intcon, pending, intmod, intmsk, i_pslv, i_pmst;
    uint32_t serving;
} ev40_interrupts;

typedef struct ev40_timers {
    uint32_t tcfg0, tcfg1, tcon;
    uint32_t tcmpb[EV40_TIMER_COUNT];
    ev40_counter counters[EV40_TIMER_COUNT];
} ev40_timers;

typedef struct ev40_watchdog {
    uint32_t wtcon;
    ev40_counter counter;
} ev40_watchdog;

typedef struct ev40_uart {
    uint32_t ulcon, ucon, ufcon, umcon, ubrdiv;
    uint64_t sent_at;   /* the clock at which the last byte will have left */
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

/* The callbacks of a boot_device, whose state is the whole ev40. */
typedef uint32_t ev40_read(boot_machine *machine, void *state, uint32_t offset, unsigned size);
typedef void ev40_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                        uint32_t value);

/* soc.c */
void ev40_catch_up(boot_machine *machine, ev40 *board);
void ev40_settle(boot_machine *machine, ev40 *board);
/* When one of those sources next interrupts by itself, or VIT_SIM_NEVER. */
uint64_t ev40_next_interrupt(const ev40 *board, uint32_t sources);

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
uint64_t ev40_clock_now(const boot_machine *machine, const ev40 *board);
uint64_t ev40_time_of(const ev40 *board, uint64_t clock);
/* Tells the machine that this read is of a running counter. */
void ev40_reads_counter(boot_machine *machine, const ev40 *board, const ev40_counter *counter);
ev40_read ev40_clock_read, ev40_cache_read, ev40_memory_read;
ev40_write ev40_clock_write, ev40_cache_write, ev40_memory_write;

/* interrupts.c */
void ev40_interrupts_reset(ev40_interrupts *interrupts);
/* The sources that would reach the CPU. */
uint32_t ev40_interrupts_enabled(const ev40_interrupts *interrupts);
unsigned ev40_interrupts_request(ev40_interrupts *interrupts);
uint32_t ev40_interrupts_acknowledge(boot_machine *machine, unsigned request);
ev40_read ev40_interrupts_read;
ev40_write ev40_interrupts_write;

/* Each `advance` returns the bits that it sets in INTPND, and each `next` the clock at which one of
 * `sources` next interrupts, or EV40_NEVER. */

/* timers.c */
uint32_t ev40_timers_advance(ev40_timers *timers, uint64_t clock);
uint64_t ev40_timers_next(const ev40_timers *timers, uint32_t sources);
ev40_read ev40_timers_read;
ev40_write ev40_timers_write;

/* watchdog.c */
void ev40_watchdog_reset(ev40_watchdog *watchdog, bool stopped);
uint32_t ev40_watchdog_advance(boot_machine *machine, ev40_watchdog *watchdog, uint64_t clock);
uint64_t ev40_watchdog_next(const ev40_watchdog *watchdog, uint32_t sources);
ev40_read ev40_watchdog_read;
ev40_write ev40_watchdog_write;

/* uart.c */
uint32_t ev40_uarts_advance(boot_machine *machine, ev40 *board, uint64_t clock);
uint64_t ev40_uarts_next(const ev40 *board, uint32_t sources);
ev40_read ev40_uarts_read;
ev40_write ev40_uarts_write;

/* rtc.c, which has a crystal of its own and so counts in nanoseconds */
void ev40_rtc_reset(boot_machine *machine, ev40_rtc *rtc);
uint32_t ev40_rtc_advance(boot_machine *machine, ev40_rtc *rtc);
uint64_t ev40_rtc_next_time(const ev40_rtc *rtc, uint32_t sources);
ev40_read ev40_rtc_read;
ev40_write ev40_rtc_write;

/* ports.c */
void ev40_ports_reset(boot_machine *machine, ev40_ports *ports);
uint32_t ev40_ports_advance(boot_machine *machine, ev40_ports *ports);
ev40_read ev40_ports_read, ev40_keypad_read;
ev40_write ev40_ports_write;

#endif
