#include "pictures/frame/second_pass.h"

#include "core/color/rgb.h"
#include "core/tonemap/pixel.h"
#include "core/tonemap/solver.h"

#include <math.h>

static void add_piece(kernel_tables *tables, curve_piece piece)
{
    if (piece.from < fmin(piece.to, 1)) {
        tables->pieces[tables->piece_count++] = piece;
    }
}

static void add_bridge(kernel_tables *tables, const vivid_bridge *bridge)
{
    const double *x = bridge->x;
    for (size_t i = 0; i < 2; i++) {
        const double *c = bridge->cubic[i];
        const double scale = x[i + 1] > x[i] ? 1 / (x[i + 1] - x[i]) : 0;
        add_piece(tables, (curve_piece){x[i], x[i + 1], x[i], scale, {c[0], c[1], c[2], c[3]}});
    }
    for (size_t i = 0; i < 3 && tables->is_hlg; i++) {
        const double step = vivid_curve_tone(&tables->curve, x[i] + DOUBTFUL_PQ) -
                            vivid_curve_tone(&tables->curve, x[i] - DOUBTFUL_PQ);
        if (fabs(step) > 1e-6) {
            tables->jumps[tables->jump_count++] = x[i];
        }
    }
}

void vivid_second_pass_prepare(kernel_tables *tables)
{
    const vivid_curve *curve = &tables->curve;
    const vivid_bridge *bright = &curve->bright;
    tables->piece_count = tables->jump_count = 0;
    tables->jumps[tables->jump_count++] = PQ_OF_NO_LIGHT;
    if (tables->is_hlg && tables->cells.jump.height != 0) {
        tables->jumps[tables->jump_count++] = curve->peak_pq;
    }
    if (has_straight_tail(curve)) {
        add_piece(tables, (curve_piece){
                              bright->x[2], 1, bright->x[2], 1, {bright->y[2], bright->slope[2]}});
    }
    add_bridge(tables, bright);
    add_bridge(tables, &curve->dark);
    add_piece(tables,
              (curve_piece){-1, curve->dark.x[0], 0, 1, {curve->lift, curve->dark.slope[0]}});
}

static bool is_in_doubt(const kernel_tables *tables, double largest)
{
    for (size_t i = 0; i < tables->jump_count; i++) {
        if (fabs(largest - tables->jumps[i]) < DOUBTFUL_PQ) {
            return true;
        }
    }
    return false;
}

static vivid_rgb signal_of(const exact_coding *coding, const exact_batch *batch, size_t i)
{
    double rgb[3] = {0, 0, 0};
    for (size_t index = 0; index < 3; index++) {
        for (size_t c = 0; c < 3; c++) {
            rgb[c] += coding->weights[c][index] * (batch->samples[index][i] / coding->scale[index]);
        }
    }
    return rgb_each(clamp_unit, (vivid_rgb){rgb[0], rgb[1], rgb[2]});
}

void vivid_settle_doubts(const kernel_tables *tables, const exact_coding *coding,
                         exact_batch *batch, size_t count)
{
    const uint32_t transfer = tables->is_hlg ? VIVID_TRANSFER_HLG : VIVID_TRANSFER_PQ;
    vivid_rgb last = {0, 0, 0};
    vivid_rgb mapped = {0, 0, 0};
    for (size_t i = 0; i < count; i++) {
        if (!is_in_doubt(tables, batch->largest[i])) {
            continue;
        }
        const vivid_rgb signal = signal_of(coding, batch, i);
        if (signal.r != last.r || signal.g != last.g || signal.b != last.b) {
            mapped = vivid_curve_map_signal(&tables->curve, transfer, signal);
            last = signal;
        }
        batch->results[0][i] = (float)mapped.r;
        batch->results[1][i] = (float)mapped.g;
        batch->results[2][i] = (float)mapped.b;
    }
}
