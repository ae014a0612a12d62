#include "scan.h"

enum { ROWS = 4, COLUMNS = 4, ALL_ROWS = 0x0F, ALL_COLUMNS = 0x0F };

static bool has_keypad(const vit_hal *hal)
{
    return hal->keypad.select_rows && hal->keypad.read_columns && hal->keypad.layout;
}

static uint32_t keys_in_row(const vit_key_matrix *matrix, unsigned row, unsigned columns)
{
    uint32_t keys = 0;
    for (unsigned column = 0; column < COLUMNS; column++) {
        if (columns >> column & 1U) {
            keys |= VIT_KEY_BIT(matrix->layout[row * COLUMNS + column]);
        }
    }
    return keys;
}

static unsigned active_columns(const vit_key_matrix *matrix, unsigned rows)
{
    matrix->select_rows(matrix->context, (uint8_t)rows);
    if (matrix->key_down && !matrix->key_down(matrix->context)) {
        return 0;
    }
    return matrix->read_columns(matrix->context) & (unsigned)ALL_COLUMNS;
}

static void scan_matrix(const vit_key_matrix *matrix, vit_key_scan *scan)
{
    if (active_columns(matrix, ALL_ROWS) == 0) {
        return;
    }
    unsigned columns[ROWS];
    for (unsigned row = 0; row < ROWS; row++) {
        columns[row] = active_columns(matrix, 1U << row);
        scan->down |= keys_in_row(matrix, row, columns[row]);

        /* With no diodes, any three corners of a rectangle close the fourth too. */
        for (unsigned above = 0; above < row; above++) {
            unsigned shared = columns[row] & columns[above];
            if (shared & (shared - 1U)) {
                scan->doubtful |=
                    keys_in_row(matrix, row, shared) | keys_in_row(matrix, above, shared);
            }
        }
    }
    /* Leaves every key able to raise the key-down bit, or an interrupt. */
    matrix->select_rows(matrix->context, ALL_ROWS);
}

vit_key_scan vit_scan_keys(const vit_hal *hal)
{
    vit_key_scan scan = {0, 0};
    if (hal->keys.read) {
        scan.down = hal->keys.read(hal->keys.context) & hal->keys.present;
    }
    if (has_keypad(hal)) {
        scan_matrix(&hal->keypad, &scan);
    }
    return scan;
}

uint32_t vit_keys_down(const vit_hal *hal)
{
    return vit_scan_keys(hal).down;
}

uint32_t vit_keys_present(const vit_hal *hal)
{
    uint32_t keys = hal->keys.read ? hal->keys.present : 0;
    for (unsigned row = 0; row < ROWS && has_keypad(hal); row++) {
        keys |= keys_in_row(&hal->keypad, row, ALL_COLUMNS);
    }
    return keys;
}
