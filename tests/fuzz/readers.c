/* The readers of traces, input scripts, apps' parts, sketches, firmware images, fonts and pictures.
 */
#include <ctype.h>
#include <string.h>

#include "sim/arduino/arduino.h"
#include "sim/boot/image/image.h"
#include "sim/convert/convert.h"
#include "sim/convert/font_file.h"
#include "sim/convert/font_layout.h"
#include "sim/convert/image_formats.h"
#include "sim/run/parts.h"
#include "sim/session/script.h"
#include "sim/trace/trace.h"
#include "tests/fuzz/fuzz.h"

/* Whether it has a repeat count that is allowed, but takes long to play. */
static bool is_costly(fuzz_input input)
{
    enum { CHEAP_REPEATS = 2048 };
    while (fuzz_take_until(&input, "*"), input.size > 0) {
        uint64_t count = 0;
        /* Zero bytes are the other halves of UTF-16. */
        for (size_t i = 0; i < input.size && count <= TRACE_EVENT_LIMIT &&
                           (isdigit(input.bytes[i]) || input.bytes[i] == 0);
             i++) {
            count = input.bytes[i] ? count * 10 + input.bytes[i] - '0' : count;
        }
        if (count > CHEAP_REPEATS && count <= TRACE_EVENT_LIMIT) {
            return true;
        }
    }
    return false;
}

bool fuzz_trace(fuzz_input input)
{
    if (is_costly(input)) {
        return false;
    }
    failure why = {""};
    text_reader *reader = text_open_memory(FUZZ_PATH, input.bytes, input.size, &why);
    trace_start start;
    char error[256] = "";
    vit_sim *sim = NULL;
    bool good =
        trace_read_start(reader, &start) &&
        ((sim = vit_sim_new(start.panel, error, sizeof error)) || text_fail(reader, "%s", error));
    if (good) {
        vit_observer observer;
        fuzz_watch(sim, &observer, false);
        good = trace_play(reader, &start, sim);
        /* The chips have targets of their own, and rendering would take most of the time. */
        if (good && strchr(start.panel, ',')) {
            fuzz_judge(sim);
        }
    }
    vit_sim_free(sim);
    text_close(reader);
    return fuzz_verdict(good, &why);
}

bool fuzz_script(fuzz_input input)
{
    const uint32_t keys = ~VIT_KEY_BIT(VIT_KEY_BUTTON2);
    failure why = {""};
    text_reader *reader = text_open_memory(FUZZ_PATH, input.bytes, input.size, &why);
    script read;
    const bool good = script_read(reader, keys, NULL, &read);
    for (size_t i = 0; good && i < read.count; i++) {
        const action *step = &read.actions[i];
        fuzz_require(i == 0 || step[-1].line <= step->line, "actions are in the order written");
        fuzz_require(step->kind > ACTION_RELEASE || (keys & VIT_KEY_BIT(step->value)),
                     "only the board's keys are pressed");
        fuzz_require((step->kind == ACTION_GOLDEN || step->kind == ACTION_GOLDEN_FRAME) ==
                         (step->path != NULL),
                     "a golden has a path");
    }
    script_free(&read);
    text_close(reader);
    return fuzz_verdict(good, &why);
}

bool fuzz_parts(fuzz_input input)
{
    failure why = {""};
    text_reader *reader = text_open_memory(FUZZ_PATH, input.bytes, input.size, &why);
    app_parts parts = {0};
    const bool good = parts_parse(&parts, reader, "build");
    for (size_t i = 0; i < parts.sources.count; i++) {
        fuzz_require(parts.sources.items[i][0] != '-', "no source can be taken for a flag");
    }
    parts_free(&parts);
    text_close(reader);
    return fuzz_verdict(good, &why);
}

bool fuzz_sketch(fuzz_input input)
{
    char *source = strndup(input.size > 0 ? (const char *)input.bytes : "", input.size);
    char *result = prototypes_add(source);
    const char *wanted = source;
    for (const char *at = result; *at != '\0'; at++) {
        wanted += *at == *wanted;
    }
    fuzz_require(*wanted == '\0', "prototypes are only added to the source");
    const bool added = strlen(result) > strlen(source);
    free(result);
    free(source);
    return added;
}

static bool parse_image(const char *path, fuzz_input input)
{
    failure why = {""};
    boot_image image;
    const bool good = boot_image_parse(&image, path, input.bytes, input.size, 0xFFFFFF00, &why);
    size_t total = 0;
    for (size_t i = 0; good && i < image.segment_count; i++) {
        const boot_segment *segment = &image.segments[i];
        fuzz_require(segment->size > 0 && segment->size - 1 <= UINT32_MAX - segment->address,
                     "a segment lies in the address space");
        total += segment->size;
    }
    fuzz_require(!good || (total > 0 && total == image.total_size), "the segments add up");
    (void)boot_image_symbol_at(&image, image.entry);
    boot_image_free(&image);
    return fuzz_verdict(good, &why);
}

/* The name decides the format where the contents do not. */
bool fuzz_image(fuzz_input input)
{
    static const char *const paths[] = {FUZZ_PATH, FUZZ_PATH ".hex", FUZZ_PATH ".s19",
                                        FUZZ_PATH ".elf"};
    return parse_image(paths[input.size % VIT_COUNT(paths)], input);
}

/* Three parts: a list of ranges, a line of characters, and the font. */
bool fuzz_font(fuzz_input input)
{
    static character_set wanted;
    char list[128];
    char text[128];
    memset(&wanted, 0, sizeof wanted);
    fuzz_take_text(&input, "\n", list, sizeof list);
    fuzz_take_text(&input, "\n", text, sizeof text);

    failure why = {""};
    text_reader *reader = text_open_memory(FUZZ_PATH, input.bytes, input.size, &why);
    glyph_set set = {.path = FUZZ_PATH};
    font_layout layout = {0};
    bool good = characters_add_list(&wanted, list, &why) &&
                characters_add_text(&wanted, text, &why) &&
                font_art_read(reader, &wanted, &set, &why);
    if (good && set.count > 0) {
        glyphs_sort(&set);
        good = font_layout_make(&layout, &set, &why);
    }
    font_layout_free(&layout);
    glyphs_free(&set);
    text_close(reader);
    return fuzz_verdict(good, &why);
}

bool fuzz_psf(fuzz_input input)
{
    static font_choice choice = {.bits = 1, .quiet = true};
    memset(&choice.characters, UINT8_MAX, sizeof choice.characters);
    failure why = {""};
    glyph_set set = {.path = FUZZ_PATH};
    const bool good =
        font_psf_read(&(input_file){FUZZ_PATH, input.bytes, input.size}, &choice, &set, &why);
    glyphs_free(&set);
    return fuzz_verdict(good, &why);
}

/* Of the formats that libraries read, only the orientation of a JPEG is ours. */
bool fuzz_picture(fuzz_input input)
{
    const input_file file = {FUZZ_PATH, input.bytes, input.size};
    if (input.size > 0 && strchr("\x89\xFF"
                                 "BG",
                                 (char)input.bytes[0])) {
        const int orientation = image_exif_orientation(&file);
        fuzz_require(orientation >= 1 && orientation <= 8, "there are eight orientations");
        return true;
    }
    failure why = {""};
    vit_sim_picture picture;
    const bool good = image_file_decode(&file, &picture, &why);
    free(picture.pixels);
    return fuzz_verdict(good, &why);
}
