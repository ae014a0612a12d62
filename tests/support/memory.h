/* What a test is handed is released when it ends, so that tests need no clean-up of their own. */
#ifndef VITRINE_TESTS_SUPPORT_MEMORY_H
#define VITRINE_TESTS_SUPPORT_MEMORY_H

/* Returns `thing`, which must not be NULL. */
void *until_test_ends(void *thing, void (*release)(void *thing));

#endif
