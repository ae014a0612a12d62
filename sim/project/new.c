#include <stdio.h>
#include <stdlib.h>

#include "sim/project/copy_plan.h"
#include "sim/project/kit.h"

#define VENDORED(path)                                                                             \
    {                                                                                              \
        path, "subprojects/vitrine/" path                                                          \
    }

static const struct {
    const char *in_kit, *in_project;
} parts[] = {
    {"examples/starter", ""},      VENDORED("LICENSE"), VENDORED("meson.build"),
    VENDORED("meson_options.txt"), VENDORED("core"),    VENDORED("hal/hw"),
    VENDORED("targets"),
};

/* For the project's meson.build, in case the command is not on the PATH. It can do without. */
static void leave_own_path(const char *folder)
{
    char command[PATH_MAX];
    char path[PATH_MAX + 32];
    (void)snprintf(path, sizeof path, "%s/.vitrine-command", folder);
    FILE *file = realpath("/proc/self/exe", command) ? fopen(path, "wxe") : NULL;
    if (file) {
        (void)fprintf(file, "%s\n", command);
        (void)fclose(file);
    }
}

static bool write_project(const char *folder, failure *why)
{
    kit source;
    copy_plan plan = {0};
    bool good = kit_find(&source, why);
    for (size_t i = 0; good && i < VIT_COUNT(parts); i++) {
        good =
            copy_plan_add(&plan, source.folder, parts[i].in_kit, folder, parts[i].in_project, why);
    }
    good = good && copy_plan_carry_out(&plan, why);
    if (good) {
        leave_own_path(folder);
    }
    copy_plan_free(&plan);
    return good;
}

exit_status new_main(int argc, char **argv)
{
    failure why;
    if (argc != 2 || argv[1][0] == '\0' || argv[1][0] == '-') {
        fail(&why, "new takes the name of one folder, and no flags");
        return failure_print(&why);
    }
    if (!write_project(argv[1], &why)) {
        return failure_print(&why);
    }
    printf("Wrote a project in %s. In that folder:\n"
           "  vitrine run app.c --watch                       run it in a window\n"
           "  meson setup build && meson test -C build        compare with the golden images\n"
           "  ./board build pico                              build the firmware\n"
           "  ./board flash pico                              flash it to the board\n",
           argv[1]);
    return EXIT_FINE;
}
