#include "hal/hw/pic32mx/ports.h"

typedef struct port_registers {
    pic32_sfr ansel, tris, port, lat, odc, cnpu, cnpd;
} port_registers;

#define PORTA ((port_registers *)0xBF886000U)
#define PORTB ((port_registers *)0xBF886100U)
#define U1RXR ((volatile uint32_t *)0xBF80FA50U)
#define RPA0R ((volatile uint32_t *)0xBF80FB00U)
#define RPB0R ((volatile uint32_t *)0xBF80FB2CU)

static port_registers *port_of(pic32_pin pin)
{
    return pin < PIC32_RB(0) ? PORTA : PORTB;
}

static uint32_t mask_of(pic32_pin pin)
{
    return 1U << pin % PIC32_PINS_A_PORT;
}

void pic32_pin_write(pic32_pin pin, bool high)
{
    pic32_sfr *lat = &port_of(pin)->lat;
    *(high ? &lat->set : &lat->clr) = mask_of(pin);
}

void pic32_pin_output(pic32_pin pin, bool high)
{
    /* The latch is undefined after reset, so it comes first. */
    pic32_pin_write(pin, high);
    port_of(pin)->ansel.clr = mask_of(pin);
    port_of(pin)->tris.clr = mask_of(pin);
}

void pic32_pin_input(pic32_pin pin)
{
    port_of(pin)->ansel.clr = mask_of(pin);
    port_of(pin)->tris.set = mask_of(pin);
    port_of(pin)->cnpu.set = mask_of(pin);
}

void pic32_map_output(pic32_pin pin, pic32_output function)
{
    (pin < PIC32_RB(0) ? RPA0R : RPB0R)[pin % PIC32_PINS_A_PORT] = function;
}

void pic32_map_u1rx(pic32_u1rx_pin pin)
{
    *U1RXR = pin;
}
