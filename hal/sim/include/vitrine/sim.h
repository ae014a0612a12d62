/* Simulated panels: feed one the bytes that its chip would get, then read what the screen shows and
 * what was wrong with the stream.
 *
 * Panels share nothing, so there can be any number, each on its own thread if need be. Time is
 * virtual, in nanoseconds from power-up, and advances with transfers and waits. */
#ifndef VITRINE_SIM_H
#define VITRINE_SIM_H

#include <vitrine/hal.h>

VIT_BEGIN_DECLS

#define VIT_SIM_US UINT64_C(1000)
#define VIT_SIM_MS UINT64_C(1000000)
#define VIT_SIM_S UINT64_C(1000000000)

typedef struct vit_sim vit_sim;

/* A powered-up panel, from a name such as "ssd1306-128x64" with any overrides after commas:
 * "ssd1306-128x64,i2c-address=3D". On failure, NULL, with the cause in `error` if that is given. */
vit_sim *vit_sim_new(const char *panel, char *error, size_t error_size);

/* Takes NULL too. */
void vit_sim_free(vit_sim *sim);

/* The name of the panel with that index, or NULL past the last. */
const char *vit_sim_panel_name(size_t index);

typedef enum vit_sim_bus {
    VIT_SIM_SPI4,
    VIT_SIM_SPI9,
    VIT_SIM_I2C,
    VIT_SIM_PARALLEL,
    VIT_SIM_REGISTERS
} vit_sim_bus;

/* Says how later transfers travel: the bus clock, which is checked against the chip's limit, and
 * the time from one byte to the next, or 0 to work that out from the clock. Until then, and with
 * both 0, bytes go as fast as the chip takes them. */
void vit_sim_set_bus(vit_sim *sim, vit_sim_bus bus, uint32_t clock_hz, uint32_t byte_ns);

/* Commands or data, on any serial or parallel bus. */
void vit_sim_write(vit_sim *sim, vit_byte_kind kind, const uint8_t *bytes, size_t count);

/* One read strobe: VIT_COMMAND reads the status. */
uint8_t vit_sim_read(vit_sim *sim, vit_byte_kind kind);

/* One I2C write from start to stop, to a 7-bit address. Returns whether it was acknowledged. */
bool vit_sim_i2c(vit_sim *sim, uint8_t address, const uint8_t *bytes, size_t count);

/* 32-bit register accesses, for the panels that are part of a SoC. */
void vit_sim_write_register(vit_sim *sim, uint32_t address, uint32_t value);
uint32_t vit_sim_read_register(vit_sim *sim, uint32_t address);

/* The system RAM of those panels, or NULL unless all size bytes lie in it. */
uint8_t *vit_sim_memory(vit_sim *sim, uint32_t address, size_t size);

/* A pulse on the reset pin that is long enough. */
void vit_sim_reset(vit_sim *sim);

/* The reset pin itself: the chip ignores the bus while it is held, and resets on release. */
void vit_sim_hold_reset(vit_sim *sim, bool held);

/* 0 is off and 255 full, which is how it starts. It does not change the picture's pixels. */
void vit_sim_set_backlight(vit_sim *sim, uint8_t level);

/* Lets time pass. The cost does not depend on how much. */
void vit_sim_wait(vit_sim *sim, uint64_t nanoseconds);

/* Nanoseconds since power-up. */
uint64_t vit_sim_now(const vit_sim *sim);

/* Rows from the top, each pixel 0xRRGGBB. */
typedef struct vit_sim_picture {
    int width, height;
    uint32_t *pixels;
} vit_sim_picture;

/* What the screen shows now, in nominal colours. It lasts until the next call on this panel. */
const vit_sim_picture *vit_sim_glass(vit_sim *sim);

/* One pixel of that picture. Outside it, 0. Each call renders it all, so loop over vit_sim_glass.
 */
uint32_t vit_sim_pixel(vit_sim *sim, int x, int y);

/* What a character display shows, or NULL on other panels: UTF-8, with each row padded to its width
 * and ended by "\n". It lasts until the next call on this panel. */
const char *vit_sim_text(vit_sim *sim);

typedef enum vit_sim_severity {
    VIT_SIM_NOTE,   /* off the data sheet, but known to work */
    VIT_SIM_WARNING /* the picture is or may be wrong on a real panel */
} vit_sim_severity;

/* One rule that the stream broke. The panel owns it, and later releases may add members. */
typedef struct vit_sim_diagnostic {
    const char *id; /* stable, such as "oled-charge-pump" */
    vit_sim_severity severity;
    const char *text; /* what happened, the first time */
    const char *effect;
    const char *fix;
    uint64_t time;
    uint64_t mark; /* see vit_sim_mark */
    uint64_t count;
    /* After vit_sim_judge, the diagnostic that explains this one, or NULL. */
    const struct vit_sim_diagnostic *cause;
} vit_sim_diagnostic;

/* Labels what follows with a number of your choice, such as a line, for diagnostics to quote. */
void vit_sim_mark(vit_sim *sim, uint64_t mark);

/* Drops the diagnostics with that id from now on. Returns false if memory ran out. */
bool vit_sim_silence(vit_sim *sim, const char *id);

/* Judges the present picture as the one that stays: is the chip asleep, mirrored, showing RAM that
 * was never written? Call it when the driver is done. Returns the number of warnings so far. */
size_t vit_sim_judge(vit_sim *sim);

/* Diagnostics in the order that they first arose, or NULL past the last. vit_sim_judge ranks them:
 * the likeliest cause first, each cause followed by its consequences, and other notes last. */
const vit_sim_diagnostic *vit_sim_diagnostic_at(const vit_sim *sim, size_t index);

/* The diagnostic with that id, or NULL if it has not arisen. */
const vit_sim_diagnostic *vit_sim_find_diagnostic(const vit_sim *sim, const char *id);

/* A HAL with the time, the pins and every bus of this panel, for running Vitrine's own drivers on
 * it. Serial transfers use the bus last set. It lasts as long as the panel. */
const vit_hal *vit_sim_hal(vit_sim *sim);

/* Ways for the hardware to fail. */
typedef enum vit_sim_fault {
    VIT_SIM_FAULT_NONE,
    VIT_SIM_FAULT_BUS_ERROR,       /* one serial or parallel call of vit_sim_hal fails */
    VIT_SIM_FAULT_RESET,           /* one stray pulse on the reset pin */
    VIT_SIM_FAULT_BUSY,            /* the chip's status stays busy */
    VIT_SIM_FAULT_NAK,             /* no I2C acknowledge */
    VIT_SIM_FAULT_MAILBOX_FULL,    /* the mailbox never has room */
    VIT_SIM_FAULT_MAILBOX_SILENT,  /* it never answers */
    VIT_SIM_FAULT_MAILBOX_REFUSES, /* it answers no */
    VIT_SIM_FAULT_DMA_STUCK,       /* a DMA transfer never ends */
    VIT_SIM_FAULT_BATTERY,         /* the clock's battery is flat */
    /* These stop the SoC's peripherals of that kind, so they matter only to a booted image. */
    VIT_SIM_FAULT_SPI_STUCK,
    VIT_SIM_FAULT_I2C_STUCK,
    VIT_SIM_FAULT_UART_STUCK,
    VIT_SIM_FAULT_TIMER_STUCK,
    VIT_SIM_FAULT_CLOCK_STUCK, /* oscillators and PLLs never become ready */
    /* No I2C acknowledge for the first 300 ms after power-up, as on a module with an RC reset. */
    VIT_SIM_FAULT_SLOW_START
} vit_sim_fault;

/* Starts a fault once that many more bus operations have gone well. It replaces any earlier one,
 * so VIT_SIM_FAULT_NONE mends the hardware. */
void vit_sim_inject(vit_sim *sim, vit_sim_fault fault, uint64_t after_operations);

/* Bus operations so far: writes, reads, I2C transactions and register accesses. */
uint64_t vit_sim_operations(const vit_sim *sim);

VIT_END_DECLS

#endif
