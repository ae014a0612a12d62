#include "sim/base/progress.h"

#include <errno.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* A debugger passes this one on in silence, and it is ignored by default. */
#define TICK_SIGNAL SIGURG
#define ERASE_LINE "\033[K\r"

enum {
    TERMINAL_FIRST_MS = 1000,
    TERMINAL_EVERY_MS = 200,
    LOG_FIRST_MS = 3000,
    LOG_EVERY_MS = 5000
};

static struct {
    pid_t owner; /* a timer does not pass to a child */
    timer_t timer;
    volatile sig_atomic_t running, shown, percent;
    bool on_terminal;
    int64_t started_ms, due_ms;
    char label[72];
    uint64_t (*now)(const void *context);
    const void *context;
    uint64_t end;
} job;

typedef struct text {
    char bytes[160];
    size_t length;
} text;

static int64_t real_milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* A signal handler cannot use snprintf. */
static void add_words(text *line, const char *words)
{
    while (*words != '\0' && line->length < sizeof line->bytes) {
        line->bytes[line->length++] = *words++;
    }
}

static void add_number(text *line, uint64_t number, const char *words)
{
    char digits[24] = "";
    char *first = digits + sizeof digits - 1;
    do {
        *--first = (char)('0' + number % 10);
    } while ((number /= 10) > 0);
    add_words(line, first);
    add_words(line, words);
}

static void add_seconds(text *line, uint64_t nanoseconds, const char *words)
{
    add_number(line, nanoseconds / 1000000000, ".");
    add_number(line, nanoseconds / 100000000 % 10, words);
}

static void show_if_due(int signal_number)
{
    (void)signal_number;
    const int saved_errno = errno;
    const int64_t now = real_milliseconds();
    if (job.running && now >= job.due_ms) {
        job.due_ms = now + (job.on_terminal ? TERMINAL_EVERY_MS / 2 : LOG_EVERY_MS);
        text line = {.length = 0};
        add_words(&line, job.label);
        if (job.percent >= 0) {
            add_number(&line, (uint64_t)job.percent, "%");
        } else if (!job.now) {
            add_number(&line, (uint64_t)(now - job.started_ms) / 1000, " s so far");
        } else if (job.end == UINT64_MAX) {
            add_seconds(&line, job.now(job.context), " s of virtual time");
        } else {
            add_seconds(&line, job.now(job.context), " of ");
            add_seconds(&line, job.end, " s of virtual time");
        }
        add_words(&line, job.on_terminal ? ERASE_LINE : "\n");
        job.shown = write(STDERR_FILENO, line.bytes, line.length) > 0 && job.on_terminal;
    }
    errno = saved_errno;
}

static void set_timer(int first_ms, int every_ms)
{
    const struct itimerspec times = {.it_value = {first_ms / 1000, first_ms % 1000 * 1000000L},
                                     .it_interval = {0, every_ms * 1000000L}};
    timer_settime(job.timer, 0, &times, NULL);
}

static void start_timer(void)
{
    struct sigevent tick = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = TICK_SIGNAL};
    job.on_terminal = isatty(STDERR_FILENO);
    const int first_ms = job.on_terminal ? TERMINAL_FIRST_MS : LOG_FIRST_MS;
    job.started_ms = real_milliseconds();
    job.due_ms = job.started_ms + first_ms;
    if (job.owner == getpid() || timer_create(CLOCK_PROCESS_CPUTIME_ID, &tick, &job.timer) == 0) {
        job.owner = getpid();
        sigaction(TICK_SIGNAL,
                  &(struct sigaction){.sa_handler = show_if_due, .sa_flags = SA_RESTART}, NULL);
        set_timer(first_ms, TERMINAL_EVERY_MS);
    }
}

void progress_start(const char *verb, const char *name)
{
    const bool is_next_stage = job.running && job.owner == getpid();
    const char *slash = strrchr(name, '/');
    job.running = false;
    /* It must fit on one line of a terminal. */
    (void)snprintf(job.label, sizeof job.label, "%s %.30s: ", verb,
                   slash && slash[1] ? slash + 1 : name);
    job.percent = -1;
    job.now = NULL;
    if (!is_next_stage) {
        start_timer();
    }
    job.running = true;
}

void progress_set(double share)
{
    if (share > 0) {
        job.percent = share < 1 ? (int)(100 * share) : 100;
        show_if_due(0);
    }
}

void progress_follow_time(uint64_t (*now)(const void *context), const void *context, uint64_t end)
{
    job.context = context;
    job.end = end;
    job.now = now;
}

void progress_clear(void)
{
    if (job.shown) {
        job.shown = write(STDERR_FILENO, ERASE_LINE, strlen(ERASE_LINE)) < 0;
    }
}

void progress_stop(void)
{
    if (job.running && job.owner == getpid()) {
        set_timer(0, 0);
    }
    job.running = false;
    progress_clear();
}
