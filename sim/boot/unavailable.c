/* Stands in for the machine in a build without Unicorn. */
#include "sim/boot/boot.h"

exit_status boot_main(const options *chosen, viewer *window)
{
    (void)chosen;
    (void)window;
    failure why;
    fail(&why, "this vitrine was built without `boot`\n"
               "    Install libunicorn-dev and libelf-dev, then build it again.");
    return failure_print(&why);
}

const vit_rule_set *boot_rule_set_at(size_t index)
{
    (void)index;
    return NULL;
}
