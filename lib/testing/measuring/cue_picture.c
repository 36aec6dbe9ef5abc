/* The pictures of a programme that are not the standard's: marks and labels. Both have the 10%
 * window, bright enough for a meter to be quick. */
#include "core/expected/signals.h"
#include "pictures/frame/fill.h"
#include "support/text/print.h"
#include "testing/measuring/timetable.h"

#include <string.h>

#define WINDOW_PATTERN "window/10"
#define MARK_SIGNAL (594.0 / UWA_TOP_CODE)  /* as the colour bars */
#define LABEL_SIGNAL (450.0 / UWA_TOP_CODE) /* 50 cd/m2 */

enum {
    GLYPH_WIDTH = 3,
    GLYPH_HEIGHT = 5,
    DOTS_ACROSS = 160 /* the picture */
};

/* An octal digit for each row, from the top. */
static const char characters[] = "abcdefghijklmnopqrstuvwxyz0123456789/";
static const uint16_t glyphs[sizeof characters - 1] = {
    025755, 065656, 034443, 065556, 074647, 074644, 034553, 055755, 072227, 011152,
    055655, 044447, 057755, 065555, 025552, 065644, 025573, 065655, 034216, 072222,
    055557, 055552, 055775, 055255, 055222, 071247, 075557, 026227, 061247, 061216,
    055711, 074616, 034757, 071222, 075757, 075716, 011244};

static vivid_pattern pattern_of(const vivid_cue *cue, const vivid_pattern *like)
{
    vivid_pattern pattern;
    vivid_pattern_init(&pattern, sizeof pattern, 0, "");
    memcpy(&pattern, like, min_size(like->size, offsetof(vivid_pattern, id)));
    pattern.size = (uint32_t)min_size(like->size, sizeof pattern);
    vivid_format(pattern.id, sizeof pattern.id, "%s",
                 cue->kind <= VIVID_CUE_MARK ? WINDOW_PATTERN : cue->pattern);
    return pattern;
}

/* Below the window. Words that do not fit are left out. */
static void draw_words(const picture_layout *layout, const char *words, vivid_rgb signal)
{
    const uint32_t width = layout->picture.width, height = layout->picture.height;
    const uint32_t dot = (uint32_t)min_size(width / DOTS_ACROSS, height / 40) & ~1U;
    const uint32_t length = (uint32_t)strlen(words), span = length * (GLYPH_WIDTH + 1) * dot;
    for (uint32_t i = 0; i < length && dot > 0 && span <= width; i++) {
        const char *known = strchr(characters, words[i]);
        const uint32_t glyph = known ? glyphs[known - characters] : 0;
        const uint32_t left = ((width - span) / 2 & ~1U) + i * (GLYPH_WIDTH + 1) * dot,
                       top = height * 3 / 4 & ~1U;
        for (uint32_t n = 0; n < GLYPH_WIDTH * GLYPH_HEIGHT; n++) {
            if (glyph >> (GLYPH_WIDTH * GLYPH_HEIGHT - 1 - n) & 1) {
                vivid_fill(layout,
                           (rectangle){left + n % GLYPH_WIDTH * dot, top + n / GLYPH_WIDTH * dot,
                                       dot, dot},
                           signal);
            }
        }
    }
}

static vivid_rgb signal_of_mark(mark_color color)
{
    return (vivid_rgb){color == MARK_CYAN ? 0 : MARK_SIGNAL,
                       color == MARK_MAGENTA ? 0 : MARK_SIGNAL,
                       color == MARK_YELLOW ? 0 : MARK_SIGNAL};
}

vivid_status vivid_cue_draw(const vivid_cue *cue, const vivid_pattern *like,
                            const vivid_picture *picture)
{
    const vivid_pattern pattern = pattern_of(cue, like);
    const vivid_rgb grey = {LABEL_SIGNAL, LABEL_SIGNAL, LABEL_SIGNAL};
    const vivid_status status = vivid_pattern_draw(&pattern, 0, picture);
    if (status != VIVID_OK || cue->kind > VIVID_CUE_MARK) {
        return status;
    }
    picture_layout layout;
    vivid_patch window;
    vivid_picture_load(picture, NULL, &layout);
    vivid_pattern_patch(&pattern, 0, 1, &window);
    vivid_fill(&layout, (rectangle){window.x, window.y, window.width, window.height},
               cue->kind == VIVID_CUE_MARK ? signal_of_mark(vivid_mark_named(cue->pattern)) : grey);
    draw_words(&layout, cue->id, grey);
    return VIVID_OK;
}

vivid_status vivid_cue_metadata(const vivid_cue *cue, const vivid_pattern *like,
                                vivid_metadata *metadata)
{
    const vivid_pattern pattern = pattern_of(cue, like);
    return vivid_pattern_metadata(&pattern, 0, metadata);
}
