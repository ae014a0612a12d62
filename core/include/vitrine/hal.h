/* The hardware abstraction layer (HAL) is everything that the library needs from a board.
 *
 * Each interface is a few callbacks and the context that they get back. A port fills in the
 * interfaces that its board has and leaves the rest zero. A callback must never wait for ever, but
 * must give up and return VIT_ERR_TIMEOUT. */
#ifndef VITRINE_HAL_H
#define VITRINE_HAL_H

#include <vitrine/base.h>

VIT_BEGIN_DECLS

/* The level of the D/C line, the ninth SPI bit or the I2C control byte's D/C bit. */
typedef enum vit_byte_kind { VIT_COMMAND = 0, VIT_DATA = 1 } vit_byte_kind;

/* Every driver needs these. */
typedef struct vit_time {
    void *context;
    /* Returns after at least this long. */
    void (*delay_us)(void *context, uint32_t microseconds);
    /* A free-running count of microseconds, which wraps at 2^32. */
    uint32_t (*now_us)(void *context);
} vit_time;

/* Single lines. Each may be NULL where the board does not wire it. */
typedef struct vit_pins {
    void *context;
    /* Holds the display in reset (the pin low) or releases it. */
    void (*reset)(void *context, bool held);
    /* 0 is off and 255 full. A plain switch takes every other value as on. */
    void (*backlight)(void *context, uint8_t level);
    /* The board's status LED. */
    void (*led)(void *context, bool lit);
    /* Whether an e-paper display's BUSY pin is high. */
    bool (*busy)(void *context);
} vit_pins;

/* A write-only bus of commands and data: 4-wire SPI, 9-bit SPI or I2C. Drivers put every run of
 * writes between begin and end, and call end after a failed write too. */
typedef struct vit_serial {
    void *context;
    /* Claims the port, with a clock of at most max_hz. It may be NULL. */
    vit_status (*begin)(void *context, uint32_t max_hz);
    /* Sends count bytes of one kind, count > 0. The last ones may still be on their way when it
     * returns, but it must be done with `bytes`. */
    vit_status (*write)(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count);
    /* Waits for the last bit, deselects the chip and hands the port back. It may be NULL. */
    vit_status (*end)(void *context);
} vit_serial;

/* An asynchronous write on the serial bus, such as by DMA. It is used only by an app that calls
 * vit_use_second_strip. Both calls come between the bus's begin and end, and a start that succeeds
 * is followed by a wait before any other call on the bus. */
typedef struct vit_async {
    void *context;
    /* Like the bus's write, but returns at once. `bytes` stays as it is until the wait. */
    vit_status (*start)(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count);
    /* Returns once it is done with `bytes`, and so stops the transfer if it gives up. If nothing is
     * in flight, as may be outside begin and end too, it returns VIT_OK and touches nothing. */
    vit_status (*wait)(void *context);
} vit_async;

/* An 8-bit bus that can be read. One strobe a byte, with no waiting: the driver polls status. */
typedef struct vit_parallel {
    void *context;
    vit_status (*write)(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count);
    /* VIT_COMMAND reads the status. */
    vit_status (*read)(void *context, vit_byte_kind kind, uint8_t *bytes, size_t count);
} vit_parallel;

/* Memory-mapped registers, and the RAM that the display hardware reads by itself. Addresses are
 * the CPU's physical ones, as in the chip's manual. */
typedef struct vit_registers {
    void *context;
    /* 32-bit accesses, ordered against earlier stores to shared memory. */
    uint32_t (*read)(void *context, uint32_t address);
    void (*write)(void *context, uint32_t address, uint32_t value);
    /* A pointer to size bytes of RAM at that address, or NULL if they are not all RAM. */
    void *(*map)(void *context, uint32_t address, size_t size);
    /* Returns once the display hardware has interrupted since the last call. May be NULL on a
     * board where it never does. */
    vit_status (*wait_interrupt)(void *context, uint32_t timeout_us);
    /* RAM set aside for the driver's frame buffers and messages, 16-byte aligned. */
    uint32_t shared_address;
    uint32_t shared_size;
} vit_registers;

/* A set of keys has bit n set for key n: see VIT_KEY_BIT. */
typedef enum vit_key {
    VIT_KEY_0,
    VIT_KEY_1,
    VIT_KEY_2,
    VIT_KEY_3,
    VIT_KEY_4,
    VIT_KEY_5,
    VIT_KEY_6,
    VIT_KEY_7,
    VIT_KEY_8,
    VIT_KEY_9,
    VIT_KEY_A,
    VIT_KEY_B,
    VIT_KEY_C,
    VIT_KEY_D,
    VIT_KEY_E,
    VIT_KEY_F,
    VIT_KEY_UP,
    VIT_KEY_DOWN,
    VIT_KEY_LEFT,
    VIT_KEY_RIGHT,
    VIT_KEY_PUSH,
    VIT_KEY_BUTTON1,
    VIT_KEY_BUTTON2
} vit_key;

#define VIT_KEY_BIT(key) ((uint32_t)1 << (key))
#define VIT_KEYS_KEYPAD UINT32_C(0x00FFFF)
#define VIT_KEYS_JOYSTICK UINT32_C(0x1F0000)
#define VIT_KEYS_BUTTONS UINT32_C(0x600000)

/* Keys that each have their own input pin. */
typedef struct vit_keys {
    void *context;
    /* Returns the set of keys that are down now, without debouncing. */
    uint32_t (*read)(void *context);
    /* The set of keys that the board has. */
    uint32_t present;
} vit_keys;

/* A 4x4 matrix of keys. Bit 0 is the top row or the left column, and 1 means active. */
typedef struct vit_key_matrix {
    void *context;
    void (*select_rows)(void *context, uint8_t rows);
    /* The columns with a key down in a selected row. */
    uint8_t (*read_columns)(void *context);
    /* A status bit for "some key is down in a selected row". It may be NULL. */
    bool (*key_down)(void *context);
    /* Sixteen vit_key values, row by row. */
    const uint8_t *layout;
} vit_key_matrix;

/* A rotary encoder. Its switch, if it has one, is the key VIT_KEY_PUSH. */
typedef struct vit_encoder {
    void *context;
    /* Detents from any starting point, rising clockwise. It wraps at 2^16. Count them in a timer or
     * an interrupt, since the app may read this only once a frame. */
    uint16_t (*read)(void *context);
} vit_encoder;

/* A finger or a stylus. The place means something only while it is down. */
typedef struct vit_contact {
    int16_t x, y;
    bool down;
} vit_contact;

#define VIT_CALIBRATION_ONE INT32_C(65536)

/* A coordinate is (per_x * x + per_y * y + offset) / VIT_CALIBRATION_ONE, rounded down. */
typedef struct vit_calibrated_axis {
    int32_t per_x, per_y, offset;
} vit_calibrated_axis;

/* From a touch controller's readings to the panel's pixels. It is plain data, to be stored. */
typedef struct vit_calibration {
    vit_calibrated_axis x, y;
} vit_calibration;

typedef struct vit_touch_screen {
    void *context;
    /* In the panel's own pixels, or in readings of at most 12 bits if there is a calibration. */
    vit_status (*read)(void *context, vit_contact *contact);
    /* It is NULL for a controller that reports pixels, as capacitive ones do. */
    vit_calibration *calibration;
} vit_touch_screen;

/* The byte-wide registers of a battery-backed clock. */
typedef struct vit_clock_port {
    void *context;
    vit_status (*read)(void *context, uint8_t index, uint8_t *value);
    vit_status (*write)(void *context, uint8_t index, uint8_t value);
} vit_clock_port;

/* A serial terminal. */
typedef struct vit_console {
    void *context;
    vit_status (*write)(void *context, const char *text, size_t length);
    /* The next received byte, or -1 at once if there is none. It may be NULL. */
    int (*read)(void *context);
} vit_console;

/* Measurements by name, such as "temperature". A board reads its sensors here, and in the simulator
 * a script sets them. */
typedef struct vit_values {
    /* In thousandths, so 21.5 is 21500. Returns false if there is no such value at present. */
    bool (*read)(const struct vit_values *values, const char *name, int32_t *thousandths);
    void *context;
} vit_values;

/* Only a desktop has a monitor, so its checks cost a microcontroller nothing. */
#if defined(__linux__) || defined(__APPLE__) || defined(_WIN32)
#define VIT_HAS_MONITOR 1
#else
#define VIT_HAS_MONITOR 0
#endif

/* These callbacks are told of an app's mistakes. The simulator turns them into diagnostics. */
typedef struct vit_monitor {
    void *context;
    /* The font lacks that code point of the text. Broken UTF-8 is U+FFFD. */
    void (*missing_glyph)(void *context, uint32_t code, const char *text);
    /* The display has strips, and was drawn on outside vit_render. */
    void (*drawn_outside_render)(void *context);
    /* vit_flush is done, so the picture is whole. It may be NULL. */
    void (*flushed)(void *context);
} vit_monitor;

/* Use designated initialisers (`.serial = {...}`), since later releases may add members at the
 * end. */
typedef struct vit_hal {
    vit_time time;
    vit_pins pins;
    vit_serial serial;
    vit_parallel parallel;
    vit_registers registers;
    vit_keys keys;
    vit_key_matrix keypad;
    vit_clock_port clock;
    vit_console console;
    const vit_values *values;
    const vit_async *async;
    const vit_encoder *encoder;
    const vit_touch_screen *touch;
#if VIT_HAS_MONITOR
    const vit_monitor *monitor;
#endif
} vit_hal;

VIT_END_DECLS

#endif
