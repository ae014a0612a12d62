/* A parallel bus on plain pins: a T6963C's, or with an E pin, an HD44780's of four bits. */
#include <vitrine/module.h>

#include "targets/breadboard/wiring.h"

/* Each step of an access lasts 250 ns or more. */
#define STROBE_HZ UINT32_C(2000000)

/* The T6963C's C/D line is high for commands. */
static void select_chip(vit_byte_kind kind)
{
    set_level(ROLE_DC, kind == VIT_COMMAND);
    set_level(ROLE_CS, false);
    spin(spins_for(STROBE_HZ));
}

MCU_INLINE void set_strobe(pin_role strobe, bool high)
{
    set_level(strobe, high);
    spin(spins_for(STROBE_HZ));
}

static vit_status write(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    (void)context;
    for (size_t i = 0; i < count; i++) {
        for (unsigned bit = 0; bit < 8; bit++) {
            make_output((pin_role)(ROLE_D0 + bit), bytes[i] >> bit & 1);
        }
        select_chip(kind);
        set_strobe(ROLE_WR, false);
        set_strobe(ROLE_WR, true);
        set_level(ROLE_CS, true);
    }
    return VIT_OK;
}

static vit_status read(void *context, vit_byte_kind kind, uint8_t *bytes, size_t count)
{
    (void)context;
    for (unsigned bit = 0; bit < 8; bit++) {
        make_input((pin_role)(ROLE_D0 + bit));
    }
    for (size_t i = 0; i < count; i++) {
        unsigned byte = 0;
        select_chip(kind);
        set_strobe(ROLE_RD, false);
        for (unsigned bit = 0; bit < 8; bit++) {
            byte |= (unsigned)!is_low((pin_role)(ROLE_D0 + bit)) << bit;
        }
        set_strobe(ROLE_RD, true);
        set_level(ROLE_CS, true);
        bytes[i] = (uint8_t)byte;
    }
    return VIT_OK;
}

/* Only the upper half of each byte is sent. E stays high for 500 ns, and then low for as long. */
static vit_status write_halves(void *context, vit_byte_kind kind, const uint8_t *bytes,
                               size_t count)
{
    (void)context;
    set_strobe(ROLE_DC, kind == VIT_DATA);
    for (size_t i = 0; i < count; i++) {
        for (unsigned bit = 4; bit < 8; bit++) {
            make_output((pin_role)(ROLE_D0 + bit), bytes[i] >> bit & 1);
        }
        set_level(ROLE_E, true);
        spin(spins_for(STROBE_HZ / 2));
        set_level(ROLE_E, false);
        spin(spins_for(STROBE_HZ / 2));
    }
    return VIT_OK;
}

void connect_parallel(vit_hal *hal, const vit_panel *panel)
{
    if (is_wired(ROLE_E)) {
        make_output(ROLE_E, false);
        make_output(ROLE_RW, false);
        make_output(ROLE_DC, false);
        hal->parallel.write = write_halves;
        return;
    }
    make_output(ROLE_WR, true);
    make_output(ROLE_RD, true);
    make_output(ROLE_CS, true);
    make_output(ROLE_DC, true);
    make_output(ROLE_FS, is_wired(ROLE_FS) && vit_module_of(panel).font_width == 6);
    hal->parallel.write = write;
    hal->parallel.read = read;
}
