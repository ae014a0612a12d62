/* The adapter that makes a serial bus of an I2C write function. */
#include <string.h>
#include <vitrine/i2c.h>

#include "tests/ssd1306/suite.h"

/* Each transaction as its address, its length and its bytes. */
static uint8_t wire[256];
static size_t wire_size;

static vit_status record(void *status, uint8_t address, const uint8_t *bytes, size_t count)
{
    wire[wire_size++] = address;
    wire[wire_size++] = (uint8_t)count;
    memcpy(wire + wire_size, bytes, count);
    wire_size += count;
    return status ? *(vit_status *)status : VIT_OK;
}

static vit_status write_through(vit_i2c i2c, vit_byte_kind kind, size_t count)
{
    static const uint8_t bytes[64] = {1, 2, 3, 4, 5};
    i2c.write = record;
    vit_serial serial = vit_i2c_serial(&i2c);
    return serial.write(serial.context, kind, bytes, count);
}

START_TEST(starts_each_transaction_with_its_control_byte)
{
    uint8_t room[4];
    const vit_i2c i2c = {.address = 0x3D, .buffer = room, .buffer_size = sizeof room};
    ck_assert(write_through(i2c, VIT_COMMAND, 3) == VIT_OK);
    ck_assert(write_through(i2c, VIT_DATA, 5) == VIT_OK);
    const uint8_t expected[] = {0x3D, 4, 0x00, 1,    2, 3,    0x3D, 4, 0x40,
                                1,    2, 3,    0x3D, 3, 0x40, 4,    5};
    ck_assert(wire_size == sizeof expected && memcmp(wire, expected, wire_size) == 0);
}
END_TEST

START_TEST(keeps_to_32_bytes_without_a_buffer)
{
    ck_assert(write_through((vit_i2c){.address = 0x3C}, VIT_DATA, 32) == VIT_OK);
    ck_assert(wire[1] == 32 && wire[2 + 32 + 1] == 2 && wire_size == 2 + 32 + 2 + 2);
}
END_TEST

START_TEST(stops_at_the_first_error)
{
    vit_status status = VIT_ERR_TIMEOUT;
    ck_assert(write_through((vit_i2c){.context = &status}, VIT_DATA, 64) == VIT_ERR_TIMEOUT);
    ck_assert(wire_size == 2 + 32);
}
END_TEST

START_TEST(refuses_a_long_address_and_a_short_buffer)
{
    uint8_t room[1];
    ck_assert(write_through((vit_i2c){.address = 0x80}, VIT_DATA, 1) == VIT_ERR_ARGUMENT);
    ck_assert(write_through((vit_i2c){.buffer = room, .buffer_size = 1}, VIT_DATA, 1) ==
              VIT_ERR_ARGUMENT);
    ck_assert(wire_size == 0);
}
END_TEST

void add_i2c_tests(TCase *tests)
{
    tcase_add_test(tests, starts_each_transaction_with_its_control_byte);
    tcase_add_test(tests, keeps_to_32_bytes_without_a_buffer);
    tcase_add_test(tests, stops_at_the_first_error);
    tcase_add_test(tests, refuses_a_long_address_and_a_short_buffer);
}
