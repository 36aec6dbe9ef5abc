/* Commands, their options, and the words of one call. */
#ifndef TOOL_OPTIONS_ARGUMENTS_H
#define TOOL_OPTIONS_ARGUMENTS_H

#include "io/messages.h"

/* A list of options ends with one that has no name. */
typedef struct option {
    const char *name;  /* without its dashes */
    char letter;       /* its short form, or 0 */
    const char *value; /* what --help calls its value; NULL if it takes none */
    const char *help;
} option;

typedef struct arguments arguments;

enum {
    MAX_OPTION_LISTS = 8,
    MAX_GIVEN = 64
};

typedef struct command {
    const char *name;     /* one word, or two with a space */
    const char *operands; /* for the usage line */
    const char *summary;  /* one line */
    const char *details;  /* further lines for --help, or NULL */
    const char *example;
    size_t least_operands, most_operands;
    const option *options[MAX_OPTION_LISTS];
    int (*run)(const arguments *args); /* returns the exit status */
} command;

struct arguments {
    const command *command;
    const char *operands[MAX_GIVEN];
    size_t operand_count;
    struct {
        const char *name, *value;
    } given[MAX_GIVEN];
    size_t given_count;
};

/* Reads the words after the command's name. Prints the help and exits if they ask for it. */
void arguments_parse(arguments *args, const command *cmd, char *const *words, size_t count);

/* Says what is wrong with the call, points to --help, and exits. */
NO_RETURN void fail_usage(const arguments *args, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* An option's value, "" if it takes none, or NULL if it was not given. */
const char *option_text(const arguments *args, const char *name);
const char *option_required(const arguments *args, const char *name);
bool option_given(const arguments *args, const char *name);

/* These return `fallback` for an option that was not given, and refuse a bad value. */
double option_number(const arguments *args, const char *name, double fallback);
int64_t option_integer(const arguments *args, const char *name, int64_t least, int64_t most,
                       int64_t fallback);
/* The place of the value among `choices`, which are separated by '|'. Letter case is ignored. */
uint32_t option_choice(const arguments *args, const char *name, const char *choices,
                       uint32_t fallback);

/* The same for any word; `what` names it in the message. */
double parse_number(const arguments *args, const char *what, const char *word);
int64_t parse_integer(const arguments *args, const char *what, const char *word, int64_t least,
                      int64_t most);
uint32_t parse_choice(const arguments *args, const char *what, const char *word,
                      const char *choices);

/* The place of `word` among such choices, or -1. */
int32_t find_choice(const char *word, const char *choices);

/* Refuses any of the '|'-separated options; `reason` completes "--name does not apply ...". */
void refuse_options(const arguments *args, const char *names, const char *reason);

#endif
