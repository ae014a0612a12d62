#include <vitrine/app.h>
#include <vitrine/flash.h>

enum { MARK_SIZE = 16, TABLE_SIZE = 192, NUMBER_SIZE = 4 };

/* On a board this stays empty. `vitrine boot` finds it by its mark, and keeps a script's values in
 * it. An entry is a name in lower case, a NUL, the number from its lowest byte up, and two bytes
 * that are sent to the console to acknowledge a read, unless they are zero. */
static const uint8_t table[MARK_SIZE + TABLE_SIZE] VIT_FLASH = "vitrine-values-1";

static uint8_t byte_at(size_t index)
{
    /* Volatile, or the compiler would know that the table is empty. */
    const uint8_t *volatile start = table;
    return vit_flash_byte(start + index);
}

static bool read_table(const vit_board *board, const char *name, int32_t *value)
{
    for (size_t at = MARK_SIZE; byte_at(at) != 0; at += NUMBER_SIZE + 2) {
        const char *rest = name;
        for (uint8_t letter = 0; (letter = byte_at(at++)) != 0;) {
            const uint8_t wanted = rest ? (uint8_t)*rest : 0;
            rest = letter == (wanted >= 'A' && wanted <= 'Z' ? wanted | 0x20 : wanted) ? rest + 1
                                                                                       : NULL;
        }
        if (rest && *rest == '\0') {
            uint32_t number = 0;
            for (size_t i = NUMBER_SIZE; i-- > 0;) {
                number = number << 8 | byte_at(at + i);
            }
            const char receipt[] = {(char)byte_at(at + NUMBER_SIZE),
                                    (char)byte_at(at + NUMBER_SIZE + 1), '\0'};
            vit_console_print(board, receipt);
            *value = (int32_t)number;
            return true;
        }
    }
    return false;
}

int32_t vit_read_value(const vit_board *board, const char *name, int32_t fallback)
{
    const vit_values *values = board->hal->values;
    int32_t value = 0;
    return read_table(board, name, &value) || (values && values->read(values, name, &value))
               ? value
               : fallback;
}
