/* Asking for the time and the date, a digit at a time, so that the clock runs on meanwhile. */
#include "clock.h"

enum { BACKSPACE = 0x08, ESCAPE = 0x1B, DELETE = 0x7F, CENTURY = 2000 };

static void ask(clock_entry *entry, const vit_board *board, clock_question question)
{
    entry->question = question;
    entry->count = 0;
    vit_console_print(board, question == CLOCK_ASKS_TIME ? "Time (hhmmss): " : "Date (ddmmyy): ");
}

static uint8_t pair(const clock_entry *entry, size_t index)
{
    return (uint8_t)(entry->digits[2 * index] * 10 + entry->digits[2 * index + 1]);
}

static bool take_answer(clock_entry *entry, const vit_board *board)
{
    vit_console_print(board, "\n");
    if (entry->question == CLOCK_ASKS_TIME) {
        entry->time = (vit_date_time){.year = CENTURY,
                                      .month = 1,
                                      .day = 1,
                                      .hour = pair(entry, 0),
                                      .minute = pair(entry, 1),
                                      .second = pair(entry, 2)};
        const bool valid = vit_date_time_is_valid(&entry->time);
        vit_console_print(board, valid ? "" : "There is no such time.\n");
        ask(entry, board, valid ? CLOCK_ASKS_DATE : CLOCK_ASKS_TIME);
        return false;
    }
    entry->time.day = pair(entry, 0);
    entry->time.month = pair(entry, 1);
    entry->time.year = (uint16_t)(CENTURY + pair(entry, 2));
    if (!vit_date_time_is_valid(&entry->time)) {
        vit_console_print(board, "There is no such date.\n");
        ask(entry, board, CLOCK_ASKS_DATE);
        return false;
    }
    entry->question = CLOCK_ASKS_NOTHING;
    return true;
}

bool clock_entry_take(clock_entry *entry, const vit_board *board, int byte)
{
    if (entry->question == CLOCK_ASKS_NOTHING) {
        if (byte == 's' || byte == 'S') {
            ask(entry, board, CLOCK_ASKS_TIME);
        }
    } else if (byte == ESCAPE) {
        entry->question = CLOCK_ASKS_NOTHING;
        vit_console_print(board, "\nCancelled.\n");
    } else if ((byte == BACKSPACE || byte == DELETE) && entry->count > 0) {
        entry->count--;
        vit_console_print(board, "\b \b");
    } else if (byte >= '0' && byte <= '9') {
        entry->digits[entry->count++] = (uint8_t)(byte - '0');
        vit_console_print(board, (const char[]){(char)byte, '\0'});
        return entry->count == CLOCK_ENTRY_DIGITS && take_answer(entry, board);
    }
    return false;
}
