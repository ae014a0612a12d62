#include "sim/base/string_list.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *string_list_add(string_list *list, const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    char **items = reallocarray(list->items, list->count + 2, sizeof *items);
    if (length < 0 || !items) {
        failure why;
        fail(&why, "out of memory");
        exit((int)failure_print(&why));
    }
    items[list->count++] = text;
    items[list->count] = NULL;
    list->items = items;
    return text;
}

void string_list_append(string_list *list, const string_list *more)
{
    for (size_t i = 0; i < more->count; i++) {
        string_list_add(list, "%s", more->items[i]);
    }
}

void string_list_remove(string_list *list, size_t index)
{
    free(list->items[index]);
    memmove(list->items + index, list->items + index + 1,
            (list->count-- - index) * sizeof *list->items);
}

bool string_list_has(const string_list *list, const char *text)
{
    for (size_t i = 0; i < list->count; i++) {
        if (strcmp(list->items[i], text) == 0) {
            return true;
        }
    }
    return false;
}

void string_list_free(string_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i]);
    }
    free(list->items);
    *list = (string_list){0};
}
