#include "sim/convert/convert.h"

#include <stdlib.h>
#include <string.h>

#include "sim/base/progress.h"
#include "sim/convert/request.h"

static const char usage[] =
    "Usage: vitrine convert font FILE [FLAGS]    a BDF, PCF, PSF, TTF, OTF or drawn font, as C\n"
    "       vitrine convert image FILE [FLAGS]   a PNG, BMP, GIF, JPEG, PBM or XBM, as C\n"
    "\n"
    "Add --help to either for its flags.\n";

static bool asks_for_help(int argc, char **argv)
{
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            return true;
        }
    }
    return false;
}

static const converter *find_converter(const char *name)
{
    static const converter *const converters[] = {&font_converter, &image_converter};
    for (size_t i = 0; i < VIT_COUNT(converters); i++) {
        if (strcmp(name, converters[i]->name) == 0) {
            return converters[i];
        }
    }
    return NULL;
}

static bool run(const converter *tool, int count, char **arguments, failure *why)
{
    void *settings = calloc(1, tool->settings_size);
    if (!settings) {
        return fail(why, "out of memory");
    }
    request job;
    progress_start("converting the", tool->name);
    bool done = request_read(&job, tool, settings, count, arguments, why) &&
                tool->convert(&job, settings, why);
    progress_stop();
    free(settings);
    return done;
}

exit_status convert_main(int argc, char **argv)
{
    const converter *tool = argc > 1 ? find_converter(argv[1]) : NULL;
    if (asks_for_help(argc, argv)) {
        fputs(tool ? tool->help : usage, stdout);
        return EXIT_FINE;
    }
    failure why;
    if (!tool) {
        fail(&why,
             "choose what to convert: `vitrine convert font FILE` or `vitrine convert image FILE`");
        return failure_print(&why);
    }
    return run(tool, argc - 2, argv + 2, &why) ? EXIT_FINE : failure_print(&why);
}
