#include "testing/report/forms.h"

vivid_status vivid_report_write(const vivid_report *report, uint32_t format, const vivid_sink *sink)
{
    static void (*const forms[])(text_writer *, const vivid_report *) = {
        [VIVID_FORMAT_TEXT] = vivid_report_text,
        [VIVID_FORMAT_CSV] = vivid_report_csv,
        [VIVID_FORMAT_JSON] = vivid_report_json,
        [VIVID_FORMAT_HTML] = vivid_report_html,
    };
    const vivid_status status = vivid_report_summary_of(report)->status;
    if (status != VIVID_OK) {
        return status;
    }
    if (format >= COUNT_OF(forms)) {
        return VIVID_ERROR_UNSUPPORTED;
    }
    text_writer writer;
    vivid_text_begin(&writer, sink);
    writer.language = vivid_report_summary_of(report)->language;
    forms[format](&writer, report);
    return vivid_text_flush(&writer);
}
