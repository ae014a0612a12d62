#include "sim/run/guard.h"

#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

#include "sim/base/heartbeat.h"

enum { CHECKS_A_SECOND = 4, HANDLER_STACK_SIZE = 256 * 1024 };

static const int caught[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP, SIGALRM, SIGXCPU};

/* Signal handlers can reach nothing else. */
static struct {
    sigjmp_buf exit;
    const vit_sim *volatile sim; /* NULL outside a call */
    pid_t process;               /* an app may fork */
    uint8_t *stack_fence, *statics_fence;
    guard_result result;
    uint64_t last_time;
} guard;

static bool is_guarding(void)
{
    return guard.sim && getpid() == guard.process;
}

static void jump_out(guard_ending ending, int signal_number, const void *handler_return)
{
    /* Walking a ruined stack may fault and lead here again; the first cause stands. */
    if (guard.result.ending == GUARD_RETURNED) {
        guard.result.ending = ending;
        guard.result.signal_number = signal_number;
        if (ending != GUARD_LEFT) {
            call_stack_take(&guard.result.stack, handler_return);
        }
    }
    guard.sim = NULL;
    siglongjmp(guard.exit, 1);
}

void guard_leave(void)
{
    if (is_guarding()) {
        jump_out(GUARD_LEFT, 0, NULL);
    }
}

void guard_fence_statics(uint8_t *statics_fence)
{
    guard.statics_fence = statics_fence;
    fence_raise(statics_fence);
}

static void end_process(const char *name, void (*function)(int), int code)
{
    if (is_guarding()) {
        guard.result.exit_function = name;
        guard.result.exit_code = code;
        jump_out(GUARD_EXITED, 0, NULL);
    }
    function(code);
}

void guard_exit(int code)
{
    end_process("exit", exit, code);
}

void guard_posix_exit(int code)
{
    end_process("_exit", _exit, code);
}

void guard_plain_exit(int code)
{
    end_process("_Exit", _Exit, code);
}

void guard_quick_exit(int code)
{
    end_process("quick_exit", quick_exit, code);
}

static guard_ending ending_of(int signal_number, const void *address)
{
    if (signal_number != SIGSEGV) {
        return signal_number == SIGXCPU ? GUARD_HUNG : GUARD_CRASHED;
    }
    return fence_holds(guard.stack_fence, address)     ? GUARD_OVERRAN_STACK
           : fence_holds(guard.statics_fence, address) ? GUARD_OVERRAN_STATICS
                                                       : GUARD_CRASHED;
}

static void on_signal(int signal_number, siginfo_t *details, void *registers)
{
    (void)registers;
    if (signal_number == SIGALRM) {
        if (guard.sim && vit_sim_now(guard.sim) != guard.last_time) {
            guard.last_time = vit_sim_now(guard.sim);
            heartbeat_beat();
        }
    } else if (is_guarding()) {
        jump_out(ending_of(signal_number, details->si_addr), signal_number,
                 __builtin_return_address(0));
    } else {
        (void)signal(signal_number, SIG_DFL);
        (void)raise(signal_number);
    }
}

static void set_timer(long microseconds)
{
    struct timeval period = {.tv_usec = microseconds};
    setitimer(ITIMER_REAL, &(struct itimerval){period, period}, NULL);
}

/* AddressSanitizer keeps the red zones of frames that a signal handler jumps out of. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
extern void __asan_unpoison_memory_region(const volatile void *start, size_t size)
    __attribute__((weak));

enum { ABANDONED_STACK_SIZE = 512 * 1024 };

/* The fence lies in this frame, between the app's frames and those of the simulator. */
__attribute__((noinline, no_sanitize_address)) static void
call_behind_fences(void (*call)(void *context), void *context, const vit_sim *sim)
{
    uint8_t stack_fence[FENCE_SIZE];
    guard.stack_fence = stack_fence;
    fence_raise(guard.stack_fence);
    fence_raise(guard.statics_fence);
    if (sigsetjmp(guard.exit, 1) == 0) {
        guard.sim = sim;
        own_heartbeat->phase = HEARTBEAT_GUARDED;
        set_timer(1000000 / CHECKS_A_SECOND);
        call(context);
        guard.sim = NULL;
    } else if (__asan_unpoison_memory_region) {
        __asan_unpoison_memory_region((char *)__builtin_frame_address(0) - ABANDONED_STACK_SIZE,
                                      ABANDONED_STACK_SIZE);
    }
    set_timer(0);
    own_heartbeat->phase = HEARTBEAT_AFTER_APP;
    own_heartbeat->busy = 0;
    heartbeat_beat();
    if (!fence_lower(guard.stack_fence)) {
        guard.result.ending = GUARD_OVERRAN_STACK;
    }
    if (!fence_lower(guard.statics_fence)) {
        guard.result.ending = GUARD_OVERRAN_STATICS;
    }
    guard.stack_fence = NULL;
}

guard_result guard_call(void (*call)(void *context), void *context, const vit_sim *sim,
                        uint8_t *statics_fence)
{
    /* A stack of its own, to survive an app that overflows the ordinary one. */
    static char handler_stack[HANDLER_STACK_SIZE];
    stack_t earlier_stack;
    sigaltstack(&(stack_t){.ss_sp = handler_stack, .ss_size = sizeof handler_stack},
                &earlier_stack);
    struct sigaction handler = {.sa_sigaction = on_signal,
                                .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER | SA_RESTART};
    struct sigaction earlier[VIT_COUNT(caught)];
    for (size_t i = 0; i < VIT_COUNT(caught); i++) {
        sigaction(caught[i], &handler, &earlier[i]);
    }

    call_stack_prepare();
    guard.result = (guard_result){.ending = GUARD_RETURNED};
    guard.process = getpid();
    guard.statics_fence = statics_fence;
    call_behind_fences(call, context, sim);

    for (size_t i = 0; i < VIT_COUNT(caught); i++) {
        sigaction(caught[i], &earlier[i], NULL);
    }
    sigaltstack(&earlier_stack, NULL);
    return guard.result;
}
