/* The USARTs. All print to the console, and a typed byte goes to whichever reads it first. */
#include "sim/boot/soc/atmega/atmega.h"

/* From UCSRnA. */
enum { UCSRB = 1, UCSRC = 2, UBRRL = 4, UBRRH = 5, UDR = 6 };
enum { RXC = 0x80, TXC = 0x40, UDRE = 0x20, U2X = 2, RXEN = 0x10, TXEN = 8, EIGHT_BITS = 6 };

static const uint16_t addresses[MEGA_USART_LIMIT] = {0xC0, 0xC8, 0xD0, 0x130};

static uint64_t cycles_a_byte(const uint8_t *registers)
{
    const unsigned format = registers[UCSRC];
    const unsigned bits = 7 + (format >> 1 & 3) + (format >> 5 & 1) + (format >> 3 & 1);
    return (uint64_t)bits * (registers[0] & U2X ? 8 : 16) *
           (((registers[UBRRH] & 0xFU) << 8 | registers[UBRRL]) + 1);
}

static void update(mega *chip, unsigned number)
{
    uint8_t *registers = &chip->now.io[addresses[number]];
    mega_usart *usart = &chip->now.usarts[number];
    const uint64_t cycle = mega_cycle(chip);
    const bool is_stuck = boot_is_stuck(chip->machine, VIT_SIM_FAULT_UART_STUCK);
    const bool has_room = !is_stuck && usart->sent_at <= cycle + cycles_a_byte(registers);
    const bool has_byte =
        (registers[UCSRB] & RXEN) && boot_board_io(chip->machine)->typed_count > 0;

    registers[0] =
        (uint8_t)((registers[0] & ~(RXC | UDRE)) | (has_byte ? RXC : 0) | (has_room ? UDRE : 0));
    if (usart->sending && usart->sent_at <= cycle) {
        usart->sending = false;
        registers[0] |= TXC;
    }
    mega_set_alarm(chip, MEGA_ALARM_USART + number,
                   usart->sending && !is_stuck
                       ? usart->sent_at - (has_room ? 0 : cycles_a_byte(registers))
                       : BOOT_NO_CYCLE,
                   update, number);
    mega_update_request(chip);
}

void mega_update_usarts(mega *chip)
{
    for (unsigned number = 0; number < MEGA_USART_LIMIT; number++) {
        if (chip->model->usart_vectors[number] != 0) {
            update(chip, number);
        }
    }
}

bool mega_usarts_can_interrupt(const mega *chip)
{
    for (unsigned number = 0; number < MEGA_USART_LIMIT; number++) {
        if (chip->model->usart_vectors[number] && (chip->now.io[addresses[number] + UCSRB] & RXC)) {
            return true;
        }
    }
    return false;
}

static uint8_t read_data(mega *chip, unsigned number, uint16_t address)
{
    if (chip->now.io[addresses[number]] & RXC) {
        chip->now.io[address] = (uint8_t)vit_sim_board_receive(boot_board_io(chip->machine));
        mega_update_usarts(chip);
    }
    return chip->now.io[address];
}

static void write_usart(mega *chip, unsigned number, uint16_t address, uint8_t value)
{
    uint8_t *registers = &chip->now.io[addresses[number]];
    mega_usart *usart = &chip->now.usarts[number];
    if (address == addresses[number]) {
        registers[0] = (uint8_t)((registers[0] & TXC & ~value) | (value & 3));
    } else if (address != addresses[number] + UDR) {
        chip->now.io[address] = value;
    } else if ((registers[UCSRB] & TXEN) && (registers[0] & UDRE)) {
        usart->sent_at = boot_later(usart->sent_at, mega_cycle(chip)) + cycles_a_byte(registers);
        usart->sending = true;
        vit_sim_board_transmit(boot_board_io(chip->machine), value);
    }
    update(chip, number);
}

void mega_install_usarts(mega *chip)
{
    for (unsigned number = 0; number < MEGA_USART_LIMIT; number++) {
        const unsigned vector = chip->model->usart_vectors[number];
        uint8_t *registers = &chip->now.io[addresses[number]];
        if (vector != 0) {
            registers[0] = UDRE;
            registers[UCSRC] = EIGHT_BITS;
            mega_serve(chip, addresses[number], UDR, NULL, write_usart, number);
            mega_serve(chip, addresses[number] + UDR, 1, read_data, write_usart, number);
            mega_add_source(chip, vector, registers, RXC, registers + UCSRB, RXC, MEGA_STAYS);
            mega_add_source(chip, vector + 1, registers, UDRE, registers + UCSRB, UDRE, MEGA_STAYS);
            mega_add_source(chip, vector + 2, registers, TXC, registers + UCSRB, TXC, 0);
        }
    }
}
