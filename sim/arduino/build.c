#include "sim/arduino/build.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/arduino/advice.h"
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
    "-DF_CPU=16000000L "
#define C_FLAGS COMMON_FLAGS "-std=gnu11"
#define CPP_FLAGS COMMON_FLAGS "-std=gnu++17 -fpermissive -Wno-narrowing -fno-exceptions"
/* Some libraries keep pointers to their fonts in 32 bits, so it asks for a low address. */
#define LINK_FLAGS "-shared -Wl,-Bsymbolic,--gc-sections,--no-undefined,-Ttext-segment=0x20000000"

struct sketch_build {
    const options *chosen;
    build_dir folder;
    object_store store;
    string_list names; /* owns the next four */
    const char *api, *preamble, *joined, *result;

    /* Of the last build. */
    sketch user;
    libraries available;
    string_list project_flags, used;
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
    build->preamble = string_list_add(&build->names, "%s/preamble.h", build->folder.path);
    build->joined = string_list_add(&build->names, "%s/sketch.cpp", build->folder.path);
    build->result = string_list_add(&build->names, "%s/sketch.so", build->folder.path);
    objects_open(&build->store, build->folder.path);
    if (!sketch_find(chosen->operands[0], &build->user, why) ||
        !libraries_find(&build->available, &chosen->libraries, &build->user, "", why)) {
        sketch_build_close(build);
        return NULL;
    }
    return build;
}

static void forget_objects(sketch_build *build)
{
    objects_free(build->objects);
    build->objects = NULL;
    build->end = &build->objects;
}

static void forget_last_build(sketch_build *build)
{
    sketch_free(&build->user);
    libraries_free(&build->available);
    string_list_free(&build->project_flags);
    string_list_free(&build->used);
    forget_objects(build);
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
 * `preamble` is a header to read first, or NULL. */
static object *add_object(sketch_build *build, const char *source, const char *root,
                          const char *preamble)
{
    object *made = calloc(1, sizeof *made);
    if (!made) {
        abort();
    }
    const bool is_c = compiler_language_of(source) == LANGUAGE_C;
    string_list *command = &made->command;
    *command = compiler_command(is_c ? LANGUAGE_C : LANGUAGE_CPP, build->chosen,
                                is_c ? C_FLAGS : CPP_FLAGS);
    string_list_append(command, &build->project_flags);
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
        if (build->user.project) {
            string_list_add(command, "-I%s/include", build->user.project);
        }
        if (root && holds_settings(&build->user)) {
            string_list_add(command, "-I%s", build->user.folder);
        }
        for (size_t i = 0; i < build->available.roots.count; i++) {
            string_list_add(command, "-I%s", build->available.roots.items[i]);
        }
    }
    made->is_header = path_ends_in(source, ".h");
    compiler_add_words(command, made->is_header ? "-x c++-header" : preamble ? "-include" : NULL);
    if (preamble) {
        string_list_add(command, "%s", preamble);
    }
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
static bool link_objects(const sketch_build *build, failure *why)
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
    return compiler_finish(&linker, why);
}

/* ---- The sketch's own files ---- */

static void list_files(const sketch *user, string_list *paths)
{
    string_list_free(paths);
    string_list_append(paths, &user->tabs);
    string_list_append(paths, &user->sources);
    string_list_append(paths, &user->headers);
    if (user->project) {
        string_list_add(paths, "%s/platformio.ini", user->project);
    }
}

static bool write_joined(sketch_build *build, const char *text, failure *why)
{
    FILE *file = fopen(build->joined, "we");
    const bool written = file && fputs(text, file) >= 0;
    return (file && fclose(file) == 0 && written) ||
           fail_in(why, build->joined, 0, "cannot write it: %s", strerror(errno));
}

/* Returns the header that now stands for the start of the text, or NULL. If that start does not
 * compile, it stays in the sketch, where the messages have their right places. */
static const char *precompile(sketch_build *build, char *text)
{
    const size_t length = preamble_length(text, build->user.folder, build->api);
    char *preamble = length > 0 ? preamble_copy(text, length) : NULL;
    char kept[PATH_MAX];
    char compiled[PATH_MAX + 32];
    (void)snprintf(compiled, sizeof compiled, "%s.gch", build->preamble);
    unlink(compiled);
    unlink(build->preamble);
    const bool good =
        preamble && objects_keep_header(&build->store, preamble, kept) &&
        objects_make(&build->store, add_object(build, kept, build->store.cache, NULL), NULL) &&
        symlink(kept, build->preamble) == 0 && symlink(build->objects->path, compiled) == 0;
    free(preamble);
    if (good) {
        preamble_remove(text, length);
    } else {
        forget_objects(build);
    }
    return good ? build->preamble : NULL;
}

static bool prepare(sketch_build *build, failure *why)
{
    if (!sketch_find(build->chosen->operands[0], &build->user, why)) {
        return false;
    }
    list_files(&build->user, &build->listed.paths);
    inputs_changed(&build->listed);
    sketch_add_project_defines(&build->user, &build->project_flags);
    char *text = sketch_join(&build->user, why);
    bool good = text && libraries_find(&build->available, &build->chosen->libraries, &build->user,
                                       text, why);
    const char *preamble = good ? precompile(build, text) : NULL;
    good = good && write_joined(build, text, why);
    free(text);
    if (good && build->user.tabs.count > 0) {
        add_object(build, build->joined, NULL, preamble)->passing = true;
    }
    for (size_t i = 0; good && i < build->user.sources.count; i++) {
        add_object(build, build->user.sources.items[i], NULL, NULL);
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
    if (compile(build, why)) {
        return link_objects(build, why);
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
