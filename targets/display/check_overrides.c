/* Runs on the build machine, and fails the build if the driver cannot follow the overrides. */
#include <stdio.h>

#include "targets/display/display.h"

int main(void)
{
    vit_panel panel;
    const vit_status status = display_describe(&panel);
    if (status != VIT_OK) {
        (void)fprintf(stderr, "error: panel %s: %s\n", panel.name,
                      status == VIT_ERR_UNSUPPORTED
                          ? "its driver does not support one of the overrides"
                          : "the size and offsets do not fit the chip's RAM");
    }
    return status != VIT_OK;
}
