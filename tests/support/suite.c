#include "tests/support/suite.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/support/memory.h"

/* Only a guard against hanging: a loaded machine must not fail a test. */
enum { TIMEOUT_SECONDS = 300 };

typedef struct lease {
    void *thing;
    void (*release)(void *thing);
    struct lease *next;
} lease;

static lease *leases;

void *until_test_ends(void *thing, void (*release)(void *thing))
{
    lease *added = malloc(sizeof *added);
    if (!thing || !added) {
        abort();
    }
    *added = (lease){thing, release, leases};
    leases = added;
    return thing;
}

static void release_all(void)
{
    while (leases) {
        lease *first = leases;
        leases = first->next;
        first->release(first->thing);
        free(first);
    }
}

void leave_out_if_unavailable(const char *text)
{
    const char *words = getenv("VITRINE_LEFT_OUT");
    for (size_t length = 0; words && *words != '\0'; words += length + (words[length] != '\0')) {
        length = strcspn(words, " ");
        if (length > 0 && memmem(text, strlen(text), words, length)) {
            printf("left out: a test that needs %.*s\n", (int)length, words);
            (void)fflush(stdout);
            release_all();
            _exit(EXIT_SUCCESS);
        }
    }
}

int main(int argc, char **argv)
{
    const char *slash = argc > 0 ? strrchr(argv[0], '/') : NULL;
    Suite *suite = suite_create(slash ? slash + 1 : "tests");
    TCase *tests = tcase_create("all");
    tcase_set_timeout(tests, TIMEOUT_SECONDS);
    tcase_add_checked_fixture(tests, NULL, release_all);
    add_tests(tests);
    suite_add_tcase(suite, tests);

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
