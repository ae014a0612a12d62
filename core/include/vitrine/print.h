/* These functions provide printf-style formatting. <vitrine/text.h> includes this header. */
#ifndef VITRINE_PRINT_H
#define VITRINE_PRINT_H

#include <stdarg.h>
#include <vitrine/display.h>

VIT_BEGIN_DECLS

#if defined(__GNUC__)
#define VIT_CHECK_FORMAT(string, first) __attribute__((format(printf, string, first)))
#else
#define VIT_CHECK_FORMAT(string, first)
#endif

struct vit_text_style;

/* vit_print truncates its text to this many bytes. */
#define VIT_PRINT_MAX 127

/* Formats text as vit_snprintf does, and draws it as vit_draw_styled_text does. */
void vit_print(vit_display *display, const struct vit_text_style *style, int x, int y,
               const char *format, ...) VIT_CHECK_FORMAT(5, 6);

/* Works like snprintf, without using the C library. It supports %d %i %u %o %x %X %f %F %e %E %g %G
 * %c %s %p and %%, the flags - + 0 # and space, width and precision (including *), and every length
 * modifier from hh to L. At an unsupported conversion, it copies the rest of the format unchanged.
 * It returns the length of the text before truncation. */
int vit_snprintf(char *buffer, size_t size, const char *format, ...) VIT_CHECK_FORMAT(3, 4);

/* Works like vit_snprintf, but takes a va_list. */
int vit_vsnprintf(char *buffer, size_t size, const char *format, va_list arguments)
    VIT_CHECK_FORMAT(3, 0);

/* These three take less flash, because they leave out floating point, %p and the sizes ll, j and t.
 * With GCC they are used automatically for a constant format that needs no more. With
 * -DVIT_PRINT_INT_ONLY, every call uses them. */
void vit_print_int(vit_display *display, const struct vit_text_style *style, int x, int y,
                   const char *format, ...) VIT_CHECK_FORMAT(5, 6);
int vit_snprintf_int(char *buffer, size_t size, const char *format, ...) VIT_CHECK_FORMAT(3, 4);
int vit_vsnprintf_int(char *buffer, size_t size, const char *format, va_list arguments)
    VIT_CHECK_FORMAT(3, 0);

/* The buffer size for any result of vit_decimal. */
#define VIT_DECIMAL_SIZE 13

/* Formats a fixed-point number with 0 to 9 decimals, and returns `buffer`. For example, -215 with 1
 * decimal gives "-21.5". */
const char *vit_decimal(char buffer[VIT_DECIMAL_SIZE], int32_t value, int decimals);

VIT_END_DECLS

/* These macros forward their arguments unparsed, so commas in compound literals are safe. */
#if defined(VIT_PRINT_INT_ONLY)

#define vit_print(...) vit_print_int(__VA_ARGS__)
#define vit_snprintf(...) vit_snprintf_int(__VA_ARGS__)
#define vit_vsnprintf(...) vit_vsnprintf_int(__VA_ARGS__)

#elif defined(__GNUC__) && !defined(__clang__) && defined(__OPTIMIZE__)

#pragma GCC system_header

#define VIT_FOLDED static inline __attribute__((always_inline))

/* Returns the text after the next conversion, or stops at a conversion that needs the full
 * formatter. */
VIT_FOLDED const char *vit_format_after_int(const char *format)
{
    const char *start = format + __builtin_strcspn(format, "%");
    const char *size = start + (__builtin_strlen(start) > 0);
    size += __builtin_strspn(size, "-+ #0123456789.*hz");
    const char *letter = size + (__builtin_strspn(size, "l") > 0);
    return __builtin_strspn(letter, "diuoxXcs%") > 0 ? letter + 1 : start;
}

/* This has no loop, because the compiler must evaluate it for a constant format. */
VIT_FOLDED bool vit_format_is_int(const char *format)
{
    format = vit_format_after_int(vit_format_after_int(format));
    format = vit_format_after_int(vit_format_after_int(format));
    format = vit_format_after_int(vit_format_after_int(format));
    format = vit_format_after_int(vit_format_after_int(format));
    const bool is_int = __builtin_strcspn(format, "%") == __builtin_strlen(format);
    return __builtin_constant_p(is_int) && is_int;
}

VIT_FOLDED VIT_CHECK_FORMAT(5, 6) void vit_print_chosen(vit_display *display,
                                                        const struct vit_text_style *style, int x,
                                                        int y, const char *format, ...)
{
    (vit_format_is_int(format) ? vit_print_int : vit_print)(display, style, x, y, format,
                                                            __builtin_va_arg_pack());
}

VIT_FOLDED VIT_CHECK_FORMAT(3, 4) int vit_snprintf_chosen(char *buffer, size_t size,
                                                          const char *format, ...)
{
    return (vit_format_is_int(format) ? vit_snprintf_int : vit_snprintf)(buffer, size, format,
                                                                         __builtin_va_arg_pack());
}

#undef VIT_FOLDED

#define vit_print(...) vit_print_chosen(__VA_ARGS__)
#define vit_snprintf(...) vit_snprintf_chosen(__VA_ARGS__)

#endif

#endif
