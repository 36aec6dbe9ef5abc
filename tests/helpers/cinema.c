#include "helpers/cinema.h"

#include "core/base/bytes.h"

#include <stdio.h>

#define SET_KEY(number) "060E2B34 02530101 0D010101 0101" number "00"
#define PARTITION_KEY(kind) "060E2B34 02050101 0D010201 01" kind "0400"
#define FRAME_KEY "060E2B34 01020101 0D010301 15010801"
#define TEXT_KEY "060E2B34 01020101 0D010301 17010B01"

const char hdr_playlist[] =
    "<CompositionPlaylist xmlns='http://www.smpte-ra.org/schemas/429-7/2006/CPL'><ReelList><Reel>\n"
    "<AssetList><MainPicture><Id>urn:uuid:a1</Id><EditRate>24 1</EditRate></MainPicture>\n"
    "<MainSubtitle><Id>urn:uuid:b1</Id><EditRate>24 1</EditRate></MainSubtitle>\n"
    "<m:CompositionMetadataAsset "
    "xmlns:m='http://www.smpte-ra.org/schemas/429-16/2014/CPL-Metadata'>\n"
    "<m:MainPictureStoredArea><m:Width>1998</m:Width><m:Height>1080</m:Height>"
    "</m:MainPictureStoredArea>\n"
    "<m:ExtensionMetadataList>" HDR_FLAG "</m:ExtensionMetadataList>\n"
    "</m:CompositionMetadataAsset></AssetList></Reel><Reel><AssetList>\n"
    "<MainPicture><Id>urn:uuid:a2</Id><EditRate>48 2</EditRate></MainPicture>\n"
    "</AssetList></Reel></ReelList></CompositionPlaylist>\n";

const char hdr_subtitles[] =
    "<SubtitleReel xmlns='http://www.smpte-ra.org/schemas/428-7/2014/DCST'><Id>b1</Id>\n"
    "<SubtitleList><Font Color='FF6E6F71'>\n"
    "<Subtitle><Text>Words</Text></Subtitle>\n"
    "</Font></SubtitleList></SubtitleReel>\n";

static void put(buffer *b, size_t width, uint64_t value)
{
    uint8_t bytes[8];
    store_be(bytes, width, value);
    buffer_append(b, bytes, width);
}

static void put_hex(buffer *b, const char *hex)
{
    uint8_t bytes[64];
    buffer_append(b, bytes, from_hex(hex, bytes, sizeof bytes));
}

static void put_zeros(buffer *b, size_t count)
{
    static const uint8_t zeros[4096];
    for (; count > 0; count -= min_size(count, sizeof zeros)) {
        buffer_append(b, zeros, min_size(count, sizeof zeros));
    }
}

/* Frees the value. */
static void put_packet(buffer *b, const char *key, buffer value)
{
    put_hex(b, key);
    put(b, 4, 0x83000000 | value.size);
    if (value.size > 0) {
        buffer_append(b, value.bytes, value.size);
    }
    free(value.bytes);
}

static void put_essence(buffer *b, const char *key, buffer value, bool is_encrypted)
{
    if (!is_encrypted) {
        put_packet(b, key, value);
        return;
    }
    buffer triplet = {0};
    put_hex(&triplet, "10 00112233445566778899AABBCCDDEEFF 08 0000000000000000 83000010");
    put_hex(&triplet, key);
    put(&triplet, 1, 8);
    put(&triplet, 8, value.size);
    put(&triplet, 4, 0x83000000 | (value.size + 40));
    put_zeros(&triplet, value.size + 40);
    put_packet(b, "060E2B34 02040107 0D010301 027E0100", triplet);
    free(value.bytes);
}

static buffer make_codestream(const track_plan *plan, bool is_odd)
{
    static const uint32_t usual[3] = {100, 60, 40};
    buffer b = {0};
    put_hex(&b, "FF4F FF51 0014 0003");
    put(&b, 4, plan->width);
    put(&b, 4, plan->height);
    put_zeros(&b, 8);
    if (is_odd && plan->comment) {
        put(&b, 4, 0xFF640000 | (plan->comment - 2));
        put_zeros(&b, plan->comment - 4);
    }
    for (size_t part = 0; part < (plan->has_six_parts ? 6 : 3); part++) {
        const size_t c = part % 3;
        const uint32_t whole = is_odd && plan->components[c] ? plan->components[c] : usual[c];
        const uint32_t size = !plan->has_six_parts ? whole : part < 3 ? whole - 15 : 15;
        put_hex(&b, "FF90 000A 0000");
        put(&b, 4, size);
        put(&b, 2, part << 8);
        put_zeros(&b, size - 12);
    }
    put_hex(&b, "FFD9");
    return b;
}

static void put_rate(buffer *b, const char *tag, const track_plan *plan, uint32_t factor)
{
    put_hex(b, tag);
    put(b, 2, 8);
    put(b, 4, (uint64_t)plan->rate * factor);
    put(b, 4, plan->rate_below);
}

static void put_descriptors(buffer *b, const track_plan *plan)
{
    buffer track = {0};
    put_hex(&track, "4804 0004 15010801");
    put_rate(&track, "4B01", plan, 1);
    put_packet(b, SET_KEY("3B"), track);
    buffer picture = {0};
    put_hex(&picture, "320C 0001 00 3002 0008 0000000000000003");
    put_rate(&picture, "3001", plan, plan->is_3d ? 2 : 1);
    put(&picture, 8, UINT64_C(0x32030004) << 32 | plan->width);
    put(&picture, 8, UINT64_C(0x32020004) << 32 | plan->height);
    if (*plan->label_hex) {
        put_hex(&picture, "3210 0010");
        put_hex(&picture, plan->label_hex);
    }
    put_packet(b, SET_KEY("29"), picture);
    if (plan->is_3d) {
        put_packet(b, SET_KEY("63"), (buffer){0});
    }
}

static void put_partition(buffer *b, const char *key)
{
    buffer pack = {0};
    put_zeros(&pack, 88);
    put_packet(b, key, pack);
}

/* Adds the footer, and tells the header where it is. */
static buffer finish(buffer b)
{
    store_be(b.bytes + 20 + 24, 8, b.size);
    put_partition(&b, PARTITION_KEY("04"));
    return b;
}

buffer make_track(track_plan plan)
{
    plan.label_hex = plan.label_hex ? plan.label_hex : HDR_LABEL_HEX;
    plan.width = plan.width ? plan.width : 1998;
    plan.height = plan.height ? plan.height : 1080;
    plan.rate = plan.rate ? plan.rate : 24;
    plan.rate_below = plan.rate_below ? plan.rate_below : 1;
    buffer b = {0};
    put_partition(&b, PARTITION_KEY("02"));
    put_descriptors(&b, &plan);
    for (uint32_t frame = 0; frame < (plan.is_3d ? 6 : 3); frame++) {
        put_essence(&b, FRAME_KEY, make_codestream(&plan, frame == plan.odd_frame),
                    plan.is_encrypted);
    }
    return finish(b);
}

buffer make_subtitle_track(const char *xml, bool is_encrypted)
{
    buffer b = {0};
    put_partition(&b, PARTITION_KEY("02"));
    put_packet(&b, SET_KEY("64"), (buffer){0});
    put_partition(&b, PARTITION_KEY("03"));
    put_essence(&b, TEXT_KEY, text_buffer(xml), is_encrypted);
    return finish(b);
}

buffer text_buffer(const char *text)
{
    buffer b = {0};
    buffer_append(&b, text, strlen(text));
    return b;
}

static size_t find_bytes(const buffer *b, const void *bytes, size_t size)
{
    size_t at = 0;
    while (at + size <= b->size && memcmp(b->bytes + at, bytes, size) != 0) {
        at++;
    }
    assert_true(at + size <= b->size);
    return at;
}

size_t find_hex(const buffer *b, const char *hex)
{
    uint8_t bytes[64];
    return find_bytes(b, bytes, from_hex(hex, bytes, sizeof bytes));
}

static void replace(buffer *b, const void *old, size_t old_size, const void *with, size_t size)
{
    const size_t at = find_bytes(b, old, old_size);
    buffer changed = {0};
    buffer_append(&changed, b->bytes, at);
    buffer_append(&changed, with, size);
    buffer_append(&changed, b->bytes + at + old_size, b->size - at - old_size);
    free(b->bytes);
    *b = changed;
}

void replace_text(buffer *b, const char *old, const char *with)
{
    replace(b, old, strlen(old), with, strlen(with));
}

void replace_hex(buffer *b, const char *old, const char *with)
{
    uint8_t from[64];
    uint8_t to[64];
    replace(b, from, from_hex(old, from, sizeof from), to, from_hex(with, to, sizeof to));
}

vivid_report *fresh_report(void)
{
    static double memory[32768];
    vivid_report *report = NULL;
    assert_ok(vivid_report_init(memory, sizeof memory, &report));
    return report;
}

vivid_report *check_buffer(buffer file)
{
    vivid_report *report = fresh_report();
    const vivid_source source = vivid_memory_source(file.bytes, file.size);
    assert_ok(vivid_dci_check_file(&source, "file", NULL, report));
    free(file.bytes);
    return report;
}

void assert_file_refused(buffer file, vivid_status status, const char *code, const char *words)
{
    findings heard = {0};
    const vivid_listener listener = findings_listener(&heard);
    vivid_report *report = fresh_report();
    const vivid_source source = vivid_memory_source(file.bytes, file.size);
    assert_int_equal(vivid_dci_check_file(&source, "file", &listener, report), status);
    assert_int_equal(heard.count, 1);
    assert_string_equal(heard.items[0].finding.code, code);
    assert_contains(heard.items[0].message, words);
    assert_int_equal(vivid_report_summary_of(report)->item_count, 0);
    free(file.bytes);
}

const vivid_report_item *item_with(const vivid_report *report, const char *id, uint32_t verdict)
{
    const vivid_report_item *item = vivid_report_find_item(report, id);
    assert_non_null(item);
    assert_string_equal(vivid_verdict_name(item->verdict), vivid_verdict_name(verdict));
    return item;
}

void assert_faults(const vivid_report *report, const char *expected)
{
    char found[2048] = "";
    const vivid_report_item *item;
    for (size_t i = 0; (item = vivid_report_item_at(report, i)); i++) {
        if (item->verdict == VIVID_VERDICT_FAIL || item->verdict == VIVID_VERDICT_MISSING) {
            const size_t used = strlen(found);
            snprintf(found + used, sizeof found - used, "%s%s:%s", used ? " " : "", item->id,
                     vivid_verdict_name(item->verdict));
        }
    }
    assert_string_equal(found, expected);
    assert_int_equal(vivid_report_summary_of(report)->verdict == VIVID_VERDICT_PASS, !*expected);
}

static int64_t read_fragile(void *context, uint64_t offset, void *into, size_t size)
{
    fragile_file *file = context;
    if (file->reads_left == 0) {
        return -1;
    }
    file->reads_left--;
    memcpy(into, file->bytes.bytes + offset, size);
    return (int64_t)size;
}

vivid_source fragile_source(fragile_file *file)
{
    return (vivid_source){(int64_t)file->bytes.size, read_fragile, file};
}
