#include <vitrine/base.h>

const char *vit_status_text(vit_status status)
{
    switch (status) {
    case VIT_OK:
        return "no error";
    case VIT_ERR_TIMEOUT:
        return "timed out";
    case VIT_ERR_BUS:
        return "bus error";
    case VIT_ERR_ARGUMENT:
        return "value out of range";
    case VIT_ERR_UNSUPPORTED:
        return "not supported";
    case VIT_ERR_MEMORY:
        return "buffer too small";
    case VIT_ERR_REFUSED:
        return "refused by the device";
    case VIT_ERR_NO_DEVICE:
        return "a needed device is missing";
    case VIT_ERR_DATA_LOST:
        return "the device lost its contents";
    }
    return "unknown error";
}
