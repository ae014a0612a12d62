#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "probe.h"

/* Volatile, so that the compiler cannot work out the answers. */
static volatile double seed = 0.7;

static int ascending(const void *left, const void *right)
{
    return *(const int *)left - *(const int *)right;
}

static void probe_heap_and_sorting(void)
{
    enum { COUNT = 40 };
    int *few = calloc(2, sizeof *few);
    assert(few && few[1] == 0);
    int *numbers = realloc(few, COUNT * sizeof *numbers);
    assert(numbers);
    for (unsigned i = 0; i < COUNT; i++) {
        if (i >= COUNT / 2) {
            srand(0 - i * i);
        }
        numbers[i] = rand() % 1000;
    }
    qsort(numbers, COUNT, sizeof *numbers, ascending);
    const int *found = bsearch(&numbers[7], numbers, COUNT, sizeof *numbers, ascending);
    printf("sorted %d %d %d %d\n", numbers[0], *found, numbers[COUNT / 2], numbers[COUNT - 1]);
    free(numbers);
}

static void probe_text(void)
{
    char text[80], *end;
    snprintf(text, sizeof text, "%.3f %lld %zu %g %5.1e %hhu", seed * 100, LLONG_MIN, sizeof text,
             seed / 1e9, -seed, (unsigned char)300);
    puts(text);
    const double number = strtod(text, &end);
    printf("%.17g %lld %d\n", number / 3, strtoll(end, NULL, 10), atoi(strrchr(text, ' ')));
    char *copy = strdup(" odd,Address;text" + 1);
    for (char *word = strtok(copy, ",;"); word; word = strtok(NULL, ",;")) {
        const unsigned char first = (unsigned char)*word;
        printf("%c%s %zu %d\n", toupper(first), word + 1, strlen(word), !!isupper(first));
    }
    free(copy);
    int count = 0;
    const int matched = sscanf("12 cats", "%d %3s", &count, text); /* NOLINT(cert-err34-c) */
    printf("%d %d %s %d\n", matched, count, text, snprintf(NULL, 0, "%d", count * 100));
    printf("%d %s\n", snprintf(text, 4, "%d80", count * 10), "cut");
    errno = 0;
    const long large = strtol("99999999999999999999", NULL, 10);
    printf("%d %d %s\n", large == LONG_MAX, errno == ERANGE, strstr(text, "20"));
}

void probe(void)
{
    static jmp_buf back;
    if (setjmp(back) == 0) {
        probe_heap_and_sorting();
        probe_text();
        longjmp(back, 1);
    }
    const double x = seed;
    printf("%.12f %.12f %.12f %.4f\n", atan2(x, M_PI), sqrt(x), log2(x), powf((float)x, 1.5F));
    printf("%.4f %.4f %.1f %ld\n", cosf((float)x), fmodf(5, (float)x), floor(-x), lround(x * 5));
}
