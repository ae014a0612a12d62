/* Exercise 6 of the EID005's lab manual: a dial with the date and time, set over the console. */
#include "clock.h"

enum { POLL_MS = 5 };

static vit_status show_notice(const vit_board *board, const char *text)
{
    vit_console_print(board, text);
    vit_console_print(board, "\n");
    return vit_render(board->display, clock_draw_notice, (void *)&text);
}

static vit_status show_time(const vit_board *board)
{
    clock_face face = {.battery_flat = vit_ds14285_check_battery(board->hal) != VIT_OK};
    const vit_status status = vit_ds14285_get_time(board->hal, &face.time);
    if (status == VIT_ERR_DATA_LOST) {
        return show_notice(board, face.battery_flat ? "The battery is flat, and the time is lost."
                                                    : "The clock is not set.");
    }
    return status == VIT_OK ? vit_render(board->display, clock_draw_dial, &face) : status;
}

static vit_status set_time(const vit_board *board, const vit_date_time *time)
{
    vit_status status = vit_ds14285_set_time(board->hal, time, VIT_DS14285_BINARY_24_HOUR);
    if (status == VIT_OK) {
        vit_console_print(board, "The clock is set.\n");
        status = show_time(board);
    }
    return status;
}

static vit_status serve(const vit_board *board, clock_entry *entry)
{
    for (int byte = vit_console_read(board); byte >= 0; byte = vit_console_read(board)) {
        if (clock_entry_take(entry, board, byte)) {
            return set_time(board, &entry->time);
        }
    }
    unsigned events;
    const vit_status status = vit_ds14285_take_events(board->hal, &events);
    return status == VIT_OK && (events & VIT_DS14285_UPDATE) ? show_time(board) : status;
}

vit_status vit_app(const vit_board *board)
{
    if (vit_ds14285_check_battery(board->hal) == VIT_ERR_NO_DEVICE) {
        const vit_status status = show_notice(board, "This board has no real-time clock.");
        return status == VIT_OK ? VIT_ERR_NO_DEVICE : status;
    }
    clock_entry entry = {0};
    vit_status status = show_time(board);
    vit_console_print(board, "Type s to set the clock.\n");
    while (status == VIT_OK) {
        vit_delay_ms(board, POLL_MS);
        status = serve(board, &entry);
    }
    return status;
}
