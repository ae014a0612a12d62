/* The standard streams are the board's console. There are no files. */
#include <stdio.h>

#include "hal/hw/runtime/app.h"

/* Text then keeps its order with vit_console_print, and takes nothing from the heap. */
__attribute__((constructor(101))) static void unbuffer(void)
{
    (void)setvbuf(stdin, NULL, _IONBF, 0);
    (void)setvbuf(stdout, NULL, _IONBF, 0);
}

REPLACEABLE int _write(int file, const char *text, size_t length)
{
    (void)file;
    return runtime_write(text, length) ? (int)length : -1;
}

REPLACEABLE int _read(int file, char *text, size_t length)
{
    (void)file;
    const int typed = length > 0 ? runtime_read() : -1;
    if (typed < 0) {
        return 0;
    }
    *text = (char)typed;
    return 1;
}
