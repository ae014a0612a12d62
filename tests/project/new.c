/* vitrine new. The project that it writes is built in install.c. */
#include <unistd.h>

#include "tests/project/helpers.h"

START_TEST(a_project_goes_beside_other_files)
{
    enter(scratch_path(""));
    MUST("mkdir", AWKWARD);
    const char *notes = write_scratch(AWKWARD "/notes.txt", "mine");
    assert_status(run_vitrine(ARGS("new", AWKWARD)), 0);
    ck_assert_str_eq(read_file(notes, NULL), "mine");
    enter(AWKWARD);
    ck_assert(access("board", X_OK) == 0 && access("app.c", X_OK) != 0);
    MUST("diff", "-r", "subprojects/vitrine/core", source_path("core"));
    assert_status(run_vitrine(ARGS("run", "app.c", "--headless", "--strict", "--golden",
                                   "golden/desktop.png")),
                  0);
    /* The frame's sides, and the margin inside them. */
    const uint32_t *middle_row = read_picture("golden/desktop.png")->pixels + 32 * 128;
    ck_assert(middle_row[0] && middle_row[127] && !middle_row[1] && !middle_row[126]);
}
END_TEST

/* Each script puts something in the way, in the folder p. */
static const char *const obstacles[] = {
    "echo mine >p/app.c",
    "ln -s ../elsewhere p/meson.build",
    "mkdir -p p/subprojects/vitrine/targets/meson.build",
    "echo mine >p/subprojects",
    "rmdir p && echo mine >p",
};

static const char *survey(void)
{
    return MUST("bash", "-c",
                "find . ! -name '.out*' ! -name '.err*' \\( -type d -print -o -printf '%p %s "
                "%T@\\n' \\) | sort");
}

START_TEST(nothing_is_written_if_anything_is_in_the_way)
{
    enter(scratch_path(""));
    MUST("bash", "-c", text_of("mkdir p && %s", obstacles[_i]));
    const char *before = survey();
    outcome result = run_vitrine(ARGS("new", "p"));
    assert_status(result, 2);
    assert_contains(result.err, "p/");
    ck_assert_str_eq(survey(), before);
}
END_TEST

START_TEST(a_full_disk_leaves_no_half_project)
{
    enter(scratch_path(""));
    assert_status(run_program(ARGS("bash", "-c", "ulimit -f 4; \"$VITRINE\" new deep/p")), 2);
    ck_assert(!file_exists("deep"));
}
END_TEST

START_TEST(it_takes_exactly_one_folder)
{
    enter(scratch_path(""));
    assert_status(run_vitrine(ARGS("new")), 2);
    assert_status(run_vitrine(ARGS("new", "")), 2);
    assert_status(run_vitrine(ARGS("new", "--force")), 2);
    assert_status(run_vitrine(ARGS("new", "a", "b")), 2);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_project_goes_beside_other_files);
    tcase_add_loop_test(tests, nothing_is_written_if_anything_is_in_the_way, 0,
                        VIT_COUNT(obstacles));
    tcase_add_test(tests, a_full_disk_leaves_no_half_project);
    tcase_add_test(tests, it_takes_exactly_one_folder);
}
