/* Timer 0 interrupts each millisecond, and counts in steps of 4 microseconds. */
#include "hal/hw/atmega328p/atmega.h"

#define TIFR0 IO8(0x35)
#define TCCR0A IO8(0x44)
#define TCCR0B IO8(0x45)
#define TCNT0 IO8(0x46)
#define OCR0A IO8(0x47)
#define SMCR IO8(0x53)
#define SREG IO8(0x5F)
#define TIMSK0 IO8(0x6E)

enum { WGM01_CTC = 1 << 1, CS0_DIVIDE_BY_64 = 3, OCIE0A = 1 << 1, OCF0A = 1 << 1, SE_IDLE = 1 };
enum { COUNTS_A_TICK = MCU_TICK_US / MCU_TIME_STEP_US };

static volatile uint32_t tick_us;
static void (*tick_listener)(void);

/* TIMER0_COMPA. The start-up code of avr-libc has the table, and chooses the name. */
__attribute__((signal, used)) void __vector_14(void) /* NOLINT(bugprone-reserved-identifier) */
{
    tick_us += MCU_TICK_US;
    if (tick_listener) {
        tick_listener();
    }
}

void mcu_open(void (*on_tick)(void))
{
    tick_listener = on_tick;
    TCCR0A = WGM01_CTC;
    OCR0A = COUNTS_A_TICK - 1;
    TIMSK0 = OCIE0A;
    TCCR0B = CS0_DIVIDE_BY_64;
    SMCR = SE_IDLE;
    __asm__ volatile("sei" ::: "memory");
}

uint32_t mcu_now_us(void)
{
    const uint8_t status = SREG;
    __asm__ volatile("cli" ::: "memory");
    const uint8_t count = TCNT0;
    const bool overdue = TIFR0 & OCF0A && count < COUNTS_A_TICK / 2;
    const uint32_t whole = tick_us;
    SREG = status;
    return whole + (overdue ? MCU_TICK_US : 0U) + count * (unsigned)MCU_TIME_STEP_US;
}

void mcu_sleep(void)
{
    __asm__ volatile("sleep" ::: "memory");
}
