#include "sim/run/compiler.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/progress.h"

/* Holds the user's own LD_PRELOAD while the command starts again. */
#define EARLIER_PRELOAD "VITRINE_EARLIER_PRELOAD"

static const struct {
    const char *variable, *usual, *flags_variable;
} compilers[] = {
    [LANGUAGE_C] = {"CC", "cc", "CFLAGS"}, [LANGUAGE_CPP] = {"CXX", "c++", "CXXFLAGS"}};

language compiler_language_of(const char *path)
{
    const char *suffix = strrchr(path, '.');
    suffix = suffix ? suffix : "";
    if (strcmp(suffix, ".cpp") == 0 || strcmp(suffix, ".cc") == 0 || strcmp(suffix, ".cxx") == 0) {
        return LANGUAGE_CPP;
    }
    return strcmp(suffix, ".c") == 0 ? LANGUAGE_C : LANGUAGE_NONE;
}

void compiler_add_words(string_list *command, const char *words)
{
    while (words && *(words += strspn(words, " \t")) != '\0') {
        size_t length = strcspn(words, " \t");
        string_list_add(command, "%.*s", (int)length, words);
        words += length;
    }
}

/* The variable is a program's path, which may hold blanks, or else words such as "ccache gcc". */
string_list compiler_named(language written_in)
{
    string_list command = {0};
    const char *compiler = getenv(compilers[written_in].variable);
    if (compiler && access(compiler, X_OK) == 0) {
        string_list_add(&command, "%s", compiler);
    } else {
        compiler_add_words(&command, compiler);
    }
    if (command.count == 0) {
        compiler_add_words(&command, compilers[written_in].usual);
    }
    return command;
}

string_list compiler_command(language written_in, const options *chosen, const char *flags)
{
    string_list command = compiler_named(written_in);
    compiler_add_words(&command, flags);
    if (chosen->sanitize) {
        compiler_add_words(&command, "-fsanitize=address,undefined -fno-sanitize-recover=all");
    }
    for (size_t i = 0; i < chosen->include_dirs.count; i++) {
        string_list_add(&command, "-I%s", chosen->include_dirs.items[i]);
    }
    compiler_add_words(&command, getenv(compilers[written_in].flags_variable));
    for (size_t i = 0; i < chosen->defines.count; i++) {
        string_list_add(&command, "-D%s", chosen->defines.items[i]);
    }
    return command;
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
                   *from != '\0' ? from : "vitrine: error: the compiler failed without a message");
    straighten_quotes(why->text);
}

bool compiler_finish(tool *compiler, failure *why)
{
    bool good = tool_finish(compiler);
    progress_clear();
    (void)fputs(compiler->said, stderr);
    if (compiler->process < 0) {
        (void)fputs("    install a compiler, or name one in the variable CC, or CXX for C++\n",
                    stderr);
    }
    if (!good && why) {
        quote_first_error(compiler->said, why);
    }
    return good;
}

static bool find_runtime(const char *name, string_list *paths, failure *why)
{
    string_list command = compiler_named(LANGUAGE_C);
    string_list_add(&command, "-print-file-name=%s", name);
    tool compiler;
    tool_start(&compiler, &command);
    string_list_free(&command);
    bool found = tool_finish(&compiler) && compiler.said[0] == '/';
    string_list_add(paths, "%.*s", (int)strcspn(compiler.said, "\n"), compiler.said);
    return found || fail(why, "--sanitize: the compiler has no %s; it comes with GCC", name);
}

/* A finding aborts, so that it is reported like any other crash. The user's options win. */
static void set_options(const char *variable, const char *ours, string_list *texts)
{
    const char *users = getenv(variable);
    setenv(variable, string_list_add(texts, "%s:%s", ours, users ? users : ""), 1);
}

bool compiler_load_sanitizers(char **argv, failure *why)
{
    const char *earlier = getenv(EARLIER_PRELOAD);
    if (earlier) {
        setenv("LD_PRELOAD", earlier, 1);
        unsetenv(EARLIER_PRELOAD);
        return dlsym(RTLD_DEFAULT, "__asan_init") ||
               fail(why, "--sanitize: the compiler's libasan.so cannot be loaded");
    }
    string_list texts = {0};
    char command[PATH_MAX];
    if (find_runtime("libasan.so", &texts, why) && find_runtime("libubsan.so", &texts, why)) {
        earlier = getenv("LD_PRELOAD");
        earlier = earlier ? earlier : "";
        setenv(EARLIER_PRELOAD, earlier, 1);
        setenv("LD_PRELOAD",
               string_list_add(&texts, "%s:%s:%s", texts.items[0], texts.items[1], earlier), 1);
        /* An app never frees what it keeps for the whole run, so leaks are not errors. */
        set_options("ASAN_OPTIONS", "abort_on_error=1:detect_leaks=0:print_legend=0", &texts);
        set_options("UBSAN_OPTIONS", "abort_on_error=1", &texts);
        execv(realpath("/proc/self/exe", command) ? command : argv[0], argv);
        fail(why, "--sanitize: cannot start again: %s", strerror(errno));
    }
    string_list_free(&texts);
    return false;
}
