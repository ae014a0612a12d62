/* The source is cut into its top-level declarations. A function's prototype goes before each one
 * that names it early, which is as late as it can be, so the types that it needs are known by then.
 * It repeats the #if lines around its definition. */
#include "sim/arduino/arduino.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/arduino/tokens.h"

/* The host's C library has these, and C++ needs them there, but avr-libc leaves them free. */
#define HOST_NAMES                                                                                 \
    "acosh asinh atanh basename dev_t drem erf erfc exp10 exp2 fadd fdiv finite fmul fsub id_t "   \
    "key_t lgamma log2 logb mode_t nan nearbyint remainder rindex rint scalb setstate tgamma "     \
    "timer_t uint ulong ushort"

/* A line of a conditional. Each is referred to by its index plus 1. */
typedef struct directive {
    token line;
    size_t outer; /* the line before it in its own #if, or else the one around that; 0 for none */
    bool opens;
    int depth; /* of brackets, at its #if */
} directive;

typedef struct declaration {
    const char *start, *end;
    token file; /* the place of its start */
    unsigned line;
    size_t condition;

    token type;                /* the one that it declares, if any */
    token function;            /* the one that it defines, if any */
    const char *signature_end; /* of that function */
    const char *usable_from;   /* past the types that its signature needs */
    const char *in_macro;      /* the first #define that names it */
} declaration;

typedef struct outline {
    declaration *declarations;
    directive *directives;
    size_t count, directive_count;
    token host_names[16]; /* that the sketch declares for itself */
    size_t host_name_count;

    /* While reading. */
    token file;
    unsigned line;
    const char *counted_to;
    size_t condition;
    int depth;
} outline;

/* Doubles an array whose count has reached a power of two. */
static void *with_room(void *items, size_t count, size_t size)
{
    void *grown = count & (count - 1) ? items : realloc(items, (2 * count + 1) * size);
    if (!grown) {
        free(items);
    }
    return grown;
}

/* ---- Reading ---- */

static size_t opening_of(const outline *all, size_t condition)
{
    while (condition != 0 && !all->directives[condition - 1].opens) {
        condition = all->directives[condition - 1].outer;
    }
    return condition;
}

static bool take_directive(outline *all, token line)
{
    const token name = token_of_directive(line);
    const size_t opening = opening_of(all, all->condition);
    const bool opens = token_is(name, "if ifdef ifndef");
    if (token_is(name, "line")) {
        const token file = token_after(token_after(name));
        all->file = *file.text == '"' ? file : all->file;
        all->line = (unsigned)strtoul(token_after(name).text, NULL, 10) - 1;
        all->counted_to = line.text + line.length;
    } else if (token_is(name, "endif") && opening != 0) {
        all->condition = all->directives[opening - 1].outer;
    } else if (opens || (token_is(name, "elif else") && opening != 0)) {
        /* Each branch may open the same bracket. */
        all->depth = opens ? all->depth : all->directives[opening - 1].depth;
        all->directives = with_room(all->directives, all->directive_count, sizeof(directive));
        if (!all->directives) {
            return false;
        }
        all->directives[all->directive_count++] =
            (directive){line, all->condition, opens, all->depth};
        all->condition = all->directive_count;
    }
    return true;
}

static declaration *begin_declaration(outline *all, token first)
{
    all->declarations = with_room(all->declarations, all->count, sizeof(declaration));
    if (!all->declarations) {
        return NULL;
    }
    for (; all->counted_to < first.text; all->counted_to++) {
        all->line += *all->counted_to == '\n';
    }
    declaration *it = &all->declarations[all->count++];
    *it = (declaration){
        .start = first.text, .file = all->file, .line = all->line, .condition = all->condition};
    return it;
}

/* What has been seen of a declaration outside its brackets. */
typedef struct header {
    token first, last, name;
    bool assigns, has_parameters, is_odd;
} header;

static void take_outer_token(declaration *it, header *seen, token next)
{
    const token last = seen->last;
    if (next.kind == TOKEN_WORD &&
        (token_is(last, "struct class enum union using") || token_is(seen->first, "typedef")) &&
        !token_is(seen->first, "template")) {
        it->type = next;
    }
    seen->assigns |= token_is(next, "=") && !token_is(seen->first, "template");
    seen->is_odd |= token_is(next, "operator") || (token_is(last, "extern") && *next.text == '"');
    if (token_is(next, "(") && !seen->has_parameters && !token_is(last, "__attribute__ decltype")) {
        seen->has_parameters = true;
        /* With nothing before it, it is a macro such as ISR. After "::", it is a member. */
        if (last.kind == TOKEN_WORD && last.text != it->start && last.text[-1] != ':') {
            seen->name = last;
        }
    } else if (token_is(next, "{") && seen->has_parameters && !seen->assigns && !seen->is_odd &&
               seen->name.text) {
        it->function = seen->name;
        it->signature_end = last.text + last.length;
        it->type = (token){0};
    }
}

static void note_host_name(outline *all, const header *seen, token next)
{
    const bool follows_type = seen->last.kind == TOKEN_WORD || token_is(seen->last, "* & }");
    if (((follows_type && !seen->assigns) || token_is(seen->last, ",")) &&
        token_is(next, HOST_NAMES) && all->host_name_count < VIT_COUNT(all->host_names) &&
        token_is(token_after(next), "= ; , [ ( {")) {
        all->host_names[all->host_name_count++] = next;
    }
}

static bool read_outline(outline *all, const char *source)
{
    declaration *it = NULL;
    header seen = {0};
    for (token next = token_at(source); next.kind != TOKEN_END; next = token_after(next)) {
        if (next.kind == TOKEN_DIRECTIVE) {
            seen.is_odd |= all->depth == 0;
            if (!take_directive(all, next)) {
                return false;
            }
            continue;
        }
        if (!it) {
            seen = (header){.first = next};
            if (!(it = begin_declaration(all, next))) {
                return false;
            }
        }
        if (all->depth == 0) {
            note_host_name(all, &seen, next);
            take_outer_token(it, &seen, next);
        }
        all->depth += token_is(next, "( [ {") - (all->depth > 0 && token_is(next, ") ] }"));
        seen.last = next;
        it->end = next.text + next.length;
        const bool has_body = (seen.has_parameters && !seen.assigns && !it->type.text) ||
                              seen.is_odd || token_is(seen.first, "namespace");
        if (all->depth == 0 && (token_is(next, ";") || (token_is(next, "}") && has_body))) {
            it = NULL;
        }
    }
    return true;
}

/* ---- Who needs which prototype ---- */

/* Whether that text has the name, other than as a member. */
static bool names(const char *from, const char *to, token name)
{
    if (!memmem(from, (size_t)(to - from), name.text, name.length)) {
        return false;
    }
    token last = {0};
    for (token next = token_at(from); next.text < to; next = token_after(next)) {
        if (token_equals(next, name) && !token_is(last, ". ->")) {
            return true;
        }
        last = next;
    }
    return false;
}

static void find_limits(const outline *all, declaration *function, const char *source)
{
    function->usable_from = source;
    for (const declaration *it = all->declarations; it < function; it++) {
        if (it->type.text && names(function->start, function->signature_end, it->type)) {
            function->usable_from = it->end;
        }
    }
    for (const char *at = source;
         !function->in_macro && (at = strchr(at, '#')) && at < function->start; at++) {
        const token line = token_at(at);
        if (token_is(token_of_directive(line), "define") &&
            names(at + 1, at + line.length, function->function)) {
            function->in_macro = at;
        }
    }
}

static bool needs(const declaration *user, const declaration *function)
{
    if (!function->function.text || user->start < function->usable_from) {
        return false;
    }
    if (function->in_macro && function->in_macro < user->end && user->function.text) {
        return true;
    }
    /* A prototype of the user's own has no "=" and no body, and may differ in its linkage. */
    const size_t length = (size_t)(user->end - user->start);
    return (memchr(user->start, '{', length) || !token_is(token_at(user->start), "extern")) &&
           names(user->start, user->end, function->function);
}

/* ---- Writing ---- */

static void write_place(FILE *text, const declaration *it)
{
    (void)fprintf(text, "\n#line %u %.*s\n", it->line, (int)it->file.length, it->file.text);
}

/* Without default arguments, which may be given only once. */
static void write_signature(FILE *text, const declaration *function)
{
    const char *copied = function->start;
    int depth = 0;
    bool in_default = false;
    for (token next = token_at(copied); next.text < function->signature_end;
         next = token_after(next)) {
        in_default = depth == 1 && token_is(next, "= , )") ? token_is(next, "=") : in_default;
        depth += token_is(next, "( {") - token_is(next, ") }");
        const char *end = next.text + next.length;
        (void)fwrite(copied, 1, in_default ? 0 : (size_t)(end - copied), text);
        copied = end;
    }
    (void)fputc(';', text);
}

static void write_prototype(FILE *text, const outline *all, const declaration *function,
                            const declaration *user)
{
    /* What is open around the user too, such as an include guard, must not be asked again. */
    size_t shared = user->condition;
    size_t own = function->condition;
    while (shared != own) {
        size_t *later = shared > own ? &shared : &own;
        *later = all->directives[opening_of(all, *later) - 1].outer;
    }
    size_t steps = 0;
    for (size_t at = function->condition; at != shared; at = all->directives[at - 1].outer) {
        steps++;
    }
    size_t opened = 0;
    while (steps-- > 0) {
        const directive *line = &all->directives[function->condition - 1];
        for (size_t i = 0; i < steps; i++) {
            line = &all->directives[line->outer - 1];
        }
        (void)fprintf(text, "\n%.*s", (int)line->line.length, line->line.text);
        opened += line->opens;
    }
    write_place(text, function);
    write_signature(text, function);
    while (opened-- > 0) {
        (void)fputs("\n#endif", text);
    }
}

/* Returns the rest of the source. The renaming follows the leading #include lines. */
static const char *write_renaming(FILE *text, const outline *all, const char *source)
{
    const declaration *first = all->declarations;
    if (all->host_name_count == 0) {
        return source;
    }
    (void)fwrite(source, 1, (size_t)(first->start - source), text);
    for (const token *name = all->host_names; name < all->host_names + all->host_name_count;
         name++) {
        (void)fprintf(text, "\n#define %.*s sketch_%.*s", (int)name->length, name->text,
                      (int)name->length, name->text);
    }
    write_place(text, first);
    return first->start;
}

static void write_source(FILE *text, const outline *all, const char *source)
{
    const declaration *end = all->count > 0 ? all->declarations + all->count : all->declarations;
    for (const declaration *it = all->declarations; it != end; it++) {
        bool added = false;
        for (const declaration *function = it + 1; function < end; function++) {
            if (needs(it, function)) {
                (void)fwrite(source, 1, (size_t)(it->start - source), text);
                source = it->start;
                write_prototype(text, all, function, it);
                added = true;
            }
        }
        if (added) {
            write_place(text, it);
        }
    }
    (void)fputs(source, text);
}

char *prototypes_add(const char *source)
{
    outline all = {.file = {.text = ""}, .line = 1, .counted_to = source};
    char *result = NULL;
    size_t size = 0;
    FILE *text = read_outline(&all, source) ? open_memstream(&result, &size) : NULL;
    if (text) {
        for (size_t i = 0; i < all.count; i++) {
            if (all.declarations[i].function.text) {
                find_limits(&all, &all.declarations[i], source);
            }
        }
        write_source(text, &all, write_renaming(text, &all, source));
        (void)fclose(text);
    }
    free(all.declarations);
    free(all.directives);
    return result;
}
