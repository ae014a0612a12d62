/* What C++ needs at run time when it has no exceptions and no RTTI. */
#include <stdlib.h>

#include "hal/hw/runtime/app.h"

/* Gives a function of this file a C++ function's mangled name. */
#define EXPORT(function, name)                                                                     \
    extern __typeof__(function)(name) __attribute__((weak, alias(#function)))

static void *allocate_or_null(size_t size)
{
    return malloc(size > 0 ? size : 1);
}

static void *allocate(size_t size)
{
    void *block = allocate_or_null(size);
    if (!block) {
        runtime_stop("new found no room in the heap");
    }
    return block;
}

static void release(void *block)
{
    free(block);
}

static void call_pure_virtual(void)
{
    runtime_stop("it called a pure virtual function");
}

static void throw_exception(void)
{
    runtime_stop("the C++ library threw an exception");
}

/* Firmware never ends, so static objects are never destroyed. */
static int forget_destructor(void)
{
    return 0;
}

REPLACEABLE void *__dso_handle;
REPLACEABLE const char _ZSt7nothrow;

/* new and delete, for objects and arrays. A size or a nothrow argument goes unread. */
EXPORT(allocate, _Znwj);
EXPORT(allocate, _Znaj);
EXPORT(allocate_or_null, _ZnwjRKSt9nothrow_t);
EXPORT(allocate_or_null, _ZnajRKSt9nothrow_t);
EXPORT(release, _ZdlPv);
EXPORT(release, _ZdaPv);
EXPORT(release, _ZdlPvj);
EXPORT(release, _ZdaPvj);

EXPORT(call_pure_virtual, __cxa_pure_virtual);
EXPORT(forget_destructor, __aeabi_atexit);
EXPORT(throw_exception, _ZSt17__throw_bad_allocv);
EXPORT(throw_exception, _ZSt19__throw_logic_errorPKc);
EXPORT(throw_exception, _ZSt20__throw_length_errorPKc);
EXPORT(throw_exception, _ZSt20__throw_out_of_rangePKc);
EXPORT(throw_exception, _ZSt24__throw_out_of_range_fmtPKcz);
EXPORT(throw_exception, _ZSt25__throw_bad_function_callv);
EXPORT(throw_exception, _ZSt28__throw_bad_array_new_lengthv);
