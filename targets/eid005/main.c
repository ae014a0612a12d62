/* The build defines VIT_PANEL. */
#include <vitrine/app.h>
#include <vitrine/t6963c.h>

#include "hal/hw/mc68332/eid005_card.h"
#include "hal/hw/mc68332/sci.h"
#include "targets/eid005/wiring.h"

extern const vit_panel VIT_PANEL; /* NOLINT(readability-redundant-declaration): may be a new one */

int main(void)
{
    static const uint8_t layout[] = EID005_KEYPAD_LAYOUT;
    static _Alignas(uint32_t) uint8_t buffer[EID005_BUFFER_SIZE];
    static eid005_lcd lcd;
    static vit_hal hal;
    static const vit_setup setup = {.board_name = EID005_NAME,
                                    .hal = &hal,
                                    .panel = &VIT_PANEL,
                                    .buffer = buffer,
                                    .buffer_size = sizeof buffer};

    hal.parallel = eid005_lcd_start(&lcd, vit_t6963c_cell_width(&VIT_PANEL) == 6);
    hal.keypad = eid005_keypad_start(layout);
    hal.clock = eid005_rtc_start();
    hal.console = mc68332_sci_start(EID005_BAUD);

    vit_status status = mc68332_time_start(&hal.time);
    if (status == VIT_OK) {
        status = vit_start(&setup, vit_app);
    } else {
        vit_console_print(&(const vit_board){.hal = &hal}, "vitrine: the timer does not tick\n");
    }
    mc68332_time_stop();
    return status;
}
