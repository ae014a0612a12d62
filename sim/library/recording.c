#include <vitrine/recording.h>

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sim/base/failure.h"
#include "sim/trace/trace.h"

enum { MOST_ARGUMENTS = 64, ANSWER_NUMBERS = 3, LONGEST_NAME = 31 };

/* Long enough that a loop which only polls still gets through virtual time quickly. */
#define POLL_TIME (100 * VIT_SIM_US)

struct vit_recording {
    vit_sim *sim;
    vit_observer observer;
    recorder *trace;
    char *path;
    pid_t command; /* 0 for a file */
    bool live;

    /* For input. `answers` is NULL without it. */
    FILE *answers;
    bool has_ended;
    uint16_t position;
    void (*on_sigpipe)(int);
    vit_hal hal;
    vit_encoder encoder;
    vit_touch_screen touch;
    vit_values values;
};

static void on_event(void *context, const vit_event *event)
{
    vit_recording *recording = context;
    if (recording->has_ended) {
        return;
    }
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
        if (recording->answers) {
            (void)fclose(recording->answers);
            (void)signal(SIGPIPE, recording->on_sigpipe);
        }
        vit_sim_free(recording->sim);
        free(recording->path);
        free(recording);
    }
    return how;
}

/* The recording if it opened. Otherwise it is released, and the caller gets the cause. */
static vit_recording *finish_opening(vit_recording *recording, bool good, const failure *why,
                                     char *message, size_t message_size)
{
    if (!failure_hand_over(good, why, message, message_size)) {
        release(recording);
        return NULL;
    }
    return recording;
}

vit_recording *vit_record_to_file(const char *panel, const char *path, char *message,
                                  size_t message_size)
{
    failure why;
    vit_recording *recording = new_recording(panel, &why);
    bool good = recording && open_trace(recording, panel, path, &why);
    return finish_opening(recording, good, &why, message, message_size);
}

static bool start_command(vit_recording *recording, const char *const *flags, int input,
                          int answers, failure *why)
{
    const char *program = getenv("VITRINE");
    const char *arguments[MOST_ARGUMENTS] = {program ? program : "vitrine", "replay", "-"};
    size_t count = 3;
    char answers_flag[40];
    if (answers >= 0) {
        (void)snprintf(answers_flag, sizeof answers_flag, "--answers=/dev/fd/%d", answers);
        arguments[count++] = answers_flag;
    }
    for (; flags && *flags; count++) {
        if (count == MOST_ARGUMENTS - 1) {
            return fail(why, "there are too many flags");
        }
        arguments[count] = *flags++;
    }
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
    if (answers >= 0) {
        /* This keeps it open in the command. */
        posix_spawn_file_actions_adddup2(&files, answers, answers);
    }
    pid_t process = 0;
    int error = posix_spawnp(&process, arguments[0], &files, NULL, (char **)arguments, environ);
    posix_spawn_file_actions_destroy(&files);
    recording->command = error == 0 ? process : 0;
    return error == 0 || fail(why, "cannot run %s: %s", arguments[0], strerror(error));
}

static bool open_pipe(vit_recording *recording, const char *panel, const char *const *flags,
                      int answers, failure *why)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return fail(why, "cannot make a pipe: %s", strerror(errno));
    }
    char path[32];
    (void)snprintf(path, sizeof path, "/dev/fd/%d", ends[1]);
    bool good = start_command(recording, flags, ends[0], answers, why) &&
                open_trace(recording, panel, path, why);
    close(ends[0]);
    close(ends[1]);
    return good;
}

vit_recording *vit_record_to_window(const char *panel, const char *const *flags, char *message,
                                    size_t message_size)
{
    failure why;
    vit_recording *recording = new_recording(panel, &why);
    bool good = recording && open_pipe(recording, panel, flags, -1, &why);
    return finish_opening(recording, good, &why, message, message_size);
}

static bool open_both_pipes(vit_recording *recording, const char *panel, const char *const *flags,
                            failure *why)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return fail(why, "cannot make a pipe: %s", strerror(errno));
    }
    recording->answers = fdopen(ends[0], "r");
    const bool good = recording->answers ? open_pipe(recording, panel, flags, ends[1], why)
                                         : fail(why, "out of memory");
    close(ends[1]);
    if (recording->answers) {
        recording->on_sigpipe = signal(SIGPIPE, SIG_IGN);
    } else {
        close(ends[0]);
    }
    return good;
}

vit_recording *vit_record_with_input(const char *panel, const char *const *flags, char *message,
                                     size_t message_size)
{
    failure why;
    vit_recording *recording = new_recording(panel, &why);
    bool good = recording && open_both_pipes(recording, panel, flags, &why);
    return finish_opening(recording, good, &why, message, message_size);
}

/* Leaves the numbers as they are once the command has ended. */
static void ask(vit_recording *recording, const char *question, long numbers[ANSWER_NUMBERS])
{
    char line[80], *next = line;
    vit_sim_wait(recording->sim, POLL_TIME);
    if (!recording->has_ended) {
        recorder_poll(recording->trace, vit_sim_now(recording->sim), question);
    }
    while (!recording->has_ended && !fgets(line, sizeof line, recording->answers)) {
        recording->has_ended = feof(recording->answers) || errno != EINTR;
    }
    for (int i = 0; i < ANSWER_NUMBERS && !recording->has_ended; i++) {
        numbers[i] = strtol(next, &next, 10);
    }
}

static uint32_t read_keys(void *recording)
{
    long answer[ANSWER_NUMBERS] = {0};
    ask(recording, "keys", answer);
    return (uint32_t)answer[0];
}

static uint16_t read_encoder(void *context)
{
    vit_recording *recording = context;
    long answer[ANSWER_NUMBERS] = {recording->position};
    ask(recording, "encoder", answer);
    return recording->position = (uint16_t)answer[0];
}

static vit_status read_touch(void *recording, vit_contact *contact)
{
    long answer[ANSWER_NUMBERS] = {0};
    ask(recording, "touch", answer);
    *contact = (vit_contact){(int16_t)answer[1], (int16_t)answer[2], answer[0] != 0};
    return VIT_OK;
}

static bool read_value(const vit_values *values, const char *name, int32_t *thousandths)
{
    /* No script can set a name that is not one word, and it must not reach the trace. */
    size_t length = 0;
    while (name[length] > ' ' && !strchr("#/", name[length])) {
        length++;
    }
    long answer[ANSWER_NUMBERS] = {0};
    if (length > 0 && length <= LONGEST_NAME && name[length] == '\0') {
        char question[sizeof "value " + LONGEST_NAME];
        (void)snprintf(question, sizeof question, "value %.*s", (int)length, name);
        ask(values->context, question, answer);
    }
    *thousandths = answer[0] ? (int32_t)answer[1] : *thousandths;
    return answer[0] != 0;
}

const vit_hal *vit_recording_hal(vit_recording *recording)
{
    vit_hal *hal = &recording->hal;
    *hal = *vit_sim_hal(recording->sim);
    if (recording->answers) {
        recording->encoder = (vit_encoder){.context = recording, .read = read_encoder};
        recording->touch = (vit_touch_screen){.context = recording, .read = read_touch};
        recording->values = (vit_values){.context = recording, .read = read_value};
        hal->keys = (vit_keys){recording, read_keys,
                               VIT_KEYS_KEYPAD | VIT_KEYS_JOYSTICK | VIT_KEYS_BUTTONS};
        hal->encoder = &recording->encoder;
        hal->touch = &recording->touch;
        hal->values = &recording->values;
    }
    return hal;
}

bool vit_recording_is_running(vit_recording *recording)
{
    long answer[ANSWER_NUMBERS];
    if (recording->answers) {
        ask(recording, "time", answer);
    }
    return !recording->has_ended;
}

vit_sim *vit_recording_sim(vit_recording *recording)
{
    return recording->sim;
}

bool vit_recording_close(vit_recording *recording, char *message, size_t message_size)
{
    failure why;
    bool good = recorder_commit(recording->trace, vit_sim_now(recording->sim), &why);
    /* A run with input ends when the command says so, and its exit status tells how. */
    good = good || recording->answers;
    int how = release(recording);
    if (WIFSIGNALED(how)) {
        good = fail(&why, "vitrine replay died: %s", strsignal(WTERMSIG(how)));
    } else if (how != 0) {
        good = fail(&why, "vitrine replay ended with status %d", WEXITSTATUS(how));
    }
    return failure_hand_over(good, &why, message, message_size);
}
