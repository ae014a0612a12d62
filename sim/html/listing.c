#include "sim/html/parts.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A finding's place may be long past when it arises, so the lines wait in a file. Once that is
 * large, only the lines near a new finding and near the end are added. */
enum { SPOOLED_LIMIT = 500000, LINES_AT_EACH_END = 1000, LINES_AROUND = 25, FINDING_LIMIT = 256 };

typedef struct line_head {
    uint64_t number;
    uint64_t began_us, ended; /* a run of data is listed when it is over */
    size_t length;
} line_head;

typedef struct line {
    line_head head;
    char text[320];
} line;

struct listing {
    vit_sim *sim;
    vit_observer observer;
    FILE *spool;
    uint64_t count, spooled, spool_until;
    line latest[LINES_AT_EACH_END];
};

static void spool_latest(listing *self, uint64_t lines)
{
    const uint64_t first = self->count > lines ? self->count - lines : 0;
    for (uint64_t at = first > self->spooled ? first : self->spooled; at < self->count; at++) {
        const line *kept = &self->latest[at % LINES_AT_EACH_END];
        (void)fwrite(kept, sizeof kept->head + kept->head.length, 1, self->spool);
    }
    self->spooled = self->count;
}

static void add_line(void *context, const char *text)
{
    listing *self = context;
    line *added = &self->latest[self->count % LINES_AT_EACH_END];
    char *fraction = NULL;
    const uint64_t milliseconds = strtoull(text, &fraction, 10);
    added->head = (line_head){self->count++, 1000 * milliseconds + strtoull(fraction + 1, NULL, 10),
                              vit_sim_now(self->sim), strnlen(text, sizeof added->text - 1)};
    memcpy(added->text, text, added->head.length);
    if (self->count <= self->spool_until) {
        spool_latest(self, 1);
    }
}

static void keep_surroundings(void *context, const vit_sim_diagnostic *diagnostic)
{
    listing *self = context;
    (void)diagnostic;
    spool_latest(self, LINES_AROUND);
    const uint64_t until = self->count + LINES_AROUND + 1;
    self->spool_until = until > self->spool_until ? until : self->spool_until;
}

listing *listing_open(vit_sim *sim)
{
    listing *self = calloc(1, sizeof *self);
    if (!self || !(self->spool = tmpfile())) {
        free(self);
        return NULL;
    }
    self->sim = sim;
    self->spool_until = SPOOLED_LIMIT;
    self->observer =
        (vit_observer){.context = self, .diagnostic = keep_surroundings, .explanation = add_line};
    vit_sim_observe(sim, &self->observer);
    return self;
}

static bool read_line(listing *self, line *next)
{
    const bool read = fread(&next->head, sizeof next->head, 1, self->spool) == 1 &&
                      next->head.length < sizeof next->text &&
                      fread(next->text, 1, next->head.length, self->spool) == next->head.length;
    next->text[read ? next->head.length : 0] = '\0';
    return read;
}

typedef struct place {
    const vit_sim_diagnostic *finding;
    uint64_t lines_before;
} place;

/* A finding follows the last line that had begun by its time. */
static size_t find_places(listing *self, place *places)
{
    size_t count = 0;
    for (; count < FINDING_LIMIT && vit_sim_diagnostic_at(self->sim, count); count++) {
        places[count] = (place){vit_sim_diagnostic_at(self->sim, count), 0};
    }
    line next;
    rewind(self->spool);
    for (uint64_t before = 0; count > 0 && read_line(self, &next); before = next.head.ended) {
        for (place *at = places; at < places + count; at++) {
            const uint64_t time = at->finding->time;
            if (next.head.ended <= time ||
                (before < time && next.head.began_us <= time / VIT_SIM_US)) {
                at->lines_before = next.head.number + 1;
            }
        }
    }
    return count;
}

static void write_marks(FILE *page, const place *places, size_t count, uint64_t lines_before)
{
    for (size_t i = 0; i < count; i++) {
        if (places[i].lines_before == lines_before) {
            (void)fprintf(page, "<mark id=\"at-%zu\"><a href=\"#finding-%zu\">", i, i);
            markup_print(page, "%s</a>: %s</mark>", places[i].finding->id, places[i].finding->text);
        }
    }
}

static bool is_shown(const listing *self, const place *places, size_t count, uint64_t number)
{
    bool shown = number < LINES_AT_EACH_END || number + LINES_AT_EACH_END >= self->count;
    for (const place *at = places; at < places + count && !shown; at++) {
        shown =
            number + LINES_AROUND >= at->lines_before && number < at->lines_before + LINES_AROUND;
    }
    return shown;
}

void listing_write(listing *self, FILE *page)
{
    place places[FINDING_LIMIT];
    spool_latest(self, LINES_AT_EACH_END);
    self->spool_until = 0;
    const size_t count = find_places(self, places);
    (void)fputs("<pre id=\"listing\" tabindex=\"0\">", page);
    write_marks(page, places, count, 0);
    line next;
    rewind(self->spool);
    for (uint64_t expected = 0; read_line(self, &next);) {
        if (!is_shown(self, places, count, next.head.number)) {
            continue;
        }
        if (next.head.number > expected) {
            (void)fprintf(page,
                          "<span class=\"gap\">    [%" PRIu64
                          " lines are left out; --explain prints them all]</span>\n",
                          next.head.number - expected);
        }
        expected = next.head.number + 1;
        markup_print(page, "%s\n", next.text);
        write_marks(page, places, count, expected);
    }
    (void)fputs(self->count == 0 ? "Nothing reached the chip.</pre>\n" : "</pre>\n", page);
}

void listing_close(listing *self)
{
    if (self) {
        (void)fclose(self->spool);
        free(self);
    }
}
