/* A package: its asset map, then what each asset is, then playlists, pictures and subtitles. */
#include "core/base/ascii.h"
#include "core/base/finding.h"
#include "testing/cinema/asset_map.h"
#include "testing/cinema/asset_path.h"

#include <string.h>
#include <vivid/dci_check.h>
#include <vivid/standards.h>

typedef struct package {
    const vivid_dci_folder *folder;
    const vivid_listener *listener;
    vivid_report *report;
    document document;
    bool is_open;
    char cause[ROW_NOTE_SIZE]; /* why the asset at hand cannot be read */
    report_row unread;         /* ROW_ASSETS */
    asset_map map;
    asset assets[];
} package;

static const struct {
    const char *prefix, *noun;
    row_id first, last;
} groups[DOCUMENT_KINDS] = {
    [DOCUMENT_PLAYLIST] = {"playlist", "playlist", ROW_PLAYLIST_FLAG, ROW_PLAYLIST_EDIT_RATE},
    [DOCUMENT_PICTURE] = {"picture", "picture track file", ROW_TRANSFER_LABEL, ROW_PLAYLIST_MATCH},
    [DOCUMENT_SUBTITLE] = {"subtitle", "subtitle file", ROW_SUBTITLE_FORMAT, ROW_SUBTITLE_IMAGES},
};

size_t vivid_dci_package_size(size_t assets)
{
    return assets > 0 && assets <= VIVID_DCI_MAX_ASSETS ? sizeof(package) + assets * sizeof(asset)
                                                        : 0;
}

/* A name may hold a '%' of its own, so the path is also tried as it is written. */
static vivid_status open_path(package *p, const char *path, vivid_source *source)
{
    char decoded[XML_TEXT_SIZE];
    vivid_asset_path_copy(path, true, decoded);
    vivid_status status = p->folder->open(p->folder->context, decoded, source);
    if (status == VIVID_ERROR_NOT_FOUND && strlen(decoded) != strlen(path)) {
        vivid_asset_path_copy(path, false, decoded);
        status = p->folder->open(p->folder->context, decoded, source);
    }
    p->is_open = status == VIVID_OK;
    return status;
}

static void close_file(package *p)
{
    if (p->is_open) {
        p->folder->close(p->folder->context);
    }
    p->is_open = false;
}

static vivid_status refuse(const package *p, vivid_status status, const char *code,
                           const char *file, const char *message)
{
    vivid_notify_field(p->listener, VIVID_SEVERITY_ERROR, code, file, message);
    return status;
}

static vivid_status refuse_link(const package *p, const char *path)
{
    return refuse(p, VIVID_ERROR_MALFORMED, "dci.path", path,
                  "the path is refused: it leaves the package folder through a link");
}

static vivid_status read_open_map(package *p, const char *name, const vivid_source *source)
{
    document *d = &p->document;
    vivid_status status = vivid_document_open(d, source);
    if (status == VIVID_OK && d->kind != DOCUMENT_ASSET_MAP) {
        return refuse(p, VIVID_ERROR_FOREIGN, "dci.foreign", name, "this is not an asset map");
    }
    status = status == VIVID_OK ? vivid_asset_map_read(&p->map, &d->xml) : status;
    if (status != VIVID_OK) {
        d->error.field = name;
        vivid_notify(p->listener, &d->error);
    }
    return status;
}

static vivid_status read_map(package *p)
{
    /* SMPTE's name and Interop's, also as a copy through another file system may leave them. */
    static const char *const names[] = {"ASSETMAP.xml", "ASSETMAP", "ASSETMAP.XML", "assetmap.xml",
                                        "assetmap"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        vivid_source source;
        vivid_status status = open_path(p, names[i], &source);
        if (status == VIVID_OK) {
            status = read_open_map(p, names[i], &source);
            close_file(p);
            return status;
        }
        if (status != VIVID_ERROR_NOT_FOUND) {
            return status == VIVID_ERROR_ARGUMENT ? refuse_link(p, names[i])
                                                  : refuse(p, VIVID_ERROR_IO, "dci.unreadable",
                                                           names[i], "the file cannot be opened");
        }
    }
    return refuse(p, VIVID_ERROR_NOT_FOUND, "dci.no_asset_map", "",
                  "the folder has no asset map: neither ASSETMAP.xml nor ASSETMAP");
}

/* Passes on a status of the document, and words its error as the cause. */
static vivid_status explain(package *p, vivid_status status)
{
    if (status != VIVID_OK) {
        const vivid_finding *error = &p->document.error;
        const bool has_line = error->line != VIVID_NOWHERE;
        vivid_format(p->cause, sizeof p->cause, "%s (%s %lld)", error->message,
                     has_line ? "line" : "byte",
                     (long long)(has_line ? error->line : error->offset));
    }
    return status;
}

/* VIVID_ERROR_ARGUMENT if a link leads out. Call close_file whatever the status. */
static vivid_status open_asset(package *p, const asset *a)
{
    vivid_source source;
    const vivid_status status = *a->path ? open_path(p, a->path, &source) : VIVID_ERROR_NOT_FOUND;
    if (status == VIVID_OK) {
        return explain(p, vivid_document_open(&p->document, &source));
    }
    vivid_format(p->cause, sizeof p->cause, "%s",
                 !*a->path ? "a playlist uses this asset, but it is not in this package"
                 : status == VIVID_ERROR_NOT_FOUND ? "the file is absent"
                                                   : "the file cannot be opened");
    return status;
}

static const char *name_of(const asset *a)
{
    return *a->path ? a->path : a->id;
}

static void count_unread(package *p, const asset *a, const char *cause)
{
    p->unread.item.value++;
    p->unread.item.verdict = VIVID_VERDICT_MISSING;
    vivid_row_note(&p->unread, "%.120s not checked: %s", name_of(a), cause);
}

static bool ends_in(const char *path, const char *ending)
{
    const char *dot = strrchr(path, '.');
    return dot && vivid_text_is(dot, strlen(dot), ending);
}

static vivid_status recognise_assets(package *p)
{
    for (asset *a = p->assets; a < p->assets + p->map.count; a++) {
        const vivid_status status = open_asset(p, a);
        close_file(p);
        a->kind = status == VIVID_OK ? p->document.kind : DOCUMENT_FOREIGN;
        if (status == VIVID_ERROR_ARGUMENT) {
            return refuse_link(p, a->path);
        }
    }
    return VIVID_OK;
}

/* An asset that was not recognised might be a playlist or a picture, so it is passed over only if
 * a playlist says that it is neither. Even then a file that is listed must be there. */
static void count_if_unread(package *p, const asset *a)
{
    const vivid_status status = open_asset(p, a);
    const bool is_absent = *a->path && !p->is_open;
    close_file(p);
    if (a->role == ROLE_OFF_SCREEN && !is_absent) {
        return;
    }
    if (status != VIVID_OK) {
        count_unread(p, a, p->cause);
    } else if (ends_in(a->path, ".xml") || ends_in(a->path, ".mxf")) {
        count_unread(p, a, "it is neither XML nor MXF");
    }
}

static void hear_use(void *context, const asset_use *use, xml_scanner *xml)
{
    package *p = context;
    asset *a = vivid_asset_map_entry(&p->map, use->id, xml);
    if (!a) {
        return;
    }
    a->role = use->role > a->role ? use->role : a->role;
    if (use->role == ROLE_PICTURE && a->claim_count < COUNT_OF(a->claims) &&
        (a->claim_count == 0 || !is_same_timing(&a->claims[0], &use->format))) {
        a->claims[a->claim_count++] = use->format;
    }
}

/* By what it is, or by what a playlist takes it for. */
static bool belongs_with(const asset *a, document_kind kind)
{
    if (kind == DOCUMENT_SUBTITLE) {
        return a->role == ROLE_SUBTITLE || (a->kind == kind && a->role != ROLE_OFF_SCREEN);
    }
    return a->kind == kind || (kind == DOCUMENT_PICTURE && a->role == ROLE_PICTURE);
}

static void add_match(const asset *a, const vivid_dci_format *format, const row_sheet *sheet)
{
    if (a->claim_count == 0) {
        vivid_rows_unchecked(sheet, ROW_PLAYLIST_MATCH, ROW_PLAYLIST_MATCH,
                             VIVID_VERDICT_NOT_APPLICABLE, "no playlist uses this picture");
        return;
    }
    const vivid_dci_format *claim =
        &a->claims[is_same_timing(&a->claims[0], format) ? a->claim_count - 1 : 0];
    char claimed[ROW_WORDS_SIZE];
    report_row row = vivid_row_of(ROW_PLAYLIST_MATCH);
    if (has_rate(claim) && has_rate(format)) {
        row.item.verdict = pass_if(is_same_timing(claim, format));
        row.item.limit_text = vivid_timing_words(claim, claimed);
        vivid_timing_words(format, row.value);
    } else {
        vivid_row_note(&row, "not checked: no edit rate is stated");
    }
    if (row.item.verdict == VIVID_VERDICT_FAIL) {
        vivid_row_note(&row, "the playlist's edit rate is %s, the track file's %s", claimed,
                       row.value);
    }
    vivid_row_add(sheet, &row);
}

static void check_asset(package *p, const asset *a, document_kind kind, const row_sheet *sheet)
{
    const use_listener uses = {hear_use, p};
    vivid_status status = open_asset(p, a);
    if (status == VIVID_OK && p->document.kind != kind) {
        vivid_format(p->cause, sizeof p->cause, "this is not a %s", groups[kind].noun);
        status = VIVID_ERROR_FOREIGN;
    } else if (status == VIVID_OK) {
        status = explain(p, vivid_document_check(&p->document, &uses, sheet));
    }
    close_file(p);
    if (status != VIVID_OK && a->kind == kind) {
        count_unread(p, a, p->cause);
    }
    if (status != VIVID_OK) {
        vivid_rows_unchecked(sheet, groups[kind].first, groups[kind].last, VIVID_VERDICT_MISSING,
                             p->cause);
    } else if (kind == DOCUMENT_PICTURE) {
        add_match(a, &p->document.header.format, sheet);
    }
}

/* Where there are several of a kind, each one's ids have a prefix. */
static void check_group(package *p, document_kind kind)
{
    const char *title = vivid_document_title(kind);
    char prefix[ROW_WORDS_SIZE] = "";
    char section[ROW_WORDS_SIZE];
    size_t count = 0;
    for (size_t i = 0; i < p->map.count; i++) {
        count += belongs_with(&p->assets[i], kind);
    }
    if (count == 0 && kind != DOCUMENT_SUBTITLE) {
        vivid_format(section, sizeof section, "no %s was found", groups[kind].noun);
        vivid_rows_unchecked(&(const row_sheet){p->report, "", title, ""}, groups[kind].first,
                             groups[kind].last, VIVID_VERDICT_MISSING, section);
    }
    for (size_t i = 0, number = 0; number < count; i++) {
        const asset *a = &p->assets[i];
        if (!belongs_with(a, kind)) {
            continue;
        }
        number++;
        if (count > 1) {
            vivid_format(prefix, sizeof prefix, "%s%zu/", groups[kind].prefix, number);
            vivid_format(section, sizeof section, "%s %zu", title, number);
        }
        const row_sheet sheet = {p->report, prefix, count > 1 ? section : title, name_of(a)};
        check_asset(p, a, kind, &sheet);
    }
}

vivid_status vivid_dci_check_package(void *memory, size_t size, const vivid_dci_folder *folder,
                                     const vivid_listener *listener, vivid_report *report)
{
    package *p = memory;
    if (size < vivid_dci_package_size(1)) {
        return VIVID_ERROR_SPACE;
    }
    memset(p, 0, sizeof *p);
    p->folder = folder;
    p->listener = listener;
    p->report = report;
    p->map.assets = p->assets;
    p->map.capacity = min_size((size - sizeof *p) / sizeof(asset), VIVID_DCI_MAX_ASSETS);
    p->unread = vivid_row_of(ROW_ASSETS);
    p->unread.item.value = p->unread.item.high = 0;
    p->unread.item.verdict = VIVID_VERDICT_PASS;
    vivid_status status = read_map(p);
    status = status == VIVID_OK ? recognise_assets(p) : status;
    if (status != VIVID_OK) {
        return status;
    }
    const size_t first_item = vivid_report_summary_of(report)->item_count;
    vivid_report_set_subject(report, VIVID_STANDARD_DCI,
                             "Cinema package, without its pixels' colours");
    for (document_kind kind = DOCUMENT_PLAYLIST; kind < DOCUMENT_KINDS; kind++) {
        check_group(p, kind);
    }
    for (const asset *a = p->assets; a < p->assets + p->map.count; a++) {
        if (a->kind == DOCUMENT_FOREIGN) {
            count_if_unread(p, a);
        }
    }
    vivid_row_add(&(const row_sheet){report, "", "Package", ""}, &p->unread);
    vivid_rows_sum_up(report, first_item, ROW_PLAYLIST_FLAG, ROW_SUBTITLE_IMAGES);
    return vivid_report_summary_of(report)->status;
}
