/* --trace, --gif and --report, and that a failure leaves earlier outputs whole. */
#include <dirent.h>
#include <fcntl.h>
#include <gif_lib.h>
#include <jansson.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/command/sample.h"
#include "tests/support/desktop.h"
#include "tests/support/memory.h"
#include "tests/support/suite.h"

static void release_json(void *json)
{
    json_decref(json);
}

static json_t *read_report(const char *name)
{
    json_error_t error;
    json_t *report = json_load_file(scratch_path(name), 0, &error);
    ck_assert_msg(report, "%s", error.text);
    return until_test_ends(report, release_json);
}

static double bus_figure(json_t *report, const char *name)
{
    return json_number_value(json_object_get(json_object_get(report, "bus"), name));
}

static const char *const targets[] = {"sam7-ex256", "micromite", "eid005", "s3cev40",
                                      "raspberry-pi"};

START_TEST(a_recorded_run_replays_to_the_same_picture_and_figures)
{
    const char *trace = scratch_path("a.trace");
    assert_status(run_vitrine(ARGS("run", "showcase", "--target", targets[_i], "--headless",
                                   "--for", "900ms", "--trace", trace, "--png",
                                   scratch_path("run.png"), "--report", scratch_path("run.json"))),
                  0);
    assert_status(
        run_vitrine(ARGS("replay", trace, "--headless", "--for", "900ms", "--png",
                         scratch_path("replay.png"), "--report", scratch_path("replay.json"))),
        0);
    assert_same_picture(scratch_path("run.png"), scratch_path("replay.png"));
    json_t *run = read_report("run.json");
    json_t *replay = read_report("replay.json");
    ck_assert(bus_figure(run, "busy_ns") > 0);
    ck_assert(json_equal(json_object_get(run, "bus"), json_object_get(replay, "bus")));
    ck_assert(
        json_equal(json_object_get(run, "diagnostics"), json_object_get(replay, "diagnostics")));
}
END_TEST

START_TEST(the_report_says_what_the_bus_costs)
{
    /* Two frames of 1024 bytes at 1 us each, the second a repeat; then a command the chip lacks. */
    const char *trace = write_scratch("\"q\" \xFF.trace", SAMPLE_HEAD
                                      "bus spi4 8MHz\ncmd 8D 14 20 00 A1 C8 AF\n"
                                      "data 0F*1024\nwait 200ms\ndata 0F*1024\ncmd FE FE\n");
    run_vitrine(ARGS("replay", trace, "--headless", "--report", scratch_path("r.json")));
    json_t *report = read_report("r.json");
    ck_assert_int_eq(json_integer_value(json_object_get(report, "version")), 1);
    assert_contains(json_string_value(json_object_get(report, "source")), "\"q\" ?.trace");
    ck_assert(bus_figure(report, "frames") == 2 && bus_figure(report, "bytes") == 2057);
    ck_assert(bus_figure(report, "bytes_per_frame") == 1025 &&
              bus_figure(report, "ns_per_frame") == 1025000);
    ck_assert_double_eq_tol(bus_figure(report, "max_frames_per_second"), 975.6, 0.1);
    ck_assert_double_eq_tol(bus_figure(report, "unchanged_share"), 0.5, 0.01);
    json_t *first = json_array_get(json_object_get(report, "diagnostics"), 0);
    ck_assert_str_eq(json_string_value(json_object_get(first, "id")), "ignored-command");
    ck_assert_int_eq(json_integer_value(json_object_get(first, "count")), 2);
}
END_TEST

START_TEST(the_gif_holds_each_change_for_its_time)
{
    const char *trace = write_scratch(
        "a.trace", SAMPLE_TRACE "wait 780ms\ndata 00*4\nwait 1000ms\ndata 00*4\nwait 100000000s\n");
    assert_status(run_vitrine(ARGS("replay", trace, "--headless", "--gif", scratch_path("a.gif"))),
                  0);
    GifFileType *gif = DGifOpenFileName(scratch_path("a.gif"), NULL);
    ck_assert(gif && DGifSlurp(gif) == GIF_OK && gif->SWidth == 128 && gif->SHeight == 64);
    ck_assert_int_ge(gif->ImageCount, 3);
    GraphicsControlBlock control;
    DGifSavedExtensionToGCB(gif, gif->ImageCount - 2, &control);
    ck_assert_int_eq(control.DelayTime, 100);
    const SavedImage *last = &gif->SavedImages[gif->ImageCount - 1];
    ck_assert(last->ImageDesc.Left == 4 && last->ImageDesc.Width == 4 &&
              last->ImageDesc.Height == 8);
    ck_assert_int_eq(last->ImageDesc.ColorMap->Colors[last->RasterBits[0]].Red, 0);
    DGifCloseFile(gif, NULL);
}
END_TEST

static int temporaries(void)
{
    DIR *folder = opendir(scratch_path(""));
    int count = 0;
    for (struct dirent *entry = NULL; folder && (entry = readdir(folder));) {
        count += strncmp(entry->d_name, ".vitrine-", 9) == 0;
    }
    ck_assert(folder && closedir(folder) == 0);
    return count;
}

static void assert_earlier_output_is_whole(void)
{
    ck_assert_str_eq(read_file(scratch_path("out"), NULL), "earlier");
    ck_assert_int_eq(temporaries(), 0);
}

static const char *const output_flags[] = {"--png", "--trace", "--gif", "--vcd", "--report"};

/* A file-size limit fails writes just as a full disk does. */
START_TEST(a_full_disk_loses_nothing)
{
    const char *out = write_scratch("out", "earlier");
    outcome result =
        run_program(ARGS("prlimit", "--fsize=200", getenv("VITRINE"), "run", "showcase", "--target",
                         "micromite", "--headless", "--for", "1s", output_flags[_i], out));
    assert_status(result, 2);
    assert_contains(result.err, "/out: error: cannot write");
    assert_earlier_output_is_whole();
}
END_TEST

START_TEST(bad_input_loses_nothing)
{
    const char *trace = write_scratch("a.trace", SAMPLE_TRACE "oops\n");
    assert_status(run_vitrine(ARGS("replay", trace, "--headless", output_flags[_i],
                                   write_scratch("out", "earlier"))),
                  2);
    assert_earlier_output_is_whole();
}
END_TEST

START_TEST(an_interrupt_loses_nothing)
{
    const char *pipe = scratch_path("pipe");
    ck_assert(mkfifo(pipe, 0600) == 0 && signal(SIGINT, SIG_DFL) != SIG_ERR);
    background replay = start_vitrine(
        ARGS("replay", pipe, "--headless", "--trace", write_scratch("out", "earlier")));
    int writer = open(pipe, O_WRONLY);
    ck_assert(write(writer, SAMPLE_TRACE, strlen(SAMPLE_TRACE)) > 0);
    while (temporaries() == 0) {
        usleep(1000);
    }
    kill(replay.process, SIGINT);
    assert_status(finish_program(replay), 128 + SIGINT);
    close(writer);
    assert_earlier_output_is_whole();
}
END_TEST

START_TEST(an_output_keeps_its_link_and_names_a_missing_folder)
{
    const char *trace = write_scratch("a.trace", SAMPLE_TRACE);
    ck_assert(symlink(write_scratch("real.png", ""), scratch_path("link.png")) == 0);
    assert_status(
        run_vitrine(ARGS("replay", trace, "--headless", "--png", scratch_path("link.png"))), 0);
    ck_assert_int_eq(read_picture(scratch_path("real.png"))->width, 128);

    outcome result =
        run_vitrine(ARGS("replay", trace, "--headless", "--png", scratch_path("none/a.png")));
    assert_status(result, 2);
    assert_contains(result.err, "none/a.png: error: cannot write it: No such file");
    assert_status(run_vitrine(ARGS("replay", trace, "--headless", "--trace", trace)), 2);
}
END_TEST

START_TEST(a_vcd_can_be_compressed_and_cut_to_a_span)
{
    /* The second and third writes take 1 us a byte, from 300 ms and from 400 ms. */
    const char *trace = write_scratch(
        "a.trace", SAMPLE_HEAD
        "bus spi4 8MHz\nwait 300ms\ndata 11*1000\nwait 99ms\ndata 22*1000\nwait 1s\ndata 33\n");
    const char *plain = scratch_path("a.vcd"), *packed = scratch_path("a.vcd.GZ");
    assert_status(run_vitrine(ARGS("replay", trace, "--headless", "--vcd", plain, "--vcd-span",
                                   "300.9ms:400.05ms")),
                  0);
    assert_status(run_vitrine(ARGS("replay", trace, "--headless", "--vcd", packed, "--vcd-span",
                                   "300.9ms..400.05ms")),
                  0);
    const outcome unpacked = run_program(ARGS("gzip", "-dc", packed));
    assert_status(unpacked, 0);
    ck_assert(strcmp(unpacked.out, read_file(plain, NULL)) == 0);
    run_vitrine(ARGS("replay", plain, "--panel", "ssd1306-128x64", "--headless", "--report",
                     scratch_path("r.json")));
    json_t *report = read_report("r.json");
    ck_assert(bus_figure(report, "data_bytes") == 100 + 50);
    const char *const spans[] = {"2s:1s", "1s", "soon:", "9s:"};
    for (size_t i = 0; i < VIT_COUNT(spans); i++) {
        const outcome refused = run_vitrine(
            ARGS("replay", trace, "--headless", "--vcd", plain, "--vcd-span", spans[i]));
        assert_status(refused, 2);
        assert_contains(refused.err, "--vcd-span");
    }
    ck_assert(strcmp(unpacked.out, read_file(plain, NULL)) == 0);
}
END_TEST

START_TEST(a_long_run_shows_its_progress_on_a_terminal)
{
    const char *app = write_scratch("app.c", "#include <vitrine/app.h>\nvit_status vit_app(const "
                                             "vit_board *b) { for (;;) { vit_now_us(b); } }\n");
    const background terminal = start_program(
        ARGS("script", "-qfc", text_of("exec \"$VITRINE\" run '%s' --headless --for 99999s", app),
             "/dev/null"));
    DESKTOP_AWAIT(
        strstr(read_file(terminal.out_path, NULL), " of 99999.0 s of virtual time\033[K\r"));
    assert_contains(read_file(terminal.out_path, NULL), "running app.c: ");
    kill(terminal.process, SIGTERM);
    finish_program(terminal);
}
END_TEST

START_TEST(explain_prints_one_entry)
{
    const outcome result = run_vitrine(ARGS("explain", "[Key-Never-Read]"));
    assert_status(result, 0);
    assert_contains(result.out, "key-never-read: a note");
    assert_contains(result.out, "\n  Fix:    Use click,");
    const outcome slip = run_vitrine(ARGS("explain", "oled-charge-pmp"));
    assert_status(slip, 2);
    assert_contains(slip.err, "oled-charge-pump");
    assert_status(run_vitrine(ARGS("explain")), 2);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_vcd_can_be_compressed_and_cut_to_a_span);
    tcase_add_test(tests, a_long_run_shows_its_progress_on_a_terminal);
    tcase_add_test(tests, explain_prints_one_entry);
    tcase_add_loop_test(tests, a_recorded_run_replays_to_the_same_picture_and_figures, 0,
                        VIT_COUNT(targets));
    tcase_add_test(tests, the_report_says_what_the_bus_costs);
    tcase_add_test(tests, the_gif_holds_each_change_for_its_time);
    tcase_add_loop_test(tests, a_full_disk_loses_nothing, 0, VIT_COUNT(output_flags));
    tcase_add_loop_test(tests, bad_input_loses_nothing, 0, VIT_COUNT(output_flags));
    tcase_add_test(tests, an_interrupt_loses_nothing);
    tcase_add_test(tests, an_output_keeps_its_link_and_names_a_missing_folder);
}
