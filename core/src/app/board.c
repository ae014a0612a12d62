#include <vitrine/app.h>

/* The longest delay that fits the HAL's 32 bits of microseconds, rounded down. */
#define LONGEST_DELAY_MS UINT32_C(4000000)

void vit_delay_ms(const vit_board *board, uint32_t milliseconds)
{
    const vit_time *time = &board->hal->time;
    while (milliseconds > 0) {
        uint32_t part = milliseconds < LONGEST_DELAY_MS ? milliseconds : LONGEST_DELAY_MS;
        time->delay_us(time->context, part * 1000U);
        milliseconds -= part;
    }
}

uint32_t vit_now_us(const vit_board *board)
{
    return board->hal->time.now_us(board->hal->time.context);
}

void vit_console_print(const vit_board *board, const char *text)
{
    const vit_console *console = &board->hal->console;
    vit_status status = console->write ? VIT_OK : VIT_ERR_NO_DEVICE;
    for (; *text != '\0' && status == VIT_OK; text++) {
        status = *text == '\n' ? console->write(console->context, "\r\n", 2)
                               : console->write(console->context, text, 1);
    }
}

int vit_console_read(const vit_board *board)
{
    const vit_console *console = &board->hal->console;
    return console->read ? console->read(console->context) : -1;
}
