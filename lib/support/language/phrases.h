/* The table of phrases. */
#ifndef VIVID_LANGUAGE_PHRASES_H
#define VIVID_LANGUAGE_PHRASES_H

/* A sentence or a label. {} stands for any text, which comes out, translated if it can be, in the
 * place of {1} to {5}. */
typedef struct phrase_pair {
    const char *english, *chinese;
} phrase_pair;

/* It ends with NULLs. */
extern const phrase_pair vivid_phrases[];

#endif
