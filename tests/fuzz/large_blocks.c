/* AddressSanitizer maps each large block anew, and the page faults would take most of a run. So the
 * fuzzer is linked to keep such blocks, poisoned while they are free. */
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

enum { LARGE = 32 * 1024, KEPT_LIMIT = 32 };

/* NOLINTBEGIN(bugprone-reserved-identifier): the names are the linker's and the sanitizer's */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *bytes, size_t size);
void __real_free(void *bytes);
void __asan_poison_memory_region(const volatile void *bytes, size_t size);
void __asan_unpoison_memory_region(const volatile void *bytes, size_t size);

static struct block {
    void *bytes;
    size_t size;
    bool in_use;
} kept[KEPT_LIMIT];

/* NULL if that size is not worth keeping, or there is no room. */
static void *take(size_t size)
{
    for (struct block *block = kept; size >= LARGE && block < kept + KEPT_LIMIT; block++) {
        if (!block->bytes) {
            *block = (struct block){.bytes = __real_malloc(size), .size = size};
        }
        if (block->bytes && block->size == size && !block->in_use) {
            block->in_use = true;
            __asan_unpoison_memory_region(block->bytes, size);
            return block->bytes;
        }
    }
    return NULL;
}

static struct block *block_at(const void *bytes)
{
    for (struct block *block = kept; block < kept + KEPT_LIMIT && block->bytes; block++) {
        if (block->bytes == bytes) {
            return block;
        }
    }
    return NULL;
}

void *__wrap_malloc(size_t size)
{
    void *bytes = take(size);
    return bytes ? bytes : __real_malloc(size);
}

/* Above this, touching every page would cost more than a new mapping. */
enum { CLEARING_LIMIT = 16 * 1024 * 1024 };

void *__wrap_calloc(size_t count, size_t size)
{
    void *bytes = size > 0 && count <= CLEARING_LIMIT / size ? take(count * size) : NULL;
    return bytes ? memset(bytes, 0, count * size) : __real_calloc(count, size);
}

void __wrap_free(void *bytes)
{
    struct block *block = block_at(bytes);
    if (!block) {
        __real_free(bytes);
        return;
    }
    /* The sanitizer reports this read if the block is free already. */
    (void)*(volatile char *)bytes;
    block->in_use = false;
    __asan_poison_memory_region(bytes, block->size);
}

void *__wrap_realloc(void *bytes, size_t size)
{
    const struct block *block = block_at(bytes);
    if (!block) {
        return __real_realloc(bytes, size);
    }
    void *moved = __wrap_malloc(size);
    if (moved) {
        memcpy(moved, bytes, size < block->size ? size : block->size);
        __wrap_free(bytes);
    }
    return moved;
}
/* NOLINTEND(bugprone-reserved-identifier) */
