#include "sim/convert/request.h"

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
    struct stat a, b;
    return strcmp(left, right) == 0 || (stat(left, &a) == 0 && stat(right, &b) == 0 &&
                                        a.st_dev == b.st_dev && a.st_ino == b.st_ino);
}

static bool check_paths(const request *job, const converter *tool, failure *why)
{
    if (!job->input) {
        return fail(why, "name the file to convert: see `vitrine convert %s --help`", tool->name);
    }
    if (same_file(job->input, job->output) || same_file(job->input, job->preview)) {
        return fail_in(why, job->input, 0, "the output would overwrite it");
    }
    return !same_file(job->output, job->preview) ||
           fail(why, "--output and --preview are the same file");
}

bool request_read(request *job, const converter *tool, void *settings, int count,
                  char *const *arguments, failure *why)
{
    *job = (request){0};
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

bool request_deliver(const request *job, void (*write_c)(FILE *out, const void *asset),
                     const void *asset, const vit_sim_picture *preview, failure *why)
{
    output_file file;
    if (!output_open(&file, job->output, why)) {
        return false;
    }
    if (job->preview && !png_file_write(job->preview, preview, why)) {
        output_discard(&file);
        return false;
    }
    write_c(file.stream, asset);
    return output_commit(&file, why);
}
