/* The rest of what newlib asks of an operating system. An app may define its own. */
#include <errno.h>
#include <malloc.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/times.h>
#include <time.h>
#include <vitrine/print.h>

#include "hal/hw/runtime/app.h"

#define US_PER_S 1000000U

extern char link_heap_start[], link_heap_end[];

static int refuse(int reason)
{
    errno = reason;
    return -1;
}

REPLACEABLE void *_sbrk(ptrdiff_t change)
{
    static uintptr_t used;
    /* Unsigned, so that giving back more than was taken is too large as well. */
    const uintptr_t wanted = used + (uintptr_t)change;
    if (wanted > (uintptr_t)link_heap_end - (uintptr_t)link_heap_start) {
        return (void *)(intptr_t)refuse(ENOMEM);
    }
    char *start = link_heap_start + used;
    used = wanted;
    return start;
}

REPLACEABLE void *aligned_alloc(size_t alignment, size_t size)
{
    return memalign(alignment, size);
}

REPLACEABLE _Noreturn void _exit(int status)
{
    (void)status;
    runtime_stop("it called exit");
}

REPLACEABLE _Noreturn void abort(void)
{
    runtime_stop("it called abort");
}

/* newlib's own would bring printf with it. */
REPLACEABLE _Noreturn void __assert_func(const char *file, int line, const char *function,
                                         const char *condition)
{
    (void)function;
    char number[VIT_DECIMAL_SIZE];
    const char *const parts[] = {file, ":", vit_decimal(number, line, 0), ": ", condition, "\n"};
    for (size_t i = 0; i < VIT_COUNT(parts); i++) {
        vit_console_print(runtime_board, parts[i]);
    }
    runtime_stop("an assertion failed");
}

REPLACEABLE int _kill(int process, int signal)
{
    (void)process;
    (void)signal;
    runtime_stop("it raised a signal");
}

REPLACEABLE int _getpid(void)
{
    return 1;
}

/* Both clocks count from start-up, and wrap with vit_now_us. */
REPLACEABLE int _gettimeofday(struct timeval *time, void *zone)
{
    (void)zone;
    const uint32_t now = vit_now_us(runtime_board);
    *time = (struct timeval){.tv_sec = now / US_PER_S, .tv_usec = (suseconds_t)(now % US_PER_S)};
    return 0;
}

REPLACEABLE clock_t _times(struct tms *times)
{
    const clock_t now = (clock_t)(vit_now_us(runtime_board) / (US_PER_S / CLOCKS_PER_SEC));
    *times = (struct tms){.tms_utime = now};
    return now;
}

REPLACEABLE int _fstat(int file, struct stat *status)
{
    (void)file;
    *status = (struct stat){.st_mode = S_IFCHR};
    return 0;
}

REPLACEABLE int _isatty(int file)
{
    (void)file;
    return 1;
}

REPLACEABLE int _close(int file)
{
    (void)file;
    return 0;
}

REPLACEABLE off_t _lseek(int file, off_t offset, int whence)
{
    (void)file;
    (void)offset;
    (void)whence;
    return refuse(ESPIPE);
}
