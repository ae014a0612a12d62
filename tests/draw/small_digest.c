/* Linked with the drawing library as -Os builds it. */
#include "tests/draw/glass.h"

#include <stdio.h>

int main(void)
{
    printf("%08X\n", traffic_digest());
    return 0;
}
