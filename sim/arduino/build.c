#include "sim/arduino/build.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/arduino/arduino.h"
#include "sim/arduino/folders.h"
#include "sim/arduino/objects.h"
#include "sim/arduino/preamble.h"
#include "sim/project/kit.h"
#include "sim/run/build_dir.h"
#include "sim/run/compiler.h"
#include "sim/run/guard.h"

/* As lenient as the IDE. Not optimised, which builds soonest and forgives a missing return. With no
 * __AVR__, libraries take their portable paths. With DWARF 5, addr2line misses the #line files. */
#define COMMON_FLAGS                                                                               \
    "-gdwarf-4 -g1 -w -fPIC -pipe -fsigned-char -fwrapv -fstack-protector-strong "                 \
    "-fvisibility=hidden "                                                                         \
    "-ffunction-sections -fdata-sections -DARDUINO=10819 -DARDUINO_ARCH_VITRINE "                  \
    "-DF_CPU=16000000L -Uunix -Ulinux "
#define C_FLAGS COMMON_FLAGS "-std=gnu11"
#define CPP_FLAGS COMMON_FLAGS "-std=gnu++17 -fpermissive -Wno-narrowing -fno-exceptions"
/* Some libraries keep pointers to their fonts in 32 bits, so it asks for a low address. */
#define LINK_FLAGS "-shared -Wl,-Bsymbolic,--gc-sections,--no-undefined,-Ttext-segment=0x20000000"

struct sketch_build {
    const options *chosen;
    build_dir folder;
    object_store store;
    string_list names; /* owns the next two */
    const char *api, *result;

    /* Of the last build. */
    sketch user;
    libraries available;
    string_list used;
    inputs listed; /* the sketch's own files */
    object *objects, **end;
};

sketch_build *sketch_build_open(const options *chosen, failure *why)
{
    kit installed;
    sketch_build *build = calloc(1, sizeof *build);
    if (!build || !kit_find(&installed, why) || !build_dir_open(&build->folder, why)) {
        if (!build) {
            fail(why, "out of memory");
        }
        free(build);
        return NULL;
    }
    build->chosen = chosen;
    build->api = string_list_add(&build->names, "%s/sim/arduino/core", installed.folder);
    build->result = string_list_add(&build->names, "%s/sketch.so", build->folder.path);
    objects_open(&build->store, build->folder.path);
    if (!sketch_find(chosen->operands[0], &build->user, why) ||
        !libraries_find(&build->available, &chosen->libraries, &build->user, "", why)) {
        sketch_build_close(build);
        return NULL;
    }
    return build;
}

static void forget_objects_from(sketch_build *build, object **first)
{
    objects_free(*first);
    *first = NULL;
    build->end = first;
}

static void forget_last_build(sketch_build *build)
{
    sketch_free(&build->user);
    libraries_free(&build->available);
    string_list_free(&build->used);
    forget_objects_from(build, &build->objects);
}

void sketch_build_close(sketch_build *build)
{
    forget_last_build(build);
    inputs_free(&build->listed);
    build_dir_close(&build->folder);
    string_list_free(&build->names);
    free(build);
}

const char *sketch_build_result(const sketch_build *build)
{
    return build->result;
}

/* ---- Commands ---- */

/* Libraries see the sketch's folder only if it may hold their settings, as tft_setup.h and
 * lv_conf.h do. Otherwise every sketch shares their objects. */
static bool holds_settings(const sketch *user)
{
    bool holds = false;
    for (size_t i = 0; i < user->headers.count; i++) {
        const char *name = path_name(user->headers.items[i]);
        holds |= strcasestr(name, "setup") || strcasestr(name, "conf");
    }
    return holds;
}

/* `root` is that of the source's library, or the API's folder, or NULL for the sketch's own.
 * `flags` are further ones, or NULL. */
static object *add_object(sketch_build *build, const char *source, const char *root,
                          const string_list *flags)
{
    object *made = calloc(1, sizeof *made);
    if (!made) {
        abort();
    }
    const bool is_c = compiler_language_of(source) == LANGUAGE_C;
    string_list *command = &made->command;
    *command = compiler_command(is_c ? LANGUAGE_C : LANGUAGE_CPP, build->chosen,
                                is_c ? C_FLAGS : CPP_FLAGS);
    if (flags) {
        string_list_append(command, flags);
    }
    string_list_add(command, "-DVITRINE_BOARD_%.*s", (int)strcspn(build->chosen->target->name, "-"),
                    build->chosen->target->name);
    string_list_add(command, "-I%s", build->api);
    if (root == build->api) {
        string_list_add(command, "-DVITRINE_FENCE_SIZE=%d", FENCE_SIZE);
    } else {
        string_list_add(command, "-I%s", root ? root : build->user.folder);
        if (root && folder_holds(root, "utility")) {
            string_list_add(command, "-I%s/utility", root);
        }
        string_list_append(command, &build->user.project.flags);
        if (root && holds_settings(&build->user)) {
            string_list_add(command, "-I%s", build->user.folder);
        }
        for (size_t i = 0; i < build->available.roots.count; i++) {
            string_list_add(command, "-I%s", build->available.roots.items[i]);
        }
    }
    made->is_header = path_ends_in(source, ".h");
    compiler_add_words(command, made->is_header ? "-x c++-header" : NULL);
    string_list_add(command, "%s", source);
    *build->end = made;
    build->end = &made->next;
    return made;
}

static void add_library(sketch_build *build, const char *root)
{
    string_list sources = {0};
    library_list_sources(root, &sources);
    for (size_t i = 0; i < sources.count; i++) {
        add_object(build, sources.items[i], root, NULL);
    }
    string_list_free(&sources);
}

static bool reads_library(const object *first, const object *last, const char *root)
{
    for (const object *made = first; made != last; made = made->next) {
        for (size_t i = 0; i < made->files.paths.count; i++) {
            if (library_holds(root, made->files.paths.items[i])) {
                return true;
            }
        }
    }
    return false;
}

/* Each round compiles the libraries whose headers the one before it read. */
static bool compile(sketch_build *build, failure *why)
{
    for (object **round = &build->objects; *round;) {
        object *first = *round;
        if (!objects_make(&build->store, first, why)) {
            return false;
        }
        round = build->end;
        for (size_t i = 0; i < build->available.roots.count; i++) {
            const char *root = build->available.roots.items[i];
            if (!string_list_has(&build->used, root) && reads_library(first, *round, root)) {
                add_library(build, string_list_add(&build->used, "%s", root));
            }
        }
    }
    object **api = build->end;
    add_library(build, build->api);
    return objects_make(&build->store, *api, why);
}

/* Libraries are linked whole, and what the sketch does not use is dropped. */
static bool link_objects(sketch_build *build, failure *why)
{
    string_list command = compiler_command(LANGUAGE_CPP, build->chosen, LINK_FLAGS);
    compiler_add_words(&command, "-o");
    string_list_add(&command, "%s", build->result);
    for (const object *made = build->objects; made; made = made->next) {
        if (!made->is_header) {
            string_list_add(&command, "%s", made->path);
        }
    }
    compiler_add_words(&command, getenv("LDLIBS"));
    tool linker;
    tool_start(&linker, &command);
    string_list_free(&command);
    const bool good = compiler_finish(&linker, why);
    (void)snprintf(build->store.said, sizeof build->store.said, "%s", linker.said);
    return good;
}

/* ---- The sketch's own files ---- */

static void list_files(const sketch *user, string_list *paths)
{
    string_list_free(paths);
    string_list_append(paths, &user->tabs);
    string_list_append(paths, &user->sources);
    string_list_append(paths, &user->headers);
    if (user->project.file) {
        string_list_add(paths, "%s", user->project.file);
    }
}

/* Compiles the start of the text ahead, and adds the flags that bring it in instead. If that start
 * does not compile, it stays in the text, where the messages have their right places. */
static void precompile(sketch_build *build, char *text, const char *folder, string_list *flags)
{
    string_list own = {0};
    string_list_add(&own, "%s", folder);
    string_list_add(&own, "%s", build->user.folder);
    for (size_t i = 0; i < build->user.project.flags.count; i++) {
        const char *flag = build->user.project.flags.items[i];
        if (strncmp(flag, "-I", 2) == 0) {
            string_list_add(&own, "%s", flag + 2);
        }
    }
    const preamble start = preamble_of(text, (preamble_search){&own, &build->available.roots});
    string_list_free(&own);
    char kept[PATH_MAX];
    failure ignored;
    object **header = build->end;
    const bool good =
        start.text && objects_keep_text(&build->store, start.text, ".h", kept, &ignored) &&
        objects_make(&build->store,
                     start.has_own_headers ? add_object(build, kept, NULL, flags)
                                           : add_object(build, kept, build->store.cache, NULL),
                     NULL);
    if (good) {
        /* The compiler finds the precompiled one beside this name, or else reads the text. */
        const char *path = (*header)->path;
        const char *name =
            string_list_add(flags, "-include%.*s", (int)(strlen(path) - strlen(".gch")), path);
        (void)!symlink(kept, name + strlen("-include"));
        preamble_remove(&start, text);
    } else {
        forget_objects_from(build, header);
    }
    free(start.text);
}

/* C++ is compiled from a copy of its text, less its preamble. `path` is NULL for the joined tabs,
 * and `text` for C or for a file that only the compiler can judge. */
static bool add_text(sketch_build *build, const char *path, char *text, failure *why)
{
    string_list folder = {0};
    string_list flags = {0};
    if (path && path_name(path) > path) {
        string_list_add(&folder, "%.*s", (int)(path_name(path) - path), path);
    } else {
        string_list_add(&folder, "%s", build->user.folder);
    }
    string_list_add(&flags, "-iquote%s", folder.items[0]);
    char kept[PATH_MAX];
    if (text) {
        precompile(build, text, folder.items[0], &flags);
    }
    const bool good = !text || objects_keep_text(&build->store, text, ".cpp", kept, why);
    if (good) {
        add_object(build, text ? kept : path, NULL, &flags);
    }
    string_list_free(&folder);
    string_list_free(&flags);
    return good;
}

static bool prepare(sketch_build *build, failure *why)
{
    const sketch *user = &build->user;
    const bool found = sketch_find(build->chosen->operands[0], &build->user, why);
    list_files(user, &build->listed.paths);
    inputs_changed(&build->listed);
    char *tabs = found ? sketch_join(user, why) : NULL;
    bool good = tabs &&
                libraries_find(&build->available, &build->chosen->libraries, user, tabs, why) &&
                (user->tabs.count == 0 || add_text(build, NULL, tabs, why));
    free(tabs);
    for (size_t i = 0; good && i < user->sources.count; i++) {
        const char *path = user->sources.items[i];
        failure ignored;
        char *text = compiler_language_of(path) == LANGUAGE_C ? NULL : sketch_read(path, &ignored);
        good = add_text(build, path, text, why);
        free(text);
    }
    return good;
}

bool sketch_build_make(sketch_build *build, failure *why)
{
    forget_last_build(build);
    build->store.said[0] = '\0';
    if (!prepare(build, why)) {
        return !failure_print(why);
    }
    if (compile(build, why) && link_objects(build, why)) {
        return true;
    }
    if (advice_on(build->store.said, &build->available, why)) {
        failure_print(why);
    }
    return false;
}

bool sketch_build_changed(sketch_build *build)
{
    failure ignored;
    sketch now;
    sketch_find(build->chosen->operands[0], &now, &ignored);
    list_files(&now, &build->listed.paths);
    sketch_free(&now);
    bool changed = inputs_changed(&build->listed);
    for (object *made = build->objects; made; made = made->next) {
        changed |= made->files.paths.count > 0 && inputs_changed(&made->files);
    }
    return changed;
}
