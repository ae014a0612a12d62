#include <vitrine/recording.h>

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sim/library/message.h"
#include "sim/trace/trace.h"

enum { MOST_ARGUMENTS = 64 };

struct vit_recording {
    vit_sim *sim;
    vit_observer observer;
    recorder *trace;
    char *path;
    pid_t command; /* 0 for a file */
    bool live;
};

static void on_event(void *context, const vit_event *event)
{
    vit_recording *recording = context;
    recorder_add(recording->trace, event);
    if (recording->live) {
        recorder_flush(recording->trace);
    }
}

static vit_recording *new_recording(const char *panel, failure *why)
{
    char error[256] = "out of memory";
    vit_recording *recording = calloc(1, sizeof *recording);
    if (!recording || !(recording->sim = vit_sim_new(panel, error, sizeof error))) {
        fail(why, "%s", error);
        free(recording);
        return NULL;
    }
    return recording;
}

static bool open_trace(vit_recording *recording, const char *panel, const char *path, failure *why)
{
    recording->path = strdup(path);
    if (!recording->path) {
        return fail(why, "out of memory");
    }
    recording->trace = recorder_open(recording->path, panel, why);
    recording->live = recording->command != 0 || strcmp(path, "-") == 0;
    recording->observer = (vit_observer){.context = recording, .event = on_event};
    vit_sim_observe(recording->sim, &recording->observer);
    return recording->trace;
}

/* The trace must be closed by now. Returns the command's wait status, or 0. */
static int release(vit_recording *recording)
{
    int how = 0;
    if (recording) {
        if (recording->command != 0) {
            (void)TEMP_FAILURE_RETRY(waitpid(recording->command, &how, 0));
        }
        vit_sim_free(recording->sim);
        free(recording->path);
        free(recording);
    }
    return how;
}

vit_recording *vit_record_to_file(const char *panel, const char *path, char *message,
                                  size_t message_size)
{
    failure why;
    vit_recording *recording = new_recording(panel, &why);
    bool good = recording && open_trace(recording, panel, path, &why);
    if (!hand_over(good, &why, message, message_size)) {
        release(recording);
        return NULL;
    }
    return recording;
}

static bool start_command(vit_recording *recording, const char *const *flags, int input,
                          failure *why)
{
    const char *program = getenv("VITRINE");
    const char *arguments[MOST_ARGUMENTS] = {program ? program : "vitrine", "replay", "-"};
    for (size_t count = 3; flags && *flags; count++) {
        if (count == MOST_ARGUMENTS - 1) {
            return fail(why, "there are too many flags");
        }
        arguments[count] = *flags++;
    }
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
    pid_t process = 0;
    int error = posix_spawnp(&process, arguments[0], &files, NULL, (char **)arguments, environ);
    posix_spawn_file_actions_destroy(&files);
    recording->command = error == 0 ? process : 0;
    return error == 0 || fail(why, "cannot run %s: %s", arguments[0], strerror(error));
}

static bool open_pipe(vit_recording *recording, const char *panel, const char *const *flags,
                      failure *why)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return fail(why, "cannot make a pipe: %s", strerror(errno));
    }
    char path[32];
    (void)snprintf(path, sizeof path, "/dev/fd/%d", ends[1]);
    bool good =
        start_command(recording, flags, ends[0], why) && open_trace(recording, panel, path, why);
    close(ends[0]);
    close(ends[1]);
    return good;
}

vit_recording *vit_record_to_window(const char *panel, const char *const *flags, char *message,
                                    size_t message_size)
{
    failure why;
    vit_recording *recording = new_recording(panel, &why);
    bool good = recording && open_pipe(recording, panel, flags, &why);
    if (!hand_over(good, &why, message, message_size)) {
        release(recording);
        return NULL;
    }
    return recording;
}

vit_sim *vit_recording_sim(vit_recording *recording)
{
    return recording->sim;
}

bool vit_recording_close(vit_recording *recording, char *message, size_t message_size)
{
    failure why;
    bool good = recorder_commit(recording->trace, vit_sim_now(recording->sim), &why);
    int how = release(recording);
    if (WIFSIGNALED(how)) {
        good = fail(&why, "vitrine replay died: %s", strsignal(WTERMSIG(how)));
    } else if (how != 0) {
        good = fail(&why, "vitrine replay ended with status %d", WEXITSTATUS(how));
    }
    return hand_over(good, &why, message, message_size);
}
