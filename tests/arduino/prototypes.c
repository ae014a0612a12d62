/* Each source must compile once it has its prototypes. */
#include <stdlib.h>
#include <string.h>

#include "sim/arduino/arduino.h"
#include "tests/support/command.h"
#include "tests/support/memory.h"
#include "tests/support/suite.h"

/* NOLINTBEGIN(bugprone-suspicious-missing-comma): long ones are split */
static const char *const sources[] = {
    "void a() { b(1); }\nstatic int\nb(int x) // why\n{ return x; }",
    "void (*table[])() = {one, two};\nvoid one() {}\nvoid two() {}",
    "void first() {}\nstruct P { int x; };\nvoid a() { b(P{1}); }\nvoid b(P p) {}",
    "class C { void draw(); };\nvoid draw(C &c) {}",
    "void a() { b(1, 2); }\nvoid b(int x, int y = (3, 4)) {}",
    "void a() { b(1); b(\"\"); }\nvoid b(int) {}\nvoid b(const char *) {}",
    "void a() { b(1.0); }\ntemplate <class T> T b(T x) { return x; }",
    "#define GO() b()\nvoid a() { GO(); }\nvoid b() {}",
    "void a() {\n#if 0\nb(0);\n#endif\nc(); }\n#if 0\nvoid b(Unknown u) {}\n#else\nvoid c() "
    "{}\n#endif",
    "#ifndef G\n#define G\nvoid a() { b(); }\nvoid b() {}\n#endif",
    "void a() {\n#ifdef X\nif (1) {\n#else\nif (0) {\n#endif\nb(); } }\nvoid b() {}",
    "auto s = R\"x(\" { )\" )x\"; char c = '{'; int n = 1'000; /* { */\nvoid a() { b(); }\nvoid "
    "b() {}",
    "struct S { void m(); S(); } s;\nvoid a() { s.m(); b(); }\nvoid S::m() {}\nS::S() {}\nvoid b() "
    "{}",
    "extern \"C\" void b();\nvoid a() { b(); }\nvoid b() {}",
    "namespace n { int v; }\nvoid a() { *b() = n::v; }\nunsigned long *b() { return 0; }",
    "typedef struct { int x; } T;\nvoid a() { b(0); }\nstruct U *b(T *t) { return 0; }",
    "#include <math.h>\nint a, remainder = 2;\nfloat b() { return log2(remainder); }\nfloat "
    "log2(float x) { return x; }",
    "auto f = [](int x) { return b(x); };\nint __attribute__((noinline)) b(int x) { return x; }",
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */

static outcome compile(const char *source)
{
    const char *text =
        until_test_ends(prototypes_add(text_of("#line 1 \"Tab.ino\"\n%s\n", source)), free);
    return run_program(ARGS("c++", "-fsyntax-only", write_scratch("joined.cpp", text)));
}

START_TEST(functions_may_be_used_before_they_are_defined)
{
    assert_status(compile(sources[_i]), 0);
}
END_TEST

START_TEST(errors_keep_their_lines)
{
    const outcome result = compile("\n\nvoid a()\n{\n b();\n wrong();\n}\n\nvoid b() { worse(); }");
    assert_contains(result.err, "Tab.ino:6:");
    assert_contains(result.err, "Tab.ino:9:");
}
END_TEST

START_TEST(a_source_that_is_cut_anywhere_is_kept)
{
    for (size_t i = 0; i < VIT_COUNT(sources); i++) {
        for (size_t length = 1; length < strlen(sources[i]); length++) {
            char *cut = strndup(sources[i], length);
            char *text = prototypes_add(cut);
            ck_assert_int_eq(text[strlen(text) - 1], cut[length - 1]);
            free(text);
            free(cut);
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, functions_may_be_used_before_they_are_defined, 0,
                        VIT_COUNT(sources));
    tcase_add_test(tests, errors_keep_their_lines);
    tcase_add_test(tests, a_source_that_is_cut_anywhere_is_kept);
}
