#include "hal/hw/runtime/app.h"

typedef void (*constructor)(void);

extern const constructor link_constructors_start[], link_constructors_end[];

const vit_board *runtime_board;

__attribute__((cold)) vit_status runtime_app(const vit_board *board)
{
    runtime_board = board;
    for (const constructor *next = link_constructors_start; next != link_constructors_end; next++) {
        (*next)();
    }
    return vit_app(board);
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
