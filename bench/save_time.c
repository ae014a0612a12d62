/* Milliseconds from saving an app to seeing its picture on the screen: the median of nine saves.
 * Usage: save_time SCREEN APP.c|SKETCH.ino, where SCREEN is the file of an Xvfb screen of
 * 1024x768x24 on which `vitrine run FILE --watch --plain` is starting. Each save turns the glass
 * white or black. */
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { WIDTH = 1024, HEIGHT = 768, SAVES = 9, PATIENCE_MS = 30000, REST_US = 300000 };

static long now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* The file ends with the pixels. */
static bool middle_is_white(int screen)
{
    uint32_t pixel = 0;
    lseek(screen, -(off_t)sizeof pixel * (WIDTH * HEIGHT / 2 + WIDTH / 2), SEEK_END);
    return read(screen, &pixel, sizeof pixel) > 0 && (pixel & 0xFFFFFF) == 0xFFFFFF;
}

#define APP                                                                                        \
    "#include <vitrine/vitrine.h>\nvit_status vit_app(const vit_board *board)\n"                   \
    "{ vit_clear_to(board->display, %d ? VIT_WHITE : VIT_BLACK); return "                          \
    "vit_flush(board->display); }\n"
#define SKETCH                                                                                     \
    "#include <Wire.h>\nvoid loop() {}\nvoid setup() { Wire.begin(); Wire.setClock(400000);\n"     \
    "for (byte b : \"\\xAE\\xD5\\x80\\xA8\\x3F\\xA1\\xC8\\x8D\\x14\\xAF\\x20\") send(0, b);\n"     \
    "for (int i = 0; i < 1024; i++) send(0x40, -%d); }\n"                                          \
    "void send(byte kind, byte b) { Wire.beginTransmission(0x3C); Wire.write(kind); "              \
    "Wire.write(b);\n"                                                                             \
    "Wire.endTransmission(); }\n"

static bool save(const char *path, bool white)
{
    FILE *file = fopen(path, "w");
    const char *format = strstr(path, ".ino") ? SKETCH : APP;
    return file && fprintf(file, format, white) > 0 && fclose(file) == 0;
}

static long time_a_save(int screen, const char *path, bool white)
{
    long start = now_ms();
    bool saved = save(path, white);
    while (middle_is_white(screen) != white) {
        if (!saved || now_ms() - start > PATIENCE_MS) {
            (void)fputs("save_time: the picture never came\n", stderr);
            exit(EXIT_FAILURE);
        }
        usleep(2000);
    }
    long took = now_ms() - start;
    usleep(REST_US);
    return took;
}

static int compare(const void *left, const void *right)
{
    return (int)(*(const long *)left - *(const long *)right);
}

int main(int argc, char **argv)
{
    int screen = argc == 3 ? open(argv[1], O_RDONLY) : -1;
    if (screen < 0) {
        (void)fputs("Usage: save_time SCREEN APP.c\n", stderr);
        return EXIT_FAILURE;
    }
    /* Only a change to white is timed, because a restart may blank the glass by itself. */
    long times[SAVES];
    time_a_save(screen, argv[2], true);
    for (int i = 0; i < SAVES; i++) {
        time_a_save(screen, argv[2], false);
        times[i] = time_a_save(screen, argv[2], true);
    }
    qsort(times, SAVES, sizeof times[0], compare);
    printf("%ld\n", times[SAVES / 2]);
    return EXIT_SUCCESS;
}
