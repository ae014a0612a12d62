#include "hal/sim/names.h"

#include <stdio.h>
#include <string.h>

enum { COMPARED_LENGTH = 40 };

static int folded(char character)
{
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

static size_t least(size_t left, size_t right)
{
    return left < right ? left : right;
}

bool vit_names_equal(const char *left, const char *right)
{
    while (*left != '\0' && folded(*left) == folded(*right)) {
        left++;
        right++;
    }
    return folded(*left) == folded(*right);
}

/* Edits that turn `typed` into the name. Letters missing at the end are cheap, because people
 * leave off a panel's size. */
static size_t distance(const char *typed, const char *name)
{
    enum { EDIT = 16 };
    size_t length = least(strlen(name), COMPARED_LENGTH);
    size_t row[COMPARED_LENGTH + 1];
    for (size_t j = 0; j <= length; j++) {
        row[j] = j * EDIT;
    }
    for (size_t i = 0; typed[i] != '\0' && i < COMPARED_LENGTH; i++) {
        size_t diagonal = row[0];
        row[0] += EDIT;
        for (size_t j = 1; j <= length; j++) {
            size_t replaced = diagonal + (folded(typed[i]) == folded(name[j - 1]) ? 0 : EDIT);
            diagonal = row[j];
            row[j] = least(replaced, least(row[j], row[j - 1]) + EDIT);
        }
    }
    size_t best = row[length];
    for (size_t j = 3; j < length; j++) {
        best = least(best, row[j] + EDIT / 2 + length - j);
    }
    return best;
}

bool vit_names_find(vit_name_list *list, const char *kind, const char *name, size_t *index,
                    char *error, size_t error_size)
{
    const char *nearest = "";
    size_t nearest_distance = SIZE_MAX;
    const char *known = NULL;
    for (size_t i = 0; (known = list(i)); i++) {
        if (vit_names_equal(name, known)) {
            *index = i;
            return true;
        }
    }
    for (size_t i = 0; list(i); i++) {
        size_t apart = distance(name, list(i));
        if (apart < nearest_distance) {
            nearest = list(i);
            nearest_distance = apart;
        }
    }
    if (error) {
        (void)snprintf(error, error_size, "unknown %s '%.60s'; did you mean '%s'?", kind, name,
                       nearest);
    }
    return false;
}

const char *vit_names_of_buses(size_t index)
{
    static const char *const names[] = {
        [VIT_SIM_SPI4] = "spi4",         [VIT_SIM_SPI9] = "spi9",           [VIT_SIM_I2C] = "i2c",
        [VIT_SIM_PARALLEL] = "parallel", [VIT_SIM_REGISTERS] = "registers",
    };
    return index < VIT_COUNT(names) ? names[index] : NULL;
}

const char *vit_names_of_faults(size_t index)
{
    static const char *const names[] = {
        [VIT_SIM_FAULT_NONE] = "none",
        [VIT_SIM_FAULT_BUS_ERROR] = "bus-error",
        [VIT_SIM_FAULT_RESET] = "reset",
        [VIT_SIM_FAULT_BUSY] = "busy",
        [VIT_SIM_FAULT_NAK] = "nak",
        [VIT_SIM_FAULT_MAILBOX_FULL] = "mailbox-full",
        [VIT_SIM_FAULT_MAILBOX_SILENT] = "mailbox-silent",
        [VIT_SIM_FAULT_MAILBOX_REFUSES] = "mailbox-refuses",
        [VIT_SIM_FAULT_DMA_STUCK] = "dma-stuck",
        [VIT_SIM_FAULT_BATTERY] = "battery",
        [VIT_SIM_FAULT_SPI_STUCK] = "spi-stuck",
        [VIT_SIM_FAULT_I2C_STUCK] = "i2c-stuck",
        [VIT_SIM_FAULT_UART_STUCK] = "uart-stuck",
        [VIT_SIM_FAULT_TIMER_STUCK] = "timer-stuck",
        [VIT_SIM_FAULT_CLOCK_STUCK] = "clock-stuck",
        [VIT_SIM_FAULT_SLOW_START] = "slow-start",
    };
    return index < VIT_COUNT(names) ? names[index] : NULL;
}
