/* A growing list of strings that it owns, such as paths or a program's arguments. */
#ifndef VITRINE_SIM_BASE_STRING_LIST_H
#define VITRINE_SIM_BASE_STRING_LIST_H

#include "sim/base/failure.h"

/* Zero it to start. Once it holds anything, a NULL follows the last item. */
typedef struct string_list {
    char **items;
    size_t count;
} string_list;

/* Returns the new item. For short lists only: it ends the process if memory runs out. */
const char *string_list_add(string_list *list, const char *format, ...) VIT_PRINTF(2, 3);

void string_list_append(string_list *list, const string_list *more);
void string_list_remove(string_list *list, size_t index);
bool string_list_has(const string_list *list, const char *text);

/* Leaves it empty. */
void string_list_free(string_list *list);

#endif
