#include "hal/hw/runtime/app.h"

typedef void (*constructor)(void);

extern const constructor link_constructors_start[], link_constructors_end[];

const vit_board *runtime_board;

__attribute__((cold)) vit_status runtime_app(const vit_board *board)
{
    runtime_board = board;
#ifndef __AVR__ /* where avr-libc's start-up code has run them */
    for (const constructor *next = link_constructors_start; next != link_constructors_end; next++) {
        (*next)();
    }
#endif
    return vit_app(board);
}

bool runtime_write(const char *text, size_t length)
{
    const vit_console *console = runtime_board ? &runtime_board->hal->console : NULL;
    for (size_t i = 0; i < length && console && console->write; i++) {
        const bool line_ends = text[i] == '\n';
        if (console->write(console->context, line_ends ? "\r\n" : &text[i], line_ends ? 2 : 1) !=
            VIT_OK) {
            return false;
        }
    }
    return true;
}

/* A terminal's Enter key sends CR, or CR and LF. */
int runtime_read(void)
{
    static int previous;
    while (runtime_board && runtime_board->hal->console.read) {
        const int typed = vit_console_read(runtime_board);
        if (typed < 0) {
            vit_delay_ms(runtime_board, 1);
            continue;
        }
        const bool repeats_enter = typed == '\n' && previous == '\r';
        previous = typed;
        if (!repeats_enter) {
            return typed == '\r' ? '\n' : typed;
        }
    }
    return -1;
}

void runtime_stop(const char *reason)
{
    vit_console_print(runtime_board, "vitrine: the app stopped: ");
    vit_console_print(runtime_board, reason);
    vit_console_print(runtime_board, "\n");
    for (;;) {
        vit_delay_ms(runtime_board, 1000);
    }
}
