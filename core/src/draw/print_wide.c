/* printf-style formatting of 64-bit integers and floating point. A float's decimal digits are
 * worked out exactly, with integers, so that every CPU prints the same. */
#include <float.h>

#include "printer.h"

enum { LIMB_DIGITS = 4, LIMB_BASE = 10000, DEFAULT_PRECISION = 6 };

/* An AVR's double has 32 bits. The longest expansion is that of the largest subnormal number. */
#if DBL_MANT_DIG == 53
typedef uint64_t double_bits;
enum { MOST_DIGITS = 767 };
#else
typedef uint32_t double_bits;
enum { MOST_DIGITS = 112 };
#endif

enum {
    FRACTION_BITS = DBL_MANT_DIG - 1,
    SIGN_SHIFT = 8 * sizeof(double_bits) - 1,
    LARGEST_EXPONENT = 2 * DBL_MAX_EXP - 1
};

/* An integer, lowest limb first, times ten to the power of `scale`. */
typedef struct decimal {
    int count, scale;
    uint16_t limbs[MOST_DIGITS / LIMB_DIGITS + 2];
} decimal;

static const uint16_t limb_units[LIMB_DIGITS] = {1, 10, 100, 1000};

/* From limb `first` upwards, multiplies by `factor` and adds `carry`. */
static void multiply_add(decimal *number, int first, uint32_t factor, uint32_t carry)
{
    for (int i = first; i < number->count || carry != 0; i++) {
        if (i == number->count) {
            number->limbs[number->count++] = 0;
        }
        carry += number->limbs[i] * factor;
        number->limbs[i] = (uint16_t)(carry % LIMB_BASE);
        carry /= LIMB_BASE;
    }
}

/* significand * 2^exponent. A negative power of two is the same power of five, scaled. */
static void expand(decimal *number, double_bits significand, int exponent)
{
    for (; significand % 2 == 0 && exponent < 0; exponent++) {
        significand >>= 1;
    }
    number->count = 0;
    number->scale = exponent < 0 ? exponent : 0;
    for (size_t i = 0; i < sizeof significand; i++, significand <<= 8) {
        multiply_add(number, 0, 256, (uint32_t)(significand >> (SIGN_SHIFT - 7)));
    }
    for (int left = exponent < 0 ? -exponent : exponent; left > 0;) {
        uint32_t factor = 1;
        for (; left > 0 && factor < UINT32_MAX / LIMB_BASE / 5; left--) {
            factor *= exponent < 0 ? 5 : 2;
        }
        multiply_add(number, 0, factor, 0);
    }
}

/* The digit that counts ten to that power. */
static unsigned digit_at(const decimal *number, int power)
{
    const unsigned place = (unsigned)(power - number->scale);
    return place / LIMB_DIGITS >= (unsigned)number->count
               ? 0
               : number->limbs[place / LIMB_DIGITS] / limb_units[place % LIMB_DIGITS] % 10U;
}

/* The power of the first digit, which is 0 for the number 0. */
static int top_power(const decimal *number)
{
    int power = number->scale + number->count * LIMB_DIGITS;
    while (number->count > 0 && digit_at(number, power) == 0) {
        power--;
    }
    return power;
}

/* Rounds to that power, with ties to even. The digits below it keep their values. */
static void round_at(decimal *number, int power)
{
    const unsigned next = digit_at(number, power - 1);
    bool above_tie = next > 5 || digit_at(number, power) % 2 != 0;
    for (int lower = number->scale; lower < power - 1 && !above_tie; lower++) {
        above_tie = digit_at(number, lower) != 0;
    }
    if (next >= 5 && above_tie) {
        const int place = power - number->scale;
        multiply_add(number, place / LIMB_DIGITS, 1, limb_units[place % LIMB_DIGITS]);
    }
}

static void put_text(printer *out, const char *text)
{
    for (; *text != '\0'; text++) {
        vit_printer_repeat(out, *text, 1);
    }
}

static void put_finite(printer *out, const conversion *how, const char *sign, decimal *number)
{
    const char style = (char)(how->letter | ('a' - 'A'));
    int decimals = how->precision < 0 ? DEFAULT_PRECISION : how->precision;
    decimals -= style == 'g' && decimals > 0;
    round_at(number, (style == 'f' ? 0 : top_power(number)) - decimals);

    const int top = top_power(number);
    const bool scientific = style == 'e' || (style == 'g' && (top < -4 || top > decimals));
    const int units = scientific ? top : 0, first = top > units ? top : units;
    int last = (style == 'f' ? 0 : top) - decimals;
    while (style == 'g' && !how->alternate && last < units && digit_at(number, last) == 0) {
        last++;
    }
    const bool has_point = last < units || how->alternate;

    char exponent[sizeof "e+308"] = "";
    const int exponent_length = scientific ? vit_snprintf_int(exponent, sizeof exponent, "%c%+03d",
                                                              style == how->letter ? 'e' : 'E', top)
                                           : 0;
    const int spaces =
        vit_printer_open_field(out, how, sign, first - last + 1 + has_point + exponent_length);
    for (int power = first; power >= last; power--) {
        vit_printer_repeat(out, (char)('0' + digit_at(number, power)), 1);
        vit_printer_repeat(out, '.', has_point && power == units);
    }
    put_text(out, exponent);
    vit_printer_repeat(out, ' ', spaces);
}

static void put_float(printer *out, conversion *how, double value)
{
    const union {
        double value;
        double_bits bits;
    } both = {value};
    const double_bits leading_bit = (double_bits)1 << FRACTION_BITS;
    const double_bits fraction = both.bits & (leading_bit - 1);
    const int biased = (int)(both.bits >> FRACTION_BITS) & LARGEST_EXPONENT;
    const bool is_nan = biased == LARGEST_EXPONENT && fraction != 0;
    const char sign[] = {(char)(both.bits >> SIGN_SHIFT && !is_nan ? '-' : how->sign), '\0'};
    if (biased == LARGEST_EXPONENT) {
        const bool capitals = how->letter < 'a';
        how->zeros = false;
        const int spaces = vit_printer_open_field(out, how, sign, 3);
        put_text(out, is_nan ? capitals ? "NAN" : "nan" : capitals ? "INF" : "inf");
        vit_printer_repeat(out, ' ', spaces);
        return;
    }
    decimal number;
    expand(&number, biased == 0 ? fraction : fraction | leading_bit,
           (biased == 0 ? 1 : biased) - LARGEST_EXPONENT / 2 - FRACTION_BITS);
    put_finite(out, how, sign, &number);
}

static void put_integer(printer *out, conversion *how, unsigned long long value, const char *prefix)
{
    const unsigned base = base_of(how);
    char digits[3 * sizeof value];
    int first = (int)sizeof digits;
    for (; value != 0; value /= base) {
        digits[--first] = digit_of(how, (unsigned)(value % base));
    }
    vit_printer_put_digits(out, how, prefix, digits + first, (int)sizeof digits - first);
}

static bool is_one_of(char letter, const char *letters)
{
    while (*letters != '\0' && *letters != letter) {
        letters++;
    }
    return *letters != '\0';
}

static bool convert(printer *out, conversion *how)
{
    const char size = how->letter;
    if (is_one_of(size, "ljtL")) {
        how->letter = *++out->format;
    }
    if (is_one_of(how->letter, "fFeEgG")) {
        put_float(out, how,
                  size == 'L' ? (double)va_arg(out->arguments, long double)
                              : va_arg(out->arguments, double));
    } else if (how->letter == 'p') {
        how->letter = 'x';
        how->alternate = false;
        put_integer(out, how, (uintptr_t)va_arg(out->arguments, void *), "0x");
    } else if (is_one_of(size, "lj") && is_one_of(how->letter, "di")) {
        const long long value = va_arg(out->arguments, long long);
        const char sign[] = {(char)(value < 0 ? '-' : how->sign), '\0'};
        const unsigned long long bits = (unsigned long long)value;
        put_integer(out, how, value < 0 ? 0 - bits : bits, sign);
    } else if (is_one_of(size, "lj") && is_one_of(how->letter, "uoxX")) {
        put_integer(out, how, va_arg(out->arguments, unsigned long long), "");
    } else {
        how->size = size == 't' ? SIZE : how->size;
        return vit_printer_convert(out, how);
    }
    return true;
}

/* The names are in parentheses, since <vitrine/print.h> makes macros of them. */
int(vit_vsnprintf)(char *buffer, size_t size, const char *format, va_list arguments)
{
    return vit_printer_run(buffer, size, format, arguments, convert);
}

int(vit_snprintf)(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vit_printer_run(buffer, size, format, arguments, convert);
    va_end(arguments);
    return length;
}

void(vit_print)(vit_display *display, const vit_text_style *style, int x, int y, const char *format,
                ...)
{
    char text[VIT_PRINT_MAX + 1];
    va_list arguments;
    va_start(arguments, format);
    vit_printer_run(text, sizeof text, format, arguments, convert);
    va_end(arguments);
    vit_draw_styled_text(display, style, x, y, text);
}
