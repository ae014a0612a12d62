/* printf-style formatting of integers and strings. */
#include "printer.h"

/* Widths and precisions stop here, so that adding them up cannot overflow. */
#define LARGEST_FIELD 9999

#ifdef __GNUC__
__attribute__((noinline))
#endif
void vit_printer_repeat(printer *out, char character, int count)
{
    for (; count > 0; count--) {
        if (out->length + 1 < out->size) {
            out->buffer[out->length] = character;
        }
        out->length += out->length < (size_t)LARGEST_INT;
    }
}

static void put_text(printer *out, const char *text, int most)
{
    for (; most > 0 && *text != '\0'; most--) {
        vit_printer_repeat(out, *text++, 1);
    }
}

static int length_of(const char *text, int most)
{
    int length = 0;
    while (length < most && text[length] != '\0') {
        length++;
    }
    return length;
}

int vit_printer_open_field(printer *out, const conversion *how, const char *prefix, int length)
{
    const int padding = how->width - length_of(prefix, LARGEST_INT) - length;
    vit_printer_repeat(out, ' ', how->left || how->zeros ? 0 : padding);
    put_text(out, prefix, LARGEST_INT);
    vit_printer_repeat(out, '0', how->zeros && !how->left ? padding : 0);
    return how->left ? padding : 0;
}

static void put_field(printer *out, const conversion *how, const char *prefix, int zeros,
                      const char *text, int length)
{
    const int spaces = vit_printer_open_field(out, how, prefix, zeros + length);
    vit_printer_repeat(out, '0', zeros);
    for (int i = 0; i < length; i++) {
        vit_printer_repeat(out, text[i], 1);
    }
    vit_printer_repeat(out, ' ', spaces);
}

void vit_printer_put_digits(printer *out, conversion *how, const char *prefix, const char *digits,
                            int length)
{
    if (how->alternate && base_of(how) == 16 && length > 0) {
        prefix = how->letter == 'x' ? "0x" : "0X";
    }
    int zeros = (how->precision < 0 ? 1 : how->precision) - length;
    if (zeros <= 0) {
        zeros = how->alternate && how->letter == 'o';
    }
    how->zeros = how->zeros && how->precision < 0;
    put_field(out, how, prefix, zeros, digits, length);
}

static void put_number(printer *out, conversion *how, unsigned long value, const char *prefix)
{
    const unsigned base = base_of(how);
    char digits[3 * sizeof value];
    int first = (int)sizeof digits;
    for (; value != 0; value /= base) {
        digits[--first] = digit_of(how, (unsigned)(value % base));
    }
    vit_printer_put_digits(out, how, prefix, digits + first, (int)sizeof digits - first);
}

static unsigned long next_unsigned(printer *out, argument_size size)
{
    if (size == LONG) {
        return va_arg(out->arguments, unsigned long);
    }
    if (size == SIZE) {
        return (unsigned long)va_arg(out->arguments, size_t);
    }
    const unsigned value = va_arg(out->arguments, unsigned);
    return size == CHAR ? (unsigned char)value : size == SHORT ? (unsigned short)value : value;
}

static long next_signed(printer *out, argument_size size)
{
    if (size == LONG) {
        return va_arg(out->arguments, long);
    }
    if (size == SIZE) {
        return (long)va_arg(out->arguments, ptrdiff_t);
    }
    const int value = va_arg(out->arguments, int);
    return size == CHAR ? (signed char)value : size == SHORT ? (short)value : value;
}

static int read_number(const char **format, printer *out)
{
    long number = 0;
    if (**format == '*') {
        ++*format;
        number = va_arg(out->arguments, int);
    } else {
        for (; **format >= '0' && **format <= '9'; ++*format) {
            number = number > LARGEST_FIELD ? number : number * 10 + (**format - '0');
        }
    }
    return number > LARGEST_FIELD    ? LARGEST_FIELD
           : number < -LARGEST_FIELD ? -LARGEST_FIELD
                                     : (int)number;
}

/* Reads from the % up to the letter. */
static void read_conversion(printer *out, conversion *how)
{
    const char *format = out->format + 1;
    *how = (conversion){.precision = -1, .size = INT};
    for (;; format++) {
        if (*format == '-') {
            how->left = true;
        } else if (*format == '0') {
            how->zeros = true;
        } else if (*format == '#') {
            how->alternate = true;
        } else if (*format == '+' || *format == ' ') {
            how->sign = (char)(how->sign == '+' ? '+' : *format);
        } else {
            break;
        }
    }
    how->width = read_number(&format, out);
    if (how->width < 0) {
        how->left = true;
        how->width = -how->width;
    }
    if (*format == '.') {
        format++;
        how->precision = read_number(&format, out);
    }
    if (*format == 'h') {
        how->size = format[1] == 'h' ? CHAR : SHORT;
        format += how->size == CHAR ? 2 : 1;
    } else if (*format == 'l' || *format == 'z') {
        how->size = *format++ == 'l' ? LONG : SIZE;
    }
    how->letter = *format;
    out->format = format;
}

bool vit_printer_convert(printer *out, conversion *how)
{
    switch (how->letter) {
    case 'd':
    case 'i': {
        const long value = next_signed(out, how->size);
        const char sign[] = {(char)(value < 0 ? '-' : how->sign), '\0'};
        put_number(out, how, value < 0 ? 0 - (unsigned long)value : (unsigned long)value, sign);
        return true;
    }
    case 'u':
    case 'o':
    case 'x':
    case 'X':
        put_number(out, how, next_unsigned(out, how->size), "");
        return true;
    case 'c': {
        const char character = (char)va_arg(out->arguments, int);
        put_field(out, how, "", 0, &character, 1);
        return true;
    }
    case 's': {
        const char *text = va_arg(out->arguments, const char *);
        text = text ? text : "(null)";
        put_field(out, how, "", 0, text,
                  length_of(text, how->precision < 0 ? LARGEST_INT : how->precision));
        return true;
    }
    case '%':
        vit_printer_repeat(out, '%', 1);
        return true;
    default:
        return false;
    }
}

int vit_printer_run(char *buffer, size_t size, const char *format, va_list arguments,
                    converter *convert)
{
    printer out;
    out.buffer = buffer;
    out.size = size;
    out.length = 0;
    va_copy(out.arguments, arguments);
    for (; *format != '\0'; format++) {
        if (*format != '%') {
            vit_printer_repeat(&out, *format, 1);
            continue;
        }
        conversion how;
        out.format = format;
        read_conversion(&out, &how);
        if (!convert(&out, &how)) {
            /* The size of its argument is unknown, so no later one can be found. */
            put_text(&out, format, LARGEST_INT);
            break;
        }
        format = out.format;
    }
    va_end(out.arguments);
    if (size > 0) {
        buffer[out.length < size ? out.length : size - 1] = '\0';
    }
    return (int)out.length;
}

int vit_vsnprintf_int(char *buffer, size_t size, const char *format, va_list arguments)
{
    return vit_printer_run(buffer, size, format, arguments, vit_printer_convert);
}

int vit_snprintf_int(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vit_vsnprintf_int(buffer, size, format, arguments);
    va_end(arguments);
    return length;
}

void vit_print_int(vit_display *display, const vit_text_style *style, int x, int y,
                   const char *format, ...)
{
    char text[VIT_PRINT_MAX + 1];
    va_list arguments;
    va_start(arguments, format);
    vit_vsnprintf_int(text, sizeof text, format, arguments);
    va_end(arguments);
    vit_draw_styled_text(display, style, x, y, text);
}

const char *vit_decimal(char buffer[VIT_DECIMAL_SIZE], int32_t value, int decimals)
{
    decimals = decimals < 0 ? 0 : decimals > 9 ? 9 : decimals;
    /* It stands alone, so that widgets need none of the formatter. */
    uint32_t size = value < 0 ? 0 - (uint32_t)value : (uint32_t)value;
    char digits[10], *end = buffer;
    int count = 0;
    for (; size != 0 || count <= decimals; size /= 10) {
        digits[count++] = (char)('0' + size % 10);
    }
    if (value < 0) {
        *end++ = '-';
    }
    while (count > 0) {
        if (count == decimals) {
            *end++ = '.';
        }
        *end++ = digits[--count];
    }
    *end = '\0';
    return buffer;
}
