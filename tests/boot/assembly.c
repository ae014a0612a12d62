#include "tests/boot/assembly.h"

#include <check.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

const char *assemble(const char *statements, const char *symbol)
{
    const char *source = write_scratch(
        "program.s", text_of("%s\n%s\nb .\n",
                             read_file(source_path("tests/boot/prelude.inc"), NULL), statements));
    const char *object = scratch_path("program.o");
    const char *image = scratch_path("program.elf");
    assert_status(
        run_program(ARGS("arm-none-eabi-as", "-mcpu=arm7tdmi", "--defsym",
                         text_of("%s=1", symbol ? symbol : "NO_OPTION"), "-o", object, source)),
        0);
    assert_status(run_program(ARGS("arm-none-eabi-ld", "-Ttext=0x100000", "-o", image, object)), 0);
    return image;
}

outcome boot_image_file(const char *path, const char *const *flags)
{
    const char *arguments[24] = {"boot",
                                 path,
                                 "--target",
                                 "sam7-ex256",
                                 "--headless",
                                 "--report",
                                 scratch_path("report.json")};
    for (size_t count = 7; flags && *flags; flags++) {
        arguments[count++] = *flags;
    }
    return run_vitrine(arguments);
}

outcome boot_assembly(const char *statements, const char *const *flags)
{
    return boot_image_file(assemble(statements, NULL), flags);
}

uint64_t reported(const char *name)
{
    const char *key = text_of("\"%s\":", name);
    const char *found = strstr(read_file(scratch_path("report.json"), NULL), key);
    ck_assert_msg(found, "the report has no %s", name);
    return strtoull(found + strlen(key), NULL, 10);
}

void assert_between(uint64_t value, uint64_t least, uint64_t most)
{
    ck_assert_msg(value >= least && value <= most,
                  "%" PRIu64 " is not from %" PRIu64 " to %" PRIu64, value, least, most);
}
