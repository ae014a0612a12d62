/* Follows docs/tutorials.md: runs its `sh` blocks, saves its `cpp` block as the sketch, and looks
 * for each `text` block in what the commands before it printed. */
#include <string.h>

#include "tests/project/helpers.h"

/* Where a user would watch a window, the run is headless and short. */
static const char preamble[] = "set -e; said=$PWD/said\n"
                               "vitrine() { case \"$*\" in\n"
                               "    new* | *--headless*) \"$VITRINE\" \"$@\" ;;\n"
                               "    *) \"$VITRINE\" ${@/--watch} --headless --for 2s ;;\n"
                               "esac; }\n";

START_TEST(every_command_works)
{
    const char *page = read_file(source_path("docs/tutorials.md"), NULL);
    const char *script = preamble;
    size_t blocks = 0;
    for (const char *at = page; (at = strstr(at, "\n```")); blocks++) {
        const char *start = strchr(at + 1, '\n') + 1;
        const char *end = strstr(start, "\n```");
        const char *block = text_of("%.*s", (int)(end - start), start);
        const char *format = at[4] == 's'   ? "%s{\n%s\n} >$said 2>&1\n"
                             : at[4] == 'c' ? "%scat >Stripes.ino <<'END'\n%s\nEND\n"
                                            : "%sgrep -F '%s' $said\n";
        script = text_of(format, script, block);
        at = end + 4;
    }
    ck_assert_uint_ge(blocks, 10);
    enter(scratch_path(""));
    use_the_compilers_c_library();
    const char *on_failure =
        "trap 'echo $BASH_COMMAND >&3; cat $said >&3' ERR; exec 3>&2; set -E\n";
    MUST("bash", "-c", text_of("%s%s", on_failure, script));
    /* One pixel of each byte is lit. */
    ck_assert_uint_eq(lit_dots(read_picture(scratch_path("Stripes/screen.png"))), 1024);
    ck_assert(file_exists(scratch_path("Stripes/report.html")));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_command_works);
}
