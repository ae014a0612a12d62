/* Stands in for the window in a build without SDL2. */
#include "sim/window/window.h"

exit_status window_main(source_main *source, const options *chosen)
{
    (void)source;
    (void)chosen;
    failure why;
    fail(&why,
         "this vitrine has no window: add --headless, or install libsdl2-dev and build it again");
    return failure_print(&why);
}
