#include "core/base/finding.h"

vivid_finding vivid_finding_of(uint32_t severity, const char *code, const char *field,
                               const char *message)
{
    return (vivid_finding){
        .offset = VIVID_NOWHERE,
        .line = VIVID_NOWHERE,
        .frame = VIVID_NOWHERE,
        .code = code,
        .field = field,
        .message = message,
        .severity = severity,
    };
}

void vivid_notify(const vivid_listener *listener, const vivid_finding *finding)
{
    if (listener && listener->report) {
        listener->report(listener->context, finding);
    }
}

void vivid_notify_field(const vivid_listener *listener, uint32_t severity, const char *code,
                        const char *field, const char *message)
{
    const vivid_finding finding = vivid_finding_of(severity, code, field, message);
    vivid_notify(listener, &finding);
}

static void notify_at(const vivid_listener *listener, uint32_t severity, uint64_t offset,
                      const char *code, const char *message)
{
    vivid_finding finding = vivid_finding_of(severity, code, "", message);
    finding.offset = (int64_t)offset;
    vivid_notify(listener, &finding);
}

void vivid_warn_at(const vivid_listener *listener, uint64_t offset, const char *code,
                   const char *message)
{
    notify_at(listener, VIVID_SEVERITY_WARNING, offset, code, message);
}

vivid_status vivid_fail_at(const vivid_listener *listener, vivid_status status, uint64_t offset,
                           const char *code, const char *message)
{
    notify_at(listener, VIVID_SEVERITY_ERROR, offset, code, message);
    return status;
}
