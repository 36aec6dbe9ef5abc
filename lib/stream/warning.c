#include "stream/warning.h"

#include "base/finding.h"

void vivid_warn_at(const vivid_listener *listener, uint64_t offset, const char *code,
                   const char *message)
{
    vivid_finding finding = vivid_finding_of(VIVID_SEVERITY_WARNING, code, "", message);
    finding.offset = (int64_t)offset;
    vivid_notify(listener, &finding);
}
