/* From the codes of a font that is not Unicode to characters, through iconv. */
#ifndef VITRINE_SIM_CONVERT_ENCODING_H
#define VITRINE_SIM_CONVERT_ENCODING_H

#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct encoding {
    iconv_t converter;
    uint32_t high_bits; /* that make a code of two 7-bit halves into EUC */
} encoding;

/* From an X font's CHARSET_REGISTRY and CHARSET_ENCODING, such as "KOI8" and "R", or from iconv's
 * own name and "". Returns false if it is not known. */
bool encoding_open(encoding *from, const char *registry, const char *variant);
void encoding_close(encoding *from);

/* Returns false if the code is no character. */
bool encoding_decode(const encoding *from, uint32_t code, uint32_t *character);

#endif
