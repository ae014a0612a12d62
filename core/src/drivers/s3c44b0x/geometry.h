/* The arithmetic from a panel's description to the controller's fields. It touches no hardware. */
#ifndef VITRINE_DRIVERS_S3C44B0X_GEOMETRY_H
#define VITRINE_DRIVERS_S3C44B0X_GEOMETRY_H

#include <vitrine/s3c44b0x.h>

typedef struct s3c44b0x_timing {
    uint16_t clkval, lineblank, hozval, lineval;
} s3c44b0x_timing;

/* Where a virtual screen lies in the shared RAM. All but the addresses count bytes. */
typedef struct s3c44b0x_layout {
    uint32_t front, back;
    uint32_t size; /* of each, in whole ZDMA blocks */
    uint32_t stride, visible_row;
} s3c44b0x_layout;

static inline uint32_t s3c44b0x_bits_per_pixel(const vit_panel *panel)
{
    const vit_s3c44b0x_settings *settings = panel->settings;
    return UINT32_C(1) << settings->mode;
}

vit_status vit_s3c44b0x_plan_timing(const vit_panel *panel, s3c44b0x_timing *timing);

/* For a panel whose timing could be planned. */
vit_status vit_s3c44b0x_plan_layout(const vit_panel *panel, const vit_registers *port, int width,
                                    int height, s3c44b0x_layout *layout);

#endif
