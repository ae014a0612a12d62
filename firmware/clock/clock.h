#ifndef VITRINE_FIRMWARE_CLOCK_H
#define VITRINE_FIRMWARE_CLOCK_H

#include <vitrine/ds14285.h>
#include <vitrine/vitrine.h>

typedef struct clock_face {
    vit_date_time time;
    bool battery_flat;
} clock_face;

/* For vit_render: the first takes a clock_face, and the second a pointer to a string. */
void clock_draw_dial(vit_display *display, void *context);
void clock_draw_notice(vit_display *display, void *context);

enum { CLOCK_ENTRY_DIGITS = 6 };

typedef enum clock_question { CLOCK_ASKS_NOTHING, CLOCK_ASKS_TIME, CLOCK_ASKS_DATE } clock_question;

/* A dialogue on the console. It starts zeroed. */
typedef struct clock_entry {
    clock_question question;
    uint8_t digits[CLOCK_ENTRY_DIGITS];
    int count;
    vit_date_time time;
} clock_entry;

/* Takes one typed byte. Returns true when it completes a valid `time`. */
bool clock_entry_take(clock_entry *entry, const vit_board *board, int byte);

#endif
