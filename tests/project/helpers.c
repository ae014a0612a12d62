#include "tests/project/helpers.h"

#include <stdlib.h>
#include <unistd.h>

#include "tests/support/memory.h"

const char *must_run(const char *const *arguments)
{
    outcome result = run_program(arguments);
    size_t length = strlen(result.out);
    ck_assert_msg(result.status == 0, "%s ended with %d:\n%.900s\n%s", arguments[0], result.status,
                  result.err, result.out + (length > 900 ? length - 900 : 0));
    return result.out;
}

void enter(const char *folder)
{
    ck_assert_msg(chdir(folder) == 0, "cannot enter %s", folder);
}

static void free_paths(void *paths)
{
    globfree(paths);
    free(paths);
}

const glob_t *matching(const char *pattern)
{
    glob_t *paths = until_test_ends(calloc(1, sizeof *paths), free_paths);
    glob(pattern, GLOB_BRACE, NULL, paths);
    return paths;
}

size_t lit_dots(const vit_sim_picture *picture)
{
    size_t count = 0;
    for (int i = 0; i < picture->width * picture->height; i++) {
        count += picture->pixels[i] == 0xFFFFFF;
    }
    return count;
}

void use_the_compilers_c_library(void)
{
    setenv("VITRINE_NEWLIB", scratch_path("none"), 1);
}
