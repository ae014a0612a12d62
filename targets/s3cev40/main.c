#include <vitrine/app.h>

#include "targets/display/display.h"
#include "targets/s3cev40/board.h"
#include "targets/s3cev40/wiring.h"

int main(void)
{
    const vit_hal hal = s3cev40_start();
    return display_start(S3CEV40_NAME, &hal, display_panel());
}
