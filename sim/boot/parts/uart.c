#include "sim/boot/parts/parts.h"

void boot_uart_send(boot_machine *machine, boot_uart *uart, uint64_t byte_ns, uint8_t byte,
                    bool to_console)
{
    const uint64_t start = boot_later(uart->sent_at, boot_now(machine));
    uart->byte_ns = byte_ns;
    uart->sent_at = byte_ns < VIT_SIM_NEVER - start ? start + byte_ns : VIT_SIM_NEVER;
    if (to_console && !boot_is_stuck(machine, VIT_SIM_FAULT_UART_STUCK)) {
        vit_sim_board_transmit(boot_board_io(machine), byte);
    }
}

uint64_t boot_uart_drains_at(boot_machine *machine, const boot_uart *uart, unsigned left)
{
    if (uart->sent_at == VIT_SIM_NEVER || boot_is_stuck(machine, VIT_SIM_FAULT_UART_STUCK)) {
        return VIT_SIM_NEVER;
    }
    return uart->sent_at - boot_earlier(uart->sent_at, left * uart->byte_ns);
}

size_t boot_typed_count(boot_machine *machine)
{
    return boot_board_io(machine)->typed_count;
}

uint8_t boot_take_typed(boot_machine *machine)
{
    const int byte = vit_sim_board_receive(boot_board_io(machine));
    if (byte < 0) {
        return 0;
    }
    boot_makes_progress(machine);
    return (uint8_t)byte;
}
