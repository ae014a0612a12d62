/* Vitrine in someone else's hands: installed, moved, and used with its source deleted. */
#include <jansson.h>
#include <stdlib.h>

#include "sim/config.h"
#include "tests/project/helpers.h"

#define PREFIX "moved préfixe"
#define PROJECT "l'été project"

/* A repository of the source tree as it is now, committed or not. Returns its URL. */
static const char *publish(void)
{
    enter(scratch_path(""));
    MUST("git", "init", "-q", "--bare", "-b", "main", "origin");
    const char *tree = text_of("--work-tree=%s", source_path(""));
    MUST("git", "--git-dir=origin", tree, "add", "-A");
    MUST("git", "--git-dir=origin", tree, "-c", "user.name=test", "-c", "user.email=test@invalid",
         "-c", "commit.gpgsign=false", "commit", "-qm", "Snapshot");
    return text_of("file://%s", scratch_path("origin"));
}

/* The tarball holds the same files as the clone, so one build stands for both. */
static void install_and_delete_the_source(void)
{
    MUST("git", "clone", "-q", publish(), "clone");
    MUST("meson", "setup", "clone-build", "clone");
    MUST("meson", "dist", "-C", "clone-build", "--no-tests", "--formats", "gztar");
    MUST("tar", "xf", "clone-build/meson-dist/vitrine-" VITRINE_VERSION ".tar.gz");
    const char *unpacked = "vitrine-" VITRINE_VERSION;
    MUST("diff", "-r", "--exclude=.git", "clone", unpacked);

    /* With only the features that this test uses, which also shows that the rest are optional. */
    MUST("meson", "setup", "build", unpacked, "--buildtype=plain", "--libdir=lib/arch",
         "-Dauto_features=disabled", "-Dboot=enabled", "--prefix", scratch_path("prefix"));
    MUST("meson", "install", "-C", "build");
    MUST("rm", "-rf", "origin", "clone", "clone-build", "build", unpacked);
    MUST("mv", "prefix", PREFIX);
    setenv("PATH", text_of("%s:%s", scratch_path(PREFIX "/bin"), getenv("PATH")), 1);
    setenv("PKG_CONFIG_PATH", scratch_path(PREFIX "/lib/arch/pkgconfig"), 1);
    unsetenv("VITRINE");
    unsetenv("VITRINE_UPDATE_GOLDEN");
}

static void check_installed_files(void)
{
    static const char *const files[] = {
        "include/vitrine/vitrine.h",
        "share/man/man1/vitrine.1",
        "share/bash-completion/completions/vitrine",
        "share/doc/vitrine/getting-started.md",
        "share/vitrine/Vitrine.zip",
        "share/vitrine/targets/eid005/cross.ini",
        "share/vitrine/targets/s3cev40/link.ld",
    };
    for (size_t i = 0; i < VIT_COUNT(files); i++) {
        ck_assert_msg(file_exists(text_of(PREFIX "/%s", files[i])), "%s is missing", files[i]);
    }
    const glob_t *libraries = matching(PREFIX "/lib/arch/*.a");
    ck_assert_uint_eq(libraries->gl_pathc, 3);
    for (size_t i = 0; i < libraries->gl_pathc; i++) {
        const char *path = libraries->gl_pathv[i];
        char *names = (char *)MUST("nm", "--extern-only", "--defined-only", "-j", path);
        for (const char *name = NULL; (name = strsep(&names, "\n"));) {
            ck_assert_msg(*name == '\0' || strchr(name, ':') || strncmp(name, "vit_", 4) == 0,
                          "%s exports %s", path, name);
        }
        const char *needs = MUST("nm", "--undefined-only", path);
        ck_assert_msg(!strstr(needs, " uc_") && !strstr(needs, " SDL_"), "%s needs too much", path);
    }
}

static void cross_build_and_boot(const char *target, const char *flashable)
{
    assert_contains(MUST("./board", "flash", target, "--dry-run"), flashable);
    MUST("vitrine", "boot", text_of("build-%s/%s", target, flashable), "--target", target,
         "--headless", "--for", "1s", "--strict", "--png", "booted.png");
    MUST("vitrine", "run", "app.c", "--target", target, "--headless", "--golden", "booted.png");
}

static void build_for_a_module(const char *panel, const char *bus, const char *memory)
{
    MUST("./board", "build", "micromite", "--panel", panel, "--bus", bus, "--memory", memory);
    MUST("vitrine", "boot", "build-micromite/app.hex", "--target", "micromite", "--panel", panel,
         "--bus", bus, "--headless", "--for", "1s", "--strict", "--png", "booted.png");
    MUST("vitrine", "run", "app.c", "--target", "micromite", "--panel", panel, "--bus", bus,
         "--headless", "--golden", "booted.png");
}

static void build_with_options(void)
{
    build_for_a_module("st7735-128x160,column-offset=2,row-offset=1,bgr=yes,spi-mode=3", "spi4",
                       "strip");
    build_for_a_module("sh1106-128x64,i2c-address=3D", "i2c", "shadow");
    const outcome refused =
        run_program(ARGS("./board", "build", "micromite", "--panel", "ssd1306-128x64,bgr"));
    ck_assert_int_ne(refused.status, 0);
    assert_contains(refused.out, "its driver does not support");
}

static void use_a_new_project(void)
{
    MUST("vitrine", "new", PROJECT);
    enter(PROJECT);
    MUST("meson", "setup", "build");
    assert_contains(MUST("meson", "test", "-C", "build", "desktop"), "desktop OK");
    MUST("meson", "test", "-C", "build");

    MUST("sed", "-i", "s/Hello/Jello/", "app.c");
    assert_status(run_program(ARGS("meson", "test", "-C", "build", "desktop")), 1);
    enter("..");
}

static const char *example(const char *name)
{
    return text_of(PREFIX "/share/vitrine/examples/%s", name);
}

/* pkg-config escapes its output for a shell, as in a makefile. */
#define COMPILE(...)                                                                               \
    MUST("bash", "-c", "eval cc '\"$@\"' \"$(pkg-config --cflags --libs vitrine-test)\"", "cc",    \
         "-Wall", "-Wextra", "-Wconversion", "-Werror", __VA_ARGS__)

static void use_the_libraries(void)
{
    COMPILE("-o", "driver_test", example("driver-test/driver_test.c"));
    MUST("./driver_test", example("driver-test/checks.png"));
    const vit_sim_picture *checks = read_picture(example("driver-test/checks.png"));
    ck_assert(lit_dots(checks) == 128 * 64 / 2 && checks->pixels[7] && !checks->pixels[8]);

    const char *const ports[] = {example("port/spi_port.c"), example("port/i2c_port.c")};
    for (size_t i = 0; i < VIT_COUNT(ports); i++) {
        COMPILE("-o", "port", ports[i], example("port/desktop_mcu.c"), example("port/app.c"));
        MUST("vitrine", "replay", write_scratch("port.trace", MUST("./port")), "--headless",
             "--strict", "--golden", example("port/hello.png"));
    }
    COMPILE("-o", "port", "-DMODULE=\"st7789-240x240\"", example("port/tft_port.c"),
            example("port/desktop_mcu.c"), example("port/app.c"));
    MUST("vitrine", "replay", write_scratch("port.trace", MUST("./port")), "--headless", "--strict",
         "--png", "tft.png");
    MUST("vitrine", "run", example("port/app.c"), "--panel", "st7789-240x240", "--headless",
         "--golden", "tft.png");
}

static void run_a_sketch_and_replay_a_capture(void)
{
    setenv("XDG_CACHE_HOME", scratch_path("cache"), 1);
    MUST("mkdir", "Sum");
    write_scratch("Sum/Sum.ino", "void setup() { Serial.begin(9600); Serial.println(6 * 7); "
                                 "}\nvoid loop() { delay(50); }\n");
    assert_contains(MUST("vitrine", "run", "Sum/Sum.ino", "--panel", "ssd1306-128x64", "--headless",
                         "--for", "1s"),
                    "42");
    unsetenv("XDG_CACHE_HOME");
    MUST("vitrine", "run", "curves", "--headless", "--png", "curves.png", "--vcd", "curves.vcd");
    MUST("vitrine", "replay", "curves.vcd", "--panel", "ssd1306-128x64", "--headless", "--strict",
         "--golden", "curves.png");
}

/* One project for the PC and, compiled from the installed sources, for a microcontroller. */
static void use_find_package(void)
{
    MUST("cp", "-r", example("starter"), "cmake-user");
    write_scratch(
        "cmake-user/CMakeLists.txt",
        "cmake_minimum_required(VERSION 3.14)\nproject(user C)\nenable_testing()\n"
        "find_package(vitrine " VITRINE_VERSION " REQUIRED)\n"
        "if(CMAKE_CROSSCOMPILING)\nget_target_property(files vitrine::vitrine SOURCES)\n"
        "message(STATUS \"${files}\")\nreturn()\nendif()\n"
        "add_executable(driver driver_test.c)\ntarget_link_libraries(driver vitrine::test)\n"
        "vitrine_add_golden_test(same SOURCES app.c GOLDEN golden/desktop.png)\n"
        "vitrine_add_golden_test(other SOURCES app.c GOLDEN golden/desktop.png\n"
        "  PANEL ssd1306-128x32 OPTIONS --for 1s)\n");
    MUST("cp", example("driver-test/driver_test.c"), "cmake-user");
    const char *place = text_of("-Dvitrine_DIR=%s", scratch_path(PREFIX "/lib/arch/cmake/vitrine"));
    assert_contains(MUST("cmake", "-G", "Ninja", "-B", "cmake-cross", place,
                         "-DCMAKE_SYSTEM_NAME=Generic", "cmake-user"),
                    PREFIX "/share/vitrine/core/src/app/start.c");
    MUST("cmake", "-G", "Ninja", "-B", "cmake-build", place, "cmake-user");
    MUST("ninja", "-C", "cmake-build");
    const outcome tested = run_program(ARGS("ctest", "--test-dir", "cmake-build"));
    assert_contains(tested.out, "1 tests failed out of 2");
    assert_contains(tested.out, "2 - other (Failed)");
}

START_TEST(an_installed_copy_stands_alone)
{
    install_and_delete_the_source();
    check_installed_files();
    use_a_new_project();
    use_the_libraries();
    use_find_package();
    run_a_sketch_and_replay_a_capture();
    leave_out_if_unavailable("build/firmware/micromite/");
    enter(PROJECT);
    cross_build_and_boot("micromite", "app.hex");
    build_with_options();
}
END_TEST

/* Prints the buffer size of a 128x64 panel, which takes a driver and the drawing code. */
static void write_consumer(void)
{
    write_scratch("main.c", "#include <stdio.h>\n#include <vitrine/ssd1306.h>\nint main(void) {\n"
                            "printf(\"%zu\", vit_buffer_size(&vit_panel_ssd1306_128x64, 0)); }\n");
}

START_TEST(core_is_a_meson_subproject_from_a_git_url)
{
    const char *url = publish();
    MUST("mkdir", "subprojects");
    write_scratch("subprojects/vitrine.wrap", text_of("[wrap-git]\nurl = %s\nrevision = main\n"
                                                      "[provide]\ndependency_names = vitrine\n",
                                                      url));
    write_scratch("meson.build",
                  "project('user', 'c')\n"
                  "executable('user', 'main.c', dependencies: dependency('vitrine'))");
    write_consumer();
    MUST("meson", "setup", "build", "--buildtype=plain", "--force-fallback-for=vitrine");
    MUST("ninja", "-C", "build");
    ck_assert_str_eq(MUST("build/user"), "1024");
    ck_assert(!file_exists("build/subprojects/vitrine/hal/sim/libvitrine-sim.a"));

    /* The install test builds the command, so here it is enough that a test would. */
    write_scratch("meson.build",
                  "project('user', 'c')\nsubproject('vitrine')\n"
                  "test('golden', find_program('vitrine'))\n"
                  "executable('user', 'main.c', dependencies: dependency('vitrine-test'))");
    MUST("ninja", "-C", "build", "build.ninja");
    assert_contains(MUST("meson", "introspect", "--tests", "build"),
                    "/build/subprojects/vitrine/sim/vitrine\"");
    assert_contains(MUST("ninja", "-C", "build", "-t", "commands", "user"),
                    "sim/library/libvitrine-test.a");
}
END_TEST

/* FetchContent clones, then calls add_subdirectory. */
START_TEST(core_comes_through_cmake)
{
    write_scratch("CMakeLists.txt",
                  text_of("cmake_minimum_required(VERSION 3.14)\nproject(user C)\n"
                          "include(FetchContent)\n"
                          "FetchContent_Declare(vitrine GIT_REPOSITORY \"%s\" GIT_TAG main)\n"
                          "FetchContent_MakeAvailable(vitrine)\n"
                          "add_executable(user main.c)\n"
                          "target_link_libraries(user vitrine::vitrine)\n",
                          publish()));
    write_consumer();
    MUST("cmake", "-G", "Ninja", "-B", "build", ".");
    MUST("ninja", "-C", "build");
    ck_assert_str_eq(MUST("build/user"), "1024");
    ck_assert(!file_exists("build/_deps/vitrine-build/desktop/build.ninja"));

    write_scratch(
        "CMakeLists.txt",
        text_of("%senable_testing()\nvitrine_add_golden_test(same SOURCES app.c GOLDEN a.png)\n",
                read_file("CMakeLists.txt", NULL)));
    MUST("cmake", "build");
    assert_contains(MUST("ninja", "-C", "build", "-t", "commands", "all"), "meson compile");
    assert_contains(read_file("build/CTestTestfile.cmake", NULL),
                    "vitrine-build/desktop/sim/vitrine");
}
END_TEST

static const char *build_setting(const json_t *manifest, const char *name)
{
    return json_string_value(json_object_get(json_object_get(manifest, "build"), name));
}

/* PlatformIO itself downloads its toolchains, so this does what it would: it compiles every .c
 * file under srcDir, with includeDir, here for an Arduino Uno. */
START_TEST(a_copy_of_core_builds_as_the_platformio_manifest_says)
{
    enter(scratch_path(""));
    MUST("cp", "-r", source_path("core"), ".");
    json_t *manifest = json_load_file(source_path("library.json"), 0, NULL);
    ck_assert_pstr_eq(json_string_value(json_object_get(manifest, "version")), VITRINE_VERSION);
    write_scratch("main.c",
                  "#include <vitrine/ssd1306.h>\n"
                  "int main(void) { return !vit_buffer_size(&vit_panel_ssd1306_128x64, 0); }");
    MUST("find", build_setting(manifest, "srcDir"), "-name", "*.c", "-exec", "avr-gcc",
         "-mmcu=atmega328p", "-std=gnu11", "-ffunction-sections", "-fdata-sections",
         "-Wl,--gc-sections", "-I", build_setting(manifest, "includeDir"), "-o", "uno.elf",
         "main.c", "{}", "+");
    assert_contains(MUST("avr-nm", "uno.elf"), "vit_panel_ssd1306_128x64");
    json_decref(manifest);
}
END_TEST

START_TEST(the_version_macros_are_the_projects)
{
    ck_assert_str_eq(VIT_VERSION_STRING, VITRINE_VERSION);
    ck_assert_str_eq(text_of("%ld.%ld.%ld", VIT_VERSION / 1000000, VIT_VERSION / 1000 % 1000,
                             VIT_VERSION % 1000),
                     VITRINE_VERSION);
}
END_TEST

void add_tests(TCase *tests)
{
    /* A whole build, on a machine that may be busy. */
    tcase_set_timeout(tests, 560);
    tcase_add_test(tests, an_installed_copy_stands_alone);
    tcase_add_test(tests, core_is_a_meson_subproject_from_a_git_url);
    tcase_add_test(tests, the_version_macros_are_the_projects);
    tcase_add_test(tests, core_comes_through_cmake);
    tcase_add_test(tests, a_copy_of_core_builds_as_the_platformio_manifest_says);
}
