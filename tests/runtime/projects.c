/* Ordinary C and C++ in a new project, built with its ./board and booted. */
#include <string.h>
#include <unistd.h>

#include "tests/support/command.h"
#include "tests/support/suite.h"

typedef struct board {
    const char *target, *tools;
    /* What only this board is asked. May be NULL. */
    void (*more)(const struct board *board);
} board;

static outcome build(const board *on)
{
    return run_program(ARGS("./board", "build", on->target));
}

/* Check takes no longer message. */
static const char *ending_of(const char *text)
{
    return text + (strlen(text) > 3000 ? strlen(text) - 3000 : 0);
}

static outcome build_and_boot(const board *on)
{
    const outcome built = build(on);
    ck_assert_msg(built.status == 0 && !strstr(built.out, "warning"), "%s", ending_of(built.out));
    /* The firmware is on trial here, and a sanitizer makes Unicorn several times slower. */
    outcome booted = run_program(
        ARGS(unsanitized_vitrine(), "boot", text_of("build-%s/app.elf", on->target), "--target",
             on->target, "--headless", "--for", "60s", "--strict", "--png", "booted.png"));
    char *kept = (char *)booted.out;
    for (const char *next = booted.out; (*kept = *next) != '\0'; next++) {
        kept += *next != '\r';
    }
    return booted;
}

static void copy_app(const char *name, const char *as)
{
    write_scratch(as, read_file(source_path(text_of("tests/runtime/apps/%s", name)), NULL));
}

static void name_sources(const char *list)
{
    const char *script = text_of("s/^sources = .*/sources = files(%s)/", list);
    assert_status(run_program(ARGS("sed", "-i", script, "meson.build")), 0);
}

static void assert_as_on_the_host(const board *on, const char *probe)
{
    copy_app(probe, "probe.c");
    const outcome booted = build_and_boot(on);
    assert_status(booted, 0);
    const outcome host = run_vitrine(ARGS("run", "app.c", "probe.c", "--target", on->target,
                                          "--headless", "--strict", "--golden", "booted.png"));
    assert_status(host, 0);
    assert_contains(host.out, "constructed 42\n");
    assert_contains(host.out, "done\n");
    ck_assert_str_eq(booted.out, host.out);
}

static void write_probe(const char *body)
{
    write_scratch("probe.c", text_of("#include <assert.h>\n#include <stdio.h>\n"
                                     "#include <stdlib.h>\nvoid probe(void) { %s }",
                                     body));
}

static void assert_stops(const board *on, const char *body, const char *said)
{
    write_probe(body);
    const outcome booted = build_and_boot(on);
    assert_contains(booted.out, said);
    ck_assert(!strstr(booted.out, "done"));
}

static void check_the_68332(const board *on)
{
    assert_as_on_the_host(on, "odd_addresses.c");
    assert_stops(on, "volatile int zero = 0; printf(\"%d\", 7 / zero);", "trap 0x05 at 0x80");
    assert_stops(on, "__builtin_trap();", "trap 0x27 at 0x80");
    assert_status(build_and_boot(on), 3);
}

static void check_the_limits(const board *on)
{
    /* The heap ends where the RAM does, and what is freed can be had again. */
    write_probe("int count = 0; void *volatile last = 0, *block;"
                "while ((block = malloc(1000))) { last = block; count++; }"
                "free(last); printf(\"%d\\n\", count > 40 && count < 56 && (last = malloc(900)));");
    assert_contains(build_and_boot(on).out, "42\n1\ndone");
    assert_stops(on, "assert(rand() < 0);", "probe.c:4: rand() < 0\nvitrine: the app stopped");

    static const char *const too_big[][2] = {
        {"static const char table[300000] = {1}; puts(table + rand());", "`FLASH' overflowed"},
        {"static char line[60000]; puts(line + rand()); line[1]++;", "`RAM' overflowed"},
        {"static char line[54500]; puts(line + rand()); line[1]++;", "less than 2 KiB"},
    };
    for (size_t i = 0; i < VIT_COUNT(too_big); i++) {
        write_probe(too_big[i][0]);
        const outcome built = build(on);
        assert_status(built, 1);
        assert_contains(built.out, too_big[i][1]);
    }
}

static void check_cpp(const board *on)
{
    copy_app("classes.cpp", "classes.cpp");
    name_sources("'classes.cpp'");
    const outcome booted = build_and_boot(on);
    assert_status(booted, 0);
    ck_assert_str_eq(booted.out, "disc 11\ndisc 3\ndisc 5\ndisc 6\ndisc 7\ndone\n");
    const vit_sim_picture *picture = read_picture("booted.png");
    const uint32_t *middle = picture->pixels + 30 * picture->width;
    ck_assert(middle[20 - 11] != middle[0] && middle[20 - 12] == middle[0]);
}

static const board boards[] = {
    {"eid005", "m68k-linux-gnu-", check_the_68332},
    {"micromite", "mipsel-linux-gnu-", check_the_limits},
    {"sam7-ex256", "arm-none-eabi-", check_cpp},
    {"s3cev40", "arm-none-eabi-", NULL},
    {"raspberry-pi", "arm-none-eabi-", NULL},
};

/* Whatever one part of the C library calls must be there too. */
static void assert_library_is_whole(const board *on)
{
    const char *script =
        "cd build-$1/subprojects/vitrine/hal/hw/runtime && $2nm libnewlib.a | awk '"
        "$1 == \"U\" { wanted[$2] } NF == 3 { found[$3] } END { for (name in wanted) "
        "if (!(name in found) && name !~ "
        "/^(__aeabi|__.*[sdx][fi][234]?$|mem|vit_|link_|runtime_|cpu32_)/)"
        " print name }'";
    const outcome missing = run_program(ARGS("bash", "-c", script, "-", on->target, on->tools));
    assert_status(missing, 0);
    ck_assert_str_eq(missing.out, "");
}

START_TEST(a_board_computes_what_the_host_does)
{
    const board *on = &boards[_i];
    leave_out_if_unavailable(on->tools);
    ck_assert(chdir(scratch_path("")) == 0);
    assert_status(run_vitrine(ARGS("new", ".")), 0);
    name_sources("'app.c', 'probe.c'");
    copy_app("app.c", "app.c");
    copy_app("probe.h", "probe.h");
    copy_app("operands.h", "operands.h");
    assert_as_on_the_host(on, "arithmetic.c");
    assert_as_on_the_host(on, "library.c");
    assert_library_is_whole(on);
    if (on->more) {
        on->more(on);
    }
}
END_TEST

START_TEST(firmware_that_prints_only_integers_has_no_more)
{
    const char *names = run_program(ARGS("nm", firmware_path("sam7-ex256/clock.elf"))).out;
    assert_contains(names, " vit_printer_run\n");
    ck_assert(!strstr(names, " vit_snprintf\n") && !strstr(names, " vit_print\n"));
    ck_assert(!strstr(names, "ldivmod") && !strstr(names, "_impure_ptr"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_board_computes_what_the_host_does, 0, VIT_COUNT(boards));
    tcase_add_test(tests, firmware_that_prints_only_integers_has_no_more);
}
