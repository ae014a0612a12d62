/* What surrounds a panel on a simulated board: fingers on the keys, and a terminal. */
#ifndef VITRINE_HAL_SIM_BOARD_H
#define VITRINE_HAL_SIM_BOARD_H

#include "hal/sim/stream.h"

enum { VIT_SIM_TYPED_CAPACITY = 4096 };

/* Sets of keys in the simulator have two more members. A touch is pressed, released and read as a
 * key is. The encoder is never down, but a board may have it and a program may read it. */
enum { VIT_SIM_KEY_TOUCH = VIT_KEY_BUTTON2 + 1 };
#define VIT_SIM_TOUCH VIT_KEY_BIT(VIT_SIM_KEY_TOUCH)
#define VIT_SIM_ENCODER VIT_KEY_BIT(VIT_SIM_KEY_TOUCH + 1)

enum { VIT_SIM_VALUE_LIMIT = 32, VIT_SIM_VALUE_NAME_SIZE = 32 };

/* What the HAL's `values` reads. */
typedef struct vit_sim_value {
    char name[VIT_SIM_VALUE_NAME_SIZE];
    int32_t thousandths;
    bool unread, ever_read;
} vit_sim_value;

/* Hears the program read its input, so that a script can keep in step. `keys` is empty for a value
 * or a typed byte. It may be NULL, and lets no time pass. */
typedef struct vit_program_observer {
    void *context;
    void (*reads)(void *context, uint32_t keys);
} vit_program_observer;

typedef struct vit_sim_board {
    vit_sim *sim;
    uint32_t keys_down;   /* a set of vit_key: the contacts that are closed now */
    uint32_t direct_keys; /* those with a line each */
    int32_t encoder;      /* detents turned clockwise since power-up, less those turned back */
    uint32_t leds;        /* bit n is set while LED n is lit */
    /* The date and time at power-up, in seconds since 2000-01-01 00:00:00. */
    int64_t wall_clock;

    uint8_t typed[VIT_SIM_TYPED_CAPACITY];
    size_t typed_first, typed_count;
    void (*print)(void *context, const char *text, size_t length);
    void *print_context;
    /* Sees each byte before `print`, and returns true to keep it from there. May be NULL. */
    bool (*intercept)(void *context, uint8_t byte);
    void *intercept_context;
    vit_program_observer program;

    int16_t touch_x, touch_y; /* in the panel's visible pixels, never turned */
    vit_encoder encoder_hal;
    vit_touch_screen touch_hal;

    vit_sim_value values[VIT_SIM_VALUE_LIMIT];
    size_t value_count;
    uint32_t value_changes;
    vit_values values_hal;
} vit_sim_board;

/* The program is reading the state of that set of keys. */
void vit_sim_board_reads_keys(const vit_sim_board *board, uint32_t keys);

/* Returns false if the name is too long, or there are too many. */
bool vit_sim_board_set_value(vit_sim_board *board, const char *name, int32_t thousandths);

/* For the program: false if no script has set it. */
bool vit_sim_board_read_value(vit_sim_board *board, const char *name, int32_t *thousandths);

/* The program is reading the value with that index. */
void vit_sim_board_reads_value(vit_sim_board *board, size_t index);

typedef struct vit_sim_size {
    int width, height;
} vit_sim_size;

/* The pixels that can be touched. */
vit_sim_size vit_sim_board_touch_size(const vit_sim_board *board);

/* The touch now, moved to within those pixels. It takes no time. */
vit_contact vit_sim_board_touch(const vit_sim_board *board);

/* Queues a byte for the board's UART. Returns false if the queue is full. */
bool vit_sim_board_type(vit_sim_board *board, uint8_t byte);

/* Takes the next queued byte, or returns -1. */
int vit_sim_board_receive(vit_sim_board *board);

/* A byte that the board's UART sent. */
void vit_sim_board_transmit(vit_sim_board *board, uint8_t byte);

/* vit_sim_hal, with a console, the status LED and the direct keys of that set, which may have the
 * encoder and a touch screen that reports pixels. */
vit_hal vit_sim_board_hal(vit_sim_board *board, uint32_t direct_keys);

/* The host's HAL for one bus of a panel, at a board's speed. It keeps the clock below the driver's
 * limit by raising the divider of source_hz, as the board's own HAL does. */
typedef struct vit_sim_port {
    vit_sim_bus bus;
    uint32_t source_hz;
    uint32_t min_divider;
    uint32_t gap_ns;  /* idle time after each byte; on the parallel bus, the whole access */
    bool only_halves; /* the divider is a power of two */
} vit_sim_port;

void vit_sim_set_port(vit_sim *sim, const vit_sim_port *port);

#endif
