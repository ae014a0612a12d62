/* The converters' command line, and the names that end up in their C. */
#include <string.h>
#include <unistd.h>

#include "tests/convert/compiled.h"
#include "tests/support/suite.h"

static const char dot[] = "vitrine-font 1\nheight 1\nglyphs\na\n#\n";

static const struct {
    const char *file, *variable;
} names[] = {
    {"My Café-Sign (2).font", "font_my_caf_sign_2"},
    {"8.font", "font_8"},
    {"日本語", "font"},
    {"a\"b'$(c)*\n#error ?\?\\", "font_a_b_c_error"},
    {"a123456789b123456789c123456789d123456789e123456789f123456789",
     "font_a123456789b123456789c123456789d123456789e1"},
};

START_TEST(the_c_compiles_whatever_the_file_is_called)
{
    const char *output = scratch_path("it's \"é\".c");
    assert_status(convert("font", write_scratch(names[_i].file, dot), ARGS("-o", output)), 0);
    const vit_font *font = compile(read_file(output, NULL), names[_i].variable);
    ck_assert_uint_eq(font->ranges[0].first, 'a');
}
END_TEST

static const char *const odd_names[][2] = {
    {"INTRO", NULL}, {"letter_t", NULL}, {"SIZE_MAXIMUM", NULL}, {"linux", "is also a macro"}};

START_TEST(a_name_compiles_with_its_header_in_c_and_cpp)
{
    const char *name = odd_names[_i][0], *source = scratch_path("a.c");
    const outcome result =
        convert("font", write_scratch("dot", dot),
                ARGS("--name", name, "-o", source, "--header", scratch_path("a.h")));
    assert_status(result, 0);
    ck_assert_msg(odd_names[_i][1] ? strstr(result.err, odd_names[_i][1]) != NULL
                                   : !strstr(result.err, "note"),
                  "%s", result.err);
    const char *user = write_scratch(
        "user.cpp",
        text_of("#include \"a.h\"\n#include \"a.h\"\nint main() { return %s.line_height; }\n",
                name));
    assert_status(run_program(ARGS("cc", "-Wall", "-Werror", "-I", source_path("core/include"),
                                   source, user, "-o", scratch_path("user"))),
                  0);
    assert_status(run_program(ARGS(scratch_path("user"))), 1);
}
END_TEST

static const struct {
    const char *kind, *flags[3], *message;
} mistakes[] = {
    {"sound", {NULL}, "choose what to convert"},
    {"font", {"--colour"}, "there is no flag '--colour'"},
    {"font", {"--size"}, "--size needs a value"},
    {"font", {"--size=0"}, "from 1 to 255"},
    {"font", {"out.c"}, "name the C file with -o"},
    {"font", {"--range", "z-a"}, "'z-a' is not a range"},
    {"font", {"--range", "b"}, "it has none of the requested characters"},
    {"font", {"--text", "\xC0\x80"}, "--text is not UTF-8"},
    {"font", {"--name", "a;b"}, "is not a C name"},
    {"font", {"--name", "int"}, "is reserved"},
    {"font", {"--name", "size_t"}, "is reserved"},
    {"font", {"--name", "vit_glyph"}, "is reserved"},
    {"font", {"--name", "UINT8_MAX"}, "is reserved"},
    {"font", {"--preview", "-"}, "are the same file"},
    {"font", {"--bits", "3"}, "is not 1, 2 or 4"},
    {"font", {"--bits", "4"}, "a drawn font cannot be anti-aliased"},
    {"font", {"--hinting", "some"}, "is not none, light or full"},
    {"font", {"--kerning", "1"}, "is not on or off"},
    {"font", {"--leading", "-1"}, "is not a number of rows"},
    {"font", {"--header", "-"}, "--header and --output are the same file"},
    {"image", {"--ink", "dark"}, "--ink needs --format bitmap"},
    {"image", {NULL}, "dot: error: "},
    {"image", {"--format", "cmyk"}, "there is no format 'cmyk'"},
    {"image", {"--dither", "yes"}, "is not none, ordered or diffusion"},
    {"image", {"--threshold", "256"}, "from 1 to 255"},
    {"image", {"--threshold", "9"}, "--threshold needs --format mono"},
    {"image", {"--zero-is-white"}, "needs a monochrome or gray"},
    {"image", {"--invert=no"}, "takes no value"},
    {"image", {"--background", "FFF"}, "six hexadecimal digits"},
};

START_TEST(a_mistake_is_explained)
{
    outcome result = convert(mistakes[_i].kind, write_scratch("dot", dot), mistakes[_i].flags);
    assert_status(result, 2);
    assert_contains(result.err, mistakes[_i].message);
}
END_TEST

START_TEST(the_input_is_never_overwritten)
{
    const char *input = write_scratch("dot", dot);
    assert_status(convert("font", input, ARGS("-o", scratch_path("./dot"))), 2);
    ck_assert_str_eq(read_file(input, NULL), dot);
}
END_TEST

START_TEST(a_preview_that_fails_leaves_no_c)
{
    const char *output = scratch_path("out.c");
    assert_status(convert("font", write_scratch("dot", dot),
                          ARGS("-o", output, "--preview", scratch_path("absent/a.png"))),
                  2);
    ck_assert(!file_exists(output));
}
END_TEST

START_TEST(an_unreadable_or_huge_font_is_refused)
{
    assert_contains(convert("font", scratch_path("absent"), NULL).err,
                    "absent: error: cannot open");
    assert_contains(convert("font", scratch_path("."), NULL).err, "cannot read it");
    const char *huge = write_scratch("huge", "");
    ck_assert_int_eq(truncate(huge, (64 << 20) + 1), 0);
    assert_contains(convert("font", huge, NULL).err, "the limit of 64 MB");
}
END_TEST

START_TEST(each_converter_has_help)
{
    assert_contains(run_vitrine(ARGS("convert", "--help")).out, "vitrine convert image");
    assert_contains(convert("font", "--help", NULL).out, "--range");
    assert_contains(convert("image", "-h", NULL).out, "--dither");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_c_compiles_whatever_the_file_is_called, 0, VIT_COUNT(names));
    tcase_add_loop_test(tests, a_name_compiles_with_its_header_in_c_and_cpp, 0,
                        VIT_COUNT(odd_names));
    tcase_add_loop_test(tests, a_mistake_is_explained, 0, VIT_COUNT(mistakes));
    tcase_add_test(tests, the_input_is_never_overwritten);
    tcase_add_test(tests, a_preview_that_fails_leaves_no_c);
    tcase_add_test(tests, an_unreadable_or_huge_font_is_refused);
    tcase_add_test(tests, each_converter_has_help);
}
