/* --html, as Chromium shows it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/command/sample.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

#define ONE_FINDING "--silence", "wrong-chip,oled-window-overrun"
#define HOSTILE "<img src=x onerror=document.write('run')>&amp;\"'%s\xFF"

/* A page round the report, which may look into it, moves its slider and prints what it finds. */
static const char probe[] =
    "<iframe src=a.html width=1000 height=800 "
    "onload='look(this.contentDocument)'></iframe><script>\n"
    "async function look(page) {\n"
    "  const all = (selector) => [...page.querySelectorAll(selector)];\n"
    "  const lit = (image) => {\n"
    "    const pen = new OffscreenCanvas(128, 64).getContext('2d');\n"
    "    pen.drawImage(image, 0, 0);\n"
    "    return pen.getImageData(0, 0, 128, 64).data.filter((v, i) => i % 4 == 0 && v == "
    "255).length;\n"
    "  };\n"
    "  const slider = page.querySelector('#slider'), screen = page.querySelector('#screen');\n"
    "  const said = ['frames'];\n"
    "  for (let i = 0; i <= slider.max; i++) {\n"
    "    await new Promise((done) => {\n"
    "      screen.onload = done; slider.value = i; slider.dispatchEvent(new Event('input')); });\n"
    "    said.push(lit(screen));\n"
    "  }\n"
    "  said.push('goldens', ...all('.three img').map(lit));\n"
    "  said.push('images', all('img').length, 'requests',\n"
    "            page.defaultView.performance.getEntriesByType('resource').length);\n"
    "  for (const link of all('.finding a')) {\n"
    "    const mark = page.querySelector(link.hash);\n"
    "    said.push(`[${mark.firstChild.text} after "
    "${mark.previousSibling.data.trim().split('\\n').pop().slice(-90)}]`);\n"
    "  }\n"
    "  document.body.textContent = said.join(' ') + ' title ' + "
    "escape(page.querySelector('h1').textContent);\n"
    "}</script>\n";

static const char *look_in_chromium(void)
{
    const outcome seen = run_program(
        ARGS("chromium", "--headless", "--disable-gpu", "--no-first-run",
             "--disable-background-networking", "--disable-component-update", "--disable-sync",
             "--allow-file-access-from-files", geteuid() == 0 ? "--no-sandbox" : "--disable-quic",
             "--virtual-time-budget=20000", text_of("--user-data-dir=%s", scratch_path("profile")),
             "--dump-dom", text_of("file://%s", write_scratch("probe.html", probe))));
    assert_status(seen, 0);
    return seen.out;
}

START_TEST(the_page_works_in_a_browser)
{
    unsetenv("VITRINE_UPDATE_GOLDEN");
    const char *golden = scratch_path(HOSTILE ".png");
    assert_status(run_vitrine(ARGS("replay", write_scratch("a.trace", SAMPLE_TRACE), "--headless",
                                   "--png", golden)),
                  0);
    const char *trace =
        write_scratch(HOSTILE, SAMPLE_TRACE "data FF*10\nwait 9ms\ncmd FE\ndata FF*2\n");
    assert_status(run_vitrine(ARGS("replay", trace, "--headless", "--golden", golden, ONE_FINDING,
                                   "--html", scratch_path("a.html"))),
                  1);
    const char *seen = look_in_chromium();
    /* The square, 10 columns and 12; and the reference, the picture and 32 magenta pixels. */
    assert_contains(seen,
                    "frames 64 80 96 goldens 64 96 32 images 4 requests 0 [ignored-command after");
    assert_contains(strstr(seen, "[ignored"), "ms  FE ");
    assert_contains(
        seen,
        "/%3Cimg%20src%3Dx%20onerror%3Ddocument.write%28%27run%27%29%3E%26amp%3B%22%27%25s%3F");
}
END_TEST

START_TEST(a_long_run_gives_a_small_page_that_keeps_the_place_of_a_finding)
{
    enum { FRAMES = 6000 };
    const char *trace = scratch_path("a.trace");
    FILE *file = fopen(trace, "w");
    (void)fputs(SAMPLE_TRACE, file);
    for (int i = 0; i < FRAMES; i++) {
        (void)fprintf(file, "cmd %s\ndata %02X\nwait 5ms\n", i == FRAMES / 2 ? "FE" : "E3",
                      i % 255);
    }
    ck_assert(fclose(file) == 0);
    const outcome result =
        run_vitrine(ARGS("replay", trace, "--headless", ONE_FINDING, "--html", "-"));
    assert_status(result, 0);
    ck_assert_uint_lt(strlen(result.out), 500000);
    assert_contains(result.out, "About one frame in 32 is kept");
    const char *mark = strstr(result.out, "<mark id=\"at-0\">");
    ck_assert(mark && strstr(result.out, "left out") < mark && strstr(mark, "left out"));
    const char *command = strstr(strstr(result.out, "<pre id=\"listing"), "not a command");
    ck_assert(command && strchr(command, '\n') + 1 == mark);
}
END_TEST

START_TEST(a_run_with_a_warning_is_not_called_a_success)
{
    const char *trace = write_scratch("a.trace", _i ? SAMPLE_TRACE "cmd 8D 10\n" : SAMPLE_TRACE);
    const outcome result = run_vitrine(ARGS("replay", trace, "--headless", "--html", "-"));
    assert_status(result, 0);
    assert_contains(result.out, _i ? "finished with warnings.</b>" : "succeeded.</b>");
}
END_TEST

START_TEST(a_crash_is_on_the_page)
{
    const char *app = write_scratch(
        "app.c",
        "#include <vitrine/app.h>\nvit_status vit_app(const vit_board *b) { __builtin_trap(); }\n");
    const outcome result = run_vitrine(ARGS("run", app, "--headless", "--html", "-"));
    assert_status(result, 3);
    assert_contains(result.out, "The program crashed");
    assert_contains(result.out, "error: the app crashed");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_page_works_in_a_browser);
    tcase_add_test(tests, a_long_run_gives_a_small_page_that_keeps_the_place_of_a_finding);
    tcase_add_loop_test(tests, a_run_with_a_warning_is_not_called_a_success, 0, 2);
    tcase_add_test(tests, a_crash_is_on_the_page);
}
