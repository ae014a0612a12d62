/* Runs a program with nothing wired, in a process of its own, to guess what it wants wired. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sim/base/heartbeat.h"
#include "sim/boot/boot.h"
#include "sim/boot/state.h"

/* It looks at these times, doubling, and stops at the look after the first that finds pixels. */
#define FIRST_LOOK (125 * VIT_SIM_MS)
#define LAST_LOOK (8 * VIT_SIM_S)
#define TICK (5 * VIT_SIM_MS)

typedef struct probe {
    activity_log *log;
    vit_sim *sim;
    const vit_panel_spec *panel;
    unsigned buses;
    display_guess *guess; /* shared with the parent */
    uint64_t next_look;
} probe;

static void look(probe *run)
{
    const display_guess guess = detect_display(run->log, run->panel, run->buses);
    const bool drew_before = run->guess->draws && run->guess->sure;
    *run->guess = guess;
    if (drew_before || activity_is_full(run->log) || run->next_look >= LAST_LOOK) {
        _exit(EXIT_SUCCESS);
    }
    run->next_look *= 2;
}

static void tick(void *context)
{
    probe *run = context;
    if (vit_sim_now(run->sim) >= run->next_look || activity_is_full(run->log)) {
        look(run);
    }
    vit_sim_set_alarm(run->sim, vit_sim_now(run->sim) + TICK, tick, run);
}

static void discard(void *context, const char *text, size_t length)
{
    (void)context, (void)text, (void)length;
}

/* What goes wrong here will go wrong again in the real run, which reports it. */
static void run_alone(const options *chosen, const boot_program *program, probe *run)
{
    static heartbeat unwatched;
    own_heartbeat = &unwatched;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    const int nowhere = open("/dev/null", O_RDWR);
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        dup2(nowhere, stream);
    }
    if (program->patience_seconds > 0) {
        const rlim_t seconds = program->patience_seconds;
        setrlimit(RLIMIT_CPU, &(struct rlimit){seconds, 2 * seconds});
    }
    failure why;
    static vit_sim_board io = {.print = discard};
    boot_machine *machine = machine_new(chosen, program->soc, program->image);
    run->sim = io.sim = vit_sim_new(chosen->target->default_panel, NULL, 0);
    run->log = activity_new(false);
    if (machine && run->sim && run->log) {
        machine->io = &io;
        machine->probe = run->log;
        machine->probed_panel = run->panel;
        vit_wiring_parse(&machine->wiring.roles, NULL, NULL, why.text, sizeof why.text);
        tick(run);
        if (machine_power_up(machine, &why)) {
            machine_run(machine);
            look(run);
        }
    }
    _exit(EXIT_SUCCESS);
}

display_guess boot_probe(const options *chosen, const boot_program *program,
                         const vit_panel_spec *panel, unsigned buses)
{
    display_guess result = {0};
    probe run = {.panel = panel, .buses = buses, .next_look = FIRST_LOOK};
    run.guess =
        mmap(NULL, sizeof result, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (run.guess == MAP_FAILED) {
        return result;
    }
    (void)fflush(NULL);
    heartbeat_add_busy(1);
    const pid_t child = fork();
    if (child == 0) {
        run_alone(chosen, program, &run);
    }
    if (child > 0 && waitpid(child, NULL, 0) == child) {
        result = *run.guess;
    }
    heartbeat_add_busy(-1);
    heartbeat_beat();
    munmap(run.guess, sizeof result);
    return result;
}
