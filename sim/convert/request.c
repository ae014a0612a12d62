#include "sim/convert/request.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "sim/base/output_file.h"
#include "sim/image/image.h"

typedef struct parser {
    request *job;
    const converter *tool;
    void *settings;
    const char *name;
    char *const *next, *const *end;
    const char *values[CONVERT_MOST_FLAGS];
} parser;

static bool is_flag(const char *argument, const char *name)
{
    size_t length = strcspn(argument, "=");
    return strlen(name) == length && strncmp(argument, name, length) == 0;
}

/* Both "--flag VALUE" and "--flag=VALUE". */
static bool take_value(parser *line, const char *argument, const char **value, failure *why)
{
    const char *equals = strchr(argument, '=');
    *value = equals ? equals + 1 : line->next < line->end ? *line->next++ : "";
    return **value != '\0' || fail(why, "%s needs a value", argument);
}

static bool take_once(parser *line, const char *argument, const char **slot, failure *why)
{
    const char *earlier = *slot;
    return take_value(line, argument, slot, why) &&
           (!earlier || strcmp(earlier, *slot) == 0 ||
            fail(why, "%.*s is given twice, as '%s' and as '%s'; keep one",
                 (int)strcspn(argument, "="), argument, earlier, *slot));
}

static bool read_flag(parser *line, const char *argument, failure *why)
{
    if (is_flag(argument, "--output") || is_flag(argument, "-o")) {
        return take_once(line, argument, &line->job->output, why);
    }
    if (is_flag(argument, "--preview")) {
        return take_once(line, argument, &line->job->preview, why);
    }
    if (is_flag(argument, "--header")) {
        return take_once(line, argument, &line->job->header, why);
    }
    if (is_flag(argument, "--name")) {
        return take_once(line, argument, &line->name, why);
    }
    for (size_t i = 0; i < line->tool->flag_count; i++) {
        const convert_flag *flag = &line->tool->flags[i];
        const char **value = &line->values[i];
        if (!is_flag(argument, flag->name)) {
            continue;
        }
        if (!flag->has_value && strchr(argument, '=')) {
            return fail(why, "%s takes no value", flag->name);
        }
        *value = flag->adds_up ? NULL : *value;
        return (!flag->has_value || take_once(line, argument, value, why)) &&
               flag->take(line->settings, *value, why);
    }
    return fail(why, "there is no flag '%s': see `vitrine convert %s --help`", argument,
                line->tool->name);
}

static bool same_file(const char *left, const char *right)
{
    if (!left || !right) {
        return false;
    }
    /* Identities cover files that are yet to be made, and inodes cover hard links. */
    char *first = output_identity(left), *second = output_identity(right);
    struct stat a, b;
    const bool same = strcmp(left, right) == 0 || (first && second && strcmp(first, second) == 0) ||
                      (stat(left, &a) == 0 && stat(right, &b) == 0 && a.st_dev == b.st_dev &&
                       a.st_ino == b.st_ino);
    free(first);
    free(second);
    return same;
}

static bool check_paths(const request *job, const converter *tool, failure *why)
{
    if (!job->input) {
        return fail(why, "name the file to convert: see `vitrine convert %s --help`", tool->name);
    }
    static const char *const flags[] = {"--output", "--preview", "--header"};
    const char *const paths[] = {job->output, job->preview, job->header};
    for (size_t i = 0; i < VIT_COUNT(paths); i++) {
        const size_t next = (i + 1) % VIT_COUNT(paths);
        if (same_file(job->input, paths[i])) {
            return fail_in(why, job->input, 0, "the output would overwrite it");
        }
        if (same_file(paths[i], paths[next])) {
            return fail(why, "%s and %s are the same file", flags[i], flags[next]);
        }
    }
    return true;
}

bool request_read(request *job, const converter *tool, void *settings, int count,
                  char *const *arguments, failure *why)
{
    *job = (request){.kind = tool->name};
    parser line = {job, tool, settings, NULL, arguments, arguments + count, {NULL}};
    bool flags_ended = false;
    while (line.next < line.end) {
        const char *argument = *line.next++;
        if (flags_ended || argument[0] != '-') {
            if (job->input) {
                return fail(why, "'%s' is a second input: name the C file with -o", argument);
            }
            job->input = argument;
        } else if (strcmp(argument, "--") == 0) {
            flags_ended = true;
        } else if (!read_flag(&line, argument, why)) {
            return false;
        }
    }
    job->output = job->output ? job->output : "-";
    return check_paths(job, tool, why) &&
           c_name_choose(&job->name, line.name, tool->name, job->input, why);
}

static bool start_file(output_file *file, const char *path, const request *job, const char *type,
                       failure *why)
{
    if (!output_open(file, path, why)) {
        return false;
    }
    c_write_banner(file->stream, job->kind, job->input, type, &job->name);
    return true;
}

bool request_deliver(const request *job, const char *type,
                     void (*write_c)(FILE *out, const void *asset), const void *asset,
                     const vit_sim_picture *preview, failure *why)
{
    output_file source = {0}, header = {0};
    bool done = !job->header || start_file(&header, job->header, job, type, why);
    if (done && job->header) {
        c_write_declaration(header.stream, job->kind, type, &job->name);
        done = output_finish(&header, why);
    }
    done = done && (!job->preview || png_file_write(job->preview, preview, why)) &&
           start_file(&source, job->output, job, type, why);
    if (done) {
        write_c(source.stream, asset);
        done = output_commit(&source, why) && (!job->header || output_commit(&header, why));
    }
    output_discard(&source);
    output_discard(&header);
    return done;
}
