#define _DEFAULT_SOURCE  /* NOLINT(bugprone-reserved-identifier): for CRTSCTS */
#define _DARWIN_C_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include "io/messages.h"
#include "platform/channel.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

struct channel {
    int to, from; /* -1 for none */
    pid_t child;  /* 0 for a port */
};

static volatile pid_t running;

static channel *channel_of(int to, int from, pid_t child)
{
    channel *c = allocate(sizeof *c);
    *c = (channel){to, from, child};
    return c;
}

static void open_pipe(int ends[2])
{
    if (pipe(ends) != 0) {
        fail("cannot make a pipe");
    }
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
}

/* It leads a group, so that what a shell starts is killed with it. A failure's errno goes to
 * `report`. */
NO_RETURN static void become(const char *const *words, int input, int output, int errors,
                             int report)
{
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL); /* spotread would outlive us, and keep the meter */
#endif
    setpgid(0, 0);
    signal(SIGTTOU, SIG_IGN); /* it may still write to our terminal */
    dup2(input, STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(errors, STDERR_FILENO);
    execvp(words[0], (char *const *)words);
    const int cause = errno;
    _exit(write(report, &cause, sizeof cause) < 0 ? 126 : 127);
}

static channel *start(const char *const *words, bool hears_output, bool hears_errors)
{
    int input[2], output[2], report[2], cause = 0;
    open_pipe(input);
    open_pipe(output);
    open_pipe(report);
    const pid_t child = fork();
    if (child == 0) {
        become(words, input[0], hears_output ? output[1] : STDERR_FILENO,
               hears_errors ? output[1] : STDERR_FILENO, report[1]);
    }
    if (child < 0) {
        fail("cannot start %s", words[0]);
    }
    running = child;
    close(input[0]);
    close(output[1]);
    close(report[1]);
    const bool has_failed = read(report[0], &cause, sizeof cause) > 0;
    close(report[0]);
    channel *c = channel_of(input[1], output[0], child);
    if (has_failed) {
        channel_close(c, true);
        errno = cause;
        return NULL;
    }
    return c;
}

channel *channel_start(const char *const *words, bool is_heard)
{
    return start(words, is_heard, is_heard);
}

channel *channel_start_shell(const char *line)
{
    channel *c = start((const char *const[]){"/bin/sh", "-c", line, NULL}, true, false);
    if (c) {
        close(c->to);
        c->to = -1;
    }
    return c;
}

static bool set_speed(struct termios *t, uint32_t baud)
{
    static const struct {
        uint32_t baud;
        speed_t speed;
    } speeds[] = {
        {9600, B9600},     {19200, B19200},   {38400, B38400},
        {57600, B57600},   {115200, B115200}, {230400, B230400},
#ifdef B921600
        {460800, B460800}, {921600, B921600},
#endif
    };
    for (size_t i = 0; i < COUNT_OF(speeds); i++) {
        if (speeds[i].baud == baud) {
            return cfsetispeed(t, speeds[i].speed) == 0 && cfsetospeed(t, speeds[i].speed) == 0;
        }
    }
    errno = EINVAL;
    return false;
}

/* A pseudo-terminal, as serial bridges make, keeps 8 bits and no parity, and glibc then says
 * EINVAL. */
static bool set_line(int port, const serial_settings *s)
{
    struct termios t;
    if (tcgetattr(port, &t) != 0) {
        return false;
    }
    t.c_iflag = t.c_oflag = t.c_lflag = 0;
    t.c_cflag = CLOCAL | CREAD | (s->data_bits == 7 ? CS7 : CS8) |
                (s->stop_bits == 2 ? CSTOPB : 0U) | (s->parity != 'N' ? PARENB : 0U) |
                (s->parity == 'O' ? PARODD : 0U) | (s->has_handshake ? CRTSCTS : 0U);
    t.c_cc[VMIN] = 1;
    t.c_cc[VTIME] = 0;
    return set_speed(&t, s->baud) && (tcsetattr(port, TCSANOW, &t) == 0 || errno == EINVAL) &&
           tcflush(port, TCIFLUSH) == 0;
}

channel *channel_open_serial(const char *port, const serial_settings *settings)
{
    const int descriptor = open(port, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) {
        return NULL;
    }
    if (!set_line(descriptor, settings)) {
        const int cause = errno;
        close(descriptor);
        errno = cause;
        return NULL;
    }
    return channel_of(descriptor, descriptor, 0);
}

bool channel_write(channel *c, const void *bytes, size_t size)
{
    struct sigaction ignore = {.sa_flags = 0}, before;
    ignore.sa_handler = SIG_IGN;
    sigaction(SIGPIPE, &ignore, &before);
    size_t done = 0;
    for (ssize_t count;
         done < size && (count = write(c->to, (const char *)bytes + done, size - done)) > 0;) {
        done += (size_t)count;
    }
    sigaction(SIGPIPE, &before, NULL);
    return done == size;
}

int64_t channel_read(channel *c, void *bytes, size_t size, double seconds)
{
    struct pollfd wanted = {.fd = c->from, .events = POLLIN};
    if (poll(&wanted, 1, seconds > 0 ? (int)(seconds * 1000) + 1 : 0) <= 0) {
        return -1;
    }
    const ssize_t count = read(c->from, bytes, size);
    return count > 0 ? count : 0;
}

bool channel_close(channel *c, bool waits)
{
    int status = 0;
    if (c->to >= 0 && c->to != c->from) {
        close(c->to);
    }
    if (c->child && !waits) {
        channel_abandon();
    }
    if (c->child) {
        waitpid(c->child, &status, 0);
        running = 0;
    }
    close(c->from);
    free(c);
    return status == 0;
}

void channel_abandon(void)
{
    if (running > 0) {
        kill(-running, SIGKILL);
    }
}

void set_variable(const char *name, const char *value)
{
    setenv(name, value, 1);
}

double steady_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void sleep_seconds(double seconds)
{
    poll(NULL, 0, seconds > 0 ? (int)(seconds * 1000) + 1 : 0);
}
