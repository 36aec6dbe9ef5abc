#include "testing/cinema/track.h"

static void tally(track_survey *survey, const vivid_dci_format *format, uint32_t column,
                  uint64_t bytes, const codestream *parts)
{
    size_tally *t = &survey->sizes[column];
    t->too_large += vivid_dci_judge_size(format, column, bytes) == VIVID_VERDICT_FAIL;
    if (t->seen++ == 0 || bytes > t->largest) {
        t->largest = bytes;
        t->largest_frame = survey->frames;
        t->parts = *parts;
    }
}

/* `opaque_cause` is NULL if the components are known. */
static void count_frame(track_survey *survey, const vivid_dci_format *format, uint64_t bytes,
                        const codestream *parts, const char *opaque_cause)
{
    const uint64_t *components = parts->components;
    tally(survey, format, VIVID_DCI_CODESTREAM, bytes, parts);
    if (!opaque_cause) {
        tally(survey, format, VIVID_DCI_COMPONENT_1, components[0], parts);
        tally(survey, format, VIVID_DCI_COMPONENTS_2_3, components[1] + components[2], parts);
    } else if (!survey->opaque_cause) {
        survey->opaque_cause = opaque_cause;
        survey->opaque_frame = survey->frames;
    }
    survey->width = parts->width > survey->width ? parts->width : survey->width;
    survey->height = parts->height > survey->height ? parts->height : survey->height;
    survey->frames++;
}

static vivid_status read_frame(const vivid_source *source, const mxf_packet *packet,
                               const vivid_dci_format *format, track_survey *survey)
{
    codestream parts;
    const vivid_status status = vivid_codestream_read(source, packet->value, packet->end, &parts);
    count_frame(survey, format, packet->end - packet->value, &parts,
                status == VIVID_OK                  ? NULL
                : status == VIVID_ERROR_UNSUPPORTED ? "is not one tile of 3 or 6 tile-parts"
                                                    : "is not a whole JPEG 2000 codestream");
    return status == VIVID_ERROR_IO ? status : VIVID_OK;
}

static vivid_status read_encrypted(const vivid_source *source, const mxf_packet *packet,
                                   const vivid_dci_format *format, track_survey *survey)
{
    mxf_kind kind;
    uint64_t bytes;
    const vivid_status status = vivid_mxf_encrypted(source, packet, &kind, &bytes);
    if (status == VIVID_OK && kind == MXF_FRAME) {
        count_frame(survey, format, bytes, &(const codestream){0}, "is encrypted");
    }
    survey->has_other_pictures |= status == VIVID_OK && kind == MXF_OTHER_PICTURE;
    return status;
}

vivid_status vivid_track_survey(const vivid_source *source, const mxf_header *header,
                                const vivid_listener *listener, track_survey *survey)
{
    *survey = (track_survey){.end = header->end};
    mxf_packet packet;
    vivid_status status = VIVID_OK;
    while (status == VIVID_OK) {
        status = vivid_mxf_packet(source, survey->end, &packet);
        if (status == VIVID_OK && packet.kind == MXF_FRAME) {
            status = read_frame(source, &packet, &header->format, survey);
        } else if (status == VIVID_OK && packet.kind == MXF_ENCRYPTED) {
            status = read_encrypted(source, &packet, &header->format, survey);
        } else if (status == VIVID_OK && packet.kind == MXF_OTHER_PICTURE) {
            survey->has_other_pictures = true;
        }
        survey->end = status == VIVID_OK ? packet.end : survey->end;
    }
    survey->ending = status;
    return status == VIVID_ERROR_IO ? vivid_mxf_fail(listener, status, survey->end) : VIVID_OK;
}
