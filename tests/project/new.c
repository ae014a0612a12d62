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

#define KEYS_TEST                                                                                  \
    "--headless", "--strict", "--input", "tests/keys.input", "--golden-dir",                       \
        "golden/st7789-240x240", "--panel", "st7789-240x240"

/* The command is not on the PATH, and a changed asset reaches the host and the firmware alike. */
START_TEST(the_host_and_the_firmware_share_the_parts_and_the_goldens)
{
    enter(scratch_path(""));
    assert_status(run_vitrine(ARGS("new", ".")), 0);
    assert_status(run_vitrine(ARGS("run", "app.c", "./src/screen.c", KEYS_TEST)), 0);
    const outcome on_board =
        run_vitrine(ARGS("run", "app.c", "--target", "sam7-ex256", KEYS_TEST, "--report", "-"));
    assert_status(on_board, 0);
    /* With strips, the clearing and three frames send each pixel once. */
    assert_contains(on_board.out, text_of("\"picture_bytes\": %d,", 4 * 240 * 240 * 2));
    MUST("sed", "-i", "s/^#.#.#  /#####  /", "assets/arrows.txt");
    assert_status(run_vitrine(ARGS("run", "app.c", KEYS_TEST)), 1);
    assert_status(run_vitrine(ARGS("run", "app.c", KEYS_TEST, "--update-golden")), 0);

    leave_out_if_unavailable("build/firmware/sam7-ex256/");
    MUST("./board", "build", "sam7-ex256", "--panel", "st7789-240x240");
    assert_status(
        run_vitrine(ARGS("boot", "build-sam7-ex256/app.bin", "--target", "sam7-ex256", KEYS_TEST)),
        0);
}
END_TEST

static const char *const bad_parts[][2] = {
    {"sorce a.c", "app.vitrine:2: error: unknown keyword 'sorce'; did you mean 'source'"},
    {"source missing.c", "app.vitrine:2: error: cannot read missing.c"},
    {"source app.c app.c", "give each its own line"},
    {"include", "the path is missing"},
    {"image app.c", "app.c: error:"},
    {"font app.c\nimage ./app.c", "app.vitrine:3: error: two assets would both become app.h"},
};

START_TEST(a_bad_list_of_parts_is_refused)
{
    enter(scratch_path(""));
    write_scratch("app.vitrine", text_of("vitrine-app 1\r\n%s\r\n", bad_parts[_i][0]));
    write_scratch("app.c", APP(""));
    const outcome result = run_vitrine(ARGS("run", "app.c", "--headless"));
    assert_status(result, 2);
    assert_contains(result.err, bad_parts[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_project_goes_beside_other_files);
    tcase_add_loop_test(tests, nothing_is_written_if_anything_is_in_the_way, 0,
                        VIT_COUNT(obstacles));
    tcase_add_test(tests, the_host_and_the_firmware_share_the_parts_and_the_goldens);
    tcase_add_loop_test(tests, a_bad_list_of_parts_is_refused, 0, VIT_COUNT(bad_parts));
    tcase_add_test(tests, a_full_disk_leaves_no_half_project);
    tcase_add_test(tests, it_takes_exactly_one_folder);
}
