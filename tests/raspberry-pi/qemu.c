/* QEMU as an independent judge: it boots the images for the SD card, and its screen must come to
 * show what the simulator does. */
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "tests/raspberry-pi/suite.h"

/* The limit only guards against hanging: the test goes on as soon as the pictures match. */
enum { TIME_LIMIT_S = 120, LOOK_EVERY_US = 100000 };

/* QEMU widens 5 and 6 bits with zeros, where the simulator repeats the top bits. */
enum { BITS_OF_565 = 0xF8FCF8, ALL_BITS = 0xFFFFFF };

typedef struct qemu {
    background program;
    FILE *monitor;
    int console;
} qemu;

static void command(const qemu *machine, const char *json)
{
    const ssize_t sent = send(fileno(machine->monitor), json, strlen(json), MSG_NOSIGNAL);
    char line[1024] = "";
    while (sent > 0 && fgets(line, sizeof line, machine->monitor) && !strstr(line, "\"error\"")) {
        if (strstr(line, "\"return\"")) {
            return;
        }
    }
    ck_abort_msg("QEMU fails at %s: %s%.1000s", json, line,
                 read_file(machine->program.err_path, NULL));
}

static qemu start_qemu(const char *app)
{
    int monitor[2];
    int console[2];
    ck_assert(socketpair(AF_UNIX, SOCK_STREAM, 0, monitor) == 0);
    ck_assert(socketpair(AF_UNIX, SOCK_STREAM, 0, console) == 0);
    /* setpriv ends QEMU with the test, even a failed one. With -icount, time goes by instructions,
     * which shortens the apps' pauses. */
    const qemu machine = {
        .program = start_program(
            ARGS("setpriv", "--pdeathsig", "KILL", "qemu-system-arm", "-machine", "raspi0", "-bios",
                 kernel_of(app), "-display", "none", "-icount", "shift=10,sleep=off", "-chardev",
                 text_of("socket,id=monitor,fd=%d", monitor[1]), "-mon", "monitor,mode=control",
                 "-chardev", text_of("socket,id=console,fd=%d", console[1]), "-serial",
                 "chardev:console", "-S")),
        .monitor = fdopen(monitor[0], "r"),
        .console = console[0],
    };
    close(monitor[1]);
    close(console[1]);
    command(&machine, "{\"execute\": \"qmp_capabilities\"}");
    return machine;
}

/* Setting up the UART empties its FIFO, so the key is sent more often than that can hold. */
static void type_key(const qemu *machine, char key)
{
    char keys[40];
    memset(keys, key, sizeof keys);
    ck_assert(send(machine->console, keys, sizeof keys, MSG_NOSIGNAL) == sizeof keys);
}

static void stop_qemu(const qemu *machine)
{
    kill(machine->program.process, SIGKILL);
    finish_program(machine->program);
    (void)fclose(machine->monitor);
    close(machine->console);
}

static bool dump_shows(const char *path, const vit_sim_picture *picture, uint32_t bits)
{
    FILE *file = fopen(path, "rb");
    ck_assert_ptr_nonnull(file);
    char wanted[32];
    char header[32];
    const size_t length = (size_t)snprintf(wanted, sizeof wanted, "P6\n%d %d\n255\n",
                                           picture->width, picture->height);
    bool same = fread(header, 1, length, file) == length && memcmp(header, wanted, length) == 0;
    for (int i = 0; same && i < picture->width * picture->height; i++) {
        for (int shift = 16; shift >= 0; shift -= 8) {
            same =
                same && getc_unlocked(file) == (int)((picture->pixels[i] & bits) >> shift & 0xFF);
        }
    }
    (void)fclose(file);
    return same;
}

static void await_picture(const qemu *machine, const vit_sim_picture *picture, uint32_t bits)
{
    const char *dump = scratch_path("screen.ppm");
    const char *screendump =
        text_of("{\"execute\": \"screendump\", \"arguments\": {\"filename\": \"%s\"}}", dump);
    const time_t deadline = time(NULL) + TIME_LIMIT_S;
    do {
        ck_assert_msg(time(NULL) < deadline, "QEMU's %s never matches %s", dump,
                      scratch_path("run.png"));
        usleep(LOOK_EVERY_US);
        command(machine, screendump);
    } while (!dump_shows(dump, picture, bits));
}

/* Property tags with page flipping; channel 1; and panning in both directions. */
static const char *const apps[] = {"showcase", "gradient", "scroll"};

START_TEST(qemu_ends_on_the_same_picture)
{
    const vit_sim_picture *picture = picture_of(apps[_i], 0);
    const qemu machine = start_qemu(apps[_i]);
    command(&machine, "{\"execute\": \"cont\"}");
    await_picture(&machine, picture, BITS_OF_565);
    stop_qemu(&machine);
}
END_TEST

/* Going down from 32 bits also shows that no pixel order is left behind to swap the colours. */
START_TEST(qemu_shows_every_depth_the_same)
{
    const qemu machine = start_qemu("palettes");
    for (char key = '7'; key >= '1'; key--) {
        type_key(&machine, key);
        if (key == '7') {
            command(&machine, "{\"execute\": \"cont\"}");
        }
        await_picture(&machine, picture_of("palettes", key), key == '5' ? BITS_OF_565 : ALL_BITS);
    }
    stop_qemu(&machine);
}
END_TEST

void add_qemu_tests(TCase *tests)
{
    tcase_add_loop_test(tests, qemu_ends_on_the_same_picture, 0, VIT_COUNT(apps));
    tcase_add_test(tests, qemu_shows_every_depth_the_same);
}
