/* The standard streams are the board's console. There are no files. */
#include <stdio.h>

#include "hal/hw/runtime/app.h"

enum { POLL_MS = 1 };

/* Text then keeps its order with vit_console_print, and takes nothing from the heap. */
__attribute__((constructor(101))) static void unbuffer(void)
{
    (void)setvbuf(stdin, NULL, _IONBF, 0);
    (void)setvbuf(stdout, NULL, _IONBF, 0);
}

REPLACEABLE int _write(int file, const char *text, size_t length)
{
    (void)file;
    const vit_console *console = &runtime_board->hal->console;
    for (size_t i = 0; i < length && console->write; i++) {
        const bool line_ends = text[i] == '\n';
        if (console->write(console->context, line_ends ? "\r\n" : &text[i], line_ends ? 2 : 1) !=
            VIT_OK) {
            return -1;
        }
    }
    return (int)length;
}

/* Waits for one character. A terminal's Enter key sends CR, or CR and LF. */
REPLACEABLE int _read(int file, char *text, size_t length)
{
    static int previous;
    (void)file;
    while (length > 0 && runtime_board->hal->console.read) {
        const int typed = vit_console_read(runtime_board);
        if (typed < 0) {
            vit_delay_ms(runtime_board, POLL_MS);
            continue;
        }
        const bool repeats_enter = typed == '\n' && previous == '\r';
        previous = typed;
        if (!repeats_enter) {
            *text = (char)(typed == '\r' ? '\n' : typed);
            return 1;
        }
    }
    return 0;
}
