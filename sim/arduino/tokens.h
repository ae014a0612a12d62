/* C++ source as tokens, as far as finding functions needs. Comments are dropped. */
#ifndef VITRINE_SIM_ARDUINO_TOKENS_H
#define VITRINE_SIM_ARDUINO_TOKENS_H

#include <vitrine/base.h>

typedef enum token_kind {
    TOKEN_END,
    TOKEN_WORD,
    TOKEN_LITERAL,
    TOKEN_MARK,     /* one character, or "::" or "->" */
    TOKEN_DIRECTIVE /* from its # to the end of its last line */
} token_kind;

typedef struct token {
    token_kind kind;
    const char *text;
    size_t length;
} token;

/* The first token from `text` on. */
token token_at(const char *text);

static inline token token_after(token before)
{
    return token_at(before.text + before.length);
}

/* The word after its #. */
static inline token token_of_directive(token line)
{
    return token_at(line.text + (line.length > 0));
}

/* Whether it is one of those, which are separated by spaces. */
bool token_is(token it, const char *choices);

bool token_equals(token one, token other);

#endif
