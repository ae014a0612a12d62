/* Firmware that keeps time by interrupts, as Microchip's examples do. Each handler prints its
 * letter. MULTI_VECTOR is 0 or 1. */
#include "hal/hw/pic32mx/ports.h"
#include "hal/hw/pic32mx/uart.h"
#include "targets/micromite/wiring.h"

#ifndef MULTI_VECTOR
#define MULTI_VECTOR 1
#endif

#define SFR(offset) (*(volatile uint32_t *)(0xBF800000U + (offset)))
#define TCON(timer) SFR(0x400 + 0x200 * (timer))
#define PR(timer) SFR(0x420 + 0x200 * (timer))
#define INTCON SFR(0x81000)
#define INTSTAT SFR(0x81010)
#define IFS0CLR SFR(0x81034)
#define IEC0CLR SFR(0x81064)
#define IEC0SET SFR(0x81068)
#define IPC(number) SFR(0x81090 + 0x10 * (number))
#define U1TXREG SFR(0x06020)
#define SET_CP0(name, value) __asm__ volatile("mtc0 %0, " name "; ehb" : : "r"(value))

enum { ON = 1 << 15, T32 = 1 << 3, BY_256 = 7 << 4, TIMER1_BY_256 = 3 << 4, MVEC = 1 << 12 };
enum { CAUSE_IV = 1 << 23, STATUS_IE = 1, SPACING = 32, MS = MICROMITE_CLOCK_HZ / 1000 };

static volatile unsigned taken;

/* `entered` is the vector that the CPU went to. */
__attribute__((used)) static void serve(unsigned entered)
{
    const unsigned vector = INTSTAT & 0x3F;
    const unsigned timer = vector / 4;
    U1TXREG = entered != (MULTI_VECTOR ? vector : 0) ? '?' : timer == 0 ? 'c' : '0' + timer;
    IEC0CLR = IFS0CLR = timer == 0 ? 1 : 1U << (5 * timer - 1);
    taken++;
}

/* NOLINTNEXTLINE(hicpp-no-assembler) */
__asm__(".pushsection .text.vectors, \"ax\"; .set push; .set noreorder; .set noat\n"
        ".balign 4096; exceptions: .space 0x200; .set .Lnumber, 0\n"
        ".rept 21; b .Lserve; li $k0, .Lnumber; .balign 32; .set .Lnumber, .Lnumber + 1; .endr\n"
        ".Lserve: addiu $sp, -160\n"
        ".irp r, 1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,24,25,31; sw $\\r, 16+4*\\r($sp); .endr\n"
        "jal serve; move $a0, $k0\n"
        ".irp r, 1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,24,25,31; lw $\\r, 16+4*\\r($sp); .endr\n"
        "addiu $sp, 160; eret; .set pop; .popsection");
extern const char exceptions[];

static void start_timer(unsigned timer, uint32_t control, uint32_t period, unsigned priority)
{
    const unsigned source = control & T32 ? timer + 1 : timer;
    TCON(timer) = control;
    PR(timer) = period - 1;
    IPC(source) = priority << 2;
    IEC0SET = 1U << (5 * source - 1);
    TCON(timer) = ON | control;
}

int main(void)
{
    pic32_map_output(MICROMITE_PIN_TX, PIC32_U1TX);
    (void)pic32_uart1_start(MICROMITE_CLOCK_HZ, MICROMITE_BAUD);
    SET_CP0("$15, 1", exceptions);
    SET_CP0("$12, 1", SPACING);
    SET_CP0("$13", CAUSE_IV);
    INTCON = MULTI_VECTOR ? MVEC : 0;

    /* These three fall due while interrupts are off, so they are taken by priority: 2, 3, 1. */
    start_timer(1, TIMER1_BY_256, 1, 1);
    start_timer(2, BY_256, 3, 6);
    start_timer(3, BY_256, 2, 4);
    for (volatile unsigned laps = 0; laps < 1000; laps++) {
    }

    /* The core timer comes at 40 ms and cuts into a sum. Timers 4 and 5 end a sleep at 2 s. */
    SET_CP0("$9", 0);
    SET_CP0("$11", 40 * MS / 2);
    IPC(0) = 2 << 2;
    IEC0SET = 1;
    start_timer(4, T32, 2000 * MS, 3);
    SET_CP0("$12", STATUS_IE);
    uint32_t laps = 0;
    uint64_t sum = 0;
    while (taken < 4) {
        sum += ++laps;
        __asm__ volatile("" : "+r"(laps));
    }
    U1TXREG = laps > 1000 && 2 * sum == (uint64_t)laps * (laps + 1) ? '=' : '!';
    __asm__ volatile("wait");
    U1TXREG = '.';
    return 0;
}
