/* avr-libc's standard streams are the board's console. */
#include <stdio.h>

#include "hal/hw/runtime/app.h"

static int put(char character, FILE *stream)
{
    (void)stream;
    return runtime_write(&character, 1) ? 0 : _FDEV_ERR;
}

static int get(FILE *stream)
{
    (void)stream;
    const int typed = runtime_read();
    return typed < 0 ? _FDEV_EOF : typed;
}

/* NOLINTNEXTLINE(misc-non-copyable-objects): avr-libc has programs define their streams. */
static FILE console = FDEV_SETUP_STREAM(put, get, _FDEV_SETUP_RW);
FILE *__iob[] = {&console, &console, &console};
