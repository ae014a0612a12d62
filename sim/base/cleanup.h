/* What to undo before SIGINT, SIGTERM, SIGHUP or SIGPIPE ends the process. */
#ifndef VITRINE_SIM_BASE_CLEANUP_H
#define VITRINE_SIM_BASE_CLEANUP_H

/* The caller provides the storage. `undo` runs in a signal handler, and never in a forked child. */
typedef struct cleanup {
    void (*undo)(void *context);
    void *context;
    int owner;
    struct cleanup *earlier;
} cleanup;

/* Installs the handlers. They undo the latest first, and then remove unfinished outputs. */
void cleanup_on_signals(void);

void cleanup_add(cleanup *entry, void (*undo)(void *context), void *context);
void cleanup_remove(cleanup *entry);

#endif
