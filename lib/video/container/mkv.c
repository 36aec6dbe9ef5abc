#include "video/container/mkv.h"

#include "core/base/bytes.h"
#include "video/bytestream/refusal.h"
#include "video/codec/hevc.h"

enum {
    ID_SEGMENT = 0x18538067,
    ID_INFO = 0x1549A966,
    ID_TIMESTAMP_SCALE = 0x2AD7B1,
    ID_TRACKS = 0x1654AE6B,
    ID_CLUSTER = 0x1F43B675,
    ID_TIMESTAMP = 0xE7,
    ID_BLOCK_GROUP = 0xA0,
    ID_BLOCK = 0xA1,
    ID_SIMPLE_BLOCK = 0xA3
};

enum {
    BLOCK_FIELDS_SIZE = 3, /* after the track's number: the time and the flags */
    BLOCK_IS_LACED = 0x06
};

#define DEFAULT_TICK_SECONDS 0.001

static void begin_block(mkv_reader *reader, demuxer *d, const ebml_element *block)
{
    byte_span head = vivid_ebml_view(&reader->file, block, 8 + BLOCK_FIELDS_SIZE);
    uint64_t number = 0;
    const size_t number_size = vivid_ebml_take_vint(&head, &number);
    if (number_size == 0 || head.size < BLOCK_FIELDS_SIZE || number != reader->track.number ||
        reader->track.length_size == 0) {
        return;
    }
    if (head.bytes[2] & BLOCK_IS_LACED) {
        reader->file.status =
            vivid_fail_at(&d->listener, VIVID_ERROR_UNSUPPORTED, block->start, "mkv.packed",
                          "this Matroska file laces several pictures into one block; copy the "
                          "video out with: " FFMPEG_TO_ANNEXB);
        return;
    }
    const double time = (double)(load_be(head.bytes, 2) ^ 0x8000) - 0x8000;
    vivid_stamps_add_time(&d->stamps, (double)reader->cluster_time + time,
                          vivid_hevc_reorder_depth(d->hevc));
    reader->block = (framed_units){block->at + number_size + BLOCK_FIELDS_SIZE, block->end,
                                   reader->track.length_size};
    reader->is_in_block = true;
}

static void step_in_block(mkv_reader *reader, demuxer *d)
{
    framed_units *block = &reader->block;
    if (block->at == block->end) {
        vivid_hevc_end_access_unit(d->hevc);
        reader->is_in_block = false;
        return;
    }
    const vivid_status status = vivid_framed_step(block, d);
    if (status == VIVID_ERROR_MALFORMED) {
        vivid_warn_at(&d->listener, block->at, "mkv.damaged",
                      "a NAL unit does not fit its block; the rest of the block is skipped");
        block->at = block->end;
    } else if (status == VIVID_ERROR_TRUNCATED) {
        vivid_demuxer_discontinuity(d);
        reader->file.status = VIVID_END;
        reader->file.is_cut = true;
    } else {
        reader->file.status = status;
    }
}

/* Only a segment and a cluster may lack their size. */
static bool is_sound(const mkv_reader *reader, const ebml_element *element)
{
    if (element->id == ID_SEGMENT || element->id == ID_CLUSTER) {
        return true;
    }
    const bool is_in_cluster = element->start < reader->cluster_end;
    return element->id != 0 && element->end != EBML_NO_END &&
           (!is_in_cluster || element->end <= reader->cluster_end);
}

static void take_element(mkv_reader *reader, demuxer *d, const ebml_element *element)
{
    ebml_file *file = &reader->file;
    switch (element->id) {
    case ID_SEGMENT:
        vivid_stamps_release(&d->stamps, 0); /* its times may start anew */
        reader->segment_end = element->end;
        reader->cluster_end = 0;
        ebml_enter(file, element);
        break;
    case ID_CLUSTER:
        reader->cluster_end = element->end;
        reader->has_passed_clusters = true;
        ebml_enter(file, element);
        break;
    case ID_INFO:
    case ID_BLOCK_GROUP:
        ebml_enter(file, element);
        break;
    case ID_TIMESTAMP_SCALE:
        d->stamps.tick_seconds = 1e-9 * (double)vivid_ebml_unsigned(file, element);
        break;
    case ID_TRACKS:
        vivid_mkv_choose_track(file, element, d, &reader->track);
        break;
    case ID_TIMESTAMP:
        reader->cluster_time = vivid_ebml_unsigned(file, element);
        break;
    case ID_BLOCK:
    case ID_SIMPLE_BLOCK:
        begin_block(reader, d, element);
        break;
    default:
        break;
    }
}

static void step_to_element(mkv_reader *reader, demuxer *d)
{
    ebml_file *file = &reader->file;
    const ebml_element element = vivid_ebml_next(file);
    if (file->status != VIVID_OK) {
        return;
    }
    if (is_sound(reader, &element)) {
        take_element(reader, d, &element);
        return;
    }
    vivid_warn_at(&d->listener, element.start, "mkv.damaged",
                  "the file is damaged here; reading goes on at the next cluster, so frames may be "
                  "missing");
    vivid_ebml_search(file, &element, ID_CLUSTER);
}

vivid_status vivid_mkv_open(mkv_reader *reader, demuxer *d)
{
    ebml_file *file = &reader->file;
    *reader = (mkv_reader){.file = {.input = &d->input}};
    d->stamps.tick_seconds = DEFAULT_TICK_SECONDS;
    if (!window_is_pipe(&d->input)) {
        d->input.read_ahead = FRAMED_READ_AHEAD;
    }
    while (file->status == VIVID_OK && reader->track.length_size == 0) {
        step_to_element(reader, d);
    }
    if (file->status == VIVID_END && reader->track.length_size == 0) {
        return vivid_fail_at(&d->listener, VIVID_ERROR_TRUNCATED, 0, "mkv.malformed",
                             "this Matroska file ends before it has listed its tracks");
    }
    if (file->status >= 0 && reader->has_passed_clusters) {
        if (window_is_pipe(&d->input)) {
            return vivid_fail_at(&d->listener, VIVID_ERROR_UNSUPPORTED, file->at, "mkv.needs_file",
                                 "this Matroska file lists its tracks after its video, so it "
                                 "cannot be read from a pipe; give the file by its name");
        }
        *file = (ebml_file){.input = &d->input};
        reader->cluster_end = 0;
    }
    return file->status < 0 ? file->status : VIVID_OK;
}

vivid_status vivid_mkv_step(mkv_reader *reader, demuxer *d)
{
    const ebml_file *file = &reader->file;
    if (file->status == VIVID_OK) {
        (reader->is_in_block ? step_in_block : step_to_element)(reader, d);
    }
    const bool is_short = (reader->segment_end != EBML_NO_END && file->at < reader->segment_end) ||
                          (reader->cluster_end != EBML_NO_END && file->at < reader->cluster_end);
    if (file->status == VIVID_END && (file->is_cut || is_short)) {
        vivid_warn_at(&d->listener, reader->block.at, "mkv.truncated",
                      "the file is cut short after this, and any later frames are missing");
    }
    return file->status;
}
