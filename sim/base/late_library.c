#include "sim/base/late_library.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

bool late_library_load(const late_library *library, void *pointers, failure *why)
{
    void *handle = dlopen(library->file_name, RTLD_LAZY);
    if (!handle) {
        char path[PATH_MAX];
        (void)snprintf(path, sizeof path, "%s/%s", library->folder, library->file_name);
        handle = dlopen(path, RTLD_LAZY);
    }
    if (!handle) {
        return fail(why, "%s\n    install %s", dlerror(), library->package);
    }
    for (size_t i = 0; i < library->count; i++) {
        void *function = dlsym(handle, library->names[i]);
        if (!function) {
            return fail(why, "%s\n    install a newer %s", dlerror(), library->package);
        }
        memcpy((char *)pointers + i * sizeof function, &function, sizeof function);
    }
    return true;
}
