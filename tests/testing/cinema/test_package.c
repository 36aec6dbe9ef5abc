/* A synthetic HDR package in memory, and each single fault in it. */
#include "helpers/cinema.h"

#include <stdio.h>

#define ASSET(id, path)                                                                            \
    "<Asset><Id>urn:uuid:" id "</Id><ChunkList><Chunk><Path>" path                                 \
    "</Path></Chunk></ChunkList></Asset>\n"

enum {
    MAP,
    PLAYLIST,
    PICTURE_1,
    PICTURE_2,
    SUBTITLES,
    FONT,
    SPARE,
    FILES
};

typedef struct folder {
    const char *names[FILES];
    buffer files[FILES];
    vivid_status refusals[FILES];
    bool is_open;
} folder;

static vivid_status open_file(void *context, const char *path, vivid_source *source)
{
    folder *f = context;
    assert_false(f->is_open);
    for (size_t i = 0; i < FILES; i++) {
        if (f->files[i].bytes && strcmp(path, f->names[i]) == 0) {
            *source = vivid_memory_source(f->files[i].bytes, f->files[i].size);
            f->is_open = f->refusals[i] == VIVID_OK;
            return f->refusals[i];
        }
    }
    return VIVID_ERROR_NOT_FOUND;
}

static void close_file(void *context)
{
    folder *f = context;
    assert_true(f->is_open);
    f->is_open = false;
}

static folder sound_package(void)
{
    static const char *const assets[] = {ASSET("C1", "cpl.xml"),  ASSET("A1", "reel%201/a.mxf"),
                                         ASSET("A2", "b%20.mxf"), ASSET("B1", "text\\s.mxf"),
                                         ASSET("F1", "font.ttf"), "</AssetList></AssetMap>"};
    folder f = {.names = {"ASSETMAP.xml", "cpl.xml", "reel 1/a.mxf", "b%20.mxf", "text/s.mxf",
                          "font.ttf", "spare.xml"},
                .files = {text_buffer("<AssetMap><AssetList>\n"), text_buffer(hdr_playlist),
                          make_track((track_plan){0}), make_track((track_plan){0}),
                          make_subtitle_track(hdr_subtitles, false), text_buffer("OTTO")}};
    for (size_t i = 0; i < COUNT_OF(assets); i++) {
        buffer_append(&f.files[MAP], assets[i], strlen(assets[i]));
    }
    return f;
}

static folder with_file(size_t file, buffer content)
{
    folder f = sound_package();
    free(f.files[file].bytes);
    f.files[file] = content;
    if (file == SPARE) {
        replace_text(&f.files[MAP], "</AssetList>", ASSET("D1", "spare.xml") "</AssetList>");
    }
    return f;
}

static folder with_text(size_t file, const char *old, const char *with)
{
    folder f = sound_package();
    replace_text(&f.files[file], old, with);
    return f;
}

/* Frees the files. */
static vivid_status run_check(folder *f, findings *heard, vivid_report *report)
{
    const vivid_dci_folder callbacks = {open_file, close_file, f};
    const vivid_listener listener = findings_listener(heard);
    const size_t size = vivid_dci_package_size(6);
    void *memory = malloc(size);
    const vivid_status status =
        vivid_dci_check_package(memory, size, &callbacks, &listener, report);
    assert_false(f->is_open);
    free(memory);
    for (size_t i = 0; i < FILES; i++) {
        free(f->files[i].bytes);
    }
    return status;
}

static const vivid_report *check(folder f)
{
    findings heard = {0};
    vivid_report *report = fresh_report();
    assert_ok(run_check(&f, &heard, report));
    assert_int_equal(heard.count, 0);
    return report;
}

static void assert_refused(folder f, vivid_status status, const char *code, const char *words)
{
    findings heard = {0};
    vivid_report *report = fresh_report();
    assert_int_equal(run_check(&f, &heard, report), status);
    assert_int_equal(heard.count, 1);
    assert_string_equal(heard.items[0].finding.code, code);
    assert_contains(heard.items[0].message, words);
    assert_int_equal(vivid_report_summary_of(report)->item_count, 0);
}

static void assert_incomplete(folder f, const char *id, const char *words)
{
    const vivid_report *report = check(f);
    assert_int_equal(vivid_report_summary_of(report)->verdict, VIVID_VERDICT_MISSING);
    assert_contains(item_with(report, id, VIVID_VERDICT_MISSING)->note, words);
}

TEST(a_sound_package_passes)
{
    folder f = with_file(PICTURE_2, make_track((track_plan){.odd_frame = 1, .comment = 50}));
    f.names[MAP] = "ASSETMAP";
    const vivid_report *report = check(f);
    assert_faults(report, "");
    item_with(report, "playlist_flag", VIVID_VERDICT_PASS);
    item_with(report, "transfer_label", VIVID_VERDICT_PASS);
    item_with(report, "subtitle_color", VIVID_VERDICT_PASS);
    assert_string_equal(item_with(report, "codestream_size", VIVID_VERDICT_PASS)->place,
                        "b%20.mxf, frame 1");
}

TEST(each_fault_of_a_picture_is_named)
{
    static const struct {
        track_plan plan;
        const char *id;
    } faults[] = {
        {{.label_hex = ""}, "transfer_label"},
        {{.label_hex = "060E2B34 04010101 04010101 01010000"}, "transfer_label"},
        {{.width = 4097}, "picture_size"},
        {{.height = 2161}, "picture_size"},
        {{.components = {2000000, 200000, 200000}}, "codestream_size"},
        {{.components = {100, 600000, 600000}}, "components_2_3_size"},
        {{.rate = 48}, "playlist_match"},
        {{.is_3d = true}, "playlist_match"},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(faults); i++) {
        const char *id = faults[i / 2].id;
        const vivid_report *report =
            check(with_file(PICTURE_1 + i % 2, make_track(faults[i / 2].plan)));
        char expected[128];
        snprintf(expected, sizeof expected, "picture%d/%s:fail %s:fail", i % 2 ? 2 : 1, id, id);
        assert_faults(report, expected);
        assert_int_equal(vivid_report_summary_of(report)->verdict_counts[VIVID_VERDICT_FAIL], 1);
        assert_contains(vivid_report_find_item(report, id)->place, i % 2 ? "b%20.mxf" : "/a.mxf");
    }
}

TEST(faults_of_rate_and_of_3d_are_named)
{
    folder f = with_file(PICTURE_1, make_track((track_plan){.width = 4096, .rate = 96}));
    replace_text(&f.files[PLAYLIST], "24 1", "96 1");
    replace_text(&f.files[PLAYLIST], "<m:Width>1998</m:Width>", "");
    assert_faults(check(f), "picture1/edit_rate:fail edit_rate:fail");
    f = with_file(PICTURE_1, make_track((track_plan){.is_3d = true, .components = {585938}}));
    replace_text(&f.files[PLAYLIST], "<MainPicture>", "<MainStereoscopicPicture>");
    replace_text(&f.files[PLAYLIST], "</MainPicture>", "</MainStereoscopicPicture>");
    assert_faults(check(f), "picture1/component_1_size:fail component_1_size:fail");
}

TEST(each_fault_of_the_xml_is_named)
{
    assert_faults(check(with_text(PLAYLIST, HDR_FLAG, "")), "playlist_flag:fail");
    assert_faults(check(with_text(PLAYLIST, "ST 2084", "HLG")), "playlist_flag:fail");
    assert_faults(check(with_text(PLAYLIST, "1998", "8192")), "playlist_picture_size:fail");
    assert_faults(check(with_text(SUBTITLES, "6E6F71", "FFFFFF")), "subtitle_color:fail");
    assert_faults(check(with_text(SUBTITLES, "Color", "Other")), "subtitle_default_color:fail");
}

TEST(every_playlist_is_checked)
{
    folder f = with_file(SPARE, text_buffer(hdr_playlist));
    replace_text(&f.files[SPARE], HDR_FLAG, "");
    assert_faults(check(f), "playlist2/playlist_flag:fail playlist_flag:fail");
    f = with_file(SPARE, text_buffer(hdr_playlist));
    replace_text(&f.files[SPARE], "24 1", "48 1");
    assert_faults(check(f), "picture1/playlist_match:fail playlist_match:fail");
}

TEST(unused_assets_are_checked_and_closed_captions_are_not)
{
    assert_faults(check(with_file(SPARE, make_track((track_plan){.label_hex = ""}))),
                  "picture3/transfer_label:fail transfer_label:fail");
    folder f = with_text(SUBTITLES, "6E6F71", "FFFFFF");
    replace_text(&f.files[PLAYLIST], "<MainSubtitle>", "<ClosedCaption>");
    replace_text(&f.files[PLAYLIST], "</MainSubtitle>", "</ClosedCaption>");
    assert_faults(check(f), "");
}

static folder with_sound(folder f)
{
    replace_text(&f.files[PLAYLIST], "<MainSubtitle>",
                 "<MainSound><Id>urn:uuid:d1</Id></MainSound><MainSubtitle>");
    return f;
}

TEST(sound_and_closed_captions_may_be_damaged_or_in_another_package)
{
    assert_faults(check(with_sound(with_file(SPARE, text_buffer("<")))), "");
    assert_faults(check(with_sound(sound_package())), "");
    assert_faults(check(with_text(PLAYLIST, "<MainSubtitle>",
                                  "<ClosedCaption><Id>d1</Id></ClosedCaption><MainSubtitle>")),
                  "");
    assert_incomplete(with_sound(with_file(SPARE, (buffer){0})), "assets", "absent");
}

TEST(what_cannot_be_seen_is_not_passed)
{
    assert_incomplete(with_file(PICTURE_2, make_track((track_plan){.is_encrypted = true})),
                      "component_1_size", "encrypted");
    assert_incomplete(with_file(PICTURE_1, (buffer){0}), "transfer_label", "absent");
    assert_incomplete(with_file(PICTURE_1, text_buffer(hdr_subtitles)), "frames", "not a picture");
    assert_incomplete(with_file(PLAYLIST, (buffer){0}), "playlist_flag", "no playlist");
    assert_incomplete(with_file(SPARE, text_buffer("")), "assets", "spare.xml not checked");
    assert_incomplete(with_text(PLAYLIST, "</Reel>", "&x;"), "playlist_flag", "(line 7)");
    assert_incomplete(with_text(PLAYLIST, "uuid:a2", "uuid:a3"), "transfer_label", "not in this");
    assert_incomplete(with_text(PLAYLIST, "<EditRate>48 2</EditRate>", ""), "playlist_match",
                      "no edit rate");
    folder f = with_file(SPARE, text_buffer("<PackingList/>"));
    replace_text(&f.files[PLAYLIST], "uuid:a2", "uuid:a3");
    assert_incomplete(f, "playlist_flag", "limit of 6 assets");
    f = sound_package();
    f.files[PICTURE_1].size = 130;
    assert_incomplete(f, "transfer_label", "cut short (byte 108)");
    f = sound_package();
    f.refusals[SUBTITLES] = VIVID_ERROR_IO;
    assert_incomplete(f, "subtitle_color", "cannot be opened");
}

TEST(a_path_that_leaves_the_folder_is_refused)
{
    assert_refused(with_text(MAP, "font", "../font"), VIVID_ERROR_MALFORMED, "dci.path", "../font");
    assert_refused(with_text(MAP, "font", "&#47;font"), VIVID_ERROR_MALFORMED, "dci.path", "/font");
    for (size_t file = MAP; file < SPARE; file++) {
        folder f = sound_package();
        f.refusals[file] = VIVID_ERROR_ARGUMENT;
        assert_refused(f, VIVID_ERROR_MALFORMED, "dci.path", "through a link");
    }
}

TEST(a_bad_asset_map_is_refused)
{
    char long_text[1100] = "";
    memset(long_text, 'a', sizeof long_text - 1);
    assert_refused(with_file(MAP, (buffer){0}), VIVID_ERROR_NOT_FOUND, "dci.no_asset_map",
                   "ASSETMAP.xml");
    assert_refused(with_file(MAP, text_buffer("<a/>")), VIVID_ERROR_FOREIGN, "dci.foreign",
                   "not an asset map");
    assert_refused(with_text(MAP, "cpl.xml", ""), VIVID_ERROR_MALFORMED, "dci.asset_map",
                   "no Path");
    assert_refused(with_text(MAP, "A2", "a1"), VIVID_ERROR_MALFORMED, "dci.asset_map", "two files");
    assert_refused(with_text(MAP, "</Chunk>", "</Chunk><Chunk><Path>b</Path></Chunk>"),
                   VIVID_ERROR_UNSUPPORTED, "dci.chunks", "chunks");
    assert_refused(with_text(MAP, "font", long_text), VIVID_ERROR_LIMIT, "dci.limit", "1023");
    assert_refused(with_text(MAP, "F1", long_text), VIVID_ERROR_LIMIT, "dci.limit", "63");
    folder f = sound_package();
    f.refusals[MAP] = VIVID_ERROR_IO;
    assert_refused(f, VIVID_ERROR_IO, "dci.unreadable", "cannot be opened");
    assert_int_equal(vivid_dci_package_size(0) + vivid_dci_package_size(10001), 0);
    assert_int_equal(vivid_dci_check_package(long_text, 8, NULL, NULL, NULL), VIVID_ERROR_SPACE);
}

RUN_TESTS(CASE(a_sound_package_passes), CASE(each_fault_of_a_picture_is_named),
          CASE(faults_of_rate_and_of_3d_are_named), CASE(each_fault_of_the_xml_is_named),
          CASE(every_playlist_is_checked),
          CASE(unused_assets_are_checked_and_closed_captions_are_not),
          CASE(sound_and_closed_captions_may_be_damaged_or_in_another_package),
          CASE(what_cannot_be_seen_is_not_passed), CASE(a_path_that_leaves_the_folder_is_refused),
          CASE(a_bad_asset_map_is_refused))
