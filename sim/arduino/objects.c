/* In the cache, KEY.d lists the files that went into the command with that hash, and the object is
 * KEY-FINGERPRINT.o. Each gets its name by renaming, so runs may share the folder. */
#include "sim/arduino/objects.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/arduino/folders.h"
#include "sim/base/output_file.h"
#include "sim/base/progress.h"
#include "sim/run/compiler.h"

enum { MOST_AT_ONCE = 8, NAME_SIZE = PATH_MAX + 64 };

enum { KEPT_SECONDS = 30 * 86400, IN_USE_SECONDS = 600, LARGEST_CACHE = 1 << 30 };

typedef struct job {
    object *made;
    tool compiler;
    struct timespec started;
    char stem[NAME_SIZE], temporary[NAME_SIZE + 16];
} job;

static bool make_folders(char *path)
{
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    return (mkdir(path, 0700) == 0 || errno == EEXIST) && access(path, W_OK | X_OK) == 0;
}

/* Whatever has not been used for long, and then the least lately used until the rest is small. */
static void forget_unused(const char *cache)
{
    string_list files = {0};
    folder_list(cache, ".o .d .h .cpp .gch", &files);
    off_t total = LARGEST_CACHE + 1;
    for (time_t age = KEPT_SECONDS; total > LARGEST_CACHE && age > IN_USE_SECONDS; age /= 2) {
        total = 0;
        for (size_t i = 0; i < files.count; i++) {
            struct stat status;
            if (stat(files.items[i], &status) == 0 &&
                (status.st_mtime >= time(NULL) - age || unlink(files.items[i]) != 0)) {
                total += status.st_size;
            }
        }
    }
    string_list_free(&files);
}

void objects_open(object_store *store, const char *scratch)
{
    const char *base = getenv("XDG_CACHE_HOME");
    const bool named = base && base[0] == '/';
    base = named ? base : getenv("HOME");
    (void)snprintf(store->cache, sizeof store->cache, "%s%s/vitrine/objects", base ? base : "",
                   named ? "" : "/.cache");
    if (base && make_folders(store->cache)) {
        forget_unused(store->cache);
    } else {
        (void)snprintf(store->cache, sizeof store->cache, "%s", scratch);
    }
}

static const char *source_of(const object *made)
{
    return made->command.items[made->command.count - 1];
}

static uint64_t hash_text(uint64_t hash, const char *text)
{
    const uint64_t fnv_prime = 0x100000001B3;
    do {
        hash = (hash ^ (uint8_t)*text) * fnv_prime;
    } while (*text++ != '\0');
    return hash;
}

bool objects_keep_text(const object_store *store, const char *text, const char *suffix,
                       char path[PATH_MAX], failure *why)
{
    output_file file;
    if (snprintf(path, PATH_MAX, "%s/%016" PRIx64 "%s", store->cache, hash_text(1, text), suffix) >=
        PATH_MAX) {
        return fail_in(why, store->cache, 0, "this path is too long");
    }
    if (access(path, R_OK) == 0) {
        return true;
    }
    if (!output_open(&file, path, why)) {
        return false;
    }
    (void)fputs(text, file.stream);
    return output_commit(&file, why);
}

/* The working folder matters only to a command with a relative path. */
static uint64_t key_of(const object *made)
{
    char here[PATH_MAX] = "";
    uint64_t key = 1;
    bool relative = source_of(made)[0] != '/';
    for (size_t i = 0; i < made->command.count; i++) {
        const char *word = made->command.items[i];
        key = hash_text(key, word);
        relative |= strncmp(word, "-I", 2) == 0 && word[2] != '/';
    }
    return hash_text(key, relative && getcwd(here, sizeof here) ? here : "");
}

/* Learns what it was made from, and so its name. */
static void learn(job *work, const char *stem, struct timespec since)
{
    object *made = work->made;
    char rule[sizeof work->temporary + 2];
    (void)snprintf(rule, sizeof rule, "%s.d", stem);
    inputs_learn(&made->files, source_of(made), rule, since);
    utimensat(AT_FDCWD, rule, NULL, 0);
    free(made->path);
    if (asprintf(&made->path, "%s-%016" PRIx64 "%s", work->stem, made->files.fingerprint,
                 made->is_header ? ".h.gch" : ".o") < 0) {
        made->path = NULL;
    }
}

/* Returns false if the object is there already. */
static bool start(const object_store *store, job *work, object *made)
{
    work->made = made;
    /* To the nanosecond, since a source may have been written just now. */
    clock_gettime(CLOCK_REALTIME, &work->started);
    (void)snprintf(work->stem, sizeof work->stem, "%s/%016" PRIx64, store->cache, key_of(made));
    learn(work, work->stem, work->started);
    if (made->path && made->files.fingerprint != 0 &&
        utimensat(AT_FDCWD, made->path, NULL, 0) == 0) {
        return false;
    }
    (void)snprintf(work->temporary, sizeof work->temporary, "%s.%d", work->stem, (int)getpid());
    string_list command = {0};
    string_list_append(&command, &made->command);
    compiler_add_words(&command, "-c -MMD -MT object -o");
    string_list_add(&command, "%s.o", work->temporary);
    tool_start(&work->compiler, &command);
    string_list_free(&command);
    return true;
}

static bool finish(object_store *store, job *work, failure *why)
{
    /* One mistake in a header would be printed for every file that includes it. */
    bool good = why ? compiler_finish(&work->compiler, why) : tool_finish(&work->compiler);
    if (!good && why) {
        (void)snprintf(store->said, sizeof store->said, "%s", work->compiler.said);
    }
    string_list names = {0};
    const char *rule = string_list_add(&names, "%s.d", work->temporary);
    const char *code = string_list_add(&names, "%s.o", work->temporary);
    learn(work, work->temporary, work->started);
    if (good && (!work->made->path || rename(code, work->made->path) != 0 ||
                 rename(rule, string_list_add(&names, "%s.d", work->stem)) != 0)) {
        failure cause;
        good = fail_in(&cause, code, 0, "cannot keep it: %s", strerror(errno));
        failure_print(&cause);
        *(why ? why : &cause) = cause;
    }
    unlink(rule);
    unlink(code);
    string_list_free(&names);
    return good;
}

bool objects_make(object_store *store, object *first, failure *why)
{
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    const size_t width = cores < 1 ? 1 : cores < MOST_AT_ONCE ? (size_t)cores : MOST_AT_ONCE;
    job *jobs = calloc(width, sizeof *jobs);
    if (!jobs) {
        return why && fail(why, "out of memory");
    }
    bool good = true;
    size_t started = 0;
    size_t finished = 0;
    size_t count = 0, passed = 0;
    for (const object *next = first; next; next = next->next) {
        count++;
    }
    progress_start("compiling", "the sketch");
    for (object *next = first; (good && next) || finished < started;) {
        if (good && next && started - finished < width) {
            started += start(store, &jobs[started % width], next);
            next = next->next;
            passed++;
        } else {
            progress_set((double)(passed - (started - finished)) / (double)count);
            good &= finish(store, &jobs[finished++ % width], good ? why : NULL);
        }
    }
    progress_stop();
    free(jobs);
    return good;
}

void objects_free(object *first)
{
    while (first) {
        object *next = first->next;
        string_list_free(&first->command);
        inputs_free(&first->files);
        free(first->path);
        free(first);
        first = next;
    }
}
