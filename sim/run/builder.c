#include "sim/run/builder.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/project/kit.h"
#include "sim/run/inputs.h"
#include "sim/run/tool.h"
#include "sim/run/workshop.h"

enum { MOST_AT_ONCE = 8 };

typedef struct unit {
    const char *source, *object, *rule;
    inputs files;
    bool current;
} unit;

struct builder {
    kit headers;
    string_list names; /* owns every path in here */
    const char *library;
    size_t count;
    unit units[];
};

static bool check_source(const char *path, failure *why)
{
    struct stat status;
    const char *suffix = strrchr(path, '.');
    if (!suffix || strcmp(suffix, ".c") != 0) {
        return fail_in(why, path, 0, "run takes one built-in app, or files that end in .c");
    }
    if (access(path, R_OK) != 0 || stat(path, &status) != 0) {
        return fail_in(why, path, 0, "cannot read it: %s", strerror(errno));
    }
    return S_ISREG(status.st_mode) || fail_in(why, path, 0, "it is not a regular file");
}

builder *builder_open(char *const *sources, size_t count, failure *why)
{
    builder *app = calloc(1, sizeof *app + count * sizeof(unit));
    if (!app) {
        fail(why, "out of memory");
        return NULL;
    }
    bool good = kit_find(&app->headers, why);
    for (size_t i = 0; good && i < count; i++) {
        good = check_source(sources[i], why);
    }
    const char *folder = good ? workshop_open(why) : NULL;
    if (!folder) {
        free(app);
        return NULL;
    }
    app->count = count;
    app->library = string_list_add(&app->names, "%s/app.so", folder);
    for (size_t i = 0; i < count; i++) {
        /* To a compiler, these begin a flag and a file of flags. */
        const char *shield = strchr("-@", sources[i][0]) ? "./" : "";
        app->units[i] = (unit){.source = string_list_add(&app->names, "%s%s", shield, sources[i]),
                               .object = string_list_add(&app->names, "%s/%zu.o", folder, i),
                               .rule = string_list_add(&app->names, "%s/%zu.d", folder, i)};
    }
    return app;
}

/* Splits at blanks, and knows no quoting. */
static void add_words(string_list *command, const char *words)
{
    while (words && *(words += strspn(words, " \t")) != '\0') {
        size_t length = strcspn(words, " \t");
        string_list_add(command, "%.*s", (int)length, words);
        words += length;
    }
}

/* CC is a program's path, which may hold blanks, or else several words such as "ccache gcc". */
static string_list compiler_with(const char *flags)
{
    string_list command = {0};
    const char *compiler = getenv("CC");
    if (compiler && access(compiler, X_OK) == 0) {
        string_list_add(&command, "%s", compiler);
    } else {
        add_words(&command, compiler);
    }
    if (command.count == 0) {
        add_words(&command, "cc");
    }
    add_words(&command, flags);
    add_words(&command, getenv("CFLAGS"));
    return command;
}

static void start_compiler(tool *compiler, const builder *app, const unit *part, const char *job)
{
    string_list command =
        compiler_with("-g -fPIC -pipe -Wall -Werror=implicit-function-declaration");
    add_words(&command, job);
    string_list_add(&command, "-I%s/core/include", app->headers.folder);
    add_words(&command, "-MT object -MF");
    string_list_add(&command, "%s", part->rule);
    add_words(&command, "-o");
    string_list_add(&command, "%s", part->object);
    string_list_add(&command, "%s", part->source);
    tool_start(compiler, &command);
    string_list_free(&command);
}

/* The window's font lacks the curly quotes that GCC writes. */
static void straighten_quotes(char *text)
{
    size_t size = strlen("\u2018");
    char *to = text;
    for (const char *from = text; *from != '\0'; to++) {
        if (strncmp(from, "\u2018", size) == 0 || strncmp(from, "\u2019", size) == 0) {
            *to = '\'';
            from += size;
        } else {
            *to = *from++;
        }
    }
    *to = '\0';
}

static void quote_first_error(const char *said, failure *why)
{
    const char *from = strstr(said, "error: ");
    from = from && !strstr(said, "ld returned") ? from : said;
    while (from > said && from[-1] != '\n') {
        from--;
    }
    (void)snprintf(why->text, sizeof why->text, "%.*s", (int)sizeof why->text - 1,
                   *from != '\0' ? from : "vitrine: error: the compiler failed, and said nothing");
    straighten_quotes(why->text);
}

/* `why` may be NULL. */
static bool finish_compiler(tool *compiler, failure *why)
{
    bool good = tool_finish(compiler);
    (void)fputs(compiler->said, stderr);
    if (compiler->process < 0) {
        (void)fputs("    install a C compiler, or name one in the variable CC\n", stderr);
    }
    if (!good && why) {
        quote_first_error(compiler->said, why);
    }
    return good;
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
        part->current = finish_compiler(&compilers[i], good ? why : NULL);
        if (!part->current) {
            /* A failed compile may list no headers, and the mistake may be in one. */
            start_compiler(&compilers[i], app, part, "-MM -MG");
            tool_finish(&compilers[i]);
            good = false;
        }
        inputs_learn(&part->files, part->source, part->rule, started);
    }
    return good;
}

static bool link_units(const builder *app, failure *why)
{
    /* -Bsymbolic keeps the app's names its own, even those that the C library has too. */
    string_list command = compiler_with("-shared -Wl,-Bsymbolic -Wl,--wrap=exit");
    add_words(&command, "-o");
    string_list_add(&command, "%s", app->library);
    for (size_t i = 0; i < app->count; i++) {
        string_list_add(&command, "%s", app->units[i].object);
    }
    add_words(&command, "-lm");
    tool linker;
    tool_start(&linker, &command);
    string_list_free(&command);
    return finish_compiler(&linker, why);
}

bool builder_build(builder *app, failure *why)
{
    for (size_t at = 0; at < app->count; at += MOST_AT_ONCE) {
        size_t left = app->count - at;
        if (!compile_batch(app, app->units + at, left < MOST_AT_ONCE ? left : MOST_AT_ONCE, why)) {
            return false;
        }
    }
    return link_units(app, why);
}

bool builder_changed(builder *app)
{
    bool changed = false;
    for (unit *part = app->units; part < app->units + app->count; part++) {
        if (part->files.paths.count > 0 && inputs_changed(&part->files)) {
            part->current = false;
            changed = true;
        }
    }
    return changed;
}

app_entry *builder_load(const builder *app, failure *why)
{
    const char *name = app->units[0].source;
    void *library = dlopen(app->library, RTLD_NOW);
    if (!library) {
        const char *cause = dlerror();
        const char *label = "undefined symbol: ";
        const char *symbol = strstr(cause, label);
        symbol ? fail_in(why, name, 0, "nothing defines %s; is a .c file missing from the command?",
                         symbol + strlen(label))
               : fail_in(why, name, 0, "cannot load the app: %s", cause);
        return NULL;
    }
    app_entry *entry = (app_entry *)dlsym(library, "vit_app");
    if (!entry) {
        fail_in(why, name, 0, "an app must define vit_status vit_app(const vit_board *board)");
    }
    return entry;
}

void builder_close(builder *app)
{
    workshop_close();
    for (size_t i = 0; i < app->count; i++) {
        inputs_free(&app->units[i].files);
    }
    string_list_free(&app->names);
    free(app);
}
