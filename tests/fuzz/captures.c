/* The readers of captures. An input is a line of `DIGIT|PINS|BUS`, in which the digit picks a panel
 * and the rest are the flags, and then the file. */
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>
#include <zip.h>

#include "sim/capture/capture.h"
#include "tests/fuzz/fuzz.h"

typedef bool file_player(capture_request *request, fuzz_input file);

static bool play_capture(fuzz_input input, file_player *play)
{
    /* One with each kind of bus, and all cheap to power up. */
    static const char *const panels[] = {"ssd1306-128x64", "pcf8833-132x132", "t6963c-128x64",
                                         "pcd8544-84x48"};
    char pins[200];
    char bus[16];
    fuzz_input flags = fuzz_take_until(&input, "\n");
    fuzz_input panel = fuzz_take_until(&flags, "|");
    fuzz_take_text(&flags, "|", pins, sizeof pins);
    fuzz_take_text(&flags, "|", bus, sizeof bus);

    failure why = {""};
    capture_request request = {
        .path = FUZZ_PATH,
        .pins = *pins ? pins : NULL,
        .bus = *bus ? bus : NULL,
        .sim = vit_sim_new(panels[fuzz_byte(&panel) % VIT_COUNT(panels)], NULL, 0),
        .why = &why};
    vit_observer observer;
    fuzz_watch(request.sim, &observer, false);
    const bool good = play(&request, input);
    vit_sim_free(request.sim);
    return fuzz_verdict(good, &why);
}

static bool play_text(capture_request *request, fuzz_input file,
                      bool (*play)(capture_request *request, text_reader *reader))
{
    text_reader *reader = text_open_memory(request->path, file.bytes, file.size, request->why);
    const bool good = play(request, reader);
    text_close(reader);
    return good;
}

static bool play_vcd(capture_request *request, fuzz_input file)
{
    return play_text(request, file, capture_play_vcd);
}

static bool play_csv(capture_request *request, fuzz_input file)
{
    return play_text(request, file, capture_play_csv);
}

/* The zip format is libzip's business, so the input only gives the entries: each a name on a line,
 * its contents, and a line of %%. */
static void write_zip(int descriptor, fuzz_input entries)
{
    zip_source_t *packed = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(packed);
    zip_t *zip = zip_open_from_source(packed, ZIP_TRUNCATE, NULL);
    while (entries.size > 0) {
        char name[32];
        fuzz_take_text(&entries, "\n", name, sizeof name);
        const fuzz_input contents = fuzz_take_until(&entries, "\n%%\n");
        zip_source_t *source = zip_source_buffer(zip, contents.bytes, contents.size, 0);
        const zip_int64_t index = zip_file_add(zip, name, source, 0);
        index < 0 ? zip_source_free(source)
                  : (void)zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
    }
    if (zip_close(zip) != 0) {
        zip_discard(zip);
    } else if (zip_source_open(packed) == 0) {
        char block[4096];
        for (zip_int64_t size; (size = zip_source_read(packed, block, sizeof block)) > 0;) {
            fuzz_require(write(descriptor, block, (size_t)size) == size, "the zip is written");
        }
        zip_source_close(packed);
    }
    zip_source_free(packed);
}

static bool play_sigrok(capture_request *request, fuzz_input entries)
{
    const int descriptor = memfd_create("capture", 0);
    fuzz_require(descriptor >= 0, "there is room for the zip");
    write_zip(descriptor, entries);
    char path[32];
    (void)snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
    request->path = path;
    const bool good = capture_play_sigrok(request);
    request->path = FUZZ_PATH;
    close(descriptor);
    return good;
}

bool fuzz_vcd(fuzz_input input)
{
    return play_capture(input, play_vcd);
}

bool fuzz_csv(fuzz_input input)
{
    return play_capture(input, play_csv);
}

bool fuzz_sigrok(fuzz_input input)
{
    return play_capture(input, play_sigrok);
}
