#include "testing/cinema/document.h"

#include "core/base/finding.h"
#include "core/base/source.h"
#include "testing/cinema/subtitle.h"
#include "testing/cinema/track.h"

#include <string.h>
#include <vivid/dci_check.h>
#include <vivid/standards.h>

const char *vivid_document_title(document_kind kind)
{
    return kind == DOCUMENT_PLAYLIST  ? "Playlist"
           : kind == DOCUMENT_PICTURE ? "Picture"
                                      : "Subtitles";
}

static void hold_error(void *context, const vivid_finding *finding)
{
    document *d = context;
    d->error = *finding;
    d->error.field = "";
    d->error.message = vivid_format(d->message, sizeof d->message, "%s", finding->message);
}

/* The XML: a whole file, whose head a pipe would not give again, or a part of a track file. */
static int64_t read_text(void *context, uint64_t offset, void *buffer, size_t size)
{
    const document *d = context;
    offset += d->text_offset;
    if (offset >= d->head_size) {
        return d->source.read(d->source.context, offset, buffer, size);
    }
    const size_t count = min_size(size, d->head_size - (size_t)offset);
    memcpy(buffer, d->head + offset, count);
    return (int64_t)count;
}

static document_kind kind_of_root(const char *name)
{
    return strcmp(name, "CompositionPlaylist") == 0 ? DOCUMENT_PLAYLIST
           : strcmp(name, "AssetMap") == 0          ? DOCUMENT_ASSET_MAP
           : vivid_is_subtitle_root(name)           ? DOCUMENT_SUBTITLE
                                                    : DOCUMENT_OTHER;
}

static vivid_status open_xml(document *d, uint64_t offset, int64_t length, document_kind *kind)
{
    const vivid_source text = {length, read_text, d};
    d->text_offset = offset;
    *kind = DOCUMENT_FOREIGN;
    if (!vivid_xml_begin(&d->xml, &text, &d->listener)) {
        return d->xml.status == VIVID_ERROR_IO ? VIVID_ERROR_IO : VIVID_OK;
    }
    if (vivid_xml_next(&d->xml)) {
        *kind = kind_of_root(xml_element_of(&d->xml)->name);
    }
    return d->xml.status;
}

vivid_status vivid_document_open(document *d, const vivid_source *source)
{
    d->kind = DOCUMENT_FOREIGN;
    d->source = *source;
    d->listener = (vivid_listener){hold_error, d};
    if (vivid_source_read(source, 0, d->head, sizeof d->head, &d->head_size) != VIVID_OK) {
        return vivid_fail_at(&d->listener, VIVID_ERROR_IO, 0, "dci.unreadable",
                             "the file cannot be read");
    }
    d->is_mxf = d->head_size == sizeof d->head && memcmp(d->head, MXF_SIGNATURE, d->head_size) == 0;
    if (!d->is_mxf) {
        return open_xml(d, 0, source->length, &d->kind);
    }
    const vivid_status status = vivid_mxf_header(source, &d->listener, &d->header);
    if (status == VIVID_OK) {
        d->kind = d->header.has_picture ? DOCUMENT_PICTURE
                  : d->header.has_text  ? DOCUMENT_SUBTITLE
                                        : DOCUMENT_OTHER;
    }
    return status;
}

static vivid_status check_picture(document *d, const row_sheet *sheet)
{
    track_survey survey;
    const vivid_status status = vivid_track_survey(&d->source, &d->header, &d->listener, &survey);
    if (status == VIVID_OK) {
        vivid_track_rows(&d->header, &survey, sheet);
    }
    return status;
}

/* The XML is the track file's first essence (ST 429-5); fonts and images follow it. */
static vivid_status check_wrapped_subtitles(document *d, const row_sheet *sheet)
{
    mxf_packet packet = {.end = d->header.end};
    while (packet.kind != MXF_TEXT && packet.kind != MXF_ENCRYPTED) {
        const uint64_t at = packet.end;
        const vivid_status status = vivid_mxf_packet(&d->source, at, &packet);
        if (status != VIVID_OK) {
            return vivid_mxf_fail(&d->listener,
                                  status == VIVID_END ? VIVID_ERROR_TRUNCATED : status, at);
        }
    }
    if (packet.kind == MXF_ENCRYPTED) {
        vivid_rows_unchecked(sheet, ROW_SUBTITLE_FORMAT, ROW_SUBTITLE_IMAGES, VIVID_VERDICT_MISSING,
                             "the subtitles are encrypted");
        return VIVID_OK;
    }
    document_kind kind;
    const vivid_status status =
        open_xml(d, packet.value, (int64_t)(packet.end - packet.value), &kind);
    if (status == VIVID_OK && kind != DOCUMENT_SUBTITLE) {
        return vivid_fail_at(&d->listener, VIVID_ERROR_FOREIGN, packet.value, "dci.foreign",
                             "the track file's timed text is not cinema subtitles");
    }
    return status == VIVID_OK ? vivid_subtitle_check(&d->xml, sheet) : status;
}

vivid_status vivid_document_check(document *d, const use_listener *uses, const row_sheet *sheet)
{
    if (d->kind == DOCUMENT_PLAYLIST) {
        return vivid_playlist_check(&d->xml, uses, sheet);
    }
    if (d->kind == DOCUMENT_PICTURE) {
        return check_picture(d, sheet);
    }
    return d->is_mxf ? check_wrapped_subtitles(d, sheet) : vivid_subtitle_check(&d->xml, sheet);
}

static vivid_status refuse_kind(document *d)
{
    char what[160] = "neither XML nor MXF";
    char message[sizeof d->message];
    if (d->head_size == 0) {
        vivid_format(what, sizeof what, "an empty file");
    } else if (d->is_mxf) {
        vivid_format(what, sizeof what, "a track file of sound or other data");
    } else if (d->kind != DOCUMENT_FOREIGN) {
        vivid_format(what, sizeof what, "XML with the root <%.60s>", xml_element_of(&d->xml)->name);
    }
    vivid_format(
        message, sizeof message,
        "this is %s; give a package's folder, a playlist, a picture track file or subtitles", what);
    vivid_notify_field(&d->listener, VIVID_SEVERITY_ERROR, "dci.foreign", "", message);
    return VIVID_ERROR_FOREIGN;
}

vivid_status vivid_dci_check_file(const vivid_source *source, const char *name,
                                  const vivid_listener *listener, vivid_report *report)
{
    document d;
    vivid_status status = vivid_document_open(&d, source);
    const row_sheet sheet = {report, "", vivid_document_title(d.kind), name};
    if (status == VIVID_OK) {
        status =
            d.kind >= DOCUMENT_PLAYLIST ? vivid_document_check(&d, NULL, &sheet) : refuse_kind(&d);
    }
    if (status != VIVID_OK) {
        vivid_notify(listener, &d.error);
        return status;
    }
    vivid_report_set_subject(report, VIVID_STANDARD_DCI, "One file of a cinema package");
    vivid_rows_unchecked(&(const row_sheet){report, "", "Package", ""}, ROW_OTHER_FILES,
                         ROW_OTHER_FILES, VIVID_VERDICT_NOT_APPLICABLE,
                         "only one file was given; a package is checked through its folder");
    return vivid_report_summary_of(report)->status;
}
