#include "sim/html/parts.h"

#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <vitrine/text.h>

static void print_text(FILE *page, const char *text)
{
    while (text && *text != '\0') {
        const char *start = text;
        const uint32_t code = vit_utf8_next(&text);
        if (code == '<' || code == '>' || code == '&' || code == '"' || code == '\'') {
            (void)fprintf(page, "&#%u;", (unsigned)code);
        } else if (code == VIT_REPLACEMENT_CHARACTER ||
                   (code < ' ' && code != '\n' && code != '\t')) {
            (void)fputs("&#65533;", page);
        } else {
            (void)fwrite(start, 1, (size_t)(text - start), page);
        }
    }
}

void markup_print(FILE *page, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    for (const char *slot = NULL; (slot = strstr(format, "%s")); format = slot + 2) {
        (void)fwrite(format, 1, (size_t)(slot - format), page);
        print_text(page, va_arg(arguments, const char *));
    }
    (void)fputs(format, page);
    va_end(arguments);
}

void markup_png(FILE *page, const char *png, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    (void)fputs("data:image/png;base64,", page);
    for (size_t at = 0; at < size; at += 3) {
        uint32_t group = 0;
        for (size_t i = at; i < at + 3; i++) {
            group = group << 8 | (i < size ? (uint8_t)png[i] : 0U);
        }
        for (size_t i = 0; i < 4; i++) {
            (void)fputc(at + i <= size ? digits[group >> (18 - 6 * i) & 63] : '=', page);
        }
    }
}
