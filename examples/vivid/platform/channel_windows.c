#include "io/messages.h"
#include "platform/channel.h"
#include "platform/wide.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum {
    LONGEST_LINE = 32768,
    POLL_MILLISECONDS = 5
};

struct channel {
    HANDLE to, from, process; /* a port has no process */
};

/* Whatever is in it dies when its last handle closes, as it does when we end in any way. */
static HANDLE job;

static void *failure(void)
{
    const DWORD cause = GetLastError();
    errno = cause == ERROR_FILE_NOT_FOUND || cause == ERROR_PATH_NOT_FOUND ? ENOENT
            : cause == ERROR_ACCESS_DENIED                                 ? EACCES
                                                                           : EINVAL;
    return NULL;
}

static channel *channel_of(HANDLE to, HANDLE from, HANDLE process)
{
    channel *c = allocate(sizeof *c);
    *c = (channel){to, from, process};
    return c;
}

static void adopt(HANDLE process)
{
    if (!job) {
        JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                           JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE};
        job = CreateJobObjectW(NULL, NULL);
        SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    }
    AssignProcessToJobObject(job, process);
}

static channel *start(const char *line, bool hears_output, bool hears_errors)
{
    SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
    HANDLE input, to, from, output, errors = GetStdHandle(STD_ERROR_HANDLE);
    if (!CreatePipe(&input, &to, &inherited, 0) || !CreatePipe(&from, &output, &inherited, 0)) {
        fail("cannot make a pipe");
    }
    SetHandleInformation(to, HANDLE_FLAG_INHERIT, 0);
    SetHandleInformation(from, HANDLE_FLAG_INHERIT, 0);
    STARTUPINFOW startup = {.cb = sizeof startup,
                            .dwFlags = STARTF_USESTDHANDLES,
                            .hStdInput = input,
                            .hStdOutput = hears_output ? output : errors,
                            .hStdError = hears_errors ? output : errors};
    PROCESS_INFORMATION made;
    wchar_t *wide = wide_from(line);
    const bool has_started = wide && CreateProcessW(NULL, wide, NULL, NULL, TRUE, CREATE_SUSPENDED,
                                                    NULL, NULL, &startup, &made);
    channel *c = has_started ? channel_of(to, from, made.hProcess) : failure();
    if (c) {
        adopt(made.hProcess);
        ResumeThread(made.hThread);
        CloseHandle(made.hThread);
    } else {
        CloseHandle(to);
        CloseHandle(from);
    }
    CloseHandle(input);
    CloseHandle(output);
    free(wide);
    return c;
}

/* As the C runtime splits it again: backslashes are doubled only before a quotation mark. */
static char *append_quoted(char *at, const char *word)
{
    *at++ = '"';
    for (size_t slashes = 0;; slashes = *word == '\\' ? slashes + 1 : 0, *at++ = *word++) {
        if (*word == '"' || !*word) {
            memset(at, '\\', slashes + (*word == '"'));
            at += slashes + (*word == '"');
        }
        if (!*word) {
            *at++ = '"';
            *at++ = ' ';
            return at;
        }
    }
}

channel *channel_start(const char *const *words, bool is_heard)
{
    size_t size = 1;
    for (const char *const *word = words; *word; word++) {
        size += 2 * strlen(*word) + 3;
    }
    char *line = allocate(size);
    for (char *at = line; *words; words++) {
        at = append_quoted(at, *words);
    }
    channel *c = start(line, is_heard, is_heard);
    free(line);
    return c;
}

channel *channel_start_shell(const char *line)
{
    static char whole[LONGEST_LINE];
    snprintf(whole, sizeof whole, "cmd.exe /d /s /c \"%s\"", line);
    channel *c = start(whole, true, false);
    if (c) {
        CloseHandle(c->to);
        c->to = NULL;
    }
    return c;
}

channel *channel_open_serial(const char *port, const serial_settings *s)
{
    char name[MAX_PATH];
    snprintf(name, sizeof name, "%s%s", port[0] == '\\' ? "" : "\\\\.\\",
             port); /* for COM10 and above */
    HANDLE handle =
        CreateFileA(name, GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING, 0, NULL);
    if (handle == INVALID_HANDLE_VALUE) {
        return failure();
    }
    DCB line = {.DCBlength = sizeof line,
                .BaudRate = s->baud,
                .fBinary = TRUE,
                .fOutxCtsFlow = s->has_handshake,
                .fDtrControl = DTR_CONTROL_ENABLE,
                .XonChar = 0x11,
                .XoffChar = 0x13,
                .ByteSize = (BYTE)s->data_bits,
                .Parity = s->parity == 'E'   ? EVENPARITY
                          : s->parity == 'O' ? ODDPARITY
                                             : NOPARITY,
                .StopBits = s->stop_bits == 2 ? TWOSTOPBITS : ONESTOPBIT};
    line.fRtsControl = s->has_handshake ? RTS_CONTROL_HANDSHAKE : RTS_CONTROL_ENABLE;
    COMMTIMEOUTS at_once = {.ReadIntervalTimeout = MAXDWORD, .WriteTotalTimeoutConstant = 3000};
    if (!SetCommState(handle, &line) || !SetCommTimeouts(handle, &at_once) ||
        !PurgeComm(handle, PURGE_RXCLEAR)) {
        failure();
        CloseHandle(handle);
        return NULL;
    }
    return channel_of(handle, handle, NULL);
}

bool channel_write(channel *c, const void *bytes, size_t size)
{
    DWORD count = 0;
    return WriteFile(c->to, bytes, (DWORD)size, &count, NULL) && count == size;
}

/* A pipe has no timeout, so both kinds are asked in turns. */
int64_t channel_read(channel *c, void *bytes, size_t size, double seconds)
{
    for (const double end = steady_seconds() + seconds;; Sleep(POLL_MILLISECONDS)) {
        DWORD waiting = 1, count = 0;
        if ((c->process && !PeekNamedPipe(c->from, NULL, 0, NULL, &waiting, NULL)) ||
            (waiting > 0 && !ReadFile(c->from, bytes, (DWORD)size, &count, NULL))) {
            return 0;
        }
        if (count > 0 || steady_seconds() >= end) {
            return count > 0 ? (int64_t)count : -1;
        }
    }
}

bool channel_close(channel *c, bool waits)
{
    DWORD status = 0;
    if (c->to && c->to != c->from) {
        CloseHandle(c->to);
    }
    if (c->process && !waits) {
        channel_abandon();
    }
    if (c->process) {
        WaitForSingleObject(c->process, INFINITE);
        GetExitCodeProcess(c->process, &status);
        CloseHandle(c->process);
    }
    CloseHandle(c->from);
    free(c);
    return status == 0;
}

void channel_abandon(void)
{
    if (job) {
        TerminateJobObject(job, 1);
    }
}

void set_variable(const char *name, const char *value)
{
    SetEnvironmentVariableA(name, value);
}

double steady_seconds(void)
{
    LARGE_INTEGER count, rate;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&rate);
    return (double)count.QuadPart / (double)rate.QuadPart;
}

void sleep_seconds(double seconds)
{
    Sleep(seconds > 0 ? (DWORD)(seconds * 1000) + 1 : 0);
}
