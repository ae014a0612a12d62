/* One run of a panel, whatever feeds it. A source (run, boot or replay) opens a session, drives
 * its panel until that halts or the source ends, and closes it. Scripts, recordings, diagnostics,
 * checks and the window all hang on the panel's stream from here. */
#ifndef VITRINE_SIM_SESSION_SESSION_H
#define VITRINE_SIM_SESSION_SESSION_H

#include "sim/base/failure.h"
#include "sim/session/options.h"

typedef struct session session;

/* The way to the window; NULL when headless. */
typedef struct viewer viewer;

typedef struct session_source {
    /* The panel, unless --panel gives another. */
    const char *panel;
    /* It ends by itself, so a headless run needs no default time limit. */
    bool finite;
    /* Its own time, if that can run far ahead of the panel's, or NULL. */
    const uint64_t *clock;

    void *context;
    /* Writes the PLACE of a diagnostic, given the mark that the source set with vit_sim_mark. */
    void (*describe)(void *context, vit_place place, char *text, size_t size);
    /* Called once, when the panel halts. It need not return. May be NULL. */
    void (*on_halt)(void *context);
} session_source;

session *session_open(const options *chosen, viewer *window, const session_source *source,
                      failure *why);

/* Keys, console and the panel itself. */
vit_sim_board *session_board(session *run);

/* For a source that is blocked on its input: shows the picture so far, and halts if the user has
 * asked to. Returns false once halted. */
bool session_idle(session *run);

/* Makes the last checks, writes the outputs and frees the session. `outcome` is how
 * the source ended: after EXIT_BAD_INPUT nothing is written. */
exit_status session_close(session *run, exit_status outcome);

/* A subcommand's source. */
typedef exit_status source_main(const options *chosen, viewer *window);

#endif
