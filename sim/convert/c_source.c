#include "sim/convert/c_source.h"

#include <ctype.h>
#include <string.h>

enum { BYTES_A_LINE = 16, BANNER_NAME_LIMIT = 48 };

/* The keywords of C up to C23, and what the generated file's own headers define. */
static const char taken_names[] =
    " alignas alignof asm auto bool break case char const constexpr continue default do double"
    " else enum extern false float for goto if inline int long main nullptr offsetof register"
    " restrict return short signed sizeof static static_assert struct switch thread_local true"
    " typedef typeof typeof_unqual union unsigned void volatile while NULL ";

static const char *file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool is_identifier(const char *text)
{
    if (!isalpha((unsigned char)*text)) {
        return false;
    }
    while (isalnum((unsigned char)*text) || *text == '_') {
        text++;
    }
    return *text == '\0';
}

/* <stdint.h>'s macros and the library's names, except vit_font_*, which its own fonts need. */
static bool has_taken_prefix(const char *name)
{
    static const char *const prefixes[] = {"vit_",   "VIT_",     "VITRINE_", "INT",
                                           "UINT",   "SIZE_MAX", "PTRDIFF_", "SIG_ATOMIC_",
                                           "WCHAR_", "WINT_"};
    if (strncmp(name, "vit_font_", strlen("vit_font_")) == 0) {
        return strcmp(name, "vit_font_range") == 0;
    }
    for (size_t i = 0; i < VIT_COUNT(prefixes); i++) {
        if (strncmp(name, prefixes[i], strlen(prefixes[i])) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_taken(const c_name *name)
{
    char word[sizeof name->text + 2];
    int length = snprintf(word, sizeof word, " %s ", name->text);
    return strstr(taken_names, word) || strcmp(word + length - 3, "_t ") == 0 ||
           has_taken_prefix(name->text);
}

static void derive(c_name *name, const char *kind, const char *path)
{
    const char *stem = file_name(path);
    const char *dot = strrchr(stem, '.');
    const char *end = dot && dot != stem ? dot : stem + strlen(stem);
    size_t length = (size_t)snprintf(name->text, sizeof name->text, "%s", kind);
    bool in_word = false;
    for (; stem < end && length + 2 <= C_NAME_LIMIT; stem++) {
        bool kept = isalnum((unsigned char)*stem);
        if (kept && !in_word) {
            name->text[length++] = '_';
        }
        if (kept) {
            name->text[length++] = (char)tolower((unsigned char)*stem);
        }
        in_word = kept;
    }
    name->text[length] = '\0';
}

bool c_name_choose(c_name *name, const char *wanted, const char *kind, const char *path,
                   failure *why)
{
    if (!wanted) {
        derive(name, kind, path);
        return true;
    }
    if (!is_identifier(wanted) || strlen(wanted) > C_NAME_LIMIT) {
        return fail(why,
                    "--name '%s' is not a C name: write a letter, then letters, digits and _, up "
                    "to %d in all",
                    wanted, C_NAME_LIMIT);
    }
    snprintf(name->text, sizeof name->text, "%s", wanted);
    return !is_taken(name) || fail(why, "--name '%s' is reserved by C or by the library", wanted);
}

void c_write_banner(FILE *out, const char *kind, const char *path, const char *type,
                    const c_name *name)
{
    fprintf(out, "/* Made by `vitrine convert %s` from ", kind);
    const char *source = file_name(path);
    for (size_t i = 0; source[i] != '\0' && i < BANNER_NAME_LIMIT; i++) {
        /* Leaves out whatever could end the comment, the line or the file's ASCII. */
        bool plain = isalnum((unsigned char)source[i]) || strchr(" ()+,-._", source[i]);
        fputc(plain ? source[i] : '_', out);
    }
    fprintf(out, ". Do not edit.\n * To use it: extern const %s %s; */\n", type, name->text);
}

void c_write_bytes(FILE *out, const uint8_t *bytes, size_t count, const char *comment)
{
    static const char digits[] = "0123456789ABCDEF";
    for (size_t first = 0; first < count; first += BYTES_A_LINE) {
        fputs("   ", out);
        for (size_t i = first; i < count && i < first + BYTES_A_LINE; i++) {
            const char text[] = {' ', '0', 'x', digits[bytes[i] >> 4], digits[bytes[i] & 15], ','};
            fwrite(text, 1, sizeof text, out);
        }
        if (comment && first == 0) {
            fprintf(out, " /* %s */", comment);
        }
        fputc('\n', out);
    }
}
