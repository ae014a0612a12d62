#include "sim/session/player.h"

#include <inttypes.h>
#include <stdlib.h>

#include "sim/session/messages.h"
#include "sim/session/script.h"

/* Longer than the usual debouncing times, and shorter than the delay before a key repeats. */
#define CLICK_HOLD (60 * VIT_SIM_MS)
#define READ_POLL VIT_SIM_MS

typedef struct due_action {
    uint64_t time;
    const action *step;
} due_action;

typedef enum click_phase {
    AWAITS_PRESS,
    HOLDS,
    AWAITS_LONG_PRESS,
    AWAITS_RELEASE,
    RESTS
} click_phase;

struct player {
    const script *input;
    vit_sim_board *board;
    player_hooks hooks;
    bool has_program;

    /* A heap of the actions up to the next one that waits. Later ones have no time yet. */
    due_action *queue;
    size_t queued, loaded;
    uint64_t lag; /* how long the script's clock has stood still */

    const action *waiting;
    uint64_t wake_at;
    click_phase phase;
    patience for_input;
    frame_watch frames;

    uint32_t unread_keys; /* whose present state the app has not read */
    uint32_t unseen_presses;
    uint64_t press_lines[VIT_SIM_KEY_TOUCH + 1];
    uint64_t read_at;
};

static bool is_sooner(due_action left, due_action right)
{
    return left.time != right.time ? left.time < right.time : left.step < right.step;
}

static void push(player *self, due_action added)
{
    size_t at = self->queued++;
    for (; at > 0 && is_sooner(added, self->queue[(at - 1) / 2]); at = (at - 1) / 2) {
        self->queue[at] = self->queue[(at - 1) / 2];
    }
    self->queue[at] = added;
}

static const action *pop(player *self)
{
    const action *first = self->queue[0].step;
    const due_action last = self->queue[--self->queued];
    size_t at = 0;
    for (size_t child = 1; child < self->queued; at = child, child = 2 * at + 1) {
        child += child + 1 < self->queued && is_sooner(self->queue[child + 1], self->queue[child]);
        if (!is_sooner(self->queue[child], last)) {
            break;
        }
        self->queue[at] = self->queue[child];
    }
    self->queue[at] = last;
    return first;
}

static const action *next_unloaded(const player *self)
{
    return self->loaded < self->input->count ? &self->input->actions[self->loaded] : NULL;
}

static void load_actions(player *self)
{
    for (const action *step = NULL; (step = next_unloaded(self));) {
        push(self, (due_action){step->time + self->lag, step});
        self->loaded++;
        if (step->kind >= ACTION_CLICK) {
            return;
        }
    }
}

/* A time without + is kept if it is still ahead. */
static void stop_waiting(player *self)
{
    const uint64_t now = vit_sim_now(self->board->sim);
    const action *next = next_unloaded(self);
    const bool on_time = next && !next->relative && next->time >= now;
    self->lag = on_time ? 0 : now - self->waiting->time;
    self->waiting = NULL;
    load_actions(self);
}

static bool has_unread_input(const player *self)
{
    bool unread = self->unread_keys != 0 || self->board->typed_count > 0;
    for (size_t i = 0; i < self->board->value_count; i++) {
        unread |= self->board->values[i].unread;
    }
    return unread;
}

static void hear_read(void *context, uint32_t keys)
{
    player *self = context;
    frame_watch *frames = &self->frames;
    const uint64_t now = vit_sim_now(self->board->sim);
    if (self->unseen_presses & keys & self->board->keys_down) {
        frames->input_began_at = now;
    }
    self->unseen_presses &= ~(keys & self->board->keys_down);
    self->read_at = self->unread_keys & keys ? now : self->read_at;
    self->unread_keys &= ~keys;
    if (frames->input_is_unread && !has_unread_input(self)) {
        frames->input_is_unread = false;
        frames->input_read_at = now;
    }
}

static void give_input(player *self, uint32_t keys)
{
    frame_watch *frames = &self->frames;
    self->unread_keys |= keys;
    frames->has_new_input = frames->input_is_unread = true;
    frames->input_began_at = vit_sim_now(self->board->sim);
}

static void report_unseen(player *self, unsigned key)
{
    if (self->unseen_presses & VIT_KEY_BIT(key)) {
        vit_chip_report(self->board->sim, &session_rules[RULE_NEVER_READ],
                        "the press of '%s' on line %" PRIu64 " of the script was never read",
                        key_name(key), self->press_lines[key]);
    }
    self->unseen_presses &= ~VIT_KEY_BIT(key);
}

static void press(player *self, const action *step)
{
    const uint32_t bit = VIT_KEY_BIT(step->value);
    if (self->press_lines[step->value] != step->line) {
        self->press_lines[step->value] = step->line;
        self->unseen_presses |= step->bouncing || !(self->board->keys_down & bit) ? bit : 0;
        give_input(self, bit);
    }
    self->board->keys_down |= bit;
}

static void release(player *self, const action *step)
{
    const uint32_t bit = VIT_KEY_BIT(step->value);
    self->board->keys_down &= ~bit;
    if (step->bouncing) {
        /* The contact closes again, which is no new press. */
        self->press_lines[step->value] =
            self->unseen_presses & bit ? self->press_lines[step->value] : step->line;
        return;
    }
    report_unseen(self, step->value);
    self->unread_keys &= ~bit;
    self->frames.input_is_unread = has_unread_input(self);
}

/* The app has not read it in time, so nothing more waits for that. */
static void forget_unread_input(player *self)
{
    self->unread_keys = 0;
    for (size_t i = 0; i < self->board->value_count; i++) {
        self->board->values[i].unread = false;
    }
    self->frames.input_is_unread = false;
}

static void await_read(player *self, click_phase phase)
{
    self->unread_keys |= VIT_KEY_BIT(self->waiting->value);
    self->frames.input_is_unread = true;
    self->for_input = patience_start(self->board->sim);
    self->phase = phase;
}

/* A click with a time of its own stays until the app has seen that it lasted so long. */
static void go_on_clicking(player *self)
{
    vit_sim *sim = self->board->sim;
    const action *click = self->waiting;
    const bool unread = self->unread_keys & VIT_KEY_BIT(click->value);
    self->wake_at = vit_sim_now(sim) + READ_POLL;
    if (unread && (!self->has_program || patience_has_run_out(&self->for_input, sim))) {
        release(self, click);
        forget_unread_input(self);
        stop_waiting(self);
    } else if (unread) {
        return;
    } else if (self->phase == AWAITS_PRESS || self->phase == AWAITS_RELEASE) {
        const bool is_long = self->phase == AWAITS_PRESS && click->hold > 0;
        self->wake_at = self->read_at + (is_long ? click->hold : CLICK_HOLD);
        self->phase++;
    } else if (self->phase == HOLDS && click->hold > 0) {
        await_read(self, AWAITS_LONG_PRESS);
    } else if (self->phase != RESTS) {
        release(self, click);
        await_read(self, AWAITS_RELEASE);
    } else {
        stop_waiting(self);
    }
}

static void look_for_frame(player *self, bool is_last_chance)
{
    vit_sim *sim = self->board->sim;
    if (self->frames.input_is_unread && patience_has_run_out(&self->for_input, sim)) {
        forget_unread_input(self);
        frame_watch_start(&self->frames, 0);
    }
    const frame_found found = frame_watch_look(&self->frames, is_last_chance);
    if (found.may_be_torn) {
        vit_chip_report(sim, &session_rules[RULE_MID_FRAME],
                        "no frame ended for the check on line %" PRIu64 " of the script",
                        self->waiting->line);
    }
    if (found.picture) {
        self->hooks.check(self->hooks.context, self->waiting, found.picture, found.time);
        stop_waiting(self);
    }
    self->wake_at = found.time;
}

static void start_waiting(player *self, const action *step)
{
    const action *next = next_unloaded(self);
    self->waiting = step;
    self->wake_at = vit_sim_now(self->board->sim);
    self->for_input = patience_start(self->board->sim);
    if (step->kind == ACTION_CLICK) {
        self->phase = AWAITS_PRESS;
        press(self, step);
    } else {
        const bool has_deadline = next && !next->relative && next->time > step->time;
        frame_watch_start(&self->frames, has_deadline ? next->time - VIT_SIM_MS : VIT_SIM_NEVER);
    }
}

static void check_now(player *self, const action *step)
{
    vit_sim *sim = self->board->sim;
    if (vit_sim_is_in_frame(sim)) {
        vit_chip_report(sim, &session_rules[RULE_MID_FRAME],
                        "the golden on line %" PRIu64 " of the script is taken in mid-frame",
                        step->line);
    }
    self->hooks.check(self->hooks.context, step, vit_sim_glass(sim), vit_sim_now(sim));
}

static void perform(player *self, const action *step)
{
    vit_sim_board *board = self->board;
    switch (step->kind) {
    case ACTION_PRESS:
        press(self, step);
        break;
    case ACTION_RELEASE:
        release(self, step);
        break;
    case ACTION_TURN:
        board->encoder += step->x;
        give_input(self, VIT_SIM_ENCODER);
        break;
    case ACTION_POINT:
        board->touch_x = step->x;
        board->touch_y = step->y;
        break;
    case ACTION_TYPE:
        vit_sim_board_type(board, step->value);
        give_input(self, 0);
        break;
    case ACTION_SET:
        vit_sim_board_set_value(board, self->input->names[step->value], step->thousandths);
        give_input(self, 0);
        break;
    case ACTION_GOLDEN:
        check_now(self, step);
        break;
    case ACTION_TEXT:
        self->hooks.check(self->hooks.context, step, NULL, vit_sim_now(board->sim));
        break;
    case ACTION_CLICK:
    case ACTION_GOLDEN_FRAME:
        start_waiting(self, step);
        break;
    case ACTION_STOP:
        break;
    }
}

uint64_t player_next_time(const player *self)
{
    const uint64_t queued = self->queued > 0 ? self->queue[0].time : VIT_SIM_NEVER;
    return self->waiting && self->wake_at < queued ? self->wake_at : queued;
}

bool player_act(player *self)
{
    const uint64_t now = vit_sim_now(self->board->sim);
    bool goes_on = true;
    while (player_next_time(self) <= now) {
        if (self->queued > 0 && self->queue[0].time <= now) {
            const action *step = pop(self);
            goes_on &= step->kind != ACTION_STOP;
            perform(self, step);
        } else if (self->waiting->kind == ACTION_CLICK) {
            go_on_clicking(self);
        } else {
            look_for_frame(self, !self->has_program);
        }
    }
    return goes_on;
}

void player_lose_program(player *self)
{
    self->has_program = false;
}

void player_finish(player *self)
{
    if (self->waiting && self->waiting->kind == ACTION_GOLDEN_FRAME) {
        look_for_frame(self, true);
    }
    for (unsigned key = 0; key < VIT_COUNT(self->press_lines); key++) {
        report_unseen(self, key);
    }
    for (size_t i = 0; i < self->board->value_count; i++) {
        if (!self->board->values[i].ever_read) {
            vit_chip_report(self->board->sim, &session_rules[RULE_VALUE_NEVER_READ],
                            "the value '%s' was set, and never read", self->board->values[i].name);
        }
    }
    self->waiting = NULL;
    self->queued = 0;
}

player *player_new(const script *input, vit_sim_board *board, player_hooks hooks)
{
    player *self = calloc(1, sizeof *self);
    due_action *queue = calloc(input->count + 1, sizeof *queue);
    if (!self || !queue) {
        free(self);
        free(queue);
        return NULL;
    }
    *self = (player){
        .input = input, .board = board, .hooks = hooks, .has_program = true, .queue = queue};
    if (input->count > 0) {
        board->program = (vit_program_observer){.context = self, .reads = hear_read};
        frame_watch_open(&self->frames, board->sim);
    }
    load_actions(self);
    return self;
}

void player_free(player *self)
{
    if (self) {
        self->board->program = (vit_program_observer){0};
        frame_watch_close(&self->frames);
        free(self->queue);
        free(self);
    }
}
