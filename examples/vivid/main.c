/* The vivid tool: finds the command and runs it. */
#include "io/files.h"
#include "options/arguments.h"
#include "platform/channel.h"
#include "platform/platform.h"

#include <stdlib.h>
#include <string.h>

/* COMMANDS comes from meson.build, where each commands/NAME.c is listed once. */
#include "commands.h"

#define COMMAND(name, job) extern const command command_##name;
COMMANDS
#undef COMMAND

#define COMMAND(name, job) &command_##name,
static const command *const commands[] = {COMMANDS NULL};
#undef COMMAND

#define COMMAND(name, job) job,
static const char *const jobs[] = {COMMANDS NULL};

/* Whether the command is `word`, or one of the group that `word` names. */
static bool starts_with_word(const command *cmd, const char *word)
{
    const size_t length = strcspn(cmd->name, " ");
    return strlen(word) == length && strncmp(cmd->name, word, length) == 0;
}

/* Lists the commands of one group, or all if `group` is NULL. */
static void print_overview(FILE *to, const char *group)
{
    const char *job = "", *example = group ? NULL : command_expect.example;
    fprintf(to, "Usage: vivid COMMAND [options]\n");
    for (size_t i = 0; commands[i]; i++) {
        if (group && !starts_with_word(commands[i], group)) {
            continue;
        }
        if (strcmp(job, jobs[i]) != 0) {
            job = jobs[i];
            fprintf(to, "\n%s:\n", job);
        }
        fprintf(to, "  %-12s%s\n", commands[i]->name, commands[i]->summary);
        example = example ? example : commands[i]->example;
    }
    fprintf(to,
            "\n'vivid COMMAND --help' gives a command's options; 'vivid --version' the version.\n"
            "Exit status: 0 done or passed; 1 a check failed or is incomplete, or no HDR Vivid\n"
            "was found; 2 wrong usage or unreadable input.\n\n"
            "Example:\n  %s\n",
            example ? example : "");
}

static bool asks_for_help(const char *word)
{
    return word && find_choice(word, "--help|-h|help") >= 0;
}

/* `words` ends with NULL. */
static int dispatch(char *const *words, size_t count)
{
    bool is_group = false;
    for (const command *const *cmd = commands; *cmd; cmd++) {
        if (!starts_with_word(*cmd, words[0])) {
            continue;
        }
        const char *second = strchr((*cmd)->name, ' ');
        is_group = true;
        if (!second || (words[1] && strcmp(second + 1, words[1]) == 0)) {
            const size_t taken = second ? 2 : 1;
            arguments args;
            arguments_parse(&args, *cmd, words + taken, count - taken);
            return (*cmd)->run(&args);
        }
    }
    if (!is_group) {
        fail("unknown command '%s'\nSee 'vivid --help'.", words[0]);
    }
    print_overview(asks_for_help(words[1]) ? stdout : stderr, words[0]);
    return asks_for_help(words[1]) ? EXIT_DONE : EXIT_ERROR;
}

static int run(char *const *words, size_t count)
{
    if (count > 1 && strcmp(words[0], "help") == 0 && words[1][0] != '-') {
        char help[] = "--help";
        char *const asked[] = {words[1], count > 2 ? words[2] : help, help, NULL};
        return dispatch(asked, 3);
    }
    if (count == 0 || asks_for_help(words[0])) {
        print_overview(count == 0 ? stderr : stdout, NULL);
        return count == 0 ? EXIT_ERROR : EXIT_DONE;
    }
    if (strcmp(words[0], "--version") == 0 || strcmp(words[0], "-V") == 0) {
        printf("vivid %s\n", vivid_version());
        return EXIT_DONE;
    }
    return dispatch(words, count);
}

static void clean_up(void)
{
    channel_abandon();
    discard_outputs();
}

int main(int argc, char **argv)
{
    platform_start(clean_up);
    atexit(clean_up);
    atexit(finish_messages);
    char **words = platform_arguments(&argc, argv);
    if (!words) {
        fail("out of memory");
    }
    const int status = run(words + 1, argc > 0 ? (size_t)argc - 1 : 0);
    flush_standard_output();
    return status;
}
