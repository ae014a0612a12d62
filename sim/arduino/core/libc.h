/* The C library as a sketch expects it: without the names that avr-libc leaves free, which sketches
 * give to their variables, and with that library's conversions. */
#ifndef VITRINE_LIBC_H
#define VITRINE_LIBC_H

#define gamma vitrine_libc_gamma
#define index vitrine_libc_index
#define j0 vitrine_libc_j0
#define j1 vitrine_libc_j1
#define jn vitrine_libc_jn
#define select vitrine_libc_select
#define y0 vitrine_libc_y0
#define y1 vitrine_libc_y1
#define yn vitrine_libc_yn
#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#undef gamma
#undef index
#undef j0
#undef j1
#undef jn
#undef select
#undef y0
#undef y1
#undef yn

#ifdef __cplusplus
extern "C" {
#endif

char *itoa(int value, char *text, int base);
char *ltoa(long value, char *text, int base);
char *utoa(unsigned value, char *text, int base);
char *ultoa(unsigned long value, char *text, int base);
char *dtostrf(double value, signed char width, unsigned char decimals, char *text);

#ifdef __cplusplus
}
#endif

#endif
