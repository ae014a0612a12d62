/* Captures made up sample by sample, from the bus timing diagrams. One sample is a microsecond. */
#ifndef VITRINE_TESTS_CAPTURE_WAVES_H
#define VITRINE_TESTS_CAPTURE_WAVES_H

#include "sim/capture/capture.h"

/* The columns of a sample. On I2C the first two are SCL and SDA. */
enum { CLOCK = 1, DATA = 2, SELECT = 4, KIND = 8, MOST_SAMPLES = 4096 };

typedef struct waves {
    uint8_t samples[MOST_SAMPLES];
    size_t count;
    uint8_t levels;
} waves;

void wave_hold(waves *wires, unsigned mask, bool high, size_t samples);
/* The lowest `bits` of the word, with the clock left high as in mode 3. */
void wave_spi(waves *wires, unsigned word, unsigned bits);
/* From start to stop. The first byte is the address with its direction bit. */
void wave_i2c(waves *wires, const char *bytes, size_t count, bool acknowledged);

/* As Saleae Logic exports it, under that header, with as many channels as the header has. */
const char *wave_csv(const waves *wires, const char *header);

/* What reached the panel, as "cAF d01 i3C:00AF ", or the failure. */
const char *decode_text(const char *text, const char *panel, const char *pins);
const char *decode_sigrok(const char *path, const char *panel);

/* The panel of the last of those. */
vit_sim *decoded_panel(void);

#endif
