/* The user's compiler: CC and CFLAGS or CXX and CXXFLAGS, with -I, -D and --sanitize. */
#ifndef VITRINE_SIM_RUN_COMPILER_H
#define VITRINE_SIM_RUN_COMPILER_H

#include "sim/base/failure.h"
#include "sim/run/tool.h"
#include "sim/session/options.h"

typedef enum language { LANGUAGE_NONE, LANGUAGE_C, LANGUAGE_CPP } language;

/* By the end of the file's name. */
language compiler_language_of(const char *path);

/* Splits at blanks, and knows no quoting. `words` may be NULL. */
void compiler_add_words(string_list *command, const char *words);

/* The program alone. */
string_list compiler_named(language written_in);

/* The program, then `flags`, then the user's flags. It serves for linking too. */
string_list compiler_command(language written_in, const options *chosen, const char *flags);

/* Waits for it, and passes its messages on to standard error. After a failure `why`, unless it is
 * NULL, repeats the part from the first error on. */
bool compiler_finish(tool *compiler, failure *why);

/* AddressSanitizer must be in a process from its start, so this executes the command again with it
 * loaded. Returns true in that second process, and false on failure. `argv` is main's. */
bool compiler_load_sanitizers(char **argv, failure *why);

/* With --coverage among its flags, the compiler writes beside the object file, in a folder that is
 * about to go. */

/* If there is an OBJECT_STEM.gcno, copies it to KEPT_STEM.gcno, and leads the counts of the run to
 * KEPT_STEM.gcda. */
bool coverage_keep(const char *object_stem, const char *kept_stem, failure *why);

#endif
