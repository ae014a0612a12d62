/* Finding files. Lists are in the order of their names, and have no hidden entries. */
#ifndef VITRINE_SIM_ARDUINO_FOLDERS_H
#define VITRINE_SIM_ARDUINO_FOLDERS_H

#include "sim/base/string_list.h"

/* The part after the last slash. */
const char *path_name(const char *path);

/* Whether it ends in one of those suffixes, such as ".c .cpp", in either case. */
bool path_ends_in(const char *path, const char *suffixes);

bool path_is_folder(const char *path);
bool folder_holds(const char *folder, const char *name);

/* Adds the paths of the files with those suffixes, or with NULL of the folders. */
void folder_list(const char *folder, const char *suffixes, string_list *paths);

/* The same for the files at any depth, without following links to folders. */
void folder_list_deep(const char *folder, const char *suffixes, string_list *paths);

#define SOURCE_SUFFIXES ".c .cpp .cc .cxx"
#define HEADER_SUFFIXES ".h .hpp .hh"

#endif
