#include <vitrine/app.h>

static void show_error(const vit_board *board, const char *stage, vit_status status)
{
    const vit_pins *pins = &board->hal->pins;
    if (pins->led) {
        pins->led(pins->context, true);
    }
    vit_console_print(board, stage);
    vit_console_print(board, vit_status_text(status));
    vit_console_print(board, "\n");
}

vit_status vit_start(const vit_setup *setup, vit_status (*app)(const vit_board *board))
{
    vit_display display;
    const vit_board board = {.name = setup->board_name, .display = &display, .hal = setup->hal};

    bool buffered = setup->strips || setup->buffer_size >= vit_buffer_size(setup->panel, 0);
    vit_status status =
        vit_open(&display, setup->panel, setup->hal, buffered ? setup->buffer : NULL,
                 buffered ? setup->buffer_size : 0);
    if (status != VIT_OK) {
        show_error(&board, "vitrine: cannot open the display: ", status);
        return status;
    }
    status = app(&board);
    if (status != VIT_OK) {
        show_error(&board, "vitrine: the app stopped: ", status);
    }
    return status;
}
