/* Solomon Systech's SSD1680 and SSD1681 e-paper controllers, with a black-and-white panel.
 *
 * Pins: CS#, SCL, SDA, D/C#, RES# and BUSY. There are two RAMs of a bit a pixel. The first holds
 * the next picture, with 1 for white. The second, which is red on a three-colour panel, holds the
 * previous picture, and a partial refresh drives only the pixels in which the two differ.
 *
 * Not modelled:
 * - what a waveform does, beyond its length: no grays, no ghosting and no red
 * - voltages, the border, gate interlacing, and the source range of command 21h
 * - reads, the OTP and the temperature sensor */
#ifndef VITRINE_HAL_SIM_CHIPS_EPAPER_EPAPER_H
#define VITRINE_HAL_SIM_CHIPS_EPAPER_EPAPER_H

#include "hal/sim/chips/decoder.h"

enum { EPAPER_MOST_COLUMNS = 25, EPAPER_MOST_ROWS = 296 }; /* a column is a byte */
enum { EPAPER_NEW, EPAPER_OLD };

/* The steps of Display Update Control 2, in their order. */
enum {
    STEP_ANALOG_ON = 0x40,
    STEP_LOAD_TEMPERATURE = 0x20,
    STEP_LOAD_WAVEFORM = 0x10,
    STEP_MODE_2 = 0x08,
    STEP_DISPLAY = 0x04,
    STEP_ANALOG_OFF = 0x02
};

typedef struct epaper_size {
    int columns, rows;
} epaper_size;

typedef struct epaper_axis {
    int start, end, at;
} epaper_axis;

typedef struct epaper_registers {
    int gates;
    bool scan_upwards; /* TB */
    uint8_t entry_mode, ram_options, steps;
    epaper_axis x, y;
    bool analog_on, has_waveform, heated;
    uint64_t own_waveform_ns; /* 0 if the waveform is from the OTP */
    vit_place gates_place, address_place;
} epaper_registers;

typedef uint8_t epaper_plane[EPAPER_MOST_ROWS][EPAPER_MOST_COLUMNS];

typedef struct vit_model {
    vit_sim *sim;
    vit_decoder call;
    epaper_size size;
    epaper_registers reg;
    epaper_plane ram[2], written[2];
    /* By gate line: what the ink shows, and will show once the refresh is over. */
    epaper_plane ink, next_ink;

    bool asleep, ignoring;
    bool refreshing, flashing;
    const char *busy_with;
    vit_place busy_place, sleep_place;
    uint64_t busy_until;

    /* Evidence for the checks. */
    bool was_refreshed, changed_since_refresh;
    vit_place write_place;
    uint64_t idle_before; /* vit_chip_idle_time at the latest picture data */
} epaper;

/* screen.c */
/* A byte of either RAM as a refresh takes it for that gate line. */
uint8_t vit_epaper_source(const epaper *chip, int which, int gate, int column);
/* The RAM's row for that gate line. */
int vit_epaper_row(const epaper *chip, int gate);
/* The bits of that byte that lie on the panel. */
uint8_t vit_epaper_visible_bits(const epaper *chip, int gate, int column);
void vit_epaper_render(void *state);
void vit_epaper_render_ram(void *state);

/* checks.c */
extern const vit_rule_set vit_epaper_rules;
/* Returns whether the chip hears that command. */
bool vit_epaper_check_command(epaper *chip, uint8_t opcode);
void vit_epaper_check_length(const epaper *chip, bool finished);
void vit_epaper_report_address(const epaper *chip);
/* Once next_ink is worked out. Returns whether the panel is driven. */
bool vit_epaper_check_refresh(const epaper *chip);
void vit_epaper_report_cut_refresh(const epaper *chip);
void vit_epaper_judge(void *state);

#endif
