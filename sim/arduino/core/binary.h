/* The constants B0 to B11111111, with every number of leading zeros. */
#ifndef Binary_h
#define Binary_h

/* clang-format off */
#define VITRINE_BITS_1(d) B##d = 0b##d,
#define VITRINE_BITS_2(d) VITRINE_BITS_1(d) VITRINE_BITS_1(d##0) VITRINE_BITS_1(d##1)
#define VITRINE_BITS_3(d) VITRINE_BITS_1(d) VITRINE_BITS_2(d##0) VITRINE_BITS_2(d##1)
#define VITRINE_BITS_4(d) VITRINE_BITS_1(d) VITRINE_BITS_3(d##0) VITRINE_BITS_3(d##1)
#define VITRINE_BITS_5(d) VITRINE_BITS_1(d) VITRINE_BITS_4(d##0) VITRINE_BITS_4(d##1)
#define VITRINE_BITS_6(d) VITRINE_BITS_1(d) VITRINE_BITS_5(d##0) VITRINE_BITS_5(d##1)
#define VITRINE_BITS_7(d) VITRINE_BITS_1(d) VITRINE_BITS_6(d##0) VITRINE_BITS_6(d##1)
#define VITRINE_BITS_8(d) VITRINE_BITS_1(d) VITRINE_BITS_7(d##0) VITRINE_BITS_7(d##1)

enum { VITRINE_BITS_8(0) VITRINE_BITS_8(1) };
/* clang-format on */

#endif
