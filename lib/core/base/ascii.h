/* Comparing words without the locale. */
#ifndef VIVID_BASE_ASCII_H
#define VIVID_BASE_ASCII_H

#include "core/base/integer.h"

/* Whether `length` bytes of text are `word`, ignoring the case of ASCII letters. */
bool vivid_text_is(const char *text, size_t length, const char *word);

#endif
