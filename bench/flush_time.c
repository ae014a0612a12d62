/* An app that prints how many microseconds a flush of every pixel takes. */
#include <vitrine/vitrine.h>

vit_status vit_app(const vit_board *board)
{
    vit_clear_to(board->display, VIT_CYAN);
    const uint32_t start = vit_now_us(board);
    const vit_status status = vit_flush(board->display);
    char text[16];
    vit_snprintf(text, sizeof text, "%lu\n", (unsigned long)(vit_now_us(board) - start));
    vit_console_print(board, text);
    return status;
}
