/* Between a sketch, which is a shared object, and the command that loads it. Pins have Arduino's
 * numbers. Virtual time passes only in these calls, and so do interrupts. */
#ifndef VITRINE_SIM_ARDUINO_CORE_VITRINE_HOST_H
#define VITRINE_SIM_ARDUINO_CORE_VITRINE_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Weak in the sketch, so that its linker can name everything else that is undefined. */
#ifdef __cplusplus
#define VIT_HOST extern "C" __attribute__((weak, visibility("default")))
#else
#define VIT_HOST
#endif

/* The one symbol that a sketch exports. */
#define VIT_SKETCH_SYMBOL "vitrine_sketch"
typedef struct vit_sketch {
    void (*main)(void);
    uint8_t *statics, *fence; /* its static variables lie between these */
} vit_sketch;

/* In nanoseconds. Each call of vit_host_wait takes a little time, even if `until` is past. */
VIT_HOST uint64_t vit_host_now(void);
VIT_HOST void vit_host_wait(uint64_t until);
/* The sketch has called exit, or its main has returned. This does not return. */
VIT_HOST void vit_host_stop(int status);

typedef enum vit_host_mode {
    VIT_HOST_INPUT,
    VIT_HOST_OUTPUT,
    VIT_HOST_PULL_UP,
    VIT_HOST_PULL_DOWN
} vit_host_mode;

VIT_HOST void vit_host_pin_mode(int number, vit_host_mode mode);
VIT_HOST void vit_host_write_pin(int number, bool high);
VIT_HOST bool vit_host_read_pin(int number);
VIT_HOST void vit_host_set_duty(int number, uint8_t duty);
/* The script's value of that name, rounded, or 0. */
VIT_HOST int32_t vit_host_value(const char *name);

enum { VIT_HOST_ON_FALL = 1, VIT_HOST_ON_RISE = 2, VIT_HOST_WHILE_LOW = 4 };
VIT_HOST void vit_host_attach(int number, void (*handler)(void), unsigned triggers);
VIT_HOST void vit_host_enable_interrupts(bool enabled);

/* A serial port's pins. With `anywhere` they are only a default, and the port also reaches a panel
 * on pins that the sketch leaves alone. */
typedef struct vit_host_port {
    int clock, out, in;
    bool enabled, anywhere;
} vit_host_port;

typedef struct vit_host_spi_format {
    uint32_t clock_hz;
    unsigned mode;
    bool lsb_first;
} vit_host_spi_format;

VIT_HOST void vit_host_spi_set_up(vit_host_port port);
/* What comes in replaces what goes out. */
VIT_HOST void vit_host_spi_transfer(vit_host_spi_format format, uint8_t *bytes, size_t count);

VIT_HOST void vit_host_i2c_set_up(vit_host_port port);
VIT_HOST void vit_host_i2c_start(uint32_t clock_hz);
VIT_HOST bool vit_host_i2c_write(uint8_t byte);
VIT_HOST uint8_t vit_host_i2c_read(void);
VIT_HOST void vit_host_i2c_stop(void);
/* The transmission that is ending lost that many bytes to a buffer of that size. */
VIT_HOST void vit_host_i2c_overflow(size_t lost, size_t size);

VIT_HOST void vit_host_transmit(uint8_t byte);
VIT_HOST size_t vit_host_typed_count(void);
VIT_HOST int vit_host_receive(void);

#endif
