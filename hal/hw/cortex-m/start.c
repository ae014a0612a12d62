/* The vector table, and from reset to main(). */
#include "hal/hw/cortex-m/cortex_m.h"
#include "hal/hw/runtime/sections.h"

typedef void (*handler)(void);

enum { NMI = 2, SYSTICK = 15, VECTOR_COUNT = 16 + 48, FRAME_PC = 6 };

extern char link_stack_top[];
int main(void);

static _Noreturn void halt(void)
{
    cortex_m_stop_tick();
    for (;;) {
        mcu_sleep();
    }
}

_Noreturn void cortex_m_reset(void)
{
    runtime_init_sections();
    main();
    halt();
}

static void write_hexadecimal(char *end, uint32_t value)
{
    for (; value != 0; value >>= 4) {
        *--end = "0123456789ABCDEF"[value & 15];
    }
}

__attribute__((used)) static void report_exception(const uint32_t *frame, uint32_t number)
{
    char text[] = "vitrine: the app stopped: exception 0x00 at 0x00000000\r\n";
    char *end = text + sizeof text - sizeof "\r\n";
    write_hexadecimal(end, frame[FRAME_PC]);
    write_hexadecimal(end - (sizeof " at 0x00000000" - 1), number);
    mcu_console_write(NULL, text, sizeof text - 1);
    halt();
}

__attribute__((naked)) static void unexpected(void)
{
    __asm__ volatile("mov r0, sp; mrs r1, ipsr; bl report_exception");
}

__attribute__((section(".start"), used)) static const struct {
    char *stack;
    handler reset, before_tick[SYSTICK - NMI], tick, after_tick[VECTOR_COUNT - SYSTICK - 1];
} vectors = {link_stack_top,
             cortex_m_reset,
             {[0 ... SYSTICK - NMI - 1] = unexpected},
             cortex_m_tick_handler,
             {[0 ... VECTOR_COUNT - SYSTICK - 2] = unexpected}};
