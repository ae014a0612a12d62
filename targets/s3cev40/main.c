#include <vitrine/app.h>

#include "targets/s3cev40/board.h"
#include "targets/s3cev40/wiring.h"

extern const vit_panel VIT_PANEL;

int main(void)
{
    const vit_hal hal = s3cev40_start();
    /* No buffer: the driver draws in the shared RAM. */
    const vit_setup setup = {.board_name = S3CEV40_NAME, .hal = &hal, .panel = &VIT_PANEL};
    return vit_start(&setup, vit_app);
}
