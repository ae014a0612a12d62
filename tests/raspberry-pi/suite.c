#include "tests/raspberry-pi/suite.h"

const char *kernel_of(const char *app)
{
    return firmware_path(text_of("raspberry-pi/%s.img", app));
}

const vit_sim_picture *picture_of(const char *app, char key)
{
    const char *png = scratch_path("run.png");
    const char *script =
        key ? text_of("vitrine-input 1\n0ms type \"%c\"\n3s stop\n", key) : "vitrine-input 1\n";
    assert_status(run_vitrine(ARGS("run", app, ON_THE_PI, "--strict", "--png", png, "--input",
                                   write_scratch("keys.input", script))),
                  0);
    return read_picture(png);
}

void add_tests(TCase *tests)
{
    add_app_tests(tests);
    add_flash_tests(tests);
    add_peripheral_tests(tests);
    add_qemu_tests(tests);
}
