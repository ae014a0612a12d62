#include <vitrine/app.h>
#include <vitrine/t6963c.h>

#include "hal/hw/mc68332/eid005_card.h"
#include "hal/hw/mc68332/sci.h"
#include "targets/eid005/wiring.h"

#define DISPLAY_BUFFER_LIMIT EID005_BUFFER_SIZE
#include "targets/display/display.h"

int main(void)
{
    static const uint8_t layout[] = EID005_KEYPAD_LAYOUT;
    static eid005_lcd lcd;
    static vit_hal hal;
    const vit_panel *panel = display_panel();

    hal.parallel = eid005_lcd_start(&lcd, vit_t6963c_cell_width(panel) == 6);
    hal.keypad = eid005_keypad_start(layout);
    hal.clock = eid005_rtc_start();
    hal.console = mc68332_sci_start(EID005_BAUD);

    vit_status status = mc68332_time_start(&hal.time);
    if (status == VIT_OK) {
        status = display_start(EID005_NAME, &hal, panel);
    } else {
        vit_console_print(&(const vit_board){.hal = &hal}, "vitrine: the timer does not tick\n");
    }
    mc68332_time_stop();
    return status;
}
