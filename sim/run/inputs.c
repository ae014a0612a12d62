#include "sim/run/inputs.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct timespec inputs_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME_COARSE, &now);
    return now;
}

static uint64_t nanoseconds(struct timespec time)
{
    return (uint64_t)time.tv_sec * VIT_SIM_S + (uint64_t)time.tv_nsec;
}

/* A missing file has all zeros. */
static struct stat status_of(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? status : (struct stat){0};
}

static uint64_t fingerprint(const string_list *paths)
{
    const uint64_t fnv_prime = 0x100000001B3;
    uint64_t hash = 1;
    for (size_t i = 0; i < paths->count; i++) {
        struct stat status = status_of(paths->items[i]);
        hash = (hash ^ status.st_ino) * fnv_prime;
        hash = (hash ^ (uint64_t)status.st_size) * fnv_prime;
        hash = (hash ^ nanoseconds(status.st_ctim)) * fnv_prime;
    }
    return hash;
}

/* The next name in a make rule, with its escapes undone. Returns false at the end. */
static bool read_name(FILE *rule, char name[PATH_MAX])
{
    size_t length = 0;
    for (int byte = 0; length < PATH_MAX - 1 && (byte = getc(rule)) != EOF;) {
        bool escaped = false;
        if (byte == '\\' || byte == '$') {
            int next = getc(rule);
            escaped = next > 0 && strchr(byte == '$' ? "$" : " \t#:\n", next);
            if (escaped) {
                byte = next;
            } else {
                (void)ungetc(next, rule);
            }
        }
        if (byte != '\n' && (byte != ' ' || escaped)) {
            name[length++] = (char)byte;
        } else if (length > 0) {
            break;
        }
    }
    name[length] = '\0';
    return length > 0;
}

static void read_rule(string_list *paths, const char *source, FILE *rule)
{
    const char *slash = strrchr(source, '/');
    char name[PATH_MAX];
    read_name(rule, name); /* the target */
    while (read_name(rule, name)) {
        string_list_add(paths, "%s", name);
        /* A header that is still to be written is named as in its #include. */
        if (slash && access(name, F_OK) != 0) {
            string_list_add(paths, "%.*s/%s", (int)(slash - source), source, name);
        }
    }
}

void inputs_learn(inputs *files, const char *source, const char *rule_path,
                  struct timespec compiled_at)
{
    FILE *rule = fopen(rule_path, "re");
    if (rule || files->paths.count == 0) {
        string_list_free(&files->paths);
        string_list_add(&files->paths, "%s", source);
    }
    if (rule) {
        read_rule(&files->paths, source, rule);
        (void)fclose(rule);
    }
    files->fingerprint = fingerprint(&files->paths);
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    for (size_t i = 0; i < files->paths.count; i++) {
        /* A stamp in the future is a file server's wrong clock, and would rebuild for ever. */
        uint64_t saved = nanoseconds(status_of(files->paths.items[i]).st_ctim);
        if (saved >= nanoseconds(compiled_at) && saved <= nanoseconds(now)) {
            files->fingerprint = 0;
        }
    }
}

bool inputs_changed(inputs *files)
{
    uint64_t earlier = files->fingerprint;
    files->fingerprint = fingerprint(&files->paths);
    return files->fingerprint != earlier;
}

void inputs_free(inputs *files)
{
    string_list_free(&files->paths);
}
