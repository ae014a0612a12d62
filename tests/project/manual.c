/* The manual against the product: its C examples compile, its links lead somewhere, every public
 * function is documented and can be called from an app, and the man page and completion know the
 * command.
 *
 * A ```c block with an #include is a whole file. Any other gets every public header, and is either
 * file-scope code or the body of a function with `board`, `display` and `hal`. A block that needs
 * someone else's library follows a line <!-- not compiled: REASON -->. */
#include <ctype.h>
#include <stdlib.h>

#include "tests/project/helpers.h"

#define HEADERS "{core,hal/sim,sim/library}/include/vitrine/*.h"
#define PAGES "{*.md,docs/*.md,docs/*/*.md}"
#define FUNCTION_START                                                                             \
    "vit_status example(const vit_board *board, vit_display *display, const vit_hal *hal) {{\n"

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Cuts the next line off the text. NULL at the end. */
static char *next_line(char **text)
{
    return strsep(text, "\n");
}

static const char *every_include(void)
{
    const char *lines = "";
    const glob_t *headers = matching(HEADERS);
    for (size_t i = 0; i < headers->gl_pathc; i++) {
        lines = text_of("%s#include <vitrine%s>\n", lines, strrchr(headers->gl_pathv[i], '/'));
    }
    return lines;
}

static outcome compile(const char *compiler, const char *name, const char *text)
{
    return run_program(ARGS(compiler, "-fsyntax-only", "-Wall", "-Wextra", "-Werror", "-Wno-unused",
                            "-Wno-unused-parameter", "-Icore/include", "-Ihal/sim/include",
                            "-Isim/library/include", "-I.", write_scratch(name, text)));
}

/* Returns the compiler's complaints, or "". */
static const char *check_example(const char *code)
{
    bool whole = strstr(code, "#include");
    const char *includes = whole ? "" : every_include();
    outcome as_file = compile("cc", "example.c", text_of("%s%s", includes, code));
    if (as_file.status == 0 || whole) {
        return as_file.err;
    }
    outcome as_body = compile(
        "cc", "example.c", text_of("%s" FUNCTION_START "%s} return VIT_OK; }\n", includes, code));
    return strlen(as_body.err) < strlen(as_file.err) ? as_body.err : as_file.err;
}

/* Adds to `complaints`, and returns the number of examples. */
static size_t check_page(const char *path, const char **complaints)
{
    size_t examples = 0;
    const char *code = NULL;
    const char *previous = "";
    char *rest = (char *)read_file(path, NULL);
    int number = 1;
    for (const char *line = NULL; (line = next_line(&rest)); previous = line, number++) {
        line += strspn(line, " ");
        if (code && starts_with(line, "```")) {
            *complaints = text_of("%s%.600s", *complaints, check_example(code));
            examples++;
            code = NULL;
        } else if (code) {
            code = text_of("%s%s\n", code, line);
        } else if (strcmp(line, "```c") == 0 && !starts_with(previous, "<!-- not compiled: ")) {
            code = text_of("#line %d \"%s\"\n", number + 1, path);
        }
    }
    return examples;
}

START_TEST(every_c_example_compiles)
{
    enter(source_path(""));
    const glob_t *pages = matching(PAGES);
    const char *complaints = "";
    size_t examples = 0;
    for (size_t i = 0; i < pages->gl_pathc; i++) {
        examples += check_page(pages->gl_pathv[i], &complaints);
    }
    ck_assert_msg(*complaints == '\0', "\n%.1900s", complaints);
    ck_assert_uint_gt(examples, 0);
    ck_assert_str_ne(check_example("vit_clear(display, 1);\n"), "");
}
END_TEST

/* An anchor is a heading in lower case, with hyphens for spaces and no other punctuation. */
static bool has_heading(const char *path, const char *anchor)
{
    char *rest = (char *)read_file(path, NULL);
    for (char *line = NULL; (line = next_line(&rest));) {
        if (*line != '#') {
            continue;
        }
        char *end = line;
        for (const char *at = line + strspn(line, "# "); *at; at++) {
            if (isalnum((unsigned char)*at) || strchr(" -_", *at)) {
                *end++ = (char)(*at == ' ' ? '-' : tolower((unsigned char)*at));
            }
        }
        *end = '\0';
        if (strcmp(line, anchor) == 0) {
            return true;
        }
    }
    return false;
}

static bool link_works(const char *page, const char *link)
{
    const char *slash = strrchr(page, '/');
    const int folder = slash ? (int)(slash + 1 - page) : 0;
    const int length = (int)strcspn(link, "#");
    const char *path = length > 0 ? text_of("%.*s%.*s", folder, page, length, link) : page;
    return starts_with(link, "https://") ||
           (file_exists(path) && (link[length] == '\0' || has_heading(path, link + length + 1)));
}

START_TEST(every_link_leads_to_a_file_and_a_heading)
{
    enter(source_path(""));
    const glob_t *pages = matching(PAGES);
    const char *broken = "";
    size_t links = 0;
    for (size_t i = 0; i < pages->gl_pathc; i++) {
        const char *page = pages->gl_pathv[i];
        for (const char *at = read_file(page, NULL); (at = strstr(at, "](")); links++) {
            at += 2;
            const char *link = text_of("%.*s", (int)strcspn(at, ")"), at);
            broken = link_works(page, link) ? broken : text_of("%s\n%s: %s", broken, page, link);
        }
    }
    ck_assert_msg(*broken == '\0', "%.1900s", broken);
    ck_assert_uint_gt(links, 100);
    ck_assert(!link_works("docs/boot.md", "no-such-page.md"));
    ck_assert(!link_works("docs/boot.md", "command.md#no-such-heading"));
}
END_TEST

/* The function that a line starts to declare, or NULL. */
static const char *declared_function(const char *line)
{
    const char *end = strchr(line, '(');
    if (!islower((unsigned char)line[0]) || starts_with(line, "typedef") || !end) {
        return NULL;
    }
    const char *name = end;
    while (name > line && (isalnum((unsigned char)name[-1]) || name[-1] == '_')) {
        name--;
    }
    return starts_with(name, "vit_") ? text_of("%.*s", (int)(end - name), name) : NULL;
}

/* A comment covers the declarations below it, up to the next blank line. */
START_TEST(every_public_function_is_documented)
{
    enter(source_path(""));
    const glob_t *headers = matching(HEADERS);
    const char *bare = "";
    size_t functions = 0;
    for (size_t i = 0; i < headers->gl_pathc; i++) {
        char *rest = (char *)read_file(headers->gl_pathv[i], NULL);
        bool covered = false;
        for (const char *line = NULL; (line = next_line(&rest));) {
            covered = starts_with(line, "/*") || (covered && *line != '\0');
            const char *name = declared_function(line);
            functions += name != NULL;
            bare = name && !covered ? text_of("%s %s", bare, name) : bare;
        }
    }
    ck_assert_msg(*bare == '\0', "no comment above:%s", bare);
    ck_assert_uint_gt(functions, 100);
}
END_TEST

START_TEST(an_app_can_call_every_function_of_the_library)
{
    enter(source_path(""));
    const glob_t *headers = matching("core/include/vitrine/*.h");
    const char *includes = "";
    const char *names = "";
    for (size_t i = 0; i < headers->gl_pathc; i++) {
        includes =
            text_of("%s#include <vitrine%s>\n", includes, strrchr(headers->gl_pathv[i], '/'));
        char *rest = (char *)read_file(headers->gl_pathv[i], NULL);
        for (const char *line = NULL; (line = next_line(&rest));) {
            const char *name = declared_function(line);
            const bool linked = name && !starts_with(line, "static");
            names = linked ? text_of("%s%s,\n", names, name) : names;
        }
    }
    assert_contains(names, "vit_fill_polygon");
    const char *app =
        write_scratch("app.c", text_of("%svoid *all[] = {%s};\n" APP(""), includes, names));
    assert_status(run_vitrine(ARGS("run", app, "--target", "micromite", "--headless")), 0);
}
END_TEST

START_TEST(the_public_headers_compile_as_cpp)
{
    enter(source_path(""));
    assert_status(compile("c++", "headers.cpp", every_include()), 0);
}
END_TEST

START_TEST(the_man_page_has_every_flag)
{
    outcome page = run_program(
        ARGS("groff", "-man", "-Tascii", "-P-cbou", "-ww", source_path("install/vitrine.1")));
    ck_assert_str_eq(page.err, "");
    const char *const commands[] = {"run", "boot", "replay"};
    char *help = (char *)run_vitrine(ARGS(commands[_i], "--help")).out;
    assert_contains(help, "\n  --headless");
    for (const char *line = NULL; (line = next_line(&help));) {
        if (starts_with(line, "  --")) {
            assert_contains(page.out, text_of("%.*s", (int)strcspn(line + 2, " ") + 2, line));
        }
    }
}
END_TEST

static const struct {
    const char *typed, *offered;
} completions[] = {
    {"ne", "new\n"},
    {"run showc", "showcase\n"},
    {"run app.c --wa", "--watch\n"},
    {"boot app.elf --target mic", "micromite\n"},
    {"replay - --panel = pcd", "pcd8544-84x48\n"},
};

START_TEST(bash_completes_commands_flags_and_names)
{
    const char *script = "source \"$0\"; COMP_WORDS=(\"$VITRINE\" $1);"
                         "COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
                         "_vitrine \"$VITRINE\" \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\";"
                         "echo \"${COMPREPLY[@]}\"";
    const char *offered =
        MUST("bash", "-c", script, source_path("install/completion.bash"), completions[_i].typed);
    ck_assert_str_eq(offered, completions[_i].offered);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_c_example_compiles);
    tcase_add_test(tests, every_link_leads_to_a_file_and_a_heading);
    tcase_add_test(tests, every_public_function_is_documented);
    tcase_add_test(tests, an_app_can_call_every_function_of_the_library);
    tcase_add_test(tests, the_public_headers_compile_as_cpp);
    tcase_add_loop_test(tests, the_man_page_has_every_flag, 0, 3);
    tcase_add_loop_test(tests, bash_completes_commands_flags_and_names, 0, VIT_COUNT(completions));
}
