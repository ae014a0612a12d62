/* This file is linked last, so that its fence follows every other static variable. */
#include "Arduino.h"
#include "vitrine_host.h"

void serialEvent() __attribute__((weak));

/* The start of the shared object's data. */
extern "C" uint8_t __dso_handle[]; /* NOLINT(bugprone-reserved-identifier) */

/* A sketch may have a main of its own instead. */
extern "C" int sketch_main() __asm__("main");
__attribute__((weak)) int sketch_main()
{
    setup();
    for (;;) {
        loop();
        vit_host_wait(0);
        if (serialEvent && Serial.available() > 0) {
            serialEvent();
        }
    }
}

/* On a board it stops the program, and the picture stays. */
void exit(int status)
{
    for (;;) {
        vit_host_stop(status);
    }
}

/* A board never destroys its global objects, and here they would outlive the pins. */
extern "C" int keep_at_exit(void (*)(void *), void *, void *) __asm__("__cxa_atexit");
int keep_at_exit(void (* /*destroy*/)(void *), void * /*object*/, void * /*library*/)
{
    return 0;
}

static void start()
{
    exit(sketch_main());
}

static uint8_t fence[VITRINE_FENCE_SIZE];

extern const vit_sketch sketch __asm__(VIT_SKETCH_SYMBOL) __attribute__((visibility("default")));
const vit_sketch sketch = {start, __dso_handle, fence};
