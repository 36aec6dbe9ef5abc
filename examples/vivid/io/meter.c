/* A real meter: the library's protocol, joined to a program or a port. */
#include "io/instrument.h"
#include "io/prompt.h"
#include "platform/channel.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <vivid/meter.h>

enum {
    MOST_WORDS = 32,
    MOST_MISREADS = 20 /* in a row, of a command; a meter may misread in the dark */
};

const option meter_options[] = {
    {"port", 0, "DEVICE", "the CA-410's serial port; for spotread, a number from its list"},
    {"serial", 0, "SETTINGS",
     "the CA-410's: 38400,7E2 (default), or the like of 921600,8N1,rtscts"},
    {"command", 0, "LINE", "for the shell, once for each reading; it prints X Y Z in cd/m2"},
    {"spotread", 0, "WORDS", "more options for it, such as '-y l -X panel.ccss'"},
    {0},
};

typedef struct meter {
    instrument interface;
    vivid_meter *protocol;
    const vivid_meter_state *state;
    channel *channel;
    const char *line;  /* of a command */
    const char *words; /* of --spotread, such as a correction */
    char description[768];
    bool may_ask;
    uint32_t misread_count;
    char last_doubt[512];
} meter;

static vivid_status send_to_meter(void *context, const void *bytes, size_t size)
{
    return channel_write(((meter *)context)->channel, bytes, size) ? VIVID_OK : VIVID_ERROR_IO;
}

/* False if it stays busy for too long. */
static bool listen_to(meter *m)
{
    double since = steady_seconds();
    for (const double first = since; m->state->phase == VIVID_METER_BUSY;) {
        char bytes[512];
        const double now = steady_seconds(), limit = m->state->timeout_seconds;
        const int64_t count = channel_read(m->channel, bytes, sizeof bytes, since + limit - now);
        if (count < 0 || now > first + 10 * limit) {
            return false;
        }
        vivid_meter_feed(m->protocol, bytes, (size_t)count);
        since = now;
    }
    return true;
}

static void await(meter *m)
{
    for (;;) {
        if (!listen_to(m)) {
            fail("%s does not answer in %.0f s%s%s", m->state->identity, m->state->timeout_seconds,
                 *m->state->message ? ": " : "", m->state->message);
        }
        if (m->state->phase == VIVID_METER_FAILED) {
            fail("%s: %s", m->state->identity, m->state->message);
        }
        if (m->state->phase != VIVID_METER_ASKS) {
            return;
        }
        if (!m->may_ask ||
            !prompt("%s: %s\nThen press Enter: ", m->state->identity, m->state->message)) {
            fail("%s needs a person: %s", m->state->identity, m->state->message);
        }
        vivid_meter_read(m->protocol);
    }
}

static void tell_once(meter *m, const char *doubt)
{
    if (*doubt && strcmp(doubt, m->last_doubt) != 0) {
        warn("%s: %s", m->state->identity, doubt);
        snprintf(m->last_doubt, sizeof m->last_doubt, "%s", doubt);
    }
}

static bool read_meter(instrument *self, const char *id, vivid_measurement *result)
{
    meter *m = (meter *)self;
    (void)id;
    if (m->line && !(m->channel = channel_start_shell(m->line))) {
        fail("cannot start the shell: %s", strerror(errno));
    }
    vivid_meter_read(m->protocol);
    await(m);
    const bool has_failed = m->line && !channel_close(m->channel, true);
    const bool is_good = !has_failed && m->state->phase == VIVID_METER_RESULT;
    tell_once(m, has_failed ? "its exit status is not 0" : m->state->message);
    m->misread_count = is_good ? 0 : m->misread_count + 1;
    if (m->line && m->misread_count == MOST_MISREADS) {
        fail("the command gave no reading %d times in a row", MOST_MISREADS);
    }
    snprintf(m->description, sizeof m->description, "%s%s%.256s%s%s", m->state->identity,
             *m->words ? " " : "", m->words, *m->state->message ? "; " : "", m->state->message);
    *result = (vivid_measurement){m->state->xyz, (uint64_t)time(NULL), m->description};
    return is_good;
}

static double real_time(instrument *self)
{
    (void)self;
    return steady_seconds();
}

static void sleep_until(instrument *self, double time)
{
    sleep_seconds(time - real_time(self));
}

static void close_meter(instrument *self)
{
    meter *m = (meter *)self;
    vivid_meter_stop(m->protocol);
    if (!m->line) {
        listen_to(m);
        channel_close(m->channel, false);
    }
    free(m->protocol);
    free(m);
}

static channel *open_port(const arguments *args)
{
    const char *port = option_required(args, "port");
    const char *text = option_given(args, "serial") ? option_text(args, "serial") : "38400,7E2";
    char *rest = NULL;
    const unsigned long baud = strtoul(text, &rest, 10);
    if (baud > UINT32_MAX || strlen(rest) < 4 || rest[0] != ',' || !strchr("78", rest[1]) ||
        !strchr("NEO", rest[2]) || !strchr("12", rest[3]) ||
        (rest[4] && strcmp(rest + 4, ",rtscts") != 0)) {
        fail_usage(args, "--serial must be like 38400,7E2 or 921600,8N1,rtscts, not '%s'", text);
    }
    const serial_settings settings = {(uint32_t)baud, (uint32_t)(rest[1] - '0'),
                                      (uint32_t)(rest[3] - '0'), rest[2], rest[4] != '\0'};
    channel *c = channel_open_serial(port, &settings);
    if (!c) {
        fail("cannot open %s as a serial port at %s: %s", port, text, strerror(errno));
    }
    return c;
}

static channel *start_spotread(const arguments *args, const char *options)
{
    const char *words[MOST_WORDS + 1] = {"spotread", "-v", "-e", "-x"};
    char more[1024];
    size_t count = 4;
    if (option_given(args, "port")) {
        option_integer(args, "port", 1, 99, 1);
        words[count++] = "-c";
        words[count++] = option_text(args, "port");
    }
    snprintf(more, sizeof more, "%s", options);
    for (char *word = strtok(more, " "); word; word = strtok(NULL, " ")) {
        if (count == MOST_WORDS || strcmp(word, "-O") == 0 ||
            find_choice(word, "-eb|-ew|-pb|-pw|-a|-f|-t|-rw") >= 0) {
            fail_usage(args, "--spotread cannot take %s: it must go on reading, in cd/m2", word);
        }
        words[count++] = word;
    }
    set_variable("ARGYLL_NOT_INTERACTIVE", "1");
    channel *c = channel_start(words, true);
    if (!c) {
        fail(
            "cannot start spotread: %s. It is part of ArgyllCMS; on Debian, apt-get install argyll",
            strerror(errno));
    }
    return c;
}

instrument *meter_open(const arguments *args, uint32_t kind, bool may_ask)
{
    meter *m = allocate(sizeof *m);
    m->interface = (instrument){real_time, sleep_until, read_meter, close_meter};
    m->may_ask = may_ask;
    m->words = option_given(args, "spotread") ? option_text(args, "spotread") : "";
    if (kind == VIVID_METER_LINE) {
        refuse_options(args, "port|serial|spotread", "to a command");
        m->line = option_required(args, "command");
    } else {
        refuse_options(args, kind == VIVID_METER_CA410 ? "command|spotread" : "command|serial",
                       "to this meter");
        m->channel = kind == VIVID_METER_CA410 ? open_port(args) : start_spotread(args, m->words);
    }
    const size_t size = vivid_meter_size();
    require(vivid_meter_init(allocate(size), size, kind, &(const vivid_sink){send_to_meter, m},
                             &m->protocol),
            "the meter");
    m->state = vivid_meter_state_of(m->protocol);
    await(m);
    return &m->interface;
}
