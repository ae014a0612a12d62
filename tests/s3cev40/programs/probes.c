/* Programs in the style of the board's users: loaded into SDRAM, entered with the stacks set, and
 * hooked into the factory flash's table. Each external function is an entry point, and prints what
 * it finds in hexadecimal. */
#include <stdint.h>

#define REG(address) (*(volatile uint32_t *)(address))
#define BYTE(address) (*(volatile uint8_t *)(address))
#define HANDLER(source) REG(0x0C7FFF20 + 4 * (source))
#define IRQ_HANDLER __attribute__((interrupt("IRQ")))

enum { UART0 = 0x01D00000, UART1 = 0x01D04000, ULCON = 0, UCON = 4, UTRSTAT = 0x10 };
enum { UTXH = 0x20, URXH = 0x24, UBRDIV = 0x28 };
enum { PCONG = 0x01D20040, PDATG = 0x01D20044, EXTINT = 0x01D20050, EXTINTPND = 0x01D20054 };
enum { WTCON = 0x01D30000, WTDAT = 0x01D30004, WTCNT = 0x01D30008 };
enum { TCFG0 = 0x01D50000, TCFG1 = 0x01D50004, TCON = 0x01D50008, TCNTB2 = 0x01D50024 };
enum { TCNTB5 = 0x01D50048, TCNTO5 = 0x01D5004C };
enum { RTCCON = 0x01D70040, BCDSEC = 0x01D70070, TICNT = 0x01D7008C, CLKCON = 0x01D80004 };
enum { INTCON = 0x01E00000, INTPND = 0x01E00004, INTMOD = 0x01E00008, INTMSK = 0x01E0000C };
enum { I_PSLV = 0x01E00010, I_ISPR = 0x01E00020, I_ISPC = 0x01E00024, F_ISPC = 0x01E0003C };
enum { UTXD1 = 2, URXD0 = 7, TIMER5 = 8, TIMER2 = 11, WATCHDOG = 15, TICK = 20 };
enum { EINT4567 = 21, EINT1 = 24, VECTORED = 1, NOT_VECTORED = 5, FIQ_ONLY = 6 };

static volatile uint32_t served;

static void open_uart(uint32_t uart)
{
    REG(uart + ULCON) = 3;
    REG(uart + UBRDIV) = 34;
    REG(uart + UCON) = 5;
}

static void put(uint32_t byte)
{
    while (!(REG(UART1 + UTRSTAT) & 2)) {
    }
    BYTE(UART1 + UTXH) = (uint8_t)byte;
}

static void print(uint32_t value)
{
    open_uart(UART1);
    for (int shift = 28; shift >= 0; shift -= 4) {
        if (value >> shift || shift == 0) {
            put((uint8_t) "0123456789ABCDEF"[value >> shift & 15]);
        }
    }
    put(' ');
}

static void enable(uint32_t intcon, uint32_t sources)
{
    served = 0;
    REG(INTCON) = intcon;
    REG(INTMSK) = ~sources & 0x03FFFFFF;
    __asm__ volatile("msr cpsr_c, #0x13");
}

static void idle(void)
{
    REG(CLKCON) |= 4;
}

static void idle_until_served(uint32_t count)
{
    while (served < count) {
        idle();
    }
}

_Noreturn static void finish(void)
{
    REG(INTMSK) = 0x07FFFFFF;
    for (;;) {
    }
}

/* The watchdog as a stopwatch: 64 MHz / 250 / 128 is two counts a millisecond. */
static void start_stopwatch(void)
{
    REG(WTCNT) = 0xFFFF;
    REG(WTCON) = 249 << 8 | 3 << 3 | 1 << 5;
}

static void print_milliseconds(void)
{
    print((0xFFFF - REG(WTCNT) + 1) / 2);
}

/* Every 10 ms: 64 MHz / 40 / 16 / 1000. */
static void start_timer_2(void)
{
    REG(TCFG0) = 39 << 8;
    REG(TCFG1) = 3 << 8;
    REG(TCNTB2) = 999;
    REG(TCON) = 2 << 12;
    REG(TCON) = 9 << 12;
}

IRQ_HANDLER static void count(void)
{
    served++;
    REG(I_ISPC) = REG(I_ISPR);
}

IRQ_HANDLER static void print_source(void)
{
    print(REG(I_ISPR));
    served++;
    REG(I_ISPC) = REG(I_ISPR);
}

__attribute__((interrupt("FIQ"))) static void count_fiq(void)
{
    served++;
    REG(F_ISPC) = 1 << TIMER2;
}

static void time_five(uint32_t intcon, uint32_t source)
{
    start_stopwatch();
    REG(I_ISPC) = 1U << source;
    enable(intcon, 1U << source);
    idle_until_served(5);
    enable(intcon, 0);
    print_milliseconds();
}

void periodic(void)
{
    HANDLER(TIMER2) = HANDLER(TICK) = (uintptr_t)count;
    REG(0x0C7FFF1C) = (uintptr_t)count_fiq;
    start_timer_2();
    time_five(VECTORED, TIMER2);
    start_timer_2();
    time_five(NOT_VECTORED, TIMER2);
    REG(INTMOD) = 1 << TIMER2;
    start_timer_2();
    time_five(FIQ_ONLY, TIMER2);
    BYTE(TICNT) = 0x80 | 15;
    time_five(VECTORED, TICK);
    finish();
}

/* Once, for 20 ms: 64 MHz / 160 / 2 / 4000. Its request shows though it is masked. */
static void run_timer_5(void)
{
    REG(TCFG0) |= 159 << 16;
    REG(TCNTB5) = 4000;
    REG(TCON) |= 2 << 24;
    REG(TCON) ^= 3 << 24;
    while (!(REG(INTPND) & 1 << TIMER5)) {
    }
}

void one_shot(void)
{
    start_stopwatch();
    run_timer_5();
    print_milliseconds();
    print(REG(TCNTO5));
    finish();
}

void inherited(void)
{
    enum { PCOND = 0x01D2001C };
    print(REG(PCOND));
    print(REG(UART0 + UCON));
    print(REG(INTCON));
    finish();
}

void priorities(void)
{
    HANDLER(TIMER2) = HANDLER(TIMER5) = HANDLER(TIMER2 + 1) = HANDLER(WATCHDOG) =
        (uintptr_t)print_source;
    REG(WTCNT) = 10;
    REG(WTCON) = 1 << 5 | 1 << 2;
    start_timer_2();
    REG(TCNTB2 - 12) = 10;
    REG(TCON) |= 2 << 8;
    REG(TCON) ^= 3 << 8;
    run_timer_5();
    REG(TCON) = REG(WTCON) = 0;
    /* Timers 1 and 2 change places. */
    REG(I_PSLV) = 0x1B1B271B;
    enable(VECTORED, 1 << TIMER2 | 2 << TIMER2 | 1 << TIMER5 | 1 << WATCHDOG);
    idle_until_served(4);
    finish();
}

IRQ_HANDLER static void print_button(void)
{
    print(REG(EXTINTPND) << 8 | REG(PDATG));
    REG(EXTINTPND) = 0xF;
    REG(I_ISPC) = 1 << EINT4567;
}

IRQ_HANDLER static void print_keypad(void)
{
    static const uint8_t rows[] = {0xFD, 0xFB, 0xF7, 0xEF};
    uint32_t columns = 0;
    for (int row = 0; row < 4; row++) {
        columns = columns << 4 | (BYTE(0x06000000 + rows[row]) & 0xFU);
    }
    print(columns);
    REG(I_ISPC) = 1 << EINT1;
}

IRQ_HANDLER static void print_received(void)
{
    print(BYTE(UART0 + URXH));
    REG(I_ISPC) = 1 << URXD0;
}

void inputs(void)
{
    HANDLER(EINT4567) = (uintptr_t)print_button;
    HANDLER(EINT1) = (uintptr_t)print_keypad;
    HANDLER(URXD0) = (uintptr_t)print_received;
    open_uart(UART0);
    /* The left button and the keypad on a falling edge, and the right button on both. */
    REG(EXTINT) = 0x62222222;
    REG(PCONG) = 0xFFFF;
    enable(VECTORED, 1 << EINT4567 | 1 << EINT1 | 1 << URXD0);
    for (;;) {
    }
}

/* 100 bytes of 10 bits at 64 MHz / 16 / 35 take 8.75 ms. */
void transmit(void)
{
    HANDLER(UTXD1) = (uintptr_t)count;
    open_uart(UART1);
    /* The factory boot leaves the UART asking for a byte. */
    REG(I_ISPC) = 1 << UTXD1;
    enable(VECTORED, 1 << UTXD1);
    start_stopwatch();
    for (uint32_t sent = 1; sent <= 100; sent++) {
        BYTE(UART1 + UTXH) = '.';
        while (served < sent) {
        }
    }
    print_milliseconds();
    finish();
}

void calendar(void)
{
    BYTE(BCDSEC) = 0x11;
    print(BYTE(BCDSEC));
    BYTE(RTCCON) = 1;
    BYTE(BCDSEC) = 0x59;
    while (BYTE(BCDSEC) == 0x59) {
    }
    for (uint32_t field = 0; field < 7; field++) {
        print(BYTE(BCDSEC + 4 * field));
    }
    finish();
}

void bitten(void)
{
    REG(WTCON) = 0x8021;
    finish();
}

void unhandled(void)
{
    start_timer_2();
    enable(VECTORED, 1 << TIMER2);
    for (;;) {
    }
}
