/* Numbers on the console, without printf and its heap. */
#ifndef FIRMWARE_PRINT_H
#define FIRMWARE_PRINT_H

#include "board.h"

#include <stdint.h>

/* Prints a space, and then the number. */
static inline void print_number(uint32_t number)
{
    char text[sizeof " 4294967295"] = "";
    char *start = text + sizeof text - 1;
    do {
        *--start = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    *--start = ' ';
    board_print(start);
}

#endif
