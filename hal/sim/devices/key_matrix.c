#include "hal/sim/devices/key_matrix.h"

enum { ROWS = 4, COLUMNS = 4 };

static unsigned closed_in_row(const vit_sim_key_matrix *matrix, unsigned row)
{
    unsigned closed = 0;
    for (unsigned column = 0; column < COLUMNS; column++) {
        if (matrix->board->keys_down & VIT_KEY_BIT(matrix->layout[row * COLUMNS + column])) {
            closed |= 1U << column;
        }
    }
    return closed;
}

static uint32_t selected_keys(const vit_sim_key_matrix *matrix)
{
    uint32_t keys = 0;
    for (unsigned place = 0; place < ROWS * COLUMNS; place++) {
        keys |= (matrix->selected_rows >> place / COLUMNS & 1U) << matrix->layout[place];
    }
    return keys;
}

uint8_t vit_sim_key_matrix_columns(const vit_sim_key_matrix *matrix)
{
    vit_sim_board_reads_keys(matrix->board, selected_keys(matrix));
    unsigned columns = 0;
    unsigned before;
    do {
        before = columns;
        for (unsigned row = 0; row < ROWS; row++) {
            unsigned closed = closed_in_row(matrix, row);
            if ((matrix->selected_rows >> row & 1U) || (closed & columns)) {
                columns |= closed;
            }
        }
    } while (columns != before);
    return (uint8_t)columns;
}

static void select_rows(void *context, uint8_t rows)
{
    vit_sim_key_matrix *matrix = context;
    vit_sim_wait(matrix->board->sim, matrix->access_ns);
    matrix->selected_rows = rows;
}

static uint8_t read_columns(void *context)
{
    vit_sim_key_matrix *matrix = context;
    vit_sim_wait(matrix->board->sim, matrix->access_ns);
    return vit_sim_key_matrix_columns(matrix);
}

static bool key_down(void *context)
{
    return read_columns(context) != 0;
}

vit_key_matrix vit_sim_key_matrix_hal(vit_sim_key_matrix *matrix)
{
    return (vit_key_matrix){.context = matrix,
                            .select_rows = select_rows,
                            .read_columns = read_columns,
                            .key_down = key_down,
                            .layout = matrix->layout};
}
