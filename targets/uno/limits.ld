/* Added to the compiler's own linker script. The boot loader has the last 512 bytes of flash. */
ASSERT(__data_load_end <= 32K - 512, "the app does not fit in the Uno's 31.5 KiB of flash")
ASSERT(_end <= 0x800900 - 384,
       "the app's variables and constants leave less than 384 bytes of RAM for the stack")
