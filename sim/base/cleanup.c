#include "sim/base/cleanup.h"

#include <signal.h>
#include <unistd.h>

#include "sim/base/output_file.h"

static cleanup *latest;

/* The handler is spent by then, so the signal raised again ends the process. */
static void undo_and_die(int signal_number)
{
    for (const cleanup *entry = latest; entry && entry->owner == getpid(); entry = entry->earlier) {
        entry->undo(entry->context);
    }
    output_remove_temporaries(NULL);
    (void)raise(signal_number);
}

void cleanup_on_signals(void)
{
    static const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    for (size_t i = 0; i < VIT_COUNT(fatal); i++) {
        struct sigaction handler;
        sigaction(fatal[i], NULL, &handler);
        if (handler.sa_handler != SIG_IGN) {
            handler = (struct sigaction){.sa_handler = undo_and_die, .sa_flags = (int)SA_RESETHAND};
            sigfillset(&handler.sa_mask);
            sigaction(fatal[i], &handler, NULL);
        }
    }
}

void cleanup_add(cleanup *entry, void (*undo)(void *context), void *context)
{
    *entry = (cleanup){.undo = undo, .context = context, .owner = getpid(), .earlier = latest};
    latest = entry;
}

void cleanup_remove(cleanup *entry)
{
    for (cleanup **link = &latest; *link; link = &(*link)->earlier) {
        if (*link == entry) {
            *link = entry->earlier;
            return;
        }
    }
}
