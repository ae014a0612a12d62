#include "sim/window/view.h"

#include <SDL.h>
#include <stdio.h>
#include <unistd.h>

#include "sim/image/image.h"

/* A to F belong to the keypad, so no command uses them. */
static const control_help help[] = {
    {"Arrows Enter", "the joystick and its push button"},
    {"Z X", "buttons 1 and 2"},
    {"0-9 A-F", "the keypad; the mouse works on every key"},
    {"Wheel [ ]", "the encoder; the middle button pushes it"},
    {"Mouse", "the touch screen"},
    {"Space P", "pause or resume"},
    {"N", "step a sixtieth of a second"},
    {".", "step one command"},
    {"L", "the log of commands and diagnostics"},
    {"R", "all of the chip's RAM"},
    {"G", "realistic panel or plain pixels"},
    {"T", "rotate the view by 90 degrees"},
    {"+ -", "zoom"},
    {"S", "save the picture as a PNG"},
    {"H F1", "this help"},
    {"Q Esc", "quit"},
};

const control_help *controls_help_at(size_t index)
{
    return index < VIT_COUNT(help) ? &help[index] : NULL;
}

/* The vit_key, or -1. Digits go by position too, since some layouts need Shift for them. */
static int board_key(SDL_Keysym key)
{
    static const struct {
        SDL_Keycode code;
        vit_key key;
    } named[] = {{SDLK_UP, VIT_KEY_UP},       {SDLK_DOWN, VIT_KEY_DOWN},
                 {SDLK_LEFT, VIT_KEY_LEFT},   {SDLK_RIGHT, VIT_KEY_RIGHT},
                 {SDLK_RETURN, VIT_KEY_PUSH}, {SDLK_KP_ENTER, VIT_KEY_PUSH},
                 {SDLK_z, VIT_KEY_BUTTON1},   {SDLK_x, VIT_KEY_BUTTON2}};
    for (size_t i = 0; i < VIT_COUNT(named); i++) {
        if (named[i].code == key.sym) {
            return (int)named[i].key;
        }
    }
    if (key.sym >= SDLK_a && key.sym <= SDLK_f) {
        return VIT_KEY_A + (key.sym - SDLK_a);
    }
    /* Both rows run from 1 to 9, then 0. */
    if (key.scancode >= SDL_SCANCODE_1 && key.scancode <= SDL_SCANCODE_0) {
        return (int)(key.scancode - SDL_SCANCODE_1 + 1) % 10;
    }
    if (key.scancode >= SDL_SCANCODE_KP_1 && key.scancode <= SDL_SCANCODE_KP_0) {
        return (int)(key.scancode - SDL_SCANCODE_KP_1 + 1) % 10;
    }
    return -1;
}

static void set_key(view *shown, int key, bool down)
{
    uint32_t bit = key >= 0 && shown->board ? VIT_KEY_BIT(key) & shown->board->keys : 0;
    if (down) {
        shown->link->keys_struck |= bit;
        shown->link->keys_down |= bit;
    } else {
        shown->link->keys_down &= ~bit;
    }
}

static void turn(view *shown, int detents)
{
    if (shown->board && shown->board->keys & VIT_SIM_ENCODER) {
        shown->link->detents += detents;
    }
}

/* Returns whether that point of the window is on the picture. */
static bool point_at(view *shown, int x, int y)
{
    const bool inside = layout_pixel_at(shown, &x, &y);
    const box pixel = picture_turn_area((box){x, y, 1, 1}, shown->places.shown.width,
                                        shown->places.shown.height, 4 - shown->quarter_turns);
    shown->link->pointer = (unsigned)pixel.y << 16 | (unsigned)pixel.x;
    return inside && !shown->frame.whole_ram;
}

static void press_button(view *shown, const SDL_MouseButtonEvent *click)
{
    set_key(shown,
            click->button == SDL_BUTTON_MIDDLE    ? VIT_KEY_PUSH
            : point_at(shown, click->x, click->y) ? VIT_SIM_KEY_TOUCH
                                                  : layout_key_at(shown, click->x, click->y),
            true);
}

static void save_screenshot(view *shown)
{
    char path[40];
    unsigned number = 1;
    do {
        (void)snprintf(path, sizeof path, "vitrine-%03u.png", number++);
    } while (access(path, F_OK) == 0);

    failure why;
    vit_sim_picture picture = {shown->frame.width, shown->frame.height, (uint32_t *)shown->pixels};
    if (png_file_write(path, &picture, &why)) {
        (void)snprintf(why.text, sizeof why.text, "saved %s", path);
    }
    (void)fprintf(stderr, "%s\n", why.text);
    (void)snprintf(shown->toast, sizeof shown->toast, "%.150s", why.text);
}

static void step(view *shown, atomic_uint *steps)
{
    shown->link->paused = true;
    ++*steps;
}

static int command(view *shown, SDL_Keycode key)
{
    window_link *link = shown->link;
    int zoom = shown->places.zoom;
    switch (key) {
    case SDLK_SPACE:
    case SDLK_p:
        link->frame_steps = link->command_steps = 0;
        link->paused = !link->paused;
        break;
    case SDLK_n:
        step(shown, &link->frame_steps);
        break;
    case SDLK_PERIOD:
        step(shown, &link->command_steps);
        break;
    case SDLK_l:
        shown->shows_log = !shown->shows_log;
        return zoom;
    case SDLK_r:
        link->wants_ram = !link->wants_ram;
        break;
    case SDLK_g:
        shown->plain = !shown->plain;
        break;
    case SDLK_t:
        shown->quarter_turns = (shown->quarter_turns + 1) % 4;
        break;
    case SDLK_PLUS:
    case SDLK_EQUALS:
    case SDLK_KP_PLUS:
        return zoom < MOST_ZOOM ? zoom + 1 : 0;
    case SDLK_MINUS:
    case SDLK_KP_MINUS:
        return zoom - 1;
    case SDLK_s:
        save_screenshot(shown);
        break;
    case SDLK_h:
    case SDLK_F1:
        shown->shows_help = !shown->shows_help;
        break;
    case SDLK_ESCAPE:
    case SDLK_q:
        link->quit = key == SDLK_q || !shown->shows_help;
        shown->shows_help = false;
        break;
    default:
        break;
    }
    return 0;
}

int controls_handle(view *shown, const SDL_Event *event)
{
    if (event->type == SDL_QUIT) {
        shown->link->quit = true;
    } else if (event->type == SDL_MOUSEBUTTONDOWN) {
        press_button(shown, &event->button);
    } else if (event->type == SDL_MOUSEMOTION && shown->link->keys_down & VIT_SIM_TOUCH) {
        (void)point_at(shown, event->motion.x, event->motion.y);
    } else if (event->type == SDL_MOUSEWHEEL) {
        turn(shown, -event->wheel.y);
    } else if (event->type == SDL_MOUSEBUTTONUP) {
        shown->link->keys_down = 0;
    } else if (event->type == SDL_KEYDOWN || event->type == SDL_KEYUP) {
        SDL_Keysym key = event->key.keysym;
        bool down = event->type == SDL_KEYDOWN;
        bool wanted = !event->key.repeat || key.sym == SDLK_n || key.sym == SDLK_PERIOD;
        if (board_key(key) >= 0) {
            set_key(shown, board_key(key), down);
        } else if (down && (key.sym == SDLK_LEFTBRACKET || key.sym == SDLK_RIGHTBRACKET)) {
            turn(shown, key.sym == SDLK_RIGHTBRACKET ? 1 : -1);
        } else if (down && wanted) {
            return command(shown, key.sym);
        }
    }
    return 0;
}
