/* UTF-8, measuring and formatting. */
#include "tests/support/suite.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <vitrine/text.h>

#define BAD VIT_REPLACEMENT_CHARACTER

static const struct {
    const char *bytes;
    uint32_t codes[4];
} sequences[] = {
    {"a\x7F", {'a', 0x7F}},
    {"\xC2\x80\xDF\xBF", {0x80, 0x7FF}},
    {"\xE0\xA0\x80\xED\x9F\xBF\xEE\x80\x80", {0x800, 0xD7FF, 0xE000}},
    {"\xF0\x90\x80\x80\xF4\x8F\xBF\xBF", {0x10000, 0x10FFFF}},
    {"\x80\xBFz", {BAD, BAD, 'z'}},
    {"\xC2z\xE2\x82", {BAD, 'z', BAD}},
    {"\xF0\x9F\x98\xC2\xB0", {BAD, 0xB0}},
    {"\xC2\xB0\xB0", {0xB0, BAD}},
    {"\xC1\xBF\xE0\x9F\xBF\xF0\x8F\xBF\xBF", {BAD, BAD, BAD}},
    {"\xED\xA0\x80\xED\xBF\xBF\xF4\x90\x80\x80", {BAD, BAD, BAD}},
    {"\xF8\x80\x80\x82\xB0\xFC\x80\x80\x80\x82\xB0\xFE\x80\x80\x80\x80\x82\xB0", {BAD, BAD, BAD}},
};

START_TEST(utf8_is_decoded_strictly)
{
    const char *text = sequences[_i].bytes;
    for (size_t i = 0; i < VIT_COUNT(sequences[_i].codes); i++) {
        ck_assert_uint_eq(vit_utf8_next(&text), sequences[_i].codes[i]);
    }
    ck_assert_ptr_eq(text, strchr(sequences[_i].bytes, '\0'));
}
END_TEST

/* In cells of the 5x7 font. */
static const struct {
    const char *text;
    int wrap, columns, lines;
} layouts[] = {
    {"", 0, 0, 1},           {"abc", 0, 3, 1},
    {"a\nabc\n", 0, 3, 3},   {"\xE2\x82\xAC\xFF", 0, 2, 1},
    {"ab cd", 5, 5, 1},      {"ab cd", 4, 2, 2},
    {"ab   cd ef", 5, 5, 2}, {"abcdefg", 3, 3, 3},
    {"abc   ", 3, 3, 1},     {"abc \nde", 3, 3, 2},
    {"a bcdef", 3, 3, 3},
};

START_TEST(text_is_measured_as_it_wraps)
{
    const vit_text_style style = {
        .font = &vit_font_5x7, .scale = 2, .wrap_width = (int16_t)(layouts[_i].wrap * 12)};
    const vit_size size = vit_measure_text(&style, layouts[_i].text);
    ck_assert_int_eq(size.width, layouts[_i].columns * 12);
    ck_assert_int_eq(size.height, layouts[_i].lines * 16);
    ck_assert(style.wrap_width ||
              vit_text_width(&vit_font_5x7, layouts[_i].text) == size.width / 2);
}
END_TEST

static void assert_as_libc(const char *format, ...)
{
    char ours[1200], theirs[1200];
    va_list first, second;
    va_start(first, format);
    va_copy(second, first);
    const int our_length = vit_vsnprintf(ours, sizeof ours, format, first);
    const int their_length = vsnprintf(theirs, sizeof theirs, format, second);
    va_end(first);
    va_end(second);
    if (our_length != their_length || strcmp(ours, theirs) != 0) {
        ck_abort_msg("%s gives '%s', not '%s'", format, ours, theirs);
    }
}

START_TEST(integers_come_out_as_the_c_library_has_them)
{
    static const char *const flags[] = {"", "-", "+", " ", "0", "#", "+0", "-0", "#0", "+ "};
    static const char *const fields[] = {"", "7", ".0", ".4", "9.3", "70", "hh", "5h"};
    static const int values[] = {0, 1, -1, 42, -200, 70000, INT_MAX, INT_MIN};
    for (size_t n = 0; n < VIT_COUNT(flags) * VIT_COUNT(fields); n++) {
        char format[16];
        snprintf(format, sizeof format, "<%%%s%s%c>", flags[n % VIT_COUNT(flags)],
                 fields[n / VIT_COUNT(flags)], "diuoxX"[_i]);
        for (size_t i = 0; i < VIT_COUNT(values); i++) {
            assert_as_libc(format, values[i]);
        }
    }
}
END_TEST

START_TEST(so_does_floating_point)
{
    static const char *const fields[] = {"",     ".0",   "#.0", ".1",  "+012.2",
                                         "-9.3", " .17", ".40", ".800"};
    static const double edges[] = {
        0,        -0.0,      0.5,          1.5,  2.5,     0.25,    9.995,  999.5,
        99999.5,  1e-4,      9.9999999e-5, 1e15, DBL_MAX, DBL_MIN, 5e-324, 2.225073858507201e-308,
        INFINITY, -INFINITY, NAN};
    uint64_t bits = 1;
    for (size_t n = 0; n < 200; n++) {
        bits = bits * UINT64_C(6364136223846793005) + 1;
        double value;
        memcpy(&value, &bits, sizeof value);
        value = n < VIT_COUNT(edges) ? edges[n] : n % 4 ? (int32_t)(bits >> 32) / 4096.0 : value;
        for (size_t i = 0; i < VIT_COUNT(fields); i++) {
            char format[16];
            snprintf(format, sizeof format, "<%%%s%c>", fields[i], "fFeEgG"[_i]);
            assert_as_libc(format, value);
        }
    }
}
END_TEST

START_TEST(the_small_formatter_stops_at_what_it_lacks)
{
    char text[32];
    vit_snprintf_int(text, sizeof text, "%d %.1f %s", 1, 2.5, "x");
    ck_assert_str_eq(text, "1 %.1f %s");
    /* The compiler must not choose it for these. */
    vit_snprintf(text, sizeof text, "%d%% %.1f", 1, 2.5);
    ck_assert_str_eq(text, "1% 2.5");
    vit_snprintf(text, sizeof text, "%d%d%d%d%d%d%d%d %lld", 1, 2, 3, 4, 5, 6, 7, 8, 9LL);
    ck_assert_str_eq(text, "12345678 9");
}
END_TEST

START_TEST(so_do_the_other_conversions)
{
    assert_as_libc("%ld %lo %zu", LONG_MIN, ULONG_MAX, (size_t)7);
    assert_as_libc("%zd %lx 100%%", (ptrdiff_t)-5, 0xABCDEFUL);
    assert_as_libc("%lld %llu %#llx", LLONG_MIN, ULLONG_MAX, 1ULL << 40);
    assert_as_libc("%+20jd %td %llo %.0lld", (intmax_t)7, (ptrdiff_t)-3, 1ULL << 63, 0LL);
    assert_as_libc("%lf %.2Lf %*.*f %p", 0.1, 2.675L, 8, 1, 21.5, (void *)0x1234);
    assert_as_libc("%c|%3c|%-3c|", 'a', 'b', 'c');
    assert_as_libc("%s|%6s|%-6s|%.2s|%.*s", "abc", "abc", "abc", "abc", 3, (char[]){'x', 'y', 'z'});
    assert_as_libc("%*d|%*d|%.*d", 5, 1, -5, 2, -1, 0);
}
END_TEST

static const char *formatted(const char *format, ...)
{
    static char text[32];
    va_list arguments;
    va_start(arguments, format);
    vit_vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return text;
}

START_TEST(what_it_cannot_format_is_harmless)
{
    ck_assert_str_eq(formatted("%d %.1a %s", 1, 2.5, "x"), "1 %.1a %s");
    ck_assert_str_eq(formatted("%ll"), "%ll");
    ck_assert_str_eq(formatted("%f %f", (double)NAN, -(double)NAN), "nan nan");
    ck_assert_str_eq(formatted("50%"), "50%");
    ck_assert_str_eq(formatted("%s", NULL), "(null)");
    ck_assert_uint_eq(strlen(formatted("%99999999999999999999d%*d", 1, INT_MIN, 2)), 31);
    ck_assert_int_eq(vit_snprintf(NULL, 0, "%d", 1234), 4);
}
END_TEST

static const struct {
    int32_t value;
    int decimals;
    const char *text;
} decimals[] = {
    {-215, 1, "-21.5"},
    {5, 3, "0.005"},
    {-5, 2, "-0.05"},
    {0, 0, "0"},
    {100, 2, "1.00"},
    {12, -1, "12"},
    {INT32_MIN, 9, "-2.147483648"},
    {-1, 99, "-0.000000001"},
};

START_TEST(fixed_point_numbers_get_their_point)
{
    char buffer[VIT_DECIMAL_SIZE];
    ck_assert_str_eq(vit_decimal(buffer, decimals[_i].value, decimals[_i].decimals),
                     decimals[_i].text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, utf8_is_decoded_strictly, 0, VIT_COUNT(sequences));
    tcase_add_loop_test(tests, text_is_measured_as_it_wraps, 0, VIT_COUNT(layouts));
    tcase_add_loop_test(tests, integers_come_out_as_the_c_library_has_them, 0, 6);
    tcase_add_loop_test(tests, so_does_floating_point, 0, 6);
    tcase_add_test(tests, the_small_formatter_stops_at_what_it_lacks);
    tcase_add_test(tests, so_do_the_other_conversions);
    tcase_add_test(tests, what_it_cannot_format_is_harmless);
    tcase_add_loop_test(tests, fixed_point_numbers_get_their_point, 0, VIT_COUNT(decimals));
}
