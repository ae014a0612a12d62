#include "sim/run/guard.h"

#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>

enum { CHECKS_A_SECOND = 4, HANDLER_STACK_SIZE = 256 * 1024 };

static const int caught[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP, SIGALRM};

/* Signal handlers can reach nothing else. */
static struct {
    sigjmp_buf exit;
    session *volatile run; /* NULL outside a call */
    guard_result result;
    uint64_t last_time;
    int still_checks;
} guard;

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
    guard.run = NULL;
    siglongjmp(guard.exit, 1);
}

void guard_leave(void)
{
    if (guard.run) {
        jump_out(GUARD_LEFT, 0, NULL);
    }
}

void guard_exit(int code)
{
    if (guard.run) {
        guard.result.exit_code = code;
        jump_out(GUARD_EXITED, 0, NULL);
    }
    exit(code);
}

static void on_signal(int signal_number)
{
    if (!guard.run) {
        return;
    }
    if (signal_number != SIGALRM) {
        jump_out(GUARD_CRASHED, signal_number, __builtin_return_address(0));
    }
    uint64_t now = vit_sim_now(session_board(guard.run)->sim);
    bool alive = now != guard.last_time || session_busy(guard.run);
    guard.last_time = now;
    guard.still_checks = alive ? 0 : guard.still_checks + 1;
    if (guard.still_checks >= GUARD_PATIENCE_SECONDS * CHECKS_A_SECOND) {
        jump_out(GUARD_HUNG, 0, __builtin_return_address(0));
    }
}

static void set_timer(long microseconds)
{
    struct timeval period = {.tv_usec = microseconds};
    setitimer(ITIMER_REAL, &(struct itimerval){period, period}, NULL);
}

guard_result guard_call(void (*call)(void *context), void *context, session *run)
{
    /* A stack of its own, to survive an app that overflows the ordinary one. */
    static char handler_stack[HANDLER_STACK_SIZE];
    stack_t earlier_stack;
    sigaltstack(&(stack_t){.ss_sp = handler_stack, .ss_size = sizeof handler_stack},
                &earlier_stack);
    struct sigaction handler = {.sa_handler = on_signal,
                                .sa_flags = SA_ONSTACK | SA_NODEFER | SA_RESTART};
    struct sigaction earlier[VIT_COUNT(caught)];
    for (size_t i = 0; i < VIT_COUNT(caught); i++) {
        sigaction(caught[i], &handler, &earlier[i]);
    }

    call_stack_prepare();
    if (sigsetjmp(guard.exit, 1) == 0) {
        guard.result = (guard_result){.ending = GUARD_RETURNED};
        guard.still_checks = 0;
        guard.run = run;
        set_timer(1000000 / CHECKS_A_SECOND);
        call(context);
        guard.run = NULL;
    }

    set_timer(0);
    for (size_t i = 0; i < VIT_COUNT(caught); i++) {
        sigaction(caught[i], &earlier[i], NULL);
    }
    sigaltstack(&earlier_stack, NULL);
    return guard.result;
}
