/* Expected values: the signals, through the scenes' curves. */
#include "core/expected/signals.h"
#include "core/tonemap/dispute.h"
#include "core/tonemap/pixel.h"

#include <math.h>
#include <string.h>
#include <vivid/dci_color.h>

static void append_to_id(char id[VIVID_ID_SIZE], const char *text)
{
    const size_t used = strlen(id);
    const size_t added = min_size(strlen(text), VIVID_ID_SIZE - 1 - used);
    memcpy(id + used, text, added);
    id[used + added] = '\0';
}

static vivid_expected named_row(uint32_t scene, const test_signal *signal)
{
    vivid_expected row = {
        .scene = (uint16_t)scene, .transfer = VIVID_TRANSFER_PQ, .other_nits = NAN};
    if (scene) {
        append_to_id(row.id, vivid_scene_name(scene));
        append_to_id(row.id, "/");
    }
    append_to_id(row.id, signal->name);
    memcpy(row.code, signal->code, sizeof row.code);
    return row;
}

static vivid_expected unmapped_row(const test_signal *signal)
{
    vivid_expected row = named_row(0, signal);
    row.light = vivid_pixel_of_signal(VIVID_OUTPUT_HDR, signal_of_codes(row.code, UWA_TOP_CODE));
    return row;
}

static vivid_expected dci_row(const test_signal *signal)
{
    vivid_expected row = named_row(0, signal);
    vivid_xyz xyz = {0, 0, 0};
    vivid_dci_decode(row.code, &xyz);
    vivid_pixel_set_xyz(&row.light, xyz);
    vivid_dci_to_p3_nits(row.code, &row.light.nits);
    row.light.signal = signal_of_codes(row.code, DCI_TOP_CODE);
    return row;
}

static vivid_status map_row(const vivid_curve *curve, uint32_t transfer, uint32_t scene,
                            const test_signal *signal, vivid_expected *row)
{
    vivid_expected mapped = named_row(scene, signal);
    mapped.curve_flags = curve->flags;
    mapped.transfer = transfer;
    const vivid_status status = vivid_curve_map(
        curve, transfer, signal_of_codes(signal->code, UWA_TOP_CODE), &mapped.light);
    if (status == VIVID_OK) {
        *row = mapped;
    }
    return status;
}

vivid_status vivid_expect_other(const vivid_curve *other, vivid_expected *row)
{
    vivid_pixel light;
    const vivid_status status =
        vivid_curve_map(other, row->transfer, signal_of_codes(row->code, UWA_TOP_CODE), &light);
    if (status == VIVID_OK) {
        const vivid_rgb ours = row->light.signal, theirs = light.signal;
        const bool differs = vivid_signals_differ(ours.r, theirs.r) ||
                             vivid_signals_differ(ours.g, theirs.g) ||
                             vivid_signals_differ(ours.b, theirs.b);
        row->other_nits = light.xyz.Y;
        row->curve_flags &= ~(uint32_t)VIVID_CURVE_DISPUTED;
        row->curve_flags |= differs ? VIVID_CURVE_DISPUTED : 0;
    }
    return status;
}

/* Maps the first `count` test signals and, if there is one, an `extra`. */
static vivid_status map_signals(const vivid_metadata *metadata, const vivid_display *display,
                                uint32_t scene, size_t count, const test_signal *extra,
                                vivid_expected *rows)
{
    vivid_curve curve, other;
    vivid_status status = vivid_curve_solve(metadata, display, &curve);
    if (status == VIVID_OK) {
        status = vivid_curve_dispute(metadata, &curve, &other);
    }
    for (size_t i = 0; status == VIVID_OK && i < count + (extra != NULL); i++) {
        const test_signal *signal = i < count ? &vivid_uwa_signals[i] : extra;
        status = map_row(&curve, VIVID_TRANSFER_PQ, scene, signal, &rows[i]);
        vivid_expect_other(&other, &rows[i]);
    }
    return status;
}

vivid_status vivid_expect_signals(uint32_t standard, vivid_expected *rows, size_t capacity,
                                  size_t *count)
{
    if (!vivid_standard_name(standard)) {
        return VIVID_ERROR_ARGUMENT;
    }
    const bool dci = standard == VIVID_STANDARD_DCI;
    const size_t needed = dci ? (size_t)DCI_SIGNAL_COUNT : (size_t)UWA_SIGNAL_COUNT;
    if (capacity < needed) {
        return VIVID_ERROR_SPACE;
    }
    for (size_t i = 0; i < needed; i++) {
        rows[i] = dci ? dci_row(&vivid_dci_signals[i]) : unmapped_row(&vivid_uwa_signals[i]);
    }
    *count = needed;
    return VIVID_OK;
}

vivid_status vivid_expect_standard(uint32_t standard, const vivid_display *display,
                                   vivid_expected *rows, size_t capacity, size_t *count)
{
    if (!is_uwa_standard(standard)) {
        return vivid_expect_signals(standard, rows, capacity, count);
    }
    if (capacity < 3 * (size_t)(UWA_GREY_COUNT + UWA_SIGNAL_COUNT)) {
        return VIVID_ERROR_SPACE;
    }
    size_t filled = 0;
    for (uint32_t scene = VIVID_SCENE_1; scene <= VIVID_SCENE_6; scene++) {
        vivid_metadata metadata;
        vivid_scene_metadata(standard, scene, &metadata);
        const vivid_status status =
            map_signals(&metadata, display, scene, signals_in_scene(scene), NULL, rows + filled);
        if (status != VIVID_OK) {
            return status;
        }
        filled += signals_in_scene(scene);
    }
    *count = filled;
    return VIVID_OK;
}

static vivid_status expect_all(const vivid_metadata *metadata, const vivid_display *display,
                               uint32_t scene, vivid_expected *rows, size_t capacity, size_t *count)
{
    const test_signal *image =
        scene >= VIVID_SCENE_SYNC_1 ? &vivid_sync_signals[scene - VIVID_SCENE_SYNC_1] : NULL;
    const size_t needed = (size_t)UWA_SIGNAL_COUNT + (image != NULL);
    if (capacity < needed) {
        return VIVID_ERROR_SPACE;
    }
    const vivid_status status =
        map_signals(metadata, display, scene, UWA_SIGNAL_COUNT, image, rows);
    if (status == VIVID_OK) {
        *count = needed;
    }
    return status;
}

vivid_status vivid_expect_scene(uint32_t standard, uint32_t scene, const vivid_display *display,
                                vivid_expected *rows, size_t capacity, size_t *count)
{
    vivid_metadata metadata;
    const vivid_status status = vivid_scene_metadata(standard, scene, &metadata);
    return status == VIVID_OK ? expect_all(&metadata, display, scene, rows, capacity, count)
                              : status;
}

vivid_status vivid_expect_metadata(const vivid_metadata *metadata, const vivid_display *display,
                                   vivid_expected *rows, size_t capacity, size_t *count)
{
    const vivid_status status = expect_all(metadata, display, 0, rows, capacity, count);
    uint32_t standard, scene;
    if (status == VIVID_OK && vivid_scene_identify(metadata, &standard, &scene) == VIVID_OK) {
        for (size_t i = 0; i < *count; i++) {
            rows[i].scene = (uint16_t)scene;
        }
    }
    return status;
}

vivid_status vivid_expect_code(const vivid_curve *curve, uint32_t transfer, const uint16_t code[3],
                               vivid_expected *row)
{
    if ((code[0] | code[1] | code[2]) > UWA_TOP_CODE) {
        return VIVID_ERROR_ARGUMENT;
    }
    const test_signal signal = {"pixel", {code[0], code[1], code[2]}};
    return map_row(curve, transfer, 0, &signal, row);
}
