#include "sim/run/watchdog.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* A longer gap between two looks means that this process was stopped too, as by Ctrl-Z. */
#define LONGEST_GAP (250 * VIT_SIM_MS)
/* The simulator may wait for a reader for any time, but no job of its own computes for this long.
 */
#define BUSY_CPU_LIMIT (15 * VIT_SIM_S)

static uint64_t read_clock(clockid_t clock)
{
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (uint64_t)now.tv_sec * VIT_SIM_S + (uint64_t)now.tv_nsec;
}

static uint64_t cpu_time(pid_t process)
{
    clockid_t clock = 0;
    return clock_getcpuclockid(process, &clock) == 0 ? read_clock(clock) : 0;
}

static void read_process_file(long process, const char *name, char *text, size_t size)
{
    (void)snprintf(text, size, "/proc/%ld/%s", process, name);
    FILE *file = fopen(text, "re");
    text[file ? fread(text, 1, size - 1, file) : 0] = '\0';
    if (file) {
        (void)fclose(file);
    }
}

bool watchdog_is_debugged(pid_t process)
{
    char text[1024];
    read_process_file(process, "status", text, sizeof text);
    const char *label = strstr(text, "TracerPid:");
    read_process_file(label ? strtol(label + strlen("TracerPid:"), NULL, 10) : 0, "comm", text,
                      sizeof text);
    return strstr(text, "gdb") || strstr(text, "lldb");
}

/* Safe in a signal handler. */
static void kill_child(void *context)
{
    watchdog *dog = context;
    if (dog->child != 0) {
        kill(dog->child, SIGKILL);
        waitpid(dog->child, NULL, 0);
        dog->child = 0;
    }
    output_remove_temporaries(&dog->shared->temporaries);
}

void watchdog_stop(watchdog *dog)
{
    if (dog->shared) {
        kill_child(dog);
        cleanup_remove(&dog->on_signal);
        munmap(dog->shared, sizeof *dog->shared);
        dog->shared = NULL;
    }
}

static void be_the_child(pid_t parent, heartbeat *shared, int (*job)(void *context), void *context)
{
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent) {
        _exit(EXIT_FAILURE);
    }
    heartbeat_attach(shared);
    int result = job(context);
    heartbeat_finish(result);
    if (result == EXIT_CRASHED) {
        /* The destructors of an app that crashed would only add a second failure. */
        (void)fflush(stdout);
        _exit(EXIT_SUCCESS);
    }
    exit(EXIT_SUCCESS);
}

bool watchdog_start(watchdog *dog, const char *name, int (*job)(void *context), void *context,
                    failure *why)
{
    heartbeat *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    (void)fflush(NULL);
    pid_t parent = getpid();
    pid_t child = shared != MAP_FAILED ? fork() : -1;
    if (child == 0) {
        be_the_child(parent, shared, job, context);
    }
    if (child < 0) {
        fail(why, "cannot start the app: %s", strerror(errno));
        munmap(shared, sizeof *shared);
    } else {
        *dog = (watchdog){.child = child,
                          .name = name,
                          .shared = shared,
                          .looked_at = read_clock(CLOCK_MONOTONIC)};
        cleanup_add(&dog->on_signal, kill_child, dog);
    }
    return child > 0;
}

static void note_ending(watchdog *dog, int how)
{
    dog->child = 0;
    dog->result = dog->shared->result;
    dog->finished = how == 0 && dog->shared->phase == HEARTBEAT_FINISHED;
    if (!WIFSIGNALED(how)) {
        fail_in(&dog->why, dog->name, 0, "the app ended its process, with status %d",
                WEXITSTATUS(how));
        return;
    }
    if (WTERMSIG(how) == SIGPIPE) {
        /* The reader of the output has gone, which ends a pipeline quietly. */
        (void)raise(SIGPIPE);
    }
    fail_in(&dog->why, dog->name, 0, "the app crashed: %s%s", strsignal(WTERMSIG(how)),
            dog->shared->phase == HEARTBEAT_AFTER_APP
                ? "\n    it has probably written outside its memory; --sanitize shows where"
                : "");
}

static bool reap(watchdog *dog, int milliseconds, int *how)
{
    sigset_t child_ended;
    sigset_t earlier;
    sigemptyset(&child_ended);
    sigaddset(&child_ended, SIGCHLD);
    sigprocmask(SIG_BLOCK, &child_ended, &earlier);
    bool ended = waitpid(dog->child, how, WNOHANG) == dog->child;
    if (!ended) {
        sigtimedwait(&child_ended, NULL,
                     &(struct timespec){milliseconds / 1000, milliseconds % 1000 * 1000000L});
        ended = waitpid(dog->child, how, WNOHANG) == dog->child;
    }
    sigprocmask(SIG_SETMASK, &earlier, NULL);
    return ended;
}

static bool has_hung(watchdog *dog)
{
    uint64_t now = read_clock(CLOCK_MONOTONIC);
    dog->silence += now - dog->looked_at < LONGEST_GAP ? now - dog->looked_at : LONGEST_GAP;
    dog->looked_at = now;
    if (dog->shared->beats != dog->beats_seen) {
        dog->beats_seen = dog->shared->beats;
        dog->cpu_at_beat = cpu_time(dog->child);
        dog->silence = 0;
    } else if (dog->shared->busy > 0 && cpu_time(dog->child) < dog->cpu_at_beat + BUSY_CPU_LIMIT) {
        dog->silence = 0;
    }
    return dog->silence >= WATCHDOG_PATIENCE_SECONDS * VIT_SIM_S &&
           !watchdog_is_debugged(dog->child);
}

bool watchdog_poll(watchdog *dog, int milliseconds)
{
    int how = 0;
    if (reap(dog, milliseconds, &how)) {
        note_ending(dog, how);
    } else if (!has_hung(dog)) {
        return false;
    } else if (dog->shared->phase == HEARTBEAT_GUARDED && !dog->asked_to_report) {
        dog->asked_to_report = true;
        dog->silence = 0;
        kill(dog->child, SIGXCPU);
        return false;
    } else if (dog->shared->phase > HEARTBEAT_GUARDED) {
        fail_in(&dog->why, dog->name, 0,
                "the app's process is stuck after the app ended\n"
                "    it has probably written outside its memory; --sanitize shows where");
    } else {
        fail_in(&dog->why, dog->name, 0, WATCHDOG_HUNG_TEXT);
    }
    watchdog_stop(dog);
    return true;
}
