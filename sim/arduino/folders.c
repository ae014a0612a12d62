#include "sim/arduino/folders.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool path_ends_in(const char *path, const char *suffixes)
{
    const char *suffix = strrchr(path_name(path), '.');
    for (const char *at = suffixes; suffix && (at = strcasestr(at, suffix)); at++) {
        if (strchr(" ", at[strlen(suffix)])) {
            return true;
        }
    }
    return false;
}

bool path_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool folder_holds(const char *folder, const char *name)
{
    char path[PATH_MAX];
    return snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_MAX && access(path, F_OK) == 0;
}

void folder_list(const char *folder, const char *suffixes, string_list *paths)
{
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        char path[PATH_MAX];
        struct stat status;
        if (name[0] != '.' && (!suffixes || path_ends_in(name, suffixes)) &&
            snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_MAX &&
            stat(path, &status) == 0 &&
            (status.st_mode & S_IFMT) == (suffixes ? S_IFREG : S_IFDIR)) {
            string_list_add(paths, "%s",
                            strcmp(folder, ".") == 0 && !strchr("-@", *name) ? name : path);
        }
        free(entries[i]);
    }
    free(entries);
}

void folder_list_deep(const char *folder, const char *suffixes, string_list *paths)
{
    string_list folders = {0};
    string_list_add(&folders, "%s", folder);
    for (size_t i = 0; i < folders.count; i++) {
        struct stat status;
        if (i == 0 || (lstat(folders.items[i], &status) == 0 && S_ISDIR(status.st_mode))) {
            folder_list(folders.items[i], suffixes, paths);
            folder_list(folders.items[i], NULL, &folders);
        }
    }
    string_list_free(&folders);
}
