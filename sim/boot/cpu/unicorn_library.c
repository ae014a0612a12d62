#include "sim/boot/cpu/unicorn_library.h"

#include "sim/config.h"

struct unicorn_functions unicorn;

bool unicorn_load(failure *why)
{
    static const char *const names[] = {UNICORN_FUNCTIONS(LATE_NAME)};
    static const late_library library = {UNICORN_FILE_NAME, UNICORN_FOLDER, "libunicorn2", names,
                                         VIT_COUNT(names)};
    return late_library_load(&library, &unicorn, why);
}
