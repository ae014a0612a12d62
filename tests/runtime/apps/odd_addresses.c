/* Plain C from which GCC makes word accesses at odd addresses. */
#include <stdint.h>
#include <stdio.h>

#include "probe.h"

#define APART __attribute__((noinline))

typedef struct colour {
    unsigned char r, g, b;
} colour;

typedef struct label {
    char text[13];
} label;

typedef struct pair {
    char first, second;
} pair;

typedef struct __attribute__((packed)) record {
    uint8_t tag;
    int16_t small;
    uint32_t count;
    int64_t large;
    double real;
    unsigned low : 3, wide : 19;
    pair letters;
    uint8_t odd_size;
} record;

static colour table[] = {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}, {10, 11, 12}};
static label labels[] = {{"the first"}, {"the second"}, {"the third"}};
static record records[3];
static volatile int one = 1;

APART static colour darker(colour shade)
{
    shade.g /= 2;
    return shade;
}

APART static void print_bytes(const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        printf("%02x", ((const uint8_t *)bytes)[i]);
    }
    putchar('\n');
}

APART static void update(record *entry, const record *other, int step)
{
    entry->small = (int16_t)(entry->small - step);
    entry->count += other->count + 0x01020304;
    entry->count ^= 0x00FF00FF;
    entry->large = -other->large * 3 + entry->count;
    entry->real = other->real / 2 + entry->small;
    entry->wide = (entry->wide + entry->count) & 0x7FFFF;
    entry->letters = (pair){(char)('a' + step), 'z'};
    if (entry->count > other->count && entry->small != 0 && other->small < -1) {
        entry->tag++;
    }
}

void probe(void)
{
    char digits[3] = {1, 2, 3};
    char word[7] = "sample";
    for (int i = 0; i < 3 * one; i++) {
        table[i] = darker(table[i + 1]);
        const label held = labels[i];
        labels[i] = labels[one];
        labels[one] = held;
    }
    print_bytes(digits, sizeof digits);
    print_bytes(word, sizeof word);
    print_bytes(table, sizeof table);
    print_bytes(labels, sizeof labels);
    for (int i = 0; i < 7 * one; i++) {
        update(&records[i % 3], &records[(i + 1) % 3], i);
    }
    const record last = records[one];
    records[one] = (record){0};
    printf("%d %d %lu %lld %g %d %c %d\n", last.tag, last.small, (unsigned long)last.count,
           (long long)last.large, last.real, last.wide, last.letters.first, records[1].small);
}
