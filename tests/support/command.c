#include "tests/support/command.h"

#include <fcntl.h>
#include <ftw.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sim/image/image.h"
#include "tests/support/memory.h"
#include "tests/support/suite.h"

enum { MOST_ARGUMENTS = 64 };

const char *text_of(const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return until_test_ends(length < 0 ? NULL : text, free);
}

static const char *setting(const char *name)
{
    const char *value = getenv(name);
    ck_assert_msg(value, "%s is not set: run the tests through meson test", name);
    return value;
}

const char *source_path(const char *name)
{
    return text_of("%s/%s", setting("VITRINE_SOURCE"), name);
}

const char *unsanitized_vitrine(void)
{
    return source_path("build/vitrine");
}

const char *firmware_path(const char *name)
{
    const char *path = source_path(text_of("build/firmware/%s", name));
    leave_out_if_unavailable(path);
    ck_assert_msg(file_exists(path), "%s is missing: run ./dev firmware", path);
    return path;
}

static char *scratch_folder;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

static void remove_scratch(void *folder)
{
    nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    scratch_folder = NULL;
}

/* A test that fails leaves its folder behind, to be looked at. */
const char *scratch_path(const char *name)
{
    if (!scratch_folder) {
        const char *parent = getenv("TMPDIR");
        char *pattern = (char *)text_of("%s/vitrine-test-XXXXXX", parent ? parent : "/tmp");
        scratch_folder = until_test_ends(mkdtemp(pattern), remove_scratch);
    }
    return text_of("%s/%s", scratch_folder, name);
}

const char *write_scratch_bytes(const char *name, const void *bytes, size_t size)
{
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    ck_assert_msg(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0,
                  "cannot write %s", path);
    return path;
}

const char *write_scratch(const char *name, const char *text)
{
    return write_scratch_bytes(name, text, strlen(text));
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

const char *read_file(const char *path, size_t *size)
{
    struct stat status;
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file && fstat(fileno(file), &status) == 0, "cannot read %s", path);
    char *contents = until_test_ends(calloc(1, (size_t)status.st_size + 1), free);
    size_t length = fread(contents, 1, (size_t)status.st_size, file);
    (void)fclose(file);
    if (size) {
        *size = length;
    }
    return contents;
}

background start_program(const char *const *arguments)
{
    for (size_t i = 0; arguments[i]; i++) {
        leave_out_if_unavailable(arguments[i]);
    }
    static unsigned started;
    started++;
    background program = {.out_path = scratch_path(text_of(".out%u", started)),
                          .err_path = scratch_path(text_of(".err%u", started))};
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, program.out_path, O_WRONLY | O_CREAT,
                                     0600);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, program.err_path, O_WRONLY | O_CREAT,
                                     0600);
    int error = posix_spawnp(&program.process, arguments[0], &files, NULL, (char *const *)arguments,
                             environ);
    posix_spawn_file_actions_destroy(&files);
    ck_assert_msg(error == 0, "cannot run %s: %s", arguments[0], strerror(error));
    return program;
}

background start_vitrine(const char *const *arguments)
{
    const char *whole[MOST_ARGUMENTS] = {setting("VITRINE")};
    for (size_t i = 0; arguments[i]; i++) {
        ck_assert(i + 2 < MOST_ARGUMENTS);
        whole[i + 1] = arguments[i];
    }
    return start_program(whole);
}

outcome finish_program(background program)
{
    int status = 0;
    ck_assert(waitpid(program.process, &status, 0) == program.process);
    return (outcome){.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                     .out = read_file(program.out_path, NULL),
                     .err = read_file(program.err_path, NULL)};
}

outcome run_program(const char *const *arguments)
{
    return finish_program(start_program(arguments));
}

outcome run_vitrine(const char *const *arguments)
{
    return finish_program(start_vitrine(arguments));
}

void assert_status(outcome result, int status)
{
    ck_assert_msg(result.status == status, "exit status %d, not %d:\n%.1500s\n%.500s",
                  result.status, status, result.err, result.out);
}

void assert_contains(const char *text, const char *part)
{
    ck_assert_msg(strstr(text, part), "'%s' is not in:\n%.1800s", part, text);
}

const vit_sim_picture *read_picture(const char *path)
{
    vit_sim_picture *picture = until_test_ends(malloc(sizeof *picture), free);
    failure why;
    ck_assert_msg(png_file_read(path, picture, &why), "%s", why.text);
    until_test_ends(picture->pixels, free);
    return picture;
}

void assert_same_picture(const char *left_path, const char *right_path)
{
    const vit_sim_picture *left = read_picture(left_path);
    const vit_sim_picture *right = read_picture(right_path);
    ck_assert_msg(left->width == right->width && left->height == right->height,
                  "%s and %s differ in size", left_path, right_path);
    difference found = picture_difference(left, right);
    ck_assert_msg(found.count == 0, "%s and %s differ in %zu pixels, first at %d,%d", left_path,
                  right_path, found.count, found.first_x, found.bounds.y);
}
