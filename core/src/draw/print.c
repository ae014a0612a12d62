/* printf-style formatting of integers and strings. */
#include <vitrine/text.h>

#define LARGEST_INT ((int)(~0U >> 1))
/* Widths and precisions stop here, so that adding them up cannot overflow. */
#define LARGEST_FIELD 9999

typedef struct output {
    char *buffer;
    size_t size, length;
} output;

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

/* A struct, since only then can a va_list be passed by address on every ABI. */
typedef struct argument_list {
    va_list list;
} argument_list;

static void put(output *out, char character)
{
    if (out->length + 1 < out->size) {
        out->buffer[out->length] = character;
    }
    out->length += out->length < (size_t)LARGEST_INT;
}

static void put_many(output *out, char character, int count)
{
    for (; count > 0; count--) {
        put(out, character);
    }
}

static void put_text(output *out, const char *text, int length)
{
    for (int i = 0; i < length; i++) {
        put(out, text[i]);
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

static void put_field(output *out, const conversion *how, const char *prefix, int zeros,
                      const char *text, int length)
{
    const int prefix_length = length_of(prefix, LARGEST_INT);
    const int padding = how->width - prefix_length - zeros - length;
    put_many(out, ' ', how->left || how->zeros ? 0 : padding);
    put_text(out, prefix, prefix_length);
    put_many(out, '0', zeros);
    put_many(out, '0', how->zeros && !how->left ? padding : 0);
    put_text(out, text, length);
    put_many(out, ' ', how->left ? padding : 0);
}

static void put_number(output *out, conversion *how, unsigned long value, const char *prefix)
{
    const unsigned base = how->letter == 'o'                         ? 8
                          : how->letter == 'x' || how->letter == 'X' ? 16
                                                                     : 10;
    if (how->alternate && base == 16 && value != 0) {
        prefix = how->letter == 'x' ? "0x" : "0X";
    }
    char digits[3 * sizeof value];
    int first = (int)sizeof digits;
    for (; value != 0; value /= base) {
        const int digit = (int)(value % base);
        digits[--first] =
            (char)(digit < 10 ? '0' + digit : (how->letter == 'x' ? 'a' : 'A') + digit - 10);
    }
    const int length = (int)sizeof digits - first;
    int zeros = (how->precision < 0 ? 1 : how->precision) - length;
    if (zeros <= 0) {
        zeros = how->alternate && base == 8;
    }
    how->zeros = how->zeros && how->precision < 0;
    put_field(out, how, prefix, zeros, digits + first, length);
}

static unsigned long next_unsigned(argument_list *arguments, argument_size size)
{
    if (size == LONG) {
        return va_arg(arguments->list, unsigned long);
    }
    if (size == SIZE) {
        return (unsigned long)va_arg(arguments->list, size_t);
    }
    const unsigned value = va_arg(arguments->list, unsigned);
    return size == CHAR ? (unsigned char)value : size == SHORT ? (unsigned short)value : value;
}

static long next_signed(argument_list *arguments, argument_size size)
{
    if (size == LONG) {
        return va_arg(arguments->list, long);
    }
    if (size == SIZE) {
        return (long)va_arg(arguments->list, ptrdiff_t);
    }
    const int value = va_arg(arguments->list, int);
    return size == CHAR ? (signed char)value : size == SHORT ? (short)value : value;
}

static int read_number(const char **format, argument_list *arguments)
{
    long number = 0;
    if (**format == '*') {
        ++*format;
        number = va_arg(arguments->list, int);
    } else {
        for (; **format >= '0' && **format <= '9'; ++*format) {
            number = number > LARGEST_FIELD ? number : number * 10 + (**format - '0');
        }
    }
    return number > LARGEST_FIELD    ? LARGEST_FIELD
           : number < -LARGEST_FIELD ? -LARGEST_FIELD
                                     : (int)number;
}

/* Reads from after the % up to the letter, and returns where that is. */
static const char *read_conversion(const char *format, argument_list *arguments, conversion *how)
{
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
    how->width = read_number(&format, arguments);
    if (how->width < 0) {
        how->left = true;
        how->width = -how->width;
    }
    if (*format == '.') {
        format++;
        how->precision = read_number(&format, arguments);
    }
    if (*format == 'h') {
        how->size = format[1] == 'h' ? CHAR : SHORT;
        format += how->size == CHAR ? 2 : 1;
    } else if (*format == 'l' || *format == 'z') {
        how->size = *format++ == 'l' ? LONG : SIZE;
    }
    how->letter = *format;
    return format;
}

/* False if the letter is not one that it knows. */
static bool convert(output *out, conversion *how, argument_list *arguments)
{
    switch (how->letter) {
    case 'd':
    case 'i': {
        const long value = next_signed(arguments, how->size);
        const char sign[] = {(char)(value < 0 ? '-' : how->sign), '\0'};
        put_number(out, how, value < 0 ? 0 - (unsigned long)value : (unsigned long)value, sign);
        return true;
    }
    case 'u':
    case 'o':
    case 'x':
    case 'X':
        put_number(out, how, next_unsigned(arguments, how->size), "");
        return true;
    case 'c': {
        const char character = (char)va_arg(arguments->list, int);
        put_field(out, how, "", 0, &character, 1);
        return true;
    }
    case 's': {
        const char *text = va_arg(arguments->list, const char *);
        text = text ? text : "(null)";
        put_field(out, how, "", 0, text,
                  length_of(text, how->precision < 0 ? LARGEST_INT : how->precision));
        return true;
    }
    case '%':
        put(out, '%');
        return true;
    default:
        return false;
    }
}

int vit_vsnprintf(char *buffer, size_t size, const char *format, va_list arguments)
{
    output out = {buffer, size, 0};
    argument_list rest;
    va_copy(rest.list, arguments);
    for (; *format != '\0'; format++) {
        if (*format != '%') {
            put(&out, *format);
            continue;
        }
        conversion how;
        const char *letter = read_conversion(format + 1, &rest, &how);
        if (!convert(&out, &how, &rest)) {
            /* The size of its argument is unknown, so no later one can be found. */
            put_text(&out, format, length_of(format, LARGEST_INT));
            break;
        }
        format = letter;
    }
    va_end(rest.list);
    if (size > 0) {
        buffer[out.length < size ? out.length : size - 1] = '\0';
    }
    return (int)out.length;
}

int vit_snprintf(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vit_vsnprintf(buffer, size, format, arguments);
    va_end(arguments);
    return length;
}

void vit_print(vit_display *display, const vit_text_style *style, int x, int y, const char *format,
               ...)
{
    char text[VIT_PRINT_MAX + 1];
    va_list arguments;
    va_start(arguments, format);
    vit_vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    vit_draw_styled_text(display, style, x, y, text);
}

const char *vit_decimal(char buffer[VIT_DECIMAL_SIZE], int32_t value, int decimals)
{
    decimals = decimals < 0 ? 0 : decimals > 9 ? 9 : decimals;
    unsigned long unit = 1;
    for (int i = 0; i < decimals; i++) {
        unit *= 10;
    }
    const unsigned long size = value < 0 ? 0 - (uint32_t)value : (uint32_t)value;
    vit_snprintf(buffer, VIT_DECIMAL_SIZE, "%s%lu%s%.*lu", value < 0 ? "-" : "", size / unit,
                 decimals > 0 ? "." : "", decimals, size % unit);
    return buffer;
}
