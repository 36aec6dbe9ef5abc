/* All that the example needs of a board: a console. */
#ifndef FIRMWARE_BOARD_H
#define FIRMWARE_BOARD_H

void board_print(const char *text);

#endif
