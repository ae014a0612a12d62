/* What a platformio.ini means. */
#include <stdlib.h>
#include <string.h>

#include "sim/arduino/platformio.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

/* In the flags, @ is the project's folder. */
static const char *const files[][2] = {
    {"[env:a]\r\nbuild_flags =\r\n  -D ONE=1 ; why\r\n\r\n# no\r\n\t-Os "
     "-UX\r\n[env:b]\r\nbuild_flags = -DB",
     "-DONE=1|-UX|"},
    {"[platformio]\ndefault_envs = b, a\n[env:a]\nbuild_flags = -DA\n[env:b]\nBuild_Flags: -DB",
     "-DB|"},
    {"[env:a]\nboard = uno\n[env]\nbuild_flags = -DALL", "-DALL|"},
    {"[env]\nbuild_flags = -DALL\n[env:a]\nbuild_flags = -DOWN", "-DOWN|"},
    {"[env:a]\nbuild_flags = ${tft.pins} -DA${absent.key}\n[tft]\npins = -DCS=5", "-DCS=5|-DA|"},
    {"[x]\nbuild_flags = -DX\n[y]\nbuild_flags = -DY\n[env:a]\nextends = x, y", "-DY|"},
    {"  [env:a]\n  board = uno\n  build_flags = '-DNAME=\"a;b c\"' -DQ=\\\"q\\\"",
     "-DNAME=\"a;b c\"|-DQ=\"q\"|"},
    {"[env:a]\nbuild_flags = -I more -include $PROJECT_DIR/a.h -include User_Setups/b.h",
     "-I@/more|-include@/a.h|-includeUser_Setups/b.h|"},
};

START_TEST(the_flags_are_those_of_the_default_environment)
{
    failure why;
    platformio project;
    write_scratch(PLATFORMIO_FILE, files[_i][0]);
    ck_assert(platformio_read(scratch_path("."), &project, &why));
    const char *folder = project.source_folder, *got = "";
    for (size_t i = 0; i < project.flags.count; i++) {
        const char *flag = project.flags.items[i], *own = strstr(flag, folder);
        got = own ? text_of("%s%.*s@%s|", got, (int)(own - flag), flag, own + strlen(folder))
                  : text_of("%s%s|", got, flag);
    }
    ck_assert_str_eq(got, text_of("%s-I@/include|", files[_i][1]));
    platformio_free(&project);
}
END_TEST

static const char *const mistakes[][2] = {
    {"[env:a]\nbuild_flags = -DA\n-DB\n", "platformio.ini:3: error: this is neither"},
    {"[platformio]\ndefault_envs = c\n[env:a]\n", "names [env:c], which is not there"},
    {"[env:a]\nbuild_flags = ${env:a.build_flags} ${this.build_flags}\n", "never end"},
};

START_TEST(a_mistake_is_named)
{
    failure why;
    platformio project;
    write_scratch(PLATFORMIO_FILE, mistakes[_i][0]);
    ck_assert(!platformio_read(scratch_path("."), &project, &why));
    assert_contains(why.text, mistakes[_i][1]);
    platformio_free(&project);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_flags_are_those_of_the_default_environment, 0, VIT_COUNT(files));
    tcase_add_loop_test(tests, a_mistake_is_named, 0, VIT_COUNT(mistakes));
}
