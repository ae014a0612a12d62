/* The board's values "temperature" and "humidity" are used if it has them. Otherwise the room is
 * simulated. Either way this is a demonstration: it starts with an invented day of history, and
 * five seconds stand for half an hour. */
#include "room.h"

enum { HYSTERESIS = 2, ECO_HYSTERESIS = 10, SECONDS_A_SAMPLE = 5, LIMIT = 999 };

static int32_t within(int32_t value, int32_t lowest, int32_t highest)
{
    return value < lowest ? lowest : value > highest ? highest : value;
}

static void read_sensors(room *self, const vit_board *board, int32_t simulated)
{
    self->temperature =
        within(vit_read_value(board, "temperature", simulated * 100) / 100, -LIMIT, LIMIT);
    self->humidity = within(vit_read_value(board, "humidity", 48000) / 1000, 0, 100);
    room_regulate(self);
}

void room_start(room *self, const vit_board *board)
{
    *self = (room){.enabled = true, .target = 215};
    self->history = (vit_chart){.samples = self->samples, .capacity = HISTORY_SAMPLES};
    for (int i = 0; i < HISTORY_SAMPLES; i++) {
        vit_chart_add(&self->history, (int16_t)(194 + vit_sin(i * 8 - 10, 160) / 10 +
                                                vit_sin(i * 19 + 250, 70) / 10));
    }
    read_sensors(self, board, self->samples[HISTORY_SAMPLES - 1]);
}

void room_regulate(room *self)
{
    const int32_t slack = self->heating ? 0 : self->eco ? ECO_HYSTERESIS : HYSTERESIS;
    self->heating = self->enabled && self->temperature < self->target - slack;
}

bool room_tick(room *self, const vit_board *board)
{
    const int32_t temperature = self->temperature, humidity = self->humidity;
    const bool sample_is_due = ++self->seconds == SECONDS_A_SAMPLE;
    const int32_t drift = !sample_is_due                ? 0
                          : self->heating               ? 2
                          : temperature > LOWEST_TARGET ? -1
                                                        : 0;
    read_sensors(self, board, temperature + drift);
    if (sample_is_due) {
        self->seconds = 0;
        vit_chart_add(&self->history, (int16_t)self->temperature);
    }
    return sample_is_due || self->temperature != temperature || self->humidity != humidity;
}

void room_set_target(room *self, int32_t target)
{
    target = within(target, LOWEST_TARGET, HIGHEST_TARGET) + TARGET_STEP / 2;
    self->target = target - target % TARGET_STEP;
}

int32_t room_in_units(const room *self, int32_t temperature)
{
    return self->fahrenheit ? temperature * 9 / 5 + 320 : temperature;
}
