/* Sets of Unicode characters, and the ways that users write them. */
#ifndef VITRINE_SIM_CONVERT_CHARACTERS_H
#define VITRINE_SIM_CONVERT_CHARACTERS_H

#include "sim/base/failure.h"

enum { LAST_CHARACTER = 0x10FFFF, REPLACEMENT_CHARACTER = 0xFFFD };

typedef struct character_set {
    uint8_t bits[LAST_CHARACTER / 8 + 1];
} character_set;

/* Takes one UTF-8 character off *text. Returns false at the end or at a broken sequence. */
bool character_take(const char **text, uint32_t *code);

/* Reads a whole word that is one character, "U+" or "0x" and hexadecimal, or two or more decimal
 * digits. */
bool character_read(const char *word, uint32_t *code);

bool characters_have(const character_set *set, uint32_t code);
/* The same, and it leaves the set. */
bool characters_take(character_set *set, uint32_t code);
void characters_add(character_set *set, uint32_t first, uint32_t last);

/* Adds a list such as "ascii,U+A0-U+FF,0-9,176". */
bool characters_add_list(character_set *set, const char *list, failure *why);

/* Adds every character of some UTF-8 but for control characters. */
bool characters_add_text(character_set *set, const char *text, failure *why);

#endif
