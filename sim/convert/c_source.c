#include "sim/convert/c_source.h"

#include <ctype.h>
#include <dlfcn.h>
#include <regex.h>
#include <string.h>

enum { BYTES_A_LINE = 16, BANNER_NAME_LIMIT = 48 };

/* Each list is a regular expression for a whole name. First the keywords of C up to C23, and what
 * the generated file's own headers define. */
static const char reserved_names[] =
    "^(alignas|alignof|asm|auto|bool|break|case|char|const|constexpr|continue|default|do|double"
    "|else|enum|extern|false|float|for|goto|if|inline|int|long|main|nullptr|offsetof|register"
    "|restrict|return|short|signed|sizeof|static|static_assert|struct|switch|thread_local|true"
    "|typedef|typeof|typeof_unqual|union|unsigned|void|volatile|while|NULL"
    "|(u?int((_least|_fast)?[0-9]+|ptr|max)|size|ptrdiff|wchar|max_align)_t"
    "|(U?INT((_LEAST|_FAST)?[0-9]+|PTR|MAX)?|SIZE|PTRDIFF|SIG_ATOMIC|WCHAR|WINT)_(MIN|MAX|C|WIDTH)"
    "|vit_font_(range|detail|renderer)|(VIT|VITRINE)_.*)$";

static const char cpp_keywords[] =
    "^(and|and_eq|bitand|bitor|catch|char(8|16|32)_t|class|co_(await|return|yield)|compl|concept"
    "|consteval|constinit|(const|dynamic|reinterpret|static)_cast|decltype|delete|explicit|export"
    "|friend|mutable|namespace|new|noexcept|not|not_eq|operator|or|or_eq|private|protected|public"
    "|requires|template|this|throw|try|typeid|typename|using|virtual|xor|xor_eq)$";

/* Compilers define these for their own system, unless they are asked for strict ISO C. */
static const char system_macros[] =
    "^(linux|unix|sun|sparc|i386|mips|MIPSE[BL]|R[34]000|LANGUAGE_C|mc68[0-9]+|mcpu32|AVR|MSP430"
    "|WIN(32|64|NT))$";

static bool is_among(const char *name, const char *names)
{
    regex_t list;
    if (regcomp(&list, names, REG_EXTENDED | REG_NOSUB) != 0) {
        return false;
    }
    const bool found = regexec(&list, name, 0, NULL, 0) == 0;
    regfree(&list);
    return found;
}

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

/* The library's own fonts are converted too, so they may have its prefix. */
static bool is_reserved(const char *name)
{
    return is_among(name, reserved_names) ||
           (is_among(name, "^vit_") && !is_among(name, "^vit_font_"));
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
    if (is_reserved(wanted)) {
        return fail(why, "--name '%s' is reserved by C or by the library", wanted);
    }
    const char *owner = is_among(wanted, system_macros)  ? "a macro of some compilers"
                        : is_among(wanted, cpp_keywords) ? "a keyword of C++"
                        : dlsym(RTLD_NEXT, wanted)       ? "a name in the C library"
                                                         : NULL;
    if (owner) {
        fprintf(stderr, "vitrine: note: '%s' is also %s, so %s_%s would be safer\n", wanted, owner,
                kind, wanted);
    }
    return true;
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
    if (is_among(name->text, system_macros)) {
        fprintf(out, "#undef %s\n", name->text);
    }
}

void c_write_declaration(FILE *out, const char *kind, const char *type, const c_name *name)
{
    fprintf(out, "#ifndef VITRINE_ASSET_%s\n#define VITRINE_ASSET_%s\n\n", name->text, name->text);
    fprintf(out, "#include <vitrine/%s.h>\n\nVIT_BEGIN_DECLS\n\n", kind);
    fprintf(out, "extern const %s %s;\n\nVIT_END_DECLS\n\n#endif\n", type, name->text);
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
