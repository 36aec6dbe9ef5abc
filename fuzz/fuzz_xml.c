/* The XML scanner: tags balance, and it ends cleanly or with one error. */
#include "fuzz.h"
#include "support/text/xml.h"

#include <string.h>

static void count_error(void *context, const vivid_finding *finding)
{
    *(size_t *)context += finding->severity == VIVID_SEVERITY_ERROR;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static xml_scanner xml;
    size_t errors = 0;
    size_t open = 0;
    const vivid_source source = vivid_memory_source(data, size);
    const vivid_listener listener = {count_error, &errors};
    const bool is_markup = vivid_xml_begin(&xml, &source, &listener);
    while (is_markup && vivid_xml_next(&xml)) {
        open += !xml.is_end;
        MUST(xml.depth == open && strlen(xml.text.bytes) == xml.text.length);
        MUST(strstr(xml_element_of(&xml)->written, xml_element_of(&xml)->name));
        MUST(vivid_xml_is_at(&xml, "*/*") == (open == 3));
        open -= xml.is_end;
    }
    MUST(errors == (xml.status != VIVID_OK) && (errors == 1 || open == 0));
    return 0;
}
