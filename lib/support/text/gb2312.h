/* The characters of GB 2312. */
#ifndef VIVID_TEXT_GB2312_H
#define VIVID_TEXT_GB2312_H

#include <stdint.h>

/* UTF8_INVALID or U+FFFD for two bytes that are none of them. */
uint32_t vivid_gb2312_character(uint8_t first, uint8_t second);

#endif
