#include "sim/window/sdl_library.h"

#include "sim/config.h"

struct sdl_functions sdl;

bool sdl_load(failure *why)
{
    static const char *const names[] = {SDL_FUNCTIONS(LATE_NAME)};
    static const late_library library = {SDL_FILE_NAME, SDL_FOLDER, "libsdl2-2.0-0", names,
                                         VIT_COUNT(names)};
    return late_library_load(&library, &sdl, why);
}
