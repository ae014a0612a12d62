/* These functions simulate a panel. Send it the bytes that its controller would receive, and then
 * read the screen and the diagnostics.
 *
 * Panels are independent, so you can create any number and use each from its own thread. Time is
 * virtual. It is counted in nanoseconds from power-up, and advances with transfers and waits. */
#ifndef VITRINE_SIM_H
#define VITRINE_SIM_H

#include <vitrine/hal.h>

VIT_BEGIN_DECLS

#define VIT_SIM_US UINT64_C(1000)
#define VIT_SIM_MS UINT64_C(1000000)
#define VIT_SIM_S UINT64_C(1000000000)

typedef struct vit_sim vit_sim;

/* Creates a panel in its power-up state. The name may include overrides, as in
 * "ssd1306-128x64,i2c-address=3D". On failure it returns NULL, and writes the reason to `error`
 * unless that is NULL. */
vit_sim *vit_sim_new(const char *panel, char *error, size_t error_size);

/* Frees a panel. It does nothing if `sim` is NULL. */
void vit_sim_free(vit_sim *sim);

/* Returns the name of the panel with that index, or NULL if the index is past the last one. */
const char *vit_sim_panel_name(size_t index);

typedef enum vit_sim_bus {
    VIT_SIM_SPI4,
    VIT_SIM_SPI9,
    VIT_SIM_I2C,
    VIT_SIM_PARALLEL,
    VIT_SIM_REGISTERS
} vit_sim_bus;

/* Sets the bus for later transfers. The clock is checked against the controller's limit. `byte_ns`
 * is the time from one byte to the next, or 0 to calculate it from the clock. By default, or if
 * both are 0, bytes are sent as fast as the controller accepts them. */
void vit_sim_set_bus(vit_sim *sim, vit_sim_bus bus, uint32_t clock_hz, uint32_t byte_ns);

/* Sends commands or data on any serial or parallel bus. */
void vit_sim_write(vit_sim *sim, vit_byte_kind kind, const uint8_t *bytes, size_t count);

/* Reads one byte, which is the status if `kind` is VIT_COMMAND. */
uint8_t vit_sim_read(vit_sim *sim, vit_byte_kind kind);

/* Sends one I2C write transaction to a 7-bit address, and returns whether it was acknowledged. */
bool vit_sim_i2c(vit_sim *sim, uint8_t address, const uint8_t *bytes, size_t count);

/* These access the 32-bit registers of a display controller that is part of a SoC. */
void vit_sim_write_register(vit_sim *sim, uint32_t address, uint32_t value);
uint32_t vit_sim_read_register(vit_sim *sim, uint32_t address);

/* Returns a pointer into that SoC's RAM, or NULL unless all `size` bytes are in RAM. */
uint8_t *vit_sim_memory(vit_sim *sim, uint32_t address, size_t size);

/* Sends a valid pulse on the reset pin. */
void vit_sim_reset(vit_sim *sim);

/* Sets the reset pin. The controller ignores the bus while `held` is true, and resets when it is
 * released. */
void vit_sim_hold_reset(vit_sim *sim, bool held);

/* Sets the backlight, from 0 (off) to 255 (the initial level). This does not change the picture's
 * pixel values. */
void vit_sim_set_backlight(vit_sim *sim, uint8_t level);

/* Advances virtual time. A long wait takes no more real time than a short one. */
void vit_sim_wait(vit_sim *sim, uint64_t nanoseconds);

/* Returns the virtual time in nanoseconds since power-up. */
uint64_t vit_sim_now(const vit_sim *sim);

/* A picture, stored row by row from the top, with each pixel as 0xRRGGBB. */
typedef struct vit_sim_picture {
    int width, height;
    uint32_t *pixels;
} vit_sim_picture;

/* Returns the current screen, in nominal colours. The result is valid until the next call on this
 * panel. */
const vit_sim_picture *vit_sim_glass(vit_sim *sim);

/* Returns one pixel of the screen, or 0 outside it. Each call renders the entire screen, so use
 * vit_sim_glass to read many pixels. */
uint32_t vit_sim_pixel(vit_sim *sim, int x, int y);

/* Returns the text on a character display, or NULL for other panels. It is UTF-8, and each row is
 * padded to the display's width and ends in "\n". The result is valid until the next call on this
 * panel. */
const char *vit_sim_text(vit_sim *sim);

typedef enum vit_sim_severity {
    VIT_SIM_NOTE,   /* it departs from the data sheet, but is known to work */
    VIT_SIM_WARNING /* the picture is or may be wrong on a real panel */
} vit_sim_severity;

/* A problem that was found in the bus traffic. The panel owns it, and later releases may add
 * members. */
typedef struct vit_sim_diagnostic {
    const char *id; /* a stable name, such as "oled-charge-pump" */
    vit_sim_severity severity;
    const char *text; /* a description of the first occurrence */
    const char *effect;
    const char *fix;
    uint64_t time;
    uint64_t mark; /* see vit_sim_mark */
    uint64_t count;
    /* After vit_sim_judge, the diagnostic that explains this one, or NULL. */
    const struct vit_sim_diagnostic *cause;
} vit_sim_diagnostic;

/* Labels the following traffic with a number of your choice, such as a line number. Diagnostics
 * report it as `mark`. */
void vit_sim_mark(vit_sim *sim, uint64_t mark);

/* Suppresses later diagnostics with that id. It returns false if it runs out of memory. */
bool vit_sim_silence(vit_sim *sim, const char *id);

/* Checks the final display state for problems such as sleep mode, mirroring or visible RAM that was
 * never written. Call it when the driver has finished. It returns the total number of warnings. */
size_t vit_sim_judge(vit_sim *sim);

/* Returns the diagnostic with that index, or NULL if the index is past the last one. They are in
 * order of first occurrence until vit_sim_judge ranks them. The most likely cause then comes first,
 * each cause is followed by its consequences, and other notes come last. */
const vit_sim_diagnostic *vit_sim_diagnostic_at(const vit_sim *sim, size_t index);

/* Returns the diagnostic with that id, or NULL if it has not occurred. */
const vit_sim_diagnostic *vit_sim_find_diagnostic(const vit_sim *sim, const char *id);

/* Returns a HAL with the time, the pins and every bus of this panel, for running Vitrine's own
 * drivers. Serial transfers use the bus from vit_sim_set_bus. The HAL is valid until the panel is
 * freed. */
const vit_hal *vit_sim_hal(vit_sim *sim);

/* The hardware faults that can be injected. */
typedef enum vit_sim_fault {
    VIT_SIM_FAULT_NONE,
    VIT_SIM_FAULT_BUS_ERROR,       /* one serial or parallel call of vit_sim_hal fails */
    VIT_SIM_FAULT_RESET,           /* one stray pulse on the reset pin */
    VIT_SIM_FAULT_BUSY,            /* the chip's status stays busy */
    VIT_SIM_FAULT_NAK,             /* no I2C acknowledge */
    VIT_SIM_FAULT_MAILBOX_FULL,    /* the mailbox never has room */
    VIT_SIM_FAULT_MAILBOX_SILENT,  /* the mailbox never replies */
    VIT_SIM_FAULT_MAILBOX_REFUSES, /* the mailbox rejects each request */
    VIT_SIM_FAULT_DMA_STUCK,       /* a DMA transfer never ends */
    VIT_SIM_FAULT_BATTERY,         /* the clock's battery is flat */
    /* These five faults stall the SoC's peripherals of that kind, so they affect only a booted
     * image. */
    VIT_SIM_FAULT_SPI_STUCK,
    VIT_SIM_FAULT_I2C_STUCK,
    VIT_SIM_FAULT_UART_STUCK,
    VIT_SIM_FAULT_TIMER_STUCK,
    VIT_SIM_FAULT_CLOCK_STUCK, /* oscillators and PLLs never become ready */
    /* The display does not acknowledge for 300 ms after power-up, like a module with an RC
     * reset. */
    VIT_SIM_FAULT_SLOW_START
} vit_sim_fault;

/* Starts a fault after that many more bus operations have succeeded. It replaces any earlier fault,
 * so VIT_SIM_FAULT_NONE restores normal operation. */
void vit_sim_inject(vit_sim *sim, vit_sim_fault fault, uint64_t after_operations);

/* Returns the number of bus operations so far: writes, reads, I2C transactions and register
 * accesses. */
uint64_t vit_sim_operations(const vit_sim *sim);

VIT_END_DECLS

#endif
