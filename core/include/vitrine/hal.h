/* The hardware abstraction layer (HAL) is everything that the library needs from a board.
 *
 * Each interface has a few callbacks, and a context pointer that is passed to them. A port fills in
 * the interfaces that its board has, and leaves the rest zero. A callback must never wait
 * indefinitely. If the hardware does not respond, it must return VIT_ERR_TIMEOUT. */
#ifndef VITRINE_HAL_H
#define VITRINE_HAL_H

#include <vitrine/base.h>

VIT_BEGIN_DECLS

/* The level of the D/C line, the ninth SPI bit or the I2C control byte's D/C bit. */
typedef enum vit_byte_kind { VIT_COMMAND = 0, VIT_DATA = 1 } vit_byte_kind;

/* The time source, which every driver needs. */
typedef struct vit_time {
    void *context;
    /* Waits for at least that long. */
    void (*delay_us)(void *context, uint32_t microseconds);
    /* Returns a free-running count of microseconds, which wraps at 2^32. */
    uint32_t (*now_us)(void *context);
} vit_time;

/* The individual GPIO pins. A callback may be NULL if its pin is not connected. */
typedef struct vit_pins {
    void *context;
    /* Drives the reset pin low if `held` is true, and high otherwise. */
    void (*reset)(void *context, bool held);
    /* Sets the backlight, from 0 (off) to 255. Without PWM, treat any level above 0 as on. */
    void (*backlight)(void *context, uint8_t level);
    /* Turns the board's status LED on or off. */
    void (*led)(void *context, bool lit);
    /* Returns whether an e-paper display's BUSY pin is high. */
    bool (*busy)(void *context);
} vit_pins;

/* A write-only bus for commands and data: 4-wire SPI, 9-bit SPI or I2C. Drivers call `begin` before
 * each group of writes and `end` after it, even if a write failed. */
typedef struct vit_serial {
    void *context;
    /* Claims the bus, sets a clock of at most `max_hz`, and selects the display. It may be NULL. */
    vit_status (*begin)(void *context, uint32_t max_hz);
    /* Sends `count` bytes of one kind, where `count` is at least 1. It may return while the last
     * bytes are still being shifted out, but must not read `bytes` after it returns. */
    vit_status (*write)(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count);
    /* Waits for the last bit, raises chip select and releases the bus. It may be NULL. */
    vit_status (*end)(void *context);
} vit_serial;

/* An asynchronous write on the serial bus, for example by DMA. It is used only if the app calls
 * vit_use_second_strip. Both callbacks are called between the bus's `begin` and `end`. After a
 * successful `start`, the library calls `wait` before it uses the bus again. */
typedef struct vit_async {
    void *context;
    /* Starts a write and returns immediately. The library leaves `bytes` unchanged until `wait`
     * returns. */
    vit_status (*start)(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count);
    /* Waits until the transfer no longer needs `bytes`. On a timeout, it must stop the transfer
     * before it returns. If no transfer is in progress, it must do nothing and return VIT_OK. Such
     * a call can also come outside `begin` and `end`. */
    vit_status (*wait)(void *context);
} vit_async;

/* A bidirectional 8-bit bus. The callbacks make one strobe per byte and do not wait, because the
 * driver polls the status itself. */
typedef struct vit_parallel {
    void *context;
    vit_status (*write)(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count);
    /* Reads the status if `kind` is VIT_COMMAND, and data otherwise. */
    vit_status (*read)(void *context, vit_byte_kind kind, uint8_t *bytes, size_t count);
} vit_parallel;

/* Access to memory-mapped registers, and to RAM that is shared with the display hardware. Addresses
 * are physical, as in the chip's manual. */
typedef struct vit_registers {
    void *context;
    /* These make 32-bit accesses, after any earlier stores to shared RAM have completed. */
    uint32_t (*read)(void *context, uint32_t address);
    void (*write)(void *context, uint32_t address, uint32_t value);
    /* Returns a pointer to `size` bytes of RAM at that address, or NULL if they are not all RAM. */
    void *(*map)(void *context, uint32_t address, size_t size);
    /* Waits until the display hardware has raised an interrupt since the last call. It may be NULL
     * if the hardware has no interrupt. */
    vit_status (*wait_interrupt)(void *context, uint32_t timeout_us);
    /* The RAM that is reserved for the driver's frame buffers and messages. It must be 16-byte
     * aligned. */
    uint32_t shared_address;
    uint32_t shared_size;
} vit_registers;

/* The keys. A set of keys is a mask that is made with VIT_KEY_BIT. */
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
    /* Returns the set of keys that are currently down, without debouncing. */
    uint32_t (*read)(void *context);
    /* The set of keys that the board has. */
    uint32_t present;
} vit_keys;

/* A 4x4 matrix of keys. Bit 0 is the top row or the left column, and 1 means active. */
typedef struct vit_key_matrix {
    void *context;
    /* Activates the rows whose bits are set. */
    void (*select_rows)(void *context, uint8_t rows);
    /* Returns the columns that have a key down in a selected row. */
    uint8_t (*read_columns)(void *context);
    /* Returns whether any key is down in a selected row, if the hardware has a status bit for that.
     * It may be NULL. */
    bool (*key_down)(void *context);
    /* The sixteen vit_key values of the keys, row by row. */
    const uint8_t *layout;
} vit_key_matrix;

/* A rotary encoder. Its switch, if it has one, is the key VIT_KEY_PUSH. */
typedef struct vit_encoder {
    void *context;
    /* Returns a count of detents, which increases clockwise and wraps at 2^16. It may start at any
     * value. Count in a timer or an interrupt, because the app may read it only once per frame. */
    uint16_t (*read)(void *context);
} vit_encoder;

/* The state of a finger or a stylus. The position is valid only while `down` is true. */
typedef struct vit_contact {
    int16_t x, y;
    bool down;
} vit_contact;

#define VIT_CALIBRATION_ONE INT32_C(65536)

/* The calibration of one axis. The pixel coordinate is (per_x * x + per_y * y + offset) /
 * VIT_CALIBRATION_ONE, rounded down. */
typedef struct vit_calibrated_axis {
    int32_t per_x, per_y, offset;
} vit_calibrated_axis;

/* The mapping from a touch controller's readings to pixels. It has no pointers, so you can save and
 * restore it as bytes. */
typedef struct vit_calibration {
    vit_calibrated_axis x, y;
} vit_calibration;

/* A touch screen. */
typedef struct vit_touch_screen {
    void *context;
    /* Reads the touch in the panel's native pixels, or as raw values of up to 12 bits if there is a
     * calibration. */
    vit_status (*read)(void *context, vit_contact *contact);
    /* This is NULL if the controller reports pixels, as capacitive ones do. */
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
    /* Returns the next received byte, or -1 if there is none, without waiting. It may be NULL. */
    int (*read)(void *context);
} vit_console;

/* Named measurements, such as "temperature". A board reads its sensors here, and in the simulator a
 * script sets the values. */
typedef struct vit_values {
    /* Reads a value in thousandths, so 21.5 is 21500. It returns false if the value is not
     * available. */
    bool (*read)(const struct vit_values *values, const char *name, int32_t *thousandths);
    void *context;
} vit_values;

/* vit_monitor exists only in desktop builds, so its checks cost nothing on a microcontroller. */
#if defined(__linux__) || defined(__APPLE__) || defined(_WIN32)
#define VIT_HAS_MONITOR 1
#else
#define VIT_HAS_MONITOR 0
#endif

/* The library calls these to report an app's mistakes, and the simulator turns them into
 * diagnostics. */
typedef struct vit_monitor {
    void *context;
    /* Reports a code point that the font lacks. Invalid UTF-8 is reported as U+FFFD. */
    void (*missing_glyph)(void *context, uint32_t code, const char *text);
    /* Reports drawing outside vit_render on a display that uses strips. */
    void (*drawn_outside_render)(void *context);
    /* Reports that vit_flush has finished, so the frame is complete. It may be NULL. */
    void (*flushed)(void *context);
} vit_monitor;

/* All of a board's interfaces. Use designated initialisers (`.serial = {...}`), because later
 * releases may add members at the end. */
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
