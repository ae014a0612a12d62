#include "sim/run/run.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/base/output_file.h"
#include "sim/base/progress.h"
#include "sim/project/kit.h"
#include "sim/run/build_dir.h"
#include "sim/run/compiler.h"
#include "sim/run/guard.h"
#include "sim/run/parts.h"

#define FENCE_SYMBOL "vitrine_statics_fence"
#define COMMON_FLAGS "-g -fPIC -pipe -Wall -fstack-protector-strong "

enum { MOST_AT_ONCE = 8 };

typedef struct unit {
    const char *source;
    const char *stem; /* the path of what is made from it, less the suffix */
    const char *name; /* of its coverage data */
    language written_in;
    inputs files;
    bool current;
} unit;

struct builder {
    const options *chosen;
    kit headers;
    build_dir folder;
    string_list names; /* owns every path in here */
    const char *library, *fence;
    app_parts parts;
    size_t count;
    unit *units;
};

static bool check_source(const char *path, failure *why)
{
    struct stat status;
    if (compiler_language_of(path) == LANGUAGE_NONE) {
        return fail_in(why, path, 0,
                       "run takes one built-in app, or files that end in .c, .cpp or .cc");
    }
    if (access(path, R_OK) != 0 || stat(path, &status) != 0) {
        return fail_in(why, path, 0, "cannot read it: %s", strerror(errno));
    }
    return S_ISREG(status.st_mode) || fail_in(why, path, 0, "it is not a regular file");
}

static void add_unit(builder *app, const char *source)
{
    const char *slash = strrchr(source, '/');
    const char *file = slash ? slash + 1 : source;
    const char *name = string_list_add(&app->names, "%.*s", (int)(strrchr(file, '.') - file), file);
    for (size_t i = 0; i < app->count; i++) {
        if (strcmp(app->units[i].name, name) == 0) {
            name = string_list_add(&app->names, "%s-%zu", name, app->count + 1);
        }
    }
    /* To a compiler, these begin a flag and a file of flags. */
    const char *shield = strchr("-@", source[0]) ? "./" : "";
    app->units[app->count] =
        (unit){.source = string_list_add(&app->names, "%s%s", shield, source),
               .stem = string_list_add(&app->names, "%s/%zu", app->folder.path, app->count),
               .name = name,
               .written_in = compiler_language_of(source)};
    app->count++;
}

static bool is_operand(const options *chosen, const char *path)
{
    char *identity = output_identity(path);
    bool found = false;
    for (size_t i = 0; identity && !found && i < chosen->operand_count; i++) {
        char *other = output_identity(chosen->operands[i]);
        found = other && strcmp(identity, other) == 0;
        free(other);
    }
    free(identity);
    return found;
}

static bool list_units(builder *app, failure *why)
{
    const options *chosen = app->chosen;
    const string_list *more = &app->parts.sources;
    for (size_t i = 0; i < chosen->operand_count; i++) {
        if (!app->parts.listed &&
            !parts_read(&app->parts, chosen->operands[i], app->folder.path, why)) {
            return false;
        }
    }
    app->units = calloc(chosen->operand_count + more->count + 1, sizeof *app->units);
    if (!app->units) {
        return fail(why, "out of memory");
    }
    for (size_t i = 0; i < chosen->operand_count; i++) {
        add_unit(app, chosen->operands[i]);
    }
    for (size_t i = 0; i < more->count; i++) {
        if (compiler_language_of(more->items[i]) == LANGUAGE_NONE) {
            return check_source(more->items[i], why);
        }
        if (!is_operand(chosen, more->items[i])) {
            add_unit(app, more->items[i]);
        }
    }
    return true;
}

builder *builder_open(const options *chosen, failure *why)
{
    builder *app = calloc(1, sizeof *app);
    bool good = app ? kit_find(&app->headers, why) : fail(why, "out of memory");
    for (size_t i = 0; good && i < chosen->operand_count; i++) {
        good = check_source(chosen->operands[i], why);
    }
    if (!app || !good || !build_dir_open(&app->folder, why)) {
        free(app);
        return NULL;
    }
    app->chosen = chosen;
    app->library = string_list_add(&app->names, "%s/app.so", app->folder.path);
    app->fence = string_list_add(&app->names, "%s/vitrine.fence", app->folder.path);
    if (!list_units(app, why)) {
        builder_close(app);
        return NULL;
    }
    return app;
}

static void start(tool *compiler, string_list *command)
{
    tool_start(compiler, command);
    string_list_free(command);
}

static void start_compiler(tool *compiler, const builder *app, const unit *part, const char *job)
{
    /* C++ is as on the boards. */
    string_list command = compiler_command(
        part->written_in, app->chosen,
        part->written_in == LANGUAGE_C ? COMMON_FLAGS "-Werror=implicit-function-declaration"
                                       : COMMON_FLAGS "-fno-exceptions -fno-rtti");
    compiler_add_words(&command, job);
    string_list_append(&command, &app->parts.flags);
    /* With a fixed seed, the coverage data of several runs add up. */
    string_list_add(&command, "-frandom-seed=%s", part->name);
    string_list_add(&command, "-I%s/core/include", app->headers.folder);
    compiler_add_words(&command, "-MT object -MF");
    string_list_add(&command, "%s.d", part->stem);
    compiler_add_words(&command, "-o");
    string_list_add(&command, "%s.o", part->stem);
    string_list_add(&command, "%s", part->source);
    start(compiler, &command);
}

/* Compiles the stale ones among a few units, side by side. */
static bool compile_batch(builder *app, unit *parts, size_t count, failure *why)
{
    tool compilers[MOST_AT_ONCE];
    struct timespec started = inputs_clock();
    for (size_t i = 0; i < count; i++) {
        if (!parts[i].current) {
            start_compiler(&compilers[i], app, &parts[i], "-c -MMD");
        }
    }
    bool good = true;
    for (size_t i = 0; i < count; i++) {
        unit *part = &parts[i];
        if (part->current) {
            continue;
        }
        part->current = compiler_finish(&compilers[i], good ? why : NULL);
        if (!part->current) {
            /* A failed compile may list no headers, and the mistake may be in one. */
            start_compiler(&compilers[i], app, part, "-MM -MG");
            tool_finish(&compilers[i]);
            good = false;
        } else if (good && !coverage_keep(part->stem, part->name, why)) {
            good = !failure_print(why);
        }
        char rule[PATH_MAX + 32];
        (void)snprintf(rule, sizeof rule, "%s.d", part->stem);
        inputs_learn(&part->files, part->source, rule, started);
    }
    return good;
}

/* An array that is linked after the app's static variables. Returns false if it is there already.
 */
static bool start_fence(tool *compiler, const builder *app)
{
    char source[PATH_MAX + 32];
    (void)snprintf(source, sizeof source, "%s.c", app->fence);
    FILE *file = fopen(source, "wxe");
    if (!file) {
        return false;
    }
    (void)fprintf(file, "_Alignas(1) char " FENCE_SYMBOL "[%d] = {0};\n", FENCE_SIZE);
    (void)fclose(file);
    string_list command = compiler_named(LANGUAGE_C);
    compiler_add_words(&command, "-c -fPIC -pipe -o");
    string_list_add(&command, "%s.o", app->fence);
    string_list_add(&command, "%s", source);
    start(compiler, &command);
    return true;
}

static bool link_units(const builder *app, failure *why)
{
    bool has_c = false;
    bool has_cpp = false;
    for (size_t i = 0; i < app->count; i++) {
        *(app->units[i].written_in == LANGUAGE_C ? &has_c : &has_cpp) = true;
    }
    /* -Bsymbolic keeps the app's names its own, even those that the C library has too. */
    string_list command = compiler_command(has_cpp ? LANGUAGE_CPP : LANGUAGE_C, app->chosen,
                                           "-shared -Wl,-Bsymbolic " GUARD_LINK_FLAGS);
    compiler_add_words(&command, has_c && has_cpp ? getenv("CFLAGS") : NULL);
    compiler_add_words(&command, "-o");
    string_list_add(&command, "%s", app->library);
    for (size_t i = 0; i < app->count; i++) {
        string_list_add(&command, "%s.o", app->units[i].stem);
    }
    /* Without a C compiler, a C++ app goes without the fence. */
    const char *fence = string_list_add(&command, "%s.o", app->fence);
    if (access(fence, F_OK) != 0) {
        free(command.items[--command.count]);
    }
    compiler_add_words(&command, getenv("LDLIBS"));
    compiler_add_words(&command, "-lm");
    tool linker;
    start(&linker, &command);
    return compiler_finish(&linker, why);
}

bool builder_build(builder *app, failure *why)
{
    if (!parts_convert(&app->parts, why)) {
        return false;
    }
    /* A converted asset is a changed source or header. */
    (void)builder_changed(app);
    tool fence;
    bool fencing = start_fence(&fence, app);
    bool good = true;
    progress_start("compiling", app->units[0].source);
    for (size_t at = 0; good && at < app->count; at += MOST_AT_ONCE) {
        progress_set((double)at / (double)app->count);
        size_t left = app->count - at;
        good = compile_batch(app, app->units + at, left < MOST_AT_ONCE ? left : MOST_AT_ONCE, why);
    }
    progress_stop();
    if (fencing) {
        tool_finish(&fence);
    }
    return good && link_units(app, why);
}

bool builder_changed(builder *app)
{
    bool changed = parts_changed(&app->parts);
    for (unit *part = app->units; part < app->units + app->count; part++) {
        if (part->files.paths.count > 0 && inputs_changed(&part->files)) {
            part->current = false;
            changed = true;
        }
    }
    return changed;
}

/* Whether one of the strings in that file, such as a symbol's name, is `name`. */
static bool mentions(const char *path, const char *name)
{
    FILE *file = fopen(path, "rbe");
    char *text = NULL;
    size_t size = 0;
    bool found = false;
    while (file && !found && getdelim(&text, &size, '\0', file) > 0) {
        found = strcmp(text, name) == 0;
    }
    free(text);
    if (file) {
        (void)fclose(file);
    }
    return found;
}

bool builder_load(const builder *app, loaded_app *code, failure *why)
{
    const char *name = app->units[0].source;
    code->library = dlopen(app->library, RTLD_NOW);
    if (!code->library) {
        const char *cause = dlerror();
        const char *label = "undefined symbol: ";
        const char *symbol = strstr(cause, label);
        return symbol ? fail_in(why, name, 0,
                                "nothing defines %s; is a source file missing from the command?",
                                symbol + strlen(label))
                      : fail_in(why, name, 0, "cannot load the app: %s", cause);
    }
    code->library_path = app->library;
    code->entry = (app_entry *)dlsym(code->library, "vit_app");
    code->statics_fence = dlsym(code->library, FENCE_SYMBOL);
    code->prefers_strips = app->parts.listed;
    code->calls_render = mentions(app->library, "vit_render");
    return code->entry ||
           fail_in(why, name, 0, "an app must define vit_status vit_app(const vit_board *board)");
}

void builder_close(builder *app)
{
    build_dir_close(&app->folder);
    for (size_t i = 0; i < app->count; i++) {
        inputs_free(&app->units[i].files);
    }
    parts_free(&app->parts);
    free(app->units);
    string_list_free(&app->names);
    free(app);
}
