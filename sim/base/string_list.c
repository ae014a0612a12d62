#include "sim/base/string_list.h"

#include <stdio.h>
#include <stdlib.h>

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

void string_list_free(string_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i]);
    }
    free(list->items);
    *list = (string_list){0};
}
