#include <vitrine/s3c44b0x.h>

#include "../common/chip_limits.h"

static const vit_chip_limits limits VIT_FLASH = {.ram = {{2048, 1024}},
                                                 .traits = VIT_TRAIT_INVERTED};

#define PANEL(symbol, panel_name, pixel_mode, panel_scan)                                          \
    static const vit_s3c44b0x_settings symbol##_settings = {.mclk_hz = UINT32_C(64000000),         \
                                                            .frame_hz = 70,                        \
                                                            .mode = (pixel_mode),                  \
                                                            .scan = (panel_scan)};                 \
    const vit_panel symbol = {.name = (panel_name),                                                \
                              .driver = &vit_s3c44b0x_driver,                                      \
                              .settings = &symbol##_settings,                                      \
                              .width = 320,                                                        \
                              .height = 240,                                                       \
                              .limits = &limits,                                                   \
                              .zero_is_white = (pixel_mode) != VIT_S3C44B0X_COLOR256}

PANEL(vit_panel_s3c44b0x_320x240, "s3c44b0x-320x240", VIT_S3C44B0X_GRAY16,
      VIT_S3C44B0X_SINGLE_4BIT);
PANEL(vit_panel_s3c44b0x_320x240_4gray, "s3c44b0x-320x240-4gray", VIT_S3C44B0X_GRAY4,
      VIT_S3C44B0X_SINGLE_4BIT);
PANEL(vit_panel_s3c44b0x_320x240_mono, "s3c44b0x-320x240-mono", VIT_S3C44B0X_MONO,
      VIT_S3C44B0X_SINGLE_4BIT);
PANEL(vit_panel_s3c44b0x_320x240_dual, "s3c44b0x-320x240-dual", VIT_S3C44B0X_GRAY16,
      VIT_S3C44B0X_DUAL_4BIT);
PANEL(vit_panel_s3c44b0x_320x240_color, "s3c44b0x-320x240-color", VIT_S3C44B0X_COLOR256,
      VIT_S3C44B0X_SINGLE_8BIT);
