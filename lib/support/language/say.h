/* libvivid's sentences in another language. They are made in English, with their numbers and ids in
 * place, and translated as they are written, so that only the writers know of languages. */
#ifndef VIVID_LANGUAGE_SAY_H
#define VIVID_LANGUAGE_SAY_H

#include "support/text/writer.h"

enum {
    SAID_SIZE = 1536
};

/* Translates sentence by sentence into `said`. A sentence that the table lacks stays as it is.
 * Returns `english` itself if there is nothing to do, or no room. */
const char *vivid_say(uint32_t language, const char *english, char *said, size_t capacity);

static inline const char *language_tag(uint32_t language)
{
    return language == VIVID_LANGUAGE_CHINESE ? "zh" : "en";
}

/* In the writer's language. The result lasts to the end of the block. */
#define SAY(writer, english) vivid_say((writer)->language, english, (char[SAID_SIZE]){0}, SAID_SIZE)

#endif
