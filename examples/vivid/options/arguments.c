#include "options/arguments.h"

#include "io/files.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void fail_usage(const arguments *args, const char *pattern, ...)
{
    char text[1024];
    va_list list;
    va_start(list, pattern);
    vsnprintf(text, sizeof text, pattern, list);
    va_end(list);
    fail("%s\nSee 'vivid %s --help'.", text, args->command->name);
}

/* The command's n-th option, or NULL. */
static const option *option_at(const command *cmd, size_t n)
{
    for (size_t i = 0; i < MAX_OPTION_LISTS && cmd->options[i]; i++) {
        for (const option *o = cmd->options[i]; o->name; o++) {
            if (n-- == 0) {
                return o;
            }
        }
    }
    return NULL;
}

static void print_option(const option *o)
{
    enum {
        HELP_COLUMN = 26
    };
    int width = o->letter ? printf("  -%c, --%s", o->letter, o->name) : printf("  --%s", o->name);
    width += o->value ? printf(" %s", o->value) : 0;
    if (width > HELP_COLUMN - 2) {
        width = 0;
        printf("\n");
    }
    printf("%*s%s\n", HELP_COLUMN - width, "", o->help);
}

static void print_help(const command *cmd)
{
    printf("Usage: vivid %s [options]%s%s\n\n%s.\n", cmd->name, *cmd->operands ? " " : "",
           cmd->operands, cmd->summary);
    if (cmd->details) {
        printf("%s\n", cmd->details);
    }
    printf("\nOptions:\n");
    const option *o;
    for (size_t n = 0; (o = option_at(cmd, n)) != NULL; n++) {
        print_option(o);
    }
    print_option(&(option){"help", 'h', NULL, "show this help"});
    printf("\nExample:\n  %s\n", cmd->example);
}

static const option *find_option(const arguments *args, const char *word, size_t length)
{
    const option *o;
    for (size_t n = 0; (o = option_at(args->command, n)) != NULL; n++) {
        const bool is_long = word[1] == '-' && strlen(o->name) == length - 2 &&
                             strncmp(o->name, word + 2, length - 2) == 0;
        if (is_long || (length == 2 && word[1] == o->letter)) {
            return o;
        }
    }
    fail_usage(args, "unknown option %.*s", (int)length, word);
}

/* Returns how many of the following words it took. */
static size_t take_option(arguments *args, const char *word, const char *next)
{
    const size_t length = strcspn(word, "=");
    const option *o = find_option(args, word, length);
    const char *attached = word[length] ? word + length + 1 : NULL;
    if (option_given(args, o->name)) {
        fail_usage(args, "--%s is given twice", o->name);
    }
    if (!o->value && attached) {
        fail_usage(args, "--%s takes no value", o->name);
    }
    if (o->value && !attached && (!next || strncmp(next, "--", 2) == 0)) {
        fail_usage(args, "--%s needs a value: %s", o->name, o->value);
    }
    args->given[args->given_count].name = o->name;
    args->given[args->given_count++].value = !o->value ? "" : attached ? attached : next;
    return o->value && !attached;
}

static bool is_option(const char *word)
{
    return word[0] == '-' && word[1] != '\0' && word[1] != '.' && !isdigit((unsigned char)word[1]);
}

void arguments_parse(arguments *args, const command *cmd, char *const *words, size_t count)
{
    bool options_ended = false;
    *args = (arguments){.command = cmd};
    for (size_t i = 0; i < count; i++) {
        if (options_ended || !is_option(words[i])) {
            if (args->operand_count == cmd->most_operands) {
                fail_usage(args, "unexpected argument '%s'", words[i]);
            }
            args->operands[args->operand_count++] = words[i];
        } else if (strcmp(words[i], "--") == 0) {
            options_ended = true;
        } else if (strcmp(words[i], "--help") == 0 || strcmp(words[i], "-h") == 0) {
            print_help(cmd);
            flush_standard_output();
            exit(EXIT_DONE);
        } else {
            i += take_option(args, words[i], i + 1 < count ? words[i + 1] : NULL);
        }
    }
    if (args->operand_count < cmd->least_operands) {
        fail_usage(args, "%s needs %s", cmd->name, cmd->operands);
    }
}

const char *option_text(const arguments *args, const char *name)
{
    for (size_t i = 0; i < args->given_count; i++) {
        if (strcmp(args->given[i].name, name) == 0) {
            return args->given[i].value;
        }
    }
    return NULL;
}

const char *option_required(const arguments *args, const char *name)
{
    const char *value = option_text(args, name);
    if (!value) {
        fail_usage(args, "--%s is required", name);
    }
    return value;
}

bool option_given(const arguments *args, const char *name)
{
    return option_text(args, name) != NULL;
}

double parse_number(const arguments *args, const char *what, const char *word)
{
    char *end = NULL;
    const double value = strtod(word, &end);
    /* strtod also reads hexadecimal. */
    if (end == word || *end != '\0' || !isfinite(value) || strpbrk(word, "xX")) {
        fail_usage(args, "%s must be a number%s, not '%s'", what,
                   strchr(word, ',') ? " with no commas (write 1000, or 0.05)" : "", word);
    }
    return value;
}

int64_t parse_integer(const arguments *args, const char *what, const char *word, int64_t least,
                      int64_t most)
{
    char *end = NULL;
    errno = 0;
    const long long value = strtoll(word, &end, 10);
    if (end == word || *end != '\0' || errno != 0 || value < least || value > most) {
        fail_usage(args, "%s must be a whole number from %lld to %lld, not '%s'", what,
                   (long long)least, (long long)most, word);
    }
    return value;
}

int32_t find_choice(const char *word, const char *choices)
{
    for (int32_t place = 0;; place++) {
        const size_t length = strcspn(choices, "|");
        size_t same = 0;
        while (same < length &&
               tolower((unsigned char)word[same]) == tolower((unsigned char)choices[same])) {
            same++;
        }
        if (same == length && word[same] == '\0') {
            return place;
        }
        if (choices[length] == '\0') {
            return -1;
        }
        choices += length + 1;
    }
}

uint32_t parse_choice(const arguments *args, const char *what, const char *word,
                      const char *choices)
{
    const int32_t place = find_choice(word, choices);
    if (place < 0) {
        fail_usage(args, "%s must be one of %s, not '%s'", what, choices, word);
    }
    return (uint32_t)place;
}

typedef struct dashed {
    char text[64];
} dashed;

static const char *with_dashes(dashed *room, const char *name)
{
    snprintf(room->text, sizeof room->text, "--%s", name);
    return room->text;
}

double option_number(const arguments *args, const char *name, double fallback)
{
    dashed room;
    const char *word = option_text(args, name);
    return word ? parse_number(args, with_dashes(&room, name), word) : fallback;
}

int64_t option_integer(const arguments *args, const char *name, int64_t least, int64_t most,
                       int64_t fallback)
{
    dashed room;
    const char *word = option_text(args, name);
    return word ? parse_integer(args, with_dashes(&room, name), word, least, most) : fallback;
}

uint32_t option_choice(const arguments *args, const char *name, const char *choices,
                       uint32_t fallback)
{
    dashed room;
    const char *word = option_text(args, name);
    return word ? parse_choice(args, with_dashes(&room, name), word, choices) : fallback;
}

void refuse_options(const arguments *args, const char *names, const char *reason)
{
    for (size_t i = 0; i < args->given_count; i++) {
        if (find_choice(args->given[i].name, names) >= 0) {
            fail_usage(args, "--%s does not apply %s", args->given[i].name, reason);
        }
    }
}
