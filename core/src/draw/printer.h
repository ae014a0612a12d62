/* What the two halves of the formatter share: print.c has the integers and strings, and
 * print_wide.c the conversions that most firmware leaves out. */
#ifndef VITRINE_CORE_DRAW_PRINTER_H
#define VITRINE_CORE_DRAW_PRINTER_H

#include <vitrine/text.h>

#define LARGEST_INT ((int)(~0U >> 1))

typedef enum argument_size { CHAR, SHORT, INT, LONG, SIZE } argument_size;

typedef struct conversion {
    bool left, zeros, alternate;
    char sign;
    int width;
    /* -1 if none is given. */
    int precision;
    argument_size size;
    char letter;
} conversion;

typedef struct printer {
    char *buffer;
    size_t size, length;
    /* What is left of the format. */
    const char *format;
    va_list arguments;
} printer;

/* Prints the conversion whose letter, or size, is next in the format, and leaves the format at the
 * letter. False if it is not one that it knows. */
typedef bool converter(printer *out, conversion *how);

/* Formats with that converter, and returns the length that the whole text has. */
int vit_printer_run(char *buffer, size_t size, const char *format, va_list arguments,
                    converter *convert);

bool vit_printer_convert(printer *out, conversion *how);
void vit_printer_repeat(printer *out, char character, int count);

/* Prints the prefix of a field that has `length` more characters, with any padding that comes
 * before them. Returns the number of spaces that must follow them. */
int vit_printer_open_field(printer *out, const conversion *how, const char *prefix, int length);

/* Prints the digits of an integer, which has none if it is 0. */
void vit_printer_put_digits(printer *out, conversion *how, const char *prefix, const char *digits,
                            int length);

static inline unsigned base_of(const conversion *how)
{
    return how->letter == 'o' ? 8 : how->letter == 'x' || how->letter == 'X' ? 16 : 10;
}

static inline char digit_of(const conversion *how, unsigned digit)
{
    return (char)(digit < 10 ? '0' + digit : (how->letter == 'x' ? 'a' : 'A') + digit - 10);
}

#endif
