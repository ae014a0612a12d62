/* A program whose registers, stack and static variables come round to the same state, with no call
 * in between, will do so for ever. A signal's frame puts the registers on the stack, so no CPU's
 * layout is needed. How soon it is noticed depends on the host, but virtual time does not. */
#include "sim/arduino/arduino.h"

#include <signal.h>
#include <sys/time.h>

#include "sim/arduino/board.h"

enum { PERIOD_US = 2000, HISTORY = 16, REPEATS = 2, DEEPEST_STACK = 1024 * 1024 };

static struct {
    const vit_sketch *code;
    const uint8_t *stack;
    void (*spins)(const void *handler_return);
    uint64_t calls, states[HISTORY];
    size_t count;
} watch;

__attribute__((no_sanitize_address)) static uint64_t add_bytes(uint64_t hash, const uint8_t *from,
                                                               const uint8_t *to)
{
    const uint64_t fnv_prime = 0x100000001B3;
    for (; from < to; from++) {
        hash = (hash ^ *from) * fnv_prime;
    }
    return hash;
}

static void look(int signal_number, siginfo_t *details, void *registers)
{
    (void)signal_number, (void)details;
    uint64_t calls = 0;
    if (!sketch_board_is_between_calls(&calls) || calls != watch.calls ||
        (uintptr_t)watch.stack - (uintptr_t)registers > DEEPEST_STACK) {
        watch.calls = calls;
        watch.count = 0;
        return;
    }
    const uint64_t state =
        add_bytes(add_bytes(1, registers, watch.stack), watch.code->statics, watch.code->fence);
    unsigned repeats = 0;
    for (size_t i = 0; i < HISTORY && i < watch.count; i++) {
        repeats += watch.states[i] == state;
    }
    watch.states[watch.count++ % HISTORY] = state;
    if (repeats >= REPEATS) {
        watch.spins(__builtin_return_address(0));
    }
}

static void set_timer(long microseconds)
{
    const struct timeval period = {.tv_usec = microseconds};
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){period, period}, NULL);
}

void spin_watch(const vit_sketch *code, const void *stack,
                void (*spins)(const void *handler_return))
{
    watch.code = code;
    watch.stack = stack;
    watch.spins = spins;
    sigaction(SIGVTALRM,
              &(struct sigaction){.sa_sigaction = look, .sa_flags = SA_SIGINFO | SA_RESTART}, NULL);
    set_timer(PERIOD_US);
}

void spin_stop_watching(void)
{
    set_timer(0);
}
