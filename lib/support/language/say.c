#include "support/language/say.h"

#include "support/language/phrases.h"

#include <string.h>

enum {
    MOST_GAPS = 5
};

typedef struct span {
    const char *at;
    size_t size;
} span;

typedef struct speech {
    char *text;
    size_t size, capacity; /* the size goes on counting beyond the capacity */
} speech;

static void append(speech *out, span piece)
{
    if (piece.size > 0 && out->size + piece.size < out->capacity) {
        memcpy(out->text + out->size, piece.at, piece.size);
    }
    out->size += piece.size;
}

/* A gap ends where the next words first stand; the last words must end the text. */
static bool matches(const char *pattern, span text, span gaps[MOST_GAPS])
{
    const char *at = text.at, *end = text.at + text.size;
    for (size_t count = 0;; count++) {
        const size_t size = strcspn(pattern, "{");
        const char *start = at;
        while (count > 0 && (size_t)(end - at) > size &&
               (!pattern[size] || memcmp(at, pattern, size) != 0)) {
            at++;
        }
        if ((size_t)(end - at) < size || memcmp(at, pattern, size) != 0) {
            return false;
        }
        if (count > 0) {
            gaps[count - 1] = (span){start, (size_t)(at - start)};
        }
        at += size;
        if (!pattern[size] || count == MOST_GAPS) {
            return at == end;
        }
        pattern += size + 2;
    }
}

/* The first in the table that fits. */
static const char *find(span text, span gaps[MOST_GAPS])
{
    const phrase_pair *pair = vivid_phrases;
    while (pair->english && !matches(pair->english, text, gaps)) {
        pair++;
    }
    return pair->chinese;
}

/* A gap is shorter than its text, so this ends. NOLINTNEXTLINE(misc-no-recursion) */
static bool translate(speech *out, span text)
{
    span gaps[MOST_GAPS] = {{NULL, 0}};
    const char *at = find(text, gaps);
    if (!at) {
        append(out, text);
        return false;
    }
    while (*at) {
        const size_t size = strcspn(at, "{");
        append(out, (span){at, size});
        at += size;
        if (*at) {
            translate(out, gaps[at[1] - '1']);
            at += 3;
        }
    }
    return true;
}

static size_t sentence_size(const char *text)
{
    size_t size = 1;
    while (text[size] && !(text[size] == ' ' && strchr(".?", text[size - 1]))) {
        size++;
    }
    return size;
}

const char *vivid_say(uint32_t language, const char *english, char *said, size_t capacity)
{
    speech out = {said, 0, capacity};
    if (language == VIVID_LANGUAGE_ENGLISH || strlen(english) >= capacity) {
        return english;
    }
    for (const char *at = english; *at;) {
        const span sentence = {at, sentence_size(at)};
        const bool is_known = translate(&out, sentence);
        at += sentence.size;
        append(&out, (span){at, *at && !is_known}); /* Chinese has no spaces */
        at += *at != '\0';
    }
    if (out.size >= capacity) {
        return english;
    }
    said[out.size] = '\0';
    return said;
}
